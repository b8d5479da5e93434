import { eliminate } from '../../math/eliminate.ts';
import { along, dot3, normalised, ORIGIN, pointAt, scaled, type Vector3 } from '../space.ts';
import { areaVector, centroidOf, cornersOf, facetCount, flood, linksOf, type Links, type Triangles } from './facets.ts';

/** Keeps a point from sliding far along a surface whose facets are nearly in one plane. */
const SLIDING_COST = 0.02;

/** For each facet 1 or −1: the sign that turns its normal out of a closed body, or to the `front` of an open surface. */
function outwardSigns(surface: Triangles, links: Links, front: Vector3): Int8Array {
  const signs = new Int8Array(facetCount(surface)).fill(1);
  const visited = new Uint8Array(signs.length);
  for (let seed = 0; seed < signs.length; seed++) {
    const piece = flood(links, seed, visited, (slot, other) => {
      // Facets that face the same way run along their shared edge in opposite senses.
      const agree = links.corners[slot] !== links.corners[other];
      signs[Math.floor(other / 3)] = (agree ? 1 : -1) * signs[Math.floor(slot / 3)];
      return true;
    });
    const isClosed = piece.every((facet) => !links.across.subarray(3 * facet, 3 * facet + 3).includes(-1));
    const measure = (facet: number): number =>
      signs[facet] * dot3(areaVector(surface, facet), isClosed ? centroidOf(surface, facet) : front);
    if (piece.reduce((sum, facet) => sum + measure(facet), 0) < 0) for (const facet of piece) signs[facet] *= -1;
  }
  return signs;
}

function angleAt(corners: readonly Vector3[], k: number): number {
  const [u, v] = [1, 2].map((step) => normalised(along(corners[(k + step) % 3], corners[k], -1)));
  return Math.acos(Math.min(Math.max(dot3(u, v), -1), 1));
}

/**
 * The parallel surface at `distance` in front of this one. Each point moves so that the planes of its facets move by
 * that distance, in the least squares; so a crease stays sharp, and a wall is offset as far as a floor.
 */
export function offsetSurface(
  surface: Triangles,
  front: Vector3,
  distance: number,
): { points: Float64Array; triangles: Uint32Array } {
  const links = linksOf(surface);
  const signs = outwardSigns(surface, links, front);
  const planes = new Map<number, { normal: Vector3; weight: number }[]>();
  signs.forEach((sign, facet) => {
    const [normal, corners] = [scaled(normalised(areaVector(surface, facet)), sign), cornersOf(surface, facet)];
    for (let k = 0; k < 3; k++) {
      const point = links.corners[3 * facet + k];
      if (!planes.has(point)) planes.set(point, []);
      planes.get(point)?.push({ normal, weight: angleAt(corners, k) });
    }
  });

  const points = Float64Array.from(surface.points);
  for (const [point, around] of planes) {
    const total = around.reduce((sum, { weight }) => sum + weight, 0);
    const mean = around.reduce((sum, { normal, weight }) => along(sum, normal, weight / total), ORIGIN);
    const squared = Math.max(dot3(mean, mean), 0.1);
    const rows = [0, 1, 2].map((i) => [
      ...[0, 1, 2].map((j) =>
        around.reduce(
          (sum, { normal, weight }) => sum + (weight / total) * normal[i] * normal[j],
          i === j ? SLIDING_COST : 0,
        ),
      ),
      mean[i] * (1 + SLIDING_COST / squared),
    ]);
    eliminate(rows);
    points.set(along(pointAt(surface.points, point), [rows[0][3], rows[1][3], rows[2][3]], distance), 3 * point);
  }
  return { points, triangles: links.corners };
}

/**
 * An offset that is larger than a radius turns the facets there over. If they cover more than `leastArea`, which the
 * slivers of a tessellation do not, this is the middle of the largest.
 */
export function foldOf(before: Triangles, after: Triangles, leastArea: number): Vector3 | undefined {
  let [worst, largest, total] = [0, 0, 0];
  for (let facet = 0; facet < facetCount(before); facet++) {
    const reversed = Math.max(-dot3(normalised(areaVector(before, facet)), areaVector(after, facet)) / 2, 0);
    total += reversed;
    if (reversed > largest) [worst, largest] = [facet, reversed];
  }
  return total > leastArea ? centroidOf(before, worst) : undefined;
}
