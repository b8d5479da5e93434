// Integrators of y′ = Φ(y) over a unit of time, numbered as in Nesnas, Benhatira, Bezzina and Saanouni (1996).
import { combine, largest, scale, type Vector } from '../numerics/linear.ts';
import { newtonSystem } from '../numerics/roots.ts';

export type Rate = (y: Vector) => Vector;

/** A step of size h from y, where the rate is k1: its end, an estimate of its error, and the rate there if known. */
export type Pair = (rate: Rate, y: Vector, k1: Vector, h: number) => { end: Vector; error: Vector; next?: Vector };

const weighted = (y: Vector, h: number, weights: Vector, stages: readonly Vector[]): Vector =>
  stages.reduce((sum, stage, i) => combine(sum, h * weights[i], stage), y);

/** y1 = y0 + h [(1 − θ) Φ(y0) + θ Φ(y1)], (3.4). Where Newton's method fails the step is halved, six times at most. */
export function thetaRule(rate: Rate, y: Vector, theta: number, h = 1): Vector {
  const known = theta < 1 ? combine(y, h * (1 - theta), rate(y)) : y;
  if (theta === 0) return known;
  const end = newtonSystem((guess) => combine(combine(guess, -1, known), -h * theta, rate(guess)), y, 1e-9);
  return end.every(Number.isFinite) || h <= 1 / 64
    ? end
    : thetaRule(rate, thetaRule(rate, y, theta, h / 2), theta, h / 2);
}

function classical(rate: Rate, y: Vector, k1: Vector, h: number): Vector {
  const k2 = rate(combine(y, h / 2, k1));
  const k3 = rate(combine(y, h / 2, k2));
  return weighted(y, h / 6, [1, 2, 2, 1], [k1, k2, k3, rate(combine(y, h, k3))]);
}

/** RKA, (3.8) to (3.14): the classical rule, with two half steps against one whole. */
export const stepDoubling: Pair = (rate, y, k1, h) => {
  const middle = classical(rate, y, k1, h / 2);
  const end = classical(rate, middle, rate(middle), h / 2);
  return { end, error: combine(end, -1, classical(rate, y, k1, h)) };
};

/** RKB, (3.10) to (3.22): the 3/8 rule, whose estimate uses the next step's first stage. (3.15d) lacks the 3 on k4. */
export const threeEighths: Pair = (rate, y, k1, h) => {
  const k2 = rate(combine(y, h / 3, k1));
  const k3 = rate(weighted(y, h, [-1 / 3, 1], [k1, k2]));
  const k4 = rate(weighted(y, h, [1, -1, 1], [k1, k2, k3]));
  const end = weighted(y, h / 8, [1, 3, 3, 1], [k1, k2, k3, k4]);
  const next = rate(end);
  return { end, next, error: weighted(scale(-h / 4, next), h / 16, [1, -3, 3, 3], [k1, k2, k3, k4]) };
};

/** Steps whose estimated error stays within `tolerance`, (3.23) and (3.24), to the end or until `stop`. NaNs if they stall. */
export function adaptive(
  pair: Pair,
  rate: Rate,
  start: Vector,
  tolerance: number,
  stop: (y: Vector) => boolean,
): Vector {
  let [y, k1, h, left] = [start, rate(start), 1, 1];
  for (let tries = 0; tries < 100_000 && h > 1e-14; tries++) {
    const { end, error, next } = pair(rate, y, k1, h);
    const margin = tolerance / largest(error);
    if (margin >= 1) {
      [y, left] = [end, left - h];
      if (left <= 0 || stop(y)) return y;
      k1 = next ?? rate(y);
    }
    // A step that gave no number at all has a margin of NaN, and is cut to a tenth.
    const factor = 0.9 * margin ** (margin >= 1 ? 0.25 : 0.2);
    h = Math.min(h * (factor > 0.1 ? Math.min(factor, 5) : 0.1), left);
  }
  return y.map(() => NaN);
}
