import { readStresses } from '../../library/stresses.ts';
import { createGpuBackend } from '../../solver/gpu/backend.ts';
import type { Gpu } from '../../solver/gpu/device.ts';
import { requireFit } from '../../solver/gpu/memory.ts';
import { simulate } from '../../solver/simulate.ts';
import { FRAMES, type Engine } from './engine.ts';

export function createGpuEngine(gpu: Gpu): Engine {
  return {
    device: gpu.device,
    name: `WebGPU · ${gpu.name}`,
    caveat: gpu.software
      ? 'This is a software adapter: WebGPU runs on the processor, far slower than on a graphics card.'
      : undefined,
    // A software adapter also paints the page, and every repaint is taken from the solver.
    refreshInterval: gpu.software ? 500 : 25,
    check: (scene) => requireFit(scene, gpu.device.limits),

    async run(model, { signal, gate, onProgress, onFrame, onStresses }) {
      const backend = await createGpuBackend(model, gpu);
      try {
        const { summary } = await simulate(model, backend, {
          signal,
          frames: FRAMES,
          onFrame,
          onProgress(progress) {
            onProgress(progress, backend.surface);
            return gate.pass(signal);
          },
        });
        // The whole state is large, so it stays on the device until an export wants it.
        onStresses?.(() => readStresses(model, backend));
        return summary;
      } finally {
        if (signal.aborted) backend.dispose();
        else signal.addEventListener('abort', () => backend.dispose());
      }
    },
  };
}
