import { encloses, loopTree, nearest } from './free/segmentTree.ts';
import { GRADING, type SizeField } from './free/sizeField.ts';
import { boundsOf, extentOf, outlineBounds, outlinePoints, type Outline } from './outline.ts';
import { advance, distance, lerp, reflect, type Vector } from './plane.ts';
import { cutAxes, type Hole, type Symmetry } from './sector.ts';

/** A part of the blank that gets elements of at most `size`. Symmetry mirrors it. */
export interface Region {
  readonly outline: Outline & { readonly center?: Vector };
  readonly size: number;
}

/** A region, or one of its mirror images, at its place. */
export interface Zone {
  readonly loop: readonly Vector[];
  readonly size: number;
  /** The distance from the loop in mm, negative inside, or `limit` if that is less. */
  readonly offset: (point: Vector, limit: number) => number;
}

export const loopOf = (outline: Region['outline']): Vector[] =>
  outlinePoints(outline, Infinity).map((point) => advance(point, outline.center ?? [0, 0], 1));

export function zonesOf(regions: readonly Region[], symmetry: Symmetry): Zone[] {
  return regions.flatMap(({ outline, size }) =>
    cutAxes(symmetry)
      .reduce(
        (loops, axis) => [...loops, ...loops.map((loop) => loop.map((point): Vector => reflect(point, axis, 0)))],
        [loopOf(outline)],
      )
      .map((loop): Zone => {
        const tree = loopTree([loop]);
        return { loop, size, offset: (point, limit) => (encloses(tree, point) ? -1 : 1) * nearest(tree, point, limit) };
      }),
  );
}

/** h(x) = min(size, minᵢ (hᵢ + g dᵢ(x))), with dᵢ the distance from zone i, and 0 inside it. */
export function zonedSize(size: number, zones: readonly Zone[]): SizeField {
  return (point) =>
    zones.reduce((least, zone) => {
      if (zone.size >= least) return least;
      return Math.min(least, zone.size + GRADING * Math.max(0, zone.offset(point, size / GRADING)));
    }, size);
}

/**
 * The elements that the zones add to the sector: ∫ (1/h² − 1/size²) dA by the midpoint rule on a quadtree. Cells shrink
 * towards a zone's edge, where h changes, but never below 1/128 of the zone, so the work is bounded at any size.
 */
export function addedElements(
  { outline, holes, symmetry }: { outline: Outline; holes: readonly Hole[]; symmetry: Symmetry },
  size: number,
  zones: readonly Zone[],
): number {
  if (zones.length === 0) return 0;
  const sheet = loopTree([outlinePoints(outline, Infinity), ...holes.map(loopOf)]);
  const { min, max } = outlineBounds(outline);
  for (const axis of cutAxes(symmetry)) min[axis] = 0;
  const extent = distance(min, max);
  const field = zonedSize(size, zones);
  const finest = zones.map((zone) => Math.max(zone.size, Math.min(extent, extentOf(zone.loop)) / 128));
  const integral = (low: Vector, high: Vector): number => {
    const [middle, diagonal] = [lerp(low, high, 0.5), distance(low, high)];
    const isNearEdge = (zone: Zone, i: number): boolean =>
      diagonal > 2 * finest[i] && Math.abs(zone.offset(middle, 2 * diagonal)) < 2 * diagonal;
    if (diagonal > extent / 48 || zones.some(isNearEdge)) {
      const corners: Vector[] = [low, [high[0], low[1]], high, [low[0], high[1]]];
      return corners.reduce((sum, corner) => sum + integral(corner, middle), 0);
    }
    if (!encloses(sheet, middle)) return 0;
    return Math.abs((high[0] - low[0]) * (high[1] - low[1])) * (field(middle) ** -2 - size ** -2);
  };
  return integral(min, max);
}

/** Positions from `from` to `to` along x, and the number of columns up to each. A zone counts over its range of x. */
export function columnCounts(from: number, to: number, size: number, zones: readonly Zone[]): [number[], number[]] {
  const ranges = zones.map((zone) => ({ ...boundsOf(zone.loop), size: zone.size }));
  const field = (x: number): number =>
    Math.min(size, ...ranges.map((range) => range.size + GRADING * Math.max(0, range.min[0] - x, x - range.max[0])));
  const [marks, counts] = [[from], [0]];
  for (let x = from, count = 0; x < to;) {
    const next = Math.min(to, x + Math.max(field(x) / 4, (to - from) / 20_000));
    counts.push((count += (next - x) / field((x + next) / 2)));
    marks.push((x = next));
  }
  return [marks, counts];
}
