import type { Part } from '../formats/part.ts';
import type { MeshTool } from './schema.ts';

/** A tool's facets: scaled and rotated, but not translated. */
export interface ToolSurface {
  /** x, y, z of each point, in mm. */
  readonly points: Float64Array;
  readonly triangles: Uint32Array;
}

type Triple = [number, number, number];

/** A triangle that is lower than this share of its longest side has no normal to speak of. */
const FLAT = 1e-9;

/** Quarter turns are exact, so that a flat face stays flat. */
function cosineAndSine(degrees: number): number[] {
  const pair = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return degrees % 90 === 0 ? pair.map(Math.round) : pair;
}

function placed(points: Float64Array, { scale, rotate }: Pick<MeshTool, 'scale' | 'rotate'>): Float64Array {
  const moved = points.map((coordinate) => scale * coordinate);
  for (const [axis, degrees] of rotate.entries()) {
    if (degrees === 0) continue;
    const [cos, sin] = cosineAndSine(degrees);
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    for (let at = 0; at < moved.length; at += 3) {
      const along = moved[at + u];
      moved[at + u] = cos * along - sin * moved[at + v];
      moved[at + v] = sin * along + cos * moved[at + v];
    }
  }
  return moved;
}

const dot = (a: Triple, b: Triple): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Scales and rotates a part, splits its quadrilaterals, and leaves out facets without area and their points. */
export function toolSurface(part: Omit<Part, 'name'>, tool: Pick<MeshTool, 'scale' | 'rotate'>): ToolSurface {
  const points = placed(part.points, tool);
  const side = (from: number, to: number): Triple => [
    points[3 * to] - points[3 * from],
    points[3 * to + 1] - points[3 * from + 1],
    points[3 * to + 2] - points[3 * from + 2],
  ];
  const squared = (from: number, to: number): number => dot(side(from, to), side(from, to));
  const normal = (a: number, b: number, c: number): Triple => {
    const [u, v] = [side(a, b), side(a, c)];
    return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  };

  const triangles = new Uint32Array(part.triangles.length + 1.5 * part.quads.length);
  let filled = 0;
  const add = (a: number, b: number, c: number): void => {
    const n = normal(a, b, c);
    if (Math.sqrt(dot(n, n)) <= FLAT * Math.max(squared(a, b), squared(b, c), squared(c, a))) return;
    triangles.set([a, b, c], filled);
    filled += 3;
  };
  for (let at = 0; at < part.triangles.length; at += 3) {
    add(part.triangles[at], part.triangles[at + 1], part.triangles[at + 2]);
  }
  for (let at = 0; at < part.quads.length; at += 4) {
    let [a, b, c, d] = part.quads.subarray(at, at + 4);
    // The shorter diagonal follows a curved face more closely, unless it runs outside a concave quadrilateral.
    if (squared(b, d) < squared(a, c)) [a, b, c, d] = [b, c, d, a];
    if (dot(normal(a, b, c), normal(a, c, d)) < 0) [a, b, c, d] = [b, c, d, a];
    add(a, b, c);
    add(a, c, d);
  }
  return withUsedPoints(points, triangles.slice(0, filled));
}

function withUsedPoints(points: Float64Array, triangles: Uint32Array): ToolSurface {
  const used = new Uint8Array(points.length / 3);
  for (const point of triangles) used[point] = 1;
  if (!used.includes(0)) return { points, triangles };
  let count = 0;
  const renumbered = Uint32Array.from(used, (isUsed) => (isUsed ? count++ : 0));
  return {
    points: points.filter((_, i) => used[Math.floor(i / 3)] === 1),
    triangles: triangles.map((point) => renumbered[point]),
  };
}

/** The box around points given as x, y, z. */
export function boundingBox(points: Float64Array): { min: Triple; max: Triple } {
  const min: Triple = [Infinity, Infinity, Infinity];
  const max: Triple = [-Infinity, -Infinity, -Infinity];
  points.forEach((coordinate, i) => {
    min[i % 3] = Math.min(min[i % 3], coordinate);
    max[i % 3] = Math.max(max[i % 3], coordinate);
  });
  return { min, max };
}
