import { expect, test } from 'vitest';
import { combinations, parseAxis, requireGrid, spaced } from '../../src/sweep/grid.ts';

const grid =
  (...texts: string[]) =>
  () =>
    requireGrid(texts.map(parseAxis));

test('values are split only at the commas outside JSON', () => {
  const { path, values } = parseAxis('a.b= 0.1, dp1000,[[0,1],[2,3]],{"x":1,"y":"],"},"p,\\"q",x=y');
  expect(path).toBe('a.b');
  expect(values).toEqual(['0.1', 'dp1000', '[[0,1],[2,3]]', '{"x":1,"y":"],"}', '"p,\\"q"', 'x=y']);
  for (const text of ['friction', 'friction=', '=1', 'friction=1,,2', 'friction=1,']) {
    expect(() => parseAxis(text)).toThrow('PATH=V1,V2');
  }
});

test('the last axis changes fastest', () => {
  expect(combinations(['a=1,2', 'b=x,y,z'].map(parseAxis)).map((values) => values.join(''))).toEqual(
    '1x 1y 1z 2x 2y 2z'.split(' '),
  );
});

test('a grid whose cases would not differ, or that has no end, is refused', () => {
  expect(grid('friction=0.2,0.20')).toThrow('0.20 twice');
  expect(grid('friction=0.1', 'friction=0.2')).toThrow('varied twice');
  expect(grid('blank.material.damage.S=1,2', 'blank.material=a,b')).toThrow('vary it first');
  expect(grid('blank.material=a,b', 'blank.material.damage.S=1,2')).not.toThrow();
  expect(grid('friction=[1,2')).toThrow('closing ]');
  expect(grid(...[...'abcde'].map((path) => `${path}=0,1,2,3,4,5,6`))).toThrow('16807 cases');
});

test('spaced values keep their ends, and are plain between them', () => {
  expect(spaced(0, 0.3, 4, false)).toEqual([0, 0.1, 0.2, 0.3]);
  expect(spaced(-0.3, 0.6, 4, false)).toEqual([-0.3, 0, 0.3, 0.6]);
  expect(spaced(1000, 100_000, 5, true)).toEqual([1000, 3200, 10_000, 32_000, 100_000]);
  expect(spaced(119.01, 119.02, 3, false)).toEqual([119.01, 119.015, 119.02]);
});
