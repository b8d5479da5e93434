import { expect, test } from 'vitest';
import { HILL_OVER_MISES, stretchDeck } from '../../bench/deck.ts';
import { stretchedSheet } from '../../src/bench/cases.ts';
import { stretchWorkload } from '../../src/bench/stretch.ts';
import { runIn } from '../../src/bench/workload.ts';

const rowsOf = (deck: string, keyword: string) =>
  deck
    .split('*')
    .find((card) => card.startsWith(keyword))!
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));

test("the deck's hardening curve gives the mean stress of the stretched Hill48 sheet", async () => {
  const workload = stretchWorkload(stretchedSheet('shell'), 4);
  const { points } = await (await runIn(workload, 1000)).readState();
  const { stress, plasticStrain } = workload.model.law.point.at;
  const thinning = points[plasticStrain] / HILL_OVER_MISES;
  const curve = rowsOf(stretchDeck(2, 1, 1), 'PLASTIC');
  const above = curve.findIndex(([, strain]) => strain > thinning);
  const [[low, from], [high, to]] = curve.slice(above - 1);
  const flowStress = low + ((high - low) * (thinning - from)) / (to - from);
  expect((points[stress] + points[stress + 1]) / 2 / flowStress).toBeCloseTo(1, 2);
});

test('the deck drives the rim of its bricks, and nothing else', () => {
  const deck = stretchDeck(3, 2, 1);
  const nodes = new Map(rowsOf(deck, 'NODE,').map(([id, ...place]) => [id, place]));
  expect([nodes.size, rowsOf(deck, 'ELEMENT').length]).toEqual([32, 9]);
  const driven = rowsOf(deck, 'BOUNDARY');
  expect(new Set(driven.map(([id]) => id)).size).toBe(24);
  for (const [id, axis, , speed] of driven) expect(speed).toBeCloseTo(2 * nodes.get(id)![axis - 1], 8);
});
