import { expect, it } from 'vitest';
import { buildSkin } from '../../src/app/view/skin.ts';

// Two unit squares side by side.
const x = [0, 1, 2, 0, 1, 2];
const y = [0, 0, 0, 1, 1, 1];
const { vertices, neighbours, triangles } = buildSkin(Uint32Array.of(0, 1, 4, 3, 1, 2, 5, 4), 6);

it('covers both faces of each element with triangles that face outwards', () => {
  expect(triangles).toHaveLength(2 * 4 * 3);
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [...triangles.subarray(i, i + 3)].map((vertex) => vertices[4 * vertex]);
    const twiceArea = (x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]);
    expect(twiceArea).toBe(vertices[4 * triangles[i] + 3]);
  }
});

it('lists the elements round each node', () => {
  for (let i = 0; i < vertices.length; i += 4) {
    const expected = x[vertices[i]] === 1 ? [0, 1, -1, -1] : [vertices[i + 1], -1, -1, -1];
    expect([...neighbours.subarray(i, i + 4)]).toEqual(expected);
  }
});
