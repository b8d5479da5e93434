import type { Model } from '../model/model.ts';
import type { InitialMesh } from './strains.ts';

/** The flat blank, with the number of its copies that make the whole part. */
export type Sector = InitialMesh & Pick<Model, 'sectors'>;

/** The coordinates that change sign between copies: y for a half, and x too for a quarter. */
export const mirroredAxes = ({ sectors }: Sector): number[] => [1, 0].slice(0, Math.log2(sectors));

export const isOnCut = ({ positions }: Sector, column: number, axis: number): boolean =>
  positions[3 * column + axis] === 0;

/** The signs of x and y in each copy, anticlockwise from the modelled one. */
export function mirrorSigns({ sectors }: Pick<Sector, 'sectors'>): (readonly [x: number, y: number])[] {
  const quadrants = [[1, 1], [-1, 1], [-1, -1], [1, -1]] as const; // prettier-ignore
  return sectors === 2 ? [quadrants[0], quadrants[3]] : quadrants.slice(0, sectors);
}
