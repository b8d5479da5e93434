import type { Blank } from '../../scene/schema.ts';

/** The signs of x and y in each image of the modelled sector, the sector itself first. */
export function mirrorsOf({ symmetry }: Blank): (readonly [number, number])[] {
  // prettier-ignore
  const quadrants = [[1, 1], [1, -1], [-1, 1], [-1, -1]] as const;
  return quadrants.slice(0, { none: 1, half: 2, quarter: 4 }[symmetry]);
}
