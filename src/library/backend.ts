import { requestGpu } from '#adapter';
import { InputError } from '../scene/errors.ts';
import { describeGpu, type Gpu } from '../solver/gpu/device.ts';
import { BACKENDS } from './solve.ts';

export interface BackendOptions {
  /** `gpu` runs the WGSL kernels, on a software adapter if need be, and never falls back. `cpu` runs in f64. */
  readonly backend?: 'gpu' | 'cpu';
  /** A device of your own for the `gpu` back end, which it implies. It is left open. */
  readonly device?: GPUDevice;
}

/** Runs an action with the GPU that the options ask for, if any. */
export async function withBackend<T>(
  options: BackendOptions,
  fallback: 'gpu' | 'cpu',
  action: (gpu: Gpu | undefined) => Promise<T>,
): Promise<T> {
  const { device, backend = device ? 'gpu' : fallback } = options;
  if (!BACKENDS.includes(backend))
    throw new InputError(`backend is "${backend}"; it must be one of ${BACKENDS.join(', ')}.`);
  if (backend === 'cpu') return action(undefined);
  if (device) return action(describeGpu(device));

  const gpu = await requestGpu();
  try {
    return await action(gpu);
  } finally {
    gpu.device.destroy();
  }
}
