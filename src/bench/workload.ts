import type { Assembly } from '../model/model.ts';
import type { State } from '../model/records.ts';
import type { Frame } from '../results/frame.ts';
import type { Backend } from '../solver/backend.ts';
import type { StageSetup } from '../solver/constants.ts';
import { createCpuBackend } from '../solver/cpu/backend.ts';

/** A model in steady plastic flow, which either back end can take up. */
export interface Workload {
  readonly model: Assembly;
  readonly setup: StageSetup;
  /** Makes the state to start from. It is large, so nobody keeps it. */
  start(): State;
}

/** A small model that has been run into plastic flow. Workloads of any size are made from it. Plain data. */
export interface Seed {
  readonly state: State;
  /** The z of each tool's face. */
  readonly faces: readonly number[];
}

/** The steps for which a workload flows steadily, far from necking and from the end of the stroke. */
export const STEADY_STEPS = 2000;

/** For a stage whose tools need not be brought up to the sheet. */
export const NO_FRAME: Frame = {
  step: 0,
  time: 0,
  nodes: new Float32Array(),
  cells: new Float32Array(),
  fields: new Float32Array(),
  vonMises: new Float32Array(),
  pressures: new Float32Array(),
};

export function begin(backend: Backend, workload: Workload): void {
  backend.beginStage(workload.setup);
  backend.writeState(workload.start());
}

/** An f64 back end that has taken these steps of the workload. */
export async function runIn(workload: Workload, steps: number): Promise<Backend> {
  const backend = createCpuBackend(workload.model);
  begin(backend, workload);
  await backend.step(steps);
  return backend;
}

/** `copies` of the records, one after another. */
export function repeated(records: ArrayLike<number>, copies: number): Float64Array {
  const all = new Float64Array(records.length * copies);
  for (let copy = 0; copy < copies; copy++) all.set(records, copy * records.length);
  return all;
}
