import { Triangle, Vector3 } from 'three/webgpu';
import type { ToolShape } from './toolShape.ts';

/** Facets that meet at more than 35° form a crease. */
const CREASE = Math.cos((35 * Math.PI) / 180);
/** A facet within a hundredth of a degree of square to the tool's direction belongs to a flat face. */
const LEVEL = Math.cos((0.01 * Math.PI) / 180);

/** For each point, the first one at the same place. */
function welded(points: Float32Array): Uint32Array {
  const first = new Map<string, number>();
  return new Uint32Array(points.length / 3).map((_, point) => {
    const place = `${points[3 * point]} ${points[3 * point + 1]} ${points[3 * point + 2]}`;
    if (!first.has(place)) first.set(place, point);
    return first.get(place) ?? point;
  });
}

/**
 * A mesh tool's facets, outlined along its free edges, its creases and the borders of its flat faces. Facets may face
 * either way, so each normal is turned to the side that the tool faces, its `direction`.
 */
export function meshShape(points: Float32Array, triangles: Uint32Array, direction: readonly number[]): ToolShape {
  const ahead = new Vector3().fromArray(direction);
  const isLevel = (normal: Vector3): boolean => Math.abs(normal.dot(ahead)) > LEVEL;
  const shape: ToolShape = { positions: [], normals: [], triangles: [], edges: [] };
  const [same, count] = [welded(points), points.length / 3];
  const place = (point: number): Vector3 => new Vector3().fromArray(points, 3 * point);
  const outline = (key: number): number => shape.edges.push(...place(Math.floor(key / count)), ...place(key % count));
  /** The edges seen once, with the normal of their facet. */
  const unpaired = new Map<number, Vector3>();

  for (let i = 0; i < triangles.length; i += 3) {
    const corners = Array.from(triangles.subarray(i, i + 3), (point) => same[point]);
    const [a, b, c] = corners.map(place);
    const normal = Triangle.getNormal(a, b, c, new Vector3());
    if (normal.lengthSq() === 0) continue;
    if (normal.dot(ahead) < 0) normal.negate();
    shape.positions.push(...a, ...b, ...c);
    corners.forEach((from, k) => {
      shape.triangles.push(shape.triangles.length);
      shape.normals.push(...normal);
      const to = corners[(k + 1) % 3];
      const key = Math.min(from, to) * count + Math.max(from, to);
      const other = unpaired.get(key);
      if (!other) return void unpaired.set(key, normal);
      unpaired.delete(key);
      const endOfFace = isLevel(normal) !== isLevel(other);
      if (endOfFace || Math.abs(normal.dot(other)) < CREASE) outline(key);
    });
  }
  for (const key of unpaired.keys()) outline(key);
  return shape;
}

/** The section of a shape in the plane y = 0, drawn out to `reach` on either side: all of a tool that a strip meets. */
export function sliceOf(shape: ToolShape, reach: number): ToolShape {
  const slice: ToolShape = { positions: [], normals: [], triangles: [], edges: [] };
  /** The ends of the line along y through the point where a segment crosses the plane, if it does. */
  const crossing = (values: number[], from: number, to: number): number[][][] => {
    const [a, b] = [from, to].map((point) => new Vector3().fromArray(values, 3 * point));
    if (a.y > 0 === b.y > 0) return [];
    const { x, z } = a.lerp(b, a.y / (a.y - b.y));
    return [[-reach, reach].map((side) => [x, side, z])];
  };
  for (let i = 0; i < shape.triangles.length; i += 3) {
    const corners = shape.triangles.slice(i, i + 3);
    const lines = corners.flatMap((from, k) => crossing(shape.positions, from, corners[(k + 1) % 3]));
    if (lines.length === 0) continue;
    const [[a, b], [c, d]] = lines;
    slice.triangles.push(...[0, 1, 3, 0, 3, 2].map((k) => slice.positions.length / 3 + k));
    slice.positions.push(...a, ...b, ...c, ...d);
    for (let k = 0; k < 4; k++) slice.normals.push(...shape.normals.slice(3 * corners[0], 3 * corners[0] + 3));
    slice.edges.push(...a, ...c, ...b, ...d);
  }
  for (let i = 0; i < shape.edges.length / 3; i += 2) slice.edges.push(...crossing(shape.edges, i, i + 1).flat(2));
  return slice;
}
