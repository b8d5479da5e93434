import { BACKENDS, type BackendName } from '../library/solve.ts';
import type { Gpu } from '../solver/gpu/device.ts';
import { requestGpu } from './adapter.ts';
import type { Arguments, Option } from './command.ts';

export function backendOption(fallback: string): Option {
  return { value: BACKENDS.join('|'), help: `WGSL kernels in f32, or TypeScript in f64 (default ${fallback})` };
}

/** Opens a device, and says which adapter it is on. */
export async function announceGpu(): Promise<Gpu> {
  const gpu = await requestGpu();
  console.error(`Adapter: ${gpu.name}${gpu.software ? ', a software adapter that runs on the processor' : ''}`);
  return gpu;
}

/** Runs an action with the GPU if `--backend` asks for it. */
export async function withBackend<T>(
  args: Arguments,
  fallback: BackendName,
  action: (gpu: Gpu | undefined) => Promise<T>,
): Promise<T> {
  if ((args.choice('backend', BACKENDS) ?? fallback) === 'cpu') return action(undefined);
  const gpu = await announceGpu();
  try {
    return await action(gpu);
  } finally {
    gpu.device.destroy();
  }
}
