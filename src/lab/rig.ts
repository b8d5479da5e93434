import type { Law } from '../material/law.ts';
import { TENSOR_SIZE } from '../material/tensor.ts';
import type { Control } from './control.ts';
import { GAUGE, mixedStep, type Sample } from './mixedStep.ts';

export const LEG_STEPS = 16;
export const BATCH_LEGS = 64;

/** The stretch between two samples, taken in `LEG_STEPS` equal steps. */
export interface Leg {
  /** The change of the driving strain; not zero. */
  readonly strain: number;
  /** s. */
  readonly duration: number;
}

/** Loads one material point under one control. */
export interface Rig {
  /** The sample at the end of each leg, for at most `BATCH_LEGS` legs. */
  load(start: Sample, legs: readonly Leg[]): Promise<Sample[]>;
  dispose(): void;
}

export function createCpuRig(law: Law, control: Control): Rig {
  const scratch = new Float64Array(law.point.size);
  const follow = (start: Sample, { strain, duration }: Leg): Sample => {
    const sample = { gauge: start.gauge.slice(), point: start.point.slice() };
    sample.gauge.fill(0, GAUGE.at.strain, GAUGE.at.strain + TENSOR_SIZE);
    sample.gauge[GAUGE.at.misfit] = 0;
    for (let step = 0; step < LEG_STEPS; step++) {
      mixedStep(law, control, sample, scratch, strain / LEG_STEPS, duration / LEG_STEPS);
    }
    return sample;
  };
  return {
    load(start, legs) {
      let sample = start;
      return Promise.resolve(legs.map((leg) => (sample = follow(sample, leg))));
    },
    dispose: () => undefined,
  };
}
