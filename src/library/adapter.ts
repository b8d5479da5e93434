import { type Gpu, openGpu } from '../solver/gpu/device.ts';

/** Opens the browser's WebGPU adapter. In Node, `#adapter` resolves to src/cli/adapter.ts instead. */
export async function requestGpu(): Promise<Gpu> {
  const { navigator } = globalThis as { navigator?: Partial<Navigator> };
  const adapter = await navigator?.gpu?.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw new Error('This browser offers no WebGPU adapter. Use the cpu back end.');
  return openGpu(adapter);
}
