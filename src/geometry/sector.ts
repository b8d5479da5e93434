import { curveCrossings, curveLength, curvePart, curvePoint, outlineCurves, type Curve } from './curve.ts';
import { outlineBounds, type Outline } from './outline.ts';
import { distance, type Vector } from './plane.ts';

export type Symmetry = 'none' | 'half' | 'quarter';
export type Hole = Outline & { readonly center: Vector };

/** The coordinates that are 0 on a cut: 0 for x, 1 for y. */
export const cutAxes = (symmetry: Symmetry): number[] => ({ none: [], half: [1], quarter: [0, 1] })[symmetry];

/** Keeps the side where the coordinate `axis` is positive, and closes the loops along the cut. */
function clip(loops: readonly Curve[][], axis: number, tolerance: number): Curve[][] {
  const snap = (point: Vector): Vector => {
    if (Math.abs(point[axis]) > tolerance) return point;
    return axis === 0 ? [0, point[1]] : [point[0], 0];
  };
  const keptParts = (curve: Curve): Curve[] => {
    const margin = tolerance / curveLength(curve);
    const stops = [0, ...curveCrossings(curve, axis, 0).filter((t) => t > margin && t < 1 - margin), 1];
    return stops
      .slice(1)
      .map((stop, i) => curvePart(curve, stops[i], stop))
      .map((part) => ({ ...part, from: snap(part.from), to: snap(part.to) }))
      .filter((part) => curvePoint(part, 0.5)[axis] > 0 && curveLength(part) > 0);
  };

  const closed: Curve[][] = [];
  const open: Curve[][] = [];
  for (const kept of loops.map((loop) => loop.flatMap(keptParts))) {
    const entries = kept.flatMap((curve, i) => (curve.from[axis] === 0 ? [i] : []));
    if (entries.length === 0 && kept.length > 0) closed.push(kept);
    const twice = [...kept, ...kept];
    for (const [k, entry] of entries.entries())
      open.push(twice.slice(entry, entries[k + 1] ?? entries[0] + kept.length));
  }

  // With the sheet on its left, the cut y = 0 runs along +x and the cut x = 0 along −y. Exits and entries alternate
  // along it, so the n-th exit leads to the n-th entry.
  const along = (point: Vector): number => (axis === 1 ? point[0] : -point[1]);
  const exit = (chain: Curve[]): Vector => chain[chain.length - 1].to;
  const byEntry = open.toSorted((a, b) => along(a[0].from) - along(b[0].from));
  const byExit = open.toSorted((a, b) => along(exit(a)) - along(exit(b)));
  const following = new Map(byExit.map((chain, i) => [chain, byEntry[i]]));
  for (const first of open) {
    let loop: Curve[] = [];
    for (let chain = first, next = following.get(first); next; chain = next, next = following.get(chain)) {
      following.delete(chain);
      loop = [...loop, ...chain, { from: exit(chain), to: next[0].from, role: 'cut' }];
    }
    if (loop.length > 0) closed.push(loop);
  }
  return closed;
}

/** The exact boundary of the part of the blank that symmetry leaves, as closed loops. */
export function sectorLoops(outline: Outline, holes: readonly Hole[], symmetry: Symmetry): Curve[][] {
  const { min, max } = outlineBounds(outline);
  const tolerance = 1e-6 * distance(min, max);
  const whole = [
    outlineCurves(outline, [0, 0], 'rim'),
    ...holes.map((hole) => outlineCurves(hole, hole.center, 'hole')),
  ];
  const half = symmetry === 'none' ? whole : clip(whole, 1, tolerance);
  return symmetry === 'quarter' ? clip(half, 0, tolerance) : half;
}
