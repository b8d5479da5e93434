import type { KernelTimes } from '../solver/gpu/profile.ts';
import type { ModelName } from './cases.ts';

export interface Speed {
  /** From the median of the repeats. */
  readonly elementStepsPerSecond: number;
  readonly stepsPerRepeat: number;
  /** The wall time of a step in each repeat. */
  readonly secondsPerStep: readonly number[];
}

export interface Measurement {
  readonly model: ModelName;
  readonly elements: number;
  readonly gpu: Speed;
  readonly cpu: Speed;
  readonly speedUp: number;
  /** How far the GPU's answer is from the CPU's, as a share of it, and whether that is within `AGREEMENT`. */
  readonly difference: number;
  readonly agrees: boolean;
  /** The share of the elements that gained plastic strain while the answers were compared. */
  readonly flowingShare: number;
  readonly kernels: KernelTimes;
  readonly deviceBytes: number;
  readonly bytesPerElementStep: number;
  readonly dispatchesPerStep: number;
  readonly hostReads: number;
  readonly encodeSecondsPerStep: number;
}

/** A size that was not measured. */
export interface Dropped {
  readonly model: ModelName;
  readonly elements: number;
  readonly cause: 'time' | 'memory' | 'stopped' | 'failed';
  readonly error?: string;
}

/** What `deepdraw bench --json` prints and the page saves. */
export interface Report {
  readonly version: 1;
  readonly adapter: string;
  readonly software: boolean;
  /** The wall time of the whole benchmark. */
  readonly seconds: number;
  readonly measurements: readonly Measurement[];
  readonly dropped: readonly Dropped[];
}

/** f32 against f64 differs by far less, and a wrong term in either by far more. */
export const AGREEMENT = 0.01;

export const reportJson = (report: Report): string => `${JSON.stringify(report, null, 2)}\n`;
