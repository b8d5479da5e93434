import { along, cross3, pointAt, type Vector3 } from '../space.ts';

/** A surface of triangles, which may face either way. */
export interface Triangles {
  /** x, y, z of each point, in mm. */
  readonly points: ArrayLike<number>;
  readonly triangles: Uint32Array;
}

export const facetCount = ({ triangles }: Triangles): number => triangles.length / 3;

export const cornersOf = ({ points, triangles }: Triangles, facet: number): [Vector3, Vector3, Vector3] => [
  pointAt(points, triangles[3 * facet]),
  pointAt(points, triangles[3 * facet + 1]),
  pointAt(points, triangles[3 * facet + 2]),
];

/** The facet's normal, as long as twice its area. */
export function areaVector(surface: Triangles, facet: number): Vector3 {
  const [a, b, c] = cornersOf(surface, facet);
  return cross3(along(b, a, -1), along(c, a, -1));
}

export function centroidOf(surface: Triangles, facet: number): Vector3 {
  const [a, b, c] = cornersOf(surface, facet);
  return [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3, (a[2] + b[2] + c[2]) / 3];
}

/** For each point, the first one at its place to within 0.1 µm. An STL file repeats a corner for every facet. */
export function weldedPoints(points: ArrayLike<number>): Uint32Array {
  const places = new Map<string, number>();
  return Uint32Array.from({ length: points.length / 3 }, (_, point) => {
    const key = [0, 1, 2].map((i) => Math.round(1e4 * points[3 * point + i])).join();
    return places.get(key) ?? (places.set(key, point), point);
  });
}

/** How the facets hang together. A slot is 3 × facet + corner, and also stands for the edge from there to the next corner. */
export interface Links {
  /** The welded point at each slot. */
  readonly corners: Uint32Array;
  /** The slot across each edge, or −1 at a free edge. */
  readonly across: Int32Array;
}

export const followingSlot = (slot: number): number => (slot % 3 === 2 ? slot - 2 : slot + 1);

export function linksOf({ points, triangles }: Triangles): Links {
  const welded = weldedPoints(points);
  const corners = triangles.map((point) => welded[point]);
  const across = new Int32Array(corners.length).fill(-1);
  const open = new Map<number, number>();
  corners.forEach((from, slot) => {
    const to = corners[followingSlot(slot)];
    const edge = Math.min(from, to) * welded.length + Math.max(from, to);
    const other = open.get(edge);
    if (other === undefined) open.set(edge, slot);
    else {
      open.delete(edge);
      [across[slot], across[other]] = [other, slot];
    }
  });
  return { corners, across };
}

/** The facets that can be reached from `seed`, over edges that `passes`, and are not `visited`; which they then are. */
export function flood(
  { across }: Links,
  seed: number,
  visited: Uint8Array,
  passes: (slot: number, other: number) => boolean,
): number[] {
  if (visited[seed]) return [];
  visited[seed] = 1;
  const reached = [seed];
  for (const facet of reached) {
    for (let slot = 3 * facet; slot < 3 * facet + 3; slot++) {
      const neighbour = Math.floor(across[slot] / 3);
      if (neighbour < 0 || visited[neighbour] || !passes(slot, across[slot])) continue;
      visited[neighbour] = 1;
      reached.push(neighbour);
    }
  }
  return reached;
}

export function boundsOf(points: ArrayLike<number>): { min: number[]; max: number[] } {
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i++) {
    min[i % 3] = Math.min(min[i % 3], points[i]);
    max[i % 3] = Math.max(max[i % 3], points[i]);
  }
  return { min, max };
}

/** The points, each taken through `map`. */
export function mapPoints(points: ArrayLike<number>, map: (point: Vector3) => Vector3): Float64Array {
  const mapped = new Float64Array(points.length);
  for (let point = 0; 3 * point < points.length; point++) mapped.set(map(pointAt(points, point)), 3 * point);
  return mapped;
}
