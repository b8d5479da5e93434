import { buildModel } from '../model/build.ts';
import type { Model } from '../model/model.ts';
import type { PointStresses } from '../results/pointStresses.ts';
import type { RunResult } from '../results/types.ts';
import type { Assets } from '../scene/assets.ts';
import type { Scene } from '../scene/schema.ts';
import { requireTwin } from '../scene/userLaw.ts';
import { createCpuBackend } from '../solver/cpu/backend.ts';
import { createGpuBackend } from '../solver/gpu/backend.ts';
import type { Gpu } from '../solver/gpu/device.ts';
import { requireFit } from '../solver/gpu/memory.ts';
import { simulate, type SimulateOptions } from '../solver/simulate.ts';
import { readStresses } from './stresses.ts';

export const BACKENDS = ['gpu', 'cpu'] as const;
export type BackendName = (typeof BACKENDS)[number];

/** Builds the model, unless it is too large for the device: that is known before any meshing. */
export function prepareModel(scene: Scene, gpu: Gpu | undefined, assets?: Assets): Model {
  if (gpu) requireFit(scene, gpu.device.limits);
  else requireTwin(scene.blank.material);
  return buildModel(scene, assets);
}

/** A run with what `part.inp` and `part.k` need. */
export interface StressedResult extends RunResult {
  /** Those of the last frame, if they were asked for and could be read. */
  readonly stresses?: PointStresses;
}

/** Runs a model on the GPU or, without one, in f64. */
export async function solve(
  model: Model,
  gpu: Gpu | undefined,
  options: SimulateOptions & { readonly withStresses?: boolean },
): Promise<StressedResult> {
  const backend = gpu ? await createGpuBackend(model, gpu) : createCpuBackend(model);
  try {
    const result = await simulate(model, backend, options);
    return options.withStresses ? { ...result, stresses: await readStresses(model, backend) } : result;
  } finally {
    backend.dispose();
  }
}
