import type { Timed } from './trial.ts';
import { STEADY_STEPS } from './workload.ts';

export interface Sampling {
  readonly repeats: number;
  /** How long one repeat should take, s. It is at least one step. */
  readonly seconds: number;
  readonly signal?: AbortSignal;
}

export interface Timing {
  /** The steps of one repeat. */
  readonly steps: number;
  /** The time of a step in each repeat, and their median, s. */
  readonly repeats: readonly number[];
  readonly median: number;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Warms a trial up with ever longer runs, and returns the steps that it takes in about `seconds`. */
async function warmUp(trial: Timed, { seconds, signal }: Sampling): Promise<number> {
  for (let steps = 1; ; steps = Math.min(2 * steps, STEADY_STEPS)) {
    signal?.throwIfAborted();
    const taken = await trial.time(steps);
    if (taken < seconds / 2 && steps < STEADY_STEPS) continue;
    return Math.min(Math.max(Math.round((steps * seconds) / taken), 1), STEADY_STEPS);
  }
}

/** Times the trials in turn, again and again, so that whatever else slows the machine slows them alike. */
export async function interleave(trials: readonly Timed[], sampling: Sampling): Promise<Timing[]> {
  const timings: { steps: number; repeats: number[] }[] = [];
  for (const trial of trials) timings.push({ steps: await warmUp(trial, sampling), repeats: [] });
  for (let repeat = 0; repeat < sampling.repeats; repeat++) {
    for (const [k, { steps, repeats }] of timings.entries()) {
      sampling.signal?.throwIfAborted();
      repeats.push((await trials[k].time(steps)) / steps);
    }
  }
  return timings.map((timing) => ({ ...timing, median: median(timing.repeats) }));
}
