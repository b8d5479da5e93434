import type { Vector } from './plane.ts';

/** Sorts faces by halving them again and again along the longer side, so that neighbours get near numbers. */
export function inSpatialOrder<Face>(faces: readonly Face[], centreOf: (face: Face) => Vector): Face[] {
  type Placed = { face: Face; at: Vector };
  const halve = (items: Placed[]): Placed[] => {
    if (items.length <= 4) return items;
    const spread = (axis: number): number =>
      items.reduce((most, { at }) => Math.max(most, at[axis]), -Infinity) -
      items.reduce((least, { at }) => Math.min(least, at[axis]), Infinity);
    const axis = spread(0) > spread(1) ? 0 : 1;
    items.sort((a, b) => a.at[axis] - b.at[axis]);
    const half = items.length >> 1;
    return halve(items.slice(0, half)).concat(halve(items.slice(half)));
  };
  return halve(faces.map((face) => ({ face, at: centreOf(face) }))).map(({ face }) => face);
}
