import { describe, expect, it } from 'vitest';
import { meshShape, sliceOf } from '../../src/app/view/meshShape.ts';
import { toolShape } from '../../src/app/view/toolShape.ts';
import { readMesh } from '../../src/formats/readMesh.ts';
import { signedDistance, type Outline } from '../../src/geometry/outline.ts';
import type { OutlineTool } from '../../src/scene/schema.ts';
import { punchStl } from './drawings.ts';

const outlines: Record<string, Outline> = {
  circle: { type: 'circle', diameter: 60 },
  'rounded rectangle': { type: 'rectangle', width: 70, length: 40, cornerRadius: 10 },
  'rectangle with corners tighter than the edge': { type: 'rectangle', width: 70, length: 40, cornerRadius: 0 },
  // prettier-ignore
  'L-shaped polygon': { type: 'polygon', points: [[0, 0], [60, 0], [60, 25], [25, 25], [25, 60], [0, 60]], cornerRadius: 2 },
};
const [RADIUS, HEIGHT, WIDTH] = [5, 20, 30];

describe.each(['punch', 'pad', 'die', 'holder'])('a %s', (role) => {
  const inside = role === 'punch' || role === 'pad' ? -1 : 1;
  const up = role === 'punch' || role === 'holder' ? 1 : -1;

  it.each(Object.keys(outlines))('on a %s lies on its rounded extrusion', (name) => {
    const outline = outlines[name];
    const { positions } = toolShape(
      { role, outline, radius: RADIUS } as OutlineTool,
      role === 'punch' || role === 'holder' ? 1 : -1,
      HEIGHT,
      WIDTH,
    );
    const heights = [];
    for (let i = 0; i < positions.length; i += 3) {
      const [depth, height] = [inside * signedDistance(outline, positions[i], positions[i + 1]), up * positions[i + 2]];
      heights.push(height);
      if (depth > WIDTH - 0.5) continue;
      const gap = Math.hypot(Math.max(RADIUS - depth, 0), Math.max(RADIUS - height, 0)) - RADIUS;
      expect(Math.abs(gap)).toBeLessThan(0.1);
    }
    expect(Math.min(...heights)).toBeCloseTo(0);
    expect(Math.max(...heights)).toBeCloseTo(HEIGHT);
  });
});

const triples = (values: number[]) =>
  Array.from({ length: values.length / 3 }, (_, i) => values.slice(3 * i, 3 * i + 3));

it('rounds both edges of a sleeve', () => {
  const sleeve = { role: 'holder', outline: outlines.circle, radius: 2, wall: 6 } as OutlineTool;
  const section = triples(toolShape(sleeve, 1, HEIGHT, WIDTH).positions).map(([x, y, z]) => [Math.hypot(x, y), z]);
  for (const [r, z] of section)
    expect(Math.hypot(Math.max(Math.abs(r - 33) - 1, 0), Math.max(2 - z, 0))).toBeCloseTo(2, 1);
  expect(Math.max(...section.map(([r]) => r))).toBeCloseTo(36, 1);
});

it("outlines a mesh tool's flat face and its free edge, whichever way its facets face", () => {
  const [{ points, triangles }] = readMesh(new TextEncoder().encode(punchStl()), { file: 'punch.stl' }).parts;
  for (let i = 0; i < triangles.length; i += 9) triangles.subarray(i, i + 3).reverse();
  const heights = triples(meshShape(Float32Array.from(points), triangles, [0, 0, -1]).edges).map(([, , z]) => z);
  expect(heights.sort((a, b) => a - b)).toEqual([...Array<number>(64).fill(0), ...Array<number>(64).fill(30)]);
});

it('cuts a tool down to the width of a strip', () => {
  const punch = { role: 'punch', outline: outlines['rounded rectangle'], radius: RADIUS } as OutlineTool;
  const points = triples(sliceOf(toolShape(punch, 1, HEIGHT, WIDTH), 3).positions);
  expect(new Set(points.map(([, y]) => y))).toEqual(new Set([-3, 3]));
  expect(Math.max(...points.map(([x]) => x))).toBeCloseTo(35);
});
