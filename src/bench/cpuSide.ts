import { type Case, type ModelName, seedFor, workloadOf } from './cases.ts';
import { type Answer, cpuTrial, type Timed, type Trial } from './trial.ts';
import type { Seed } from './workload.ts';

/** The benchmark's f64 work, one case at a time. Only plain data goes in and out, so it can run in a worker. */
export interface CpuSide extends Timed {
  seed(model: ModelName): Promise<Seed>;
  open(which: Case): Promise<void>;
  answer(steps: number): Promise<Answer>;
  requireIntact(): Promise<void>;
  close(): Promise<void>;
}

export function createCpuSide(): CpuSide {
  let trial: Trial | undefined;
  const opened = (): Trial => {
    if (!trial) throw new Error('no case is open');
    return trial;
  };
  return {
    seed: seedFor,
    open(which) {
      trial = cpuTrial(workloadOf(which));
      return Promise.resolve();
    },
    time: (steps) => opened().time(steps),
    answer: (steps) => opened().answer(steps),
    requireIntact: () => opened().requireIntact(),
    close() {
      trial = undefined;
      return Promise.resolve();
    },
  };
}
