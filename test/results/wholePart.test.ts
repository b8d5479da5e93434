import { expect, test } from 'vitest';
import { meshBlank } from '../../src/geometry/blank.ts';
import { stacking } from '../../src/model/model.ts';
import { FRAME_CELL } from '../../src/results/frame.ts';
import { trimmedEdge } from '../../src/results/trimmedEdge.ts';
import { wholePart } from '../../src/results/wholePart.ts';
import { movedFrame, twoQuads, twoStacks } from '../support/frames.ts';

test.each([
  [1, 6],
  [2, 9],
  [4, 15],
])('%i sectors join into %i nodes, and every element faces up', (sectors, nodes) => {
  const frame = movedFrame((x, y) => [x, y, 1]);
  const { points, elements, thickness } = wholePart({ ...twoQuads, sectors }, frame);
  expect(points).toHaveLength(3 * nodes);
  expect(thickness).toEqual(Array(sectors).fill([1, 0.75]).flat());
  const areas = Array.from(thickness, (_, e) => {
    const across = (k: number, axis: number) =>
      points[3 * elements[4 * e + k + 2] + axis] - points[3 * elements[4 * e + k] + axis];
    return (across(0, 0) * across(1, 1) - across(0, 1) * across(1, 0)) / 2;
  });
  expect(areas).toEqual(Array(sectors).fill([5.5, 7]).flat());
});

test('removed and trimmed solids are left out, and the lower face stays first', () => {
  const frame = movedFrame((x, y, z) => [x, y, z], [1, 0, -1, -1]);
  const { points, elements } = wholePart({ ...twoStacks(2), sectors: 4 }, frame);
  expect(points).toHaveLength(3 * 2 * 9);
  expect(Array.from(elements, (node) => points[3 * node + 2])).toEqual(
    Array(4).fill([-0.5, -0.5, -0.5, -0.5, 0, 0, 0, 0]).flat(),
  );
});

test.each([
  ['none', 1, 24],
  ['half', 2, 13],
  ['quarter', 4, 7],
] as const)('with symmetry %s, the trimmed rim is the outer edge alone, anticlockwise', (symmetry, sectors, count) => {
  const outline = { type: 'rectangle', width: 8, length: 8 } as const;
  const { points, quads } = meshBlank({ outline, holes: [], symmetry, mesh: { size: 1 } });
  const at = (column: number) => [points[2 * column], points[2 * column + 1]];
  const ring = (column: number) => Math.round(Math.max(...at(column).map(Math.abs)));
  const positions = Float64Array.from({ length: 1.5 * points.length }, (_, i) => at(Math.floor(i / 3))[i % 3] ?? 0);
  const mesh = { ...stacking(points.length / 2, quads.length / 4, false, 5), positions, quads, sectors };

  // The outermost ring of elements is trimmed off, and the innermost is pierced.
  const cells = new Float32Array(FRAME_CELL.stride * mesh.elementCount).fill(1);
  expect(trimmedEdge(mesh, cells)).toBeUndefined();
  quads.forEach((column, slot) => {
    if (ring(column) % 4 === 0) cells[FRAME_CELL.stride * (slot >> 2) + FRAME_CELL.intact] = -1;
  });
  const edge = trimmedEdge(mesh, cells)!;
  expect(edge.map(ring)).toEqual(Array(count).fill(3));
  for (let k = 1; k < count; k++) {
    const [[x0, y0], [x1, y1]] = [at(edge[k - 1]), at(edge[k])];
    expect(x0 * y1 - x1 * y0).toBeCloseTo(3, 9);
  }
});
