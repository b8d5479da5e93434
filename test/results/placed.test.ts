import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { formatFrame, formatRim } from '../../src/formats/runFiles.ts';
import { axesOf } from '../../src/geometry/space.ts';
import { solve, type StressedResult } from '../../src/library/solve.ts';
import { formatReport } from '../../src/report/report.ts';
import { runPlots } from '../../src/report/runPlots.ts';
import { unpackFrame } from '../../src/results/fields.ts';
import { wholePart } from '../../src/results/wholePart.ts';
import { scratch } from '../support/cli.ts';
import { modelOf } from '../support/scenes.ts';
import { readWithVtk } from '../support/vtk.ts';

const LIMIT = { reason: 'None.' };
const upright = modelOf(
  'cup',
  'blank.mesh.size=8',
  'solver.accuracy=0.2',
  'stages=[{"type":"form","tools":{"punch":{"travel":15,"speed":10},"holder":{"force":20000}}},{"type":"springback"}]',
);
/** Turned over about x, then by a quarter about z, and shifted. */
const placed = { ...upright, placement: { axes: axesOf([180, 0, 90]), translation: [1000, 20, -3] as const } };
const turn = ([x, y, z]: number[]) => [y, x, -z];
const move = ([x, y, z]: number[]) => [y + 1000, x + 20, -z - 3];

const near = (values: ArrayLike<number>) => Array.from(values, (value) => expect.closeTo(value, 3));
function mapped(values: ArrayLike<number>, map: typeof move) {
  const all = Array.from(values);
  return near(all.flatMap((_, i) => (i % 3 ? [] : map(all.slice(i, i + 3)))));
}

let run: StressedResult;
beforeAll(async () => {
  run = await solve(upright, undefined, { withStresses: true });
});

it("the library's frames and the .vtu files are in the scene's coordinates", () => {
  const [before, after] = [upright, placed].map((model) => unpackFrame(model, run.frame));
  expect([...after.positions]).toEqual(mapped(before.positions, move));
  expect([...after.springback!]).toEqual(mapped(before.springback!, turn));
  expect(after.majorStrain).toEqual(before.majorStrain);

  const files = [upright, placed].map((model) => {
    const file = join(scratch(), 'frame.vtu');
    writeFileSync(file, [...formatFrame(model, run.frame)].join(''));
    return file;
  });
  const [first, second] = readWithVtk(...files);
  expect(second.points.flat()).toEqual(mapped(first.points.flat(), move));
  expect(second.pointData.displacement).toEqual(mapped(first.pointData.displacement, turn));
});

it('the part is mirrored in the blank, and then placed with its stresses', () => {
  const [before, after] = [upright, placed].map((model) => wholePart(model, run.frame, run.stresses));
  expect(after.points).toEqual(mapped(before.points, move));
  const stress = [...before.stresses!.stress];
  const turned = ([xx, yy, zz, xy, yz, zx]: number[]) => [yy, xx, zz, xy, -zx, -yz];
  expect([...after.stresses!.stress]).toEqual(
    near(stress.flatMap((_, i) => (i % 6 ? [] : turned(stress.slice(i, i + 6))))),
  );
});

it("the rim keeps its angle and height, and its points are the scene's", () => {
  const [before, after] = [upright, placed].map((model) =>
    formatRim(model, run.frame)
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split(',').map(Number)),
  );
  expect(after).toEqual(before.map(([angle, x, y, z, height]) => near([angle, ...move([x, y, z]), height])));
});

it("the section and the plan are plotted in the scene's coordinates", () => {
  const [before, after] = [upright, placed].map((model) => {
    const plots = runPlots(model, run, LIMIT);
    return (title: string) => plots.find((plot) => plot.title === title)!;
  });
  expect(after('Section').marks![0].y).toBeCloseTo(-before('Section').marks![0].y - 3, 6);
  const angle = (caption = '') => Number(/(\d+)°/.exec(caption)![1]);
  expect(angle(after('Section').caption)).toBe(90 - angle(before('Section').caption));
  const [flat, edge] = [before, after].map((plots) => plots('Edge in plan').series[1]);
  expect(edge.x).toEqual(near(Array.from(flat.y, (y) => y + 1000)));
});

it("the report finds a crack that the summary gives in the scene's coordinates", () => {
  const marker = (model: typeof upright, [x, y, z]: number[]) => {
    const crack = { stage: 0, tool: 'punch', travel: 9, position: [x, y, z], initialPosition: [0, 0] } as const;
    const html = formatReport(model, { ...run, summary: { ...run.summary, crack } }, LIMIT);
    return /class="marker[^>]*>/.exec(html)![0];
  };
  expect(marker(placed, move([20, 22, -12]))).toBe(marker(upright, [20, 22, -12]));
});
