import { deepStrictEqual, ok } from 'node:assert';
import type { Blank } from '../../src/geometry/blank.ts';
import type { BlankMesh } from '../../src/geometry/mesh.ts';
import { outlineArea, outlineCorners, signedDistance } from '../../src/geometry/outline.ts';
import { angleBetween, distance, lerp, minus, polygonArea, type Vector } from '../../src/geometry/plane.ts';
import { hole } from './shapes.ts';

export const pointsOf = ({ points }: BlankMesh): Vector[] =>
  Array.from({ length: points.length / 2 }, (_, node) => [points[2 * node], points[2 * node + 1]]);

/** Asserts all that a mesh of this blank must be, and returns its measures: angles in degrees, lengths in sizes. */
export function audit({ outline, holes, symmetry, mesh: { size } }: Blank, mesh: BlankMesh) {
  const points = pointsOf(mesh);
  const quads = Array.from({ length: mesh.quads.length / 4 }, (_, i) => [...mesh.quads.subarray(4 * i, 4 * i + 4)]);
  const corners = quads.flatMap((quad) => quad.map((node, k) => [node, quad[(k + 1) % 4], quad[(k + 3) % 4]]));
  const angles = corners.map(
    ([node, next, before]) =>
      (angleBetween(minus(points[next], points[node]), minus(points[before], points[node])) * 180) / Math.PI,
  );
  ok(
    angles.every((angle) => angle > 0 && angle < 180),
    'every corner Jacobian is positive',
  );
  ok(new Set(mesh.quads).size === points.length, 'every node is used');
  const edges = new Set(corners.map(([from, to]) => `${from} ${to}`));
  ok(edges.size === corners.length, 'no edge is used twice in one direction');

  // An edge with one element must lie on the outline, a hole or a cut; a crack or a hanging node would not.
  const shapes = [hole(outline), ...holes];
  const offset = (shape: number, [x, y]: Vector) =>
    Math.abs(signedDistance(shapes[shape], x - shapes[shape].center[0], y - shapes[shape].center[1]));
  const cuts = { none: [], half: [1], quarter: [0, 1] }[symmetry];
  const rimEdges: string[] = [];
  let [sag, slack] = [0, 1e-9];
  for (const [from, to] of corners.filter(([from, to]) => !edges.has(`${to} ${from}`))) {
    const [a, b] = [points[from], points[to]];
    if (cuts.some((axis) => Object.is(a[axis], 0) && Object.is(b[axis], 0))) continue;
    const shape = shapes.findIndex((_, i) => offset(i, a) < 1e-9 && offset(i, b) < 1e-9);
    ok(shape >= 0, `the free edge from ${String(a)} to ${String(b)} lies on a boundary`);
    if (shape === 0) rimEdges.push(`${from} ${to}`);
    const gap = Math.max(...[0.25, 0.5, 0.75].map((t) => offset(shape, lerp(a, b, t))));
    sag = Math.max(sag, gap / size);
    slack += 1.5 * gap * distance(a, b);
  }
  const inSector = (point: Vector) => cuts.every((axis) => point[axis] >= 0);
  ok(points.every(inSector), 'the mesh stays in its sector');

  const rim = [...mesh.rim, ...(symmetry === 'none' ? [mesh.rim[0]] : [])];
  const walked = rim.slice(1).map((to, i) => `${rim[i]} ${to}`);
  deepStrictEqual(walked.sort(), rimEdges.sort(), 'the rim walks the outer edge anticlockwise');

  let sharpestTip = 180;
  for (const [i, shape] of shapes.entries()) {
    for (const { center, radius, turn } of outlineCorners(shape)) {
      const at: Vector = [center[0] + shape.center[0], center[1] + shape.center[1]];
      const isCut = cuts.some((axis) => Math.abs(at[axis]) < 1e-9);
      const angle = 180 - ((i === 0 ? turn : -turn) * 180) / Math.PI;
      if (radius < size) sharpestTip = Math.min(sharpestTip, angle / (isCut ? 2 : 1));
      if (radius > 0 || Math.abs(turn) < 0.4 || !inSector(at)) continue;
      ok(
        points.some((point) => distance(point, at) < 1e-9),
        `the corner at ${String(at)} is a node`,
      );
    }
  }

  const area = quads.reduce((sum, quad) => sum + polygonArea(quad.map((node) => points[node])), 0);
  const exact = holes.reduce((left, next) => left - outlineArea(next), outlineArea(outline)) / 2 ** cuts.length;
  ok(Math.abs(area - exact) < slack, `the area, ${area}, is ${exact} but for what the chords cut off`);

  const lengths = corners.map(([from, to]) => distance(points[from], points[to]) / size).sort((a, b) => a - b);
  angles.sort((a, b) => a - b);
  return {
    elements: quads.length,
    smallestAngle: angles[0],
    largestAngle: angles[angles.length - 1],
    meanSkew: angles.reduce((sum, angle) => sum + Math.abs(angle - 90), 0) / angles.length,
    shortestEdge: lengths[0],
    longestEdge: lengths[lengths.length - 1],
    sharpestTip,
    /** The furthest that a boundary edge strays from the outline. */
    sag,
  };
}
