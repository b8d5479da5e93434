import type { Vector } from '../plane.ts';
import { along, dot3, normalised, pointAt } from '../space.ts';
import { areaVector, centroidOf, facetCount, flood, followingSlot, linksOf, type Triangles } from './facets.ts';

/** A binder slopes by at most about 45°. */
const LEAST_COSINE = 0.7;

/**
 * The triangles of a die face's flange: what can be reached from its outer corners, as seen along z from `centre`,
 * without crossing a wall or a bend tighter than `radius`.
 */
export function flangeOf(surface: Triangles, centre: Vector, radius: number): Uint32Array {
  const links = linksOf(surface);
  const facets = Array.from({ length: facetCount(surface) }, (_, facet) => facet);
  const areas = facets.map((facet) => areaVector(surface, facet));
  const normals = areas.map(normalised);
  const isGentle = (facet: number): boolean => Math.abs(normals[facet][2]) >= LEAST_COSINE;
  const isSmooth = (slot: number, other: number): boolean => {
    const [a, b] = [slot, other].map((each) => Math.floor(each / 3));
    const [from, to] = [slot, followingSlot(slot)].map((each) => pointAt(surface.points, surface.triangles[each]));
    const width = Math.min(Math.hypot(...areas[a]), Math.hypot(...areas[b])) / Math.hypot(...along(to, from, -1));
    return isGentle(b) && Math.acos(Math.min(Math.abs(dot3(normals[a], normals[b])), 1)) <= width / radius;
  };

  const corners = [-1, 1].flatMap((x) =>
    [-1, 1].map((y) =>
      facets.filter(isGentle).reduce(
        (best, facet) => {
          const middle = centroidOf(surface, facet);
          const reach = x * (middle[0] - centre[0]) + y * (middle[1] - centre[1]);
          return reach > best.reach ? { facet, reach } : best;
        },
        { facet: 0, reach: -Infinity },
      ),
    ),
  );
  // A face that was cut at the planes of symmetry has one corner in the middle of the part.
  const furthest = Math.max(...corners.map(({ reach }) => reach));
  const kept = new Uint8Array(facets.length);
  for (const { facet, reach } of corners) if (reach > furthest / 4) flood(links, facet, kept, isSmooth);
  return surface.triangles.filter((_, slot) => kept[Math.floor(slot / 3)] === 1);
}
