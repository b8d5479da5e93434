import { loopTree, nearest } from './free/segmentTree.ts';
import { boundsOf } from './outline.ts';
import { lerp, reflect, segmentDistance, type Vector } from './plane.ts';

type Loop = readonly Vector[];

/** Whether the mirror image of every point of the loops lies within `tolerance` of one of them. */
export function areMirrored(loops: readonly Loop[], axis: number, level: number, tolerance: number): boolean {
  const tree = loopTree(loops);
  return loops.every((loop) =>
    loop.every((point) => nearest(tree, reflect(point, axis, level), 2 * tolerance) <= tolerance),
  );
}

/** What a loop becomes when its side above `level` is mirrored; null if it crosses that line more than twice. */
function mirrorUpperSide(loop: Loop, axis: number, level: number, tolerance: number): Loop[] | null {
  const images = (points: Loop): Vector[] => points.map((point) => reflect(point, axis, level)).reverse();
  const isAbove = (point: Vector): boolean => point[axis] > level + tolerance;
  const entries = loop.flatMap((point, i) => (isAbove(point) && !isAbove(loop.at(i - 1) ?? point) ? [i] : []));
  if (entries.length === 0 && isAbove(loop[0])) return [loop, images(loop)];
  if (entries.length === 0) return loop.every((point) => point[axis] < level - tolerance) ? [] : null;
  if (entries.length > 1 || loop.every((point) => point[axis] >= level - tolerance)) return null;

  const turned = [...loop.slice(entries[0]), ...loop.slice(0, entries[0])];
  const count = turned.findIndex((point) => !isAbove(point));
  const [upper, rest] = [turned.slice(0, count), turned.slice(count)];
  /** The way from the upper side down to the line, ending on it unless a straight edge passes through. */
  const descent = (from: Vector, onwards: Loop): Vector[] => {
    const reached = onwards.findIndex((point) => point[axis] <= level + 1e-3 * tolerance);
    const way = onwards.slice(0, reached);
    const [a, b] = [way.at(-1) ?? from, onwards[reached]];
    const [x, y] = lerp(a, b, (level - a[axis]) / (b[axis] - a[axis]));
    const crossing: Vector = axis === 0 ? [level, y] : [x, level];
    return segmentDistance(crossing, a, reflect(a, axis, level)) < 1e-3 * tolerance ? way : [...way, crossing];
  };
  const side = [...descent(upper[0], rest.toReversed()).reverse(), ...upper, ...descent(upper[count - 1], rest)];
  return [[...side, ...images(side.filter((point) => point[axis] !== level))]];
}

/**
 * Makes loops exactly symmetric about each centre line of the first one about which they are so within `tolerance`.
 * Samples of a symmetric curve seldom are, since they depend on how it was drawn.
 */
export function symmetrize(loops: readonly Loop[], tolerance: number): readonly Loop[] {
  const { min, max } = boundsOf(loops[0]);
  return [0, 1].reduce((current, axis) => {
    const middle = (min[axis] + max[axis]) / 2;
    // Unless the samples mirror already, they may miss an extreme; a round figure that fits is then the better guess.
    const isExact = areMirrored(current, axis, middle, 1e-3 * tolerance);
    const levels = [0, ...(isExact ? [] : [0, 1, 2]).map((digits) => Number(middle.toFixed(digits))), middle];
    const level = levels.find(
      (at) => Math.abs(at - middle) <= tolerance / 2 && areMirrored(current, axis, at, tolerance),
    );
    if (level === undefined) return current;
    const mirrored = current.map((loop) => mirrorUpperSide(loop, axis, level, tolerance));
    return mirrored.includes(null) ? current : mirrored.flatMap((made) => made ?? []);
  }, loops);
}
