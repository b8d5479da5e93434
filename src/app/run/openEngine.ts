import { openGpu } from '../../solver/gpu/device.ts';
import { messageOf } from '../../report/format.ts';
import { createCpuEngine } from './cpuEngine.ts';
import type { Engine } from './engine.ts';
import { createGpuEngine } from './gpuEngine.ts';

/** WebGPU where the browser has it; otherwise the CPU, with the reason. */
export async function openEngine(): Promise<Engine> {
  if (!navigator.gpu) {
    return createCpuEngine(
      isSecureContext ? 'This browser has no WebGPU.' : 'There is no WebGPU here: it needs HTTPS or localhost.',
    );
  }
  try {
    const adapter = await navigator.gpu.requestAdapter({ powerPreference: 'high-performance' });
    return adapter ? createGpuEngine(await openGpu(adapter)) : createCpuEngine('This browser has no WebGPU adapter.');
  } catch (error) {
    return createCpuEngine(`WebGPU did not start (${messageOf(error)}).`);
  }
}
