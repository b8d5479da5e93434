// The cycle jump CJTV1 of Nesnas and Saanouni (2000): every variable is extrapolated over many cycles at once.
import { combine, type Vector } from '../numerics/linear.ts';
import { pack, unpack } from '../schemes/model.ts';
import type { Peak } from './cycle.ts';

/** The cycles computed between jumps, and the longest jump: the paper's JUMPMIN and JUMPMAX. */
export const CYCLES_BETWEEN_JUMPS = 5;
const LONGEST_JUMP = 60;

/** ΔN = tolerance × min(|ΔL/ΔL′|, D/D′), equation 44, from the last two peaks. */
export function jumpLength(before: Peak, last: Peak, tolerance: number): number {
  const cyclesToDouble = (from: number, to: number): number => (to === from ? Infinity : Math.abs(to / (to - from)));
  const slowest = Math.min(
    cyclesToDouble(before.decay, last.decay),
    cyclesToDouble(before.state.damage, last.state.damage),
  );
  return Math.floor(Math.min(tolerance * slowest, LONGEST_JUMP));
}

/** The parabola through three successive peaks, `cycles` after the last: equation 40, with backward differences. */
export function extrapolate(peaks: readonly Peak[], cycles: number): Peak {
  const [first, second, third] = peaks.map(({ state, cycleStart, decay }): Vector => [
    cycleStart,
    decay,
    ...pack(state),
  ]);
  const slope = combine(third, -1, second);
  const curvature = combine(slope, -1, combine(second, -1, first));
  const [cycleStart, decay, ...state] = combine(combine(third, cycles, slope), (cycles * (cycles + 1)) / 2, curvature);
  return { state: unpack(state), cycleStart, decay };
}
