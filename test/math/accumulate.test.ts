import { expect, test } from 'vitest';
import accumulate from '../../shaders/math/accumulate.wgsl?raw';
import { gpu } from '../support/gpu.ts';
import { compute } from './compute.ts';

/** Replaces each pair with what `body` makes of `pair`. */
async function mapPairs(pairs: number[][], body: string) {
  const code = `${accumulate}
    @group(0) @binding(0) var<storage, read_write> data: array<vec2f>;
    @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) {
      var pair = data[id.x];
      ${body}
      data[id.x] = pair;
    }`;
  const result = await compute(await gpu(), code, Float32Array.from(pairs.flat()), { workgroups: pairs.length });
  return pairs.map((_, i) => [result[2 * i], result[2 * i + 1]]);
}

const STEPS = 50_000;

test('a long sum of small increments is right to a few last places', async () => {
  const pairs = [0, 0.3, 0.49999, -40].flatMap((total) =>
    [1e-4, 1e-6, 1e-7, 1e-8, 1e-10, -1e-8].map((increment) => [total, increment].map(Math.fround)),
  );
  const sums = await mapPairs(
    pairs,
    `for (var i = 0u; i < ${STEPS}; i++) { pair.x = accumulate(pair.x, pair.y, ditherAt(i)); }`,
  );
  pairs.forEach(([total, increment], i) => {
    const exact = total + STEPS * increment;
    expect(Math.abs(sums[i][0] - exact), `${total} and ${increment}`).toBeLessThan(20 * 2 ** -23 * Math.abs(exact));
  });
});

test('adding nothing changes nothing, and adding a little never lowers the total', async () => {
  const pairs = [0, 1e-12, 0.25, 0.99].flatMap((total) =>
    [0, 1e-30, 1e-9].map((increment) => [Math.fround(total), increment]),
  );
  const changes = await mapPairs(
    pairs,
    `let start = pair;
    pair = vec2f(1, -1);
    for (var i = 0u; i < ${STEPS}; i++) {
      let change = accumulate(start.x, start.y, ditherAt(i)) - start.x;
      pair = vec2f(min(pair.x, change), max(pair.y, change));
    }`,
  );
  changes.forEach(([least, most], i) => {
    expect(least).toBeGreaterThanOrEqual(0);
    if (pairs[i][1] === 0) expect(most).toBe(0);
  });
});

test('NaN and infinity are told from numbers', async () => {
  const values = [0, -1, 3e38, NaN, Infinity, -Infinity];
  const flags = await mapPairs(
    values.map((value) => [value, 0]),
    'pair.y = f32(isFiniteNumber(pair.x));',
  );
  expect(flags.map(([, flag]) => flag === 1)).toEqual(values.map(Number.isFinite));
});
