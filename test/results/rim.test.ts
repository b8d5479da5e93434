import { expect, test } from 'vitest';
import { rimProfile } from '../../src/results/rim.ts';
import { movedFrame, twoQuads, twoStacks } from '../support/frames.ts';

const flat = movedFrame((x, y) => [x, y, 0]);

test('angles count from the rolling direction and wrap into 0 to 360', () => {
  const ends = (rolling: number) => [0, 3].map((row) => rimProfile(twoQuads, rolling, flat)[row].angle);
  expect(ends(0)).toEqual([0, 90]);
  expect(ends(90)).toEqual([270, 0]);
  expect(ends(-405)).toEqual([45, 135]);
});

test('height counts from the lowest outer surface, half a thickness along the director', () => {
  expect(rimProfile(twoQuads, 0, flat)[0]).toEqual({ angle: 0, x: 5, y: 0, z: 0, height: 0.5 });
  const tilted = movedFrame((x, y) => [0.6 * x, y, 0.8 * x - 10], [1, 1], [-0.8, 0, 0.6]);
  expect(rimProfile(twoQuads, 0, tilted)[0].height).toBeCloseTo(4 + 0.3, 6);
});

test('the nodes of removed elements do not set the base', () => {
  const torn = movedFrame((x, y) => [x, y, x === 5 ? -100 : 0], [1, 0]);
  expect(rimProfile(twoQuads, 0, torn)[3].height).toBe(0.5);
});

test.each([2, 3])('%i layers of solids give their mid-surface, above the lowest node that is left', (layers) => {
  const rimOf = (intact: number[]) =>
    rimProfile(
      twoStacks(layers),
      0,
      movedFrame((x, y, z) => [x + z, y, z], intact),
    );
  const whole = new Array<number>(2 * layers).fill(1);
  expect(rimOf(whole)).toEqual(rimProfile(twoQuads, 0, flat));
  const withoutLowest = whole.map((_, element) => Number(element % layers > 0));
  expect(rimOf(withoutLowest)[0].height).toBeCloseTo(0.5 - 1 / layers, 6);
});
