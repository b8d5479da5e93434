import { advance, angleBetween, distance, lerp, minus, segmentDistance, type Point, type Vector } from './plane.ts';

/** A smooth piece of curve for 0 ≤ t ≤ 1, simple enough that five points show how it bends. */
export type Path = (t: number) => Point;

/** The most that a curve turns along one chord: 10°, half of what the mesher takes for a corner. */
const CHORD_TURN = Math.PI / 18;
/** Chords under this share of the tolerance are not cut to follow a turn, which at a cusp would never end. */
const SHORTEST = 0.5;

export const linePath =
  (from: Vector, to: Vector): Path =>
  (t) =>
    t === 1 ? [to[0], to[1]] : lerp(from, to, t);

/** centre + u cos θ + v sin θ from θ = `start` onwards, in equal pieces of a quarter turn at most. */
export function ellipsePaths(center: Vector, u: Vector, v: Vector, start: number, sweep: number): Path[] {
  const count = Math.max(1, Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-6));
  return Array.from({ length: count }, (_, i): Path => (t) => {
    const angle = start + (sweep * (i + t)) / count;
    return advance(advance(center, u, Math.cos(angle)), v, Math.sin(angle));
  });
}

/** Points along a path, both ends among them, whose chords stay within `tolerance` of it. */
export function samplePath(path: Path, tolerance: number): Point[] {
  const points = [path(0)];
  const cover = (from: number, to: number, depth: number): void => {
    const at = [0, 0.25, 0.5, 0.75, 1].map((share) => path(from * (1 - share) + to * share));
    const steps = at.slice(1).map((point, i) => minus(point, at[i]));
    const sag = Math.max(...at.map((point) => segmentDistance(point, at[0], at[4])));
    // The three joints of four steps hold three quarters of an arc's turn.
    const turn = steps.slice(1).reduce((sum, step, i) => sum + Math.abs(angleBetween(steps[i], step)), 0) / 0.75;
    const mayTurn = Math.max(distance(at[0], at[4]), sag) < SHORTEST * tolerance;
    // A chord's sag falls with the square of its length. The margin spares most parts a second cut.
    const excess = Math.max(Math.sqrt(sag / tolerance), mayTurn ? 0 : turn / CHORD_TURN);
    if (!(excess > 1) || depth > 12) {
      points.push(at[4]);
      return;
    }
    const parts = Math.ceil(1.05 * excess);
    const stop = (i: number): number => (i === parts ? to : from + ((to - from) * i) / parts);
    for (let i = 0; i < parts; i++) cover(stop(i), stop(i + 1), depth + 1);
  };
  cover(0, 1, 0);
  return points;
}
