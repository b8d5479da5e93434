import { extraFields } from '../../results/extraFields.ts';
import { createGpuBackend } from '../../solver/gpu/backend.ts';
import type { Gpu } from '../../solver/gpu/device.ts';
import { requireFit } from '../../solver/gpu/memory.ts';
import { simulate } from '../../solver/simulate.ts';
import type { Engine } from './engine.ts';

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

    async run(model, { signal, gate, onProgress, onEnd }) {
      const backend = await createGpuBackend(model, gpu);
      // The legend needs the extremes of springback and of extra fields, which no row of the history holds.
      const hasExtras = extraFields(model.law).length > 0;
      try {
        const { summary, frame } = await simulate(model, backend, {
          signal,
          async onProgress(progress) {
            onProgress(
              progress,
              backend.surface,
              progress.springbackFrom || hasExtras ? await backend.frame() : undefined,
            );
            await gate.pass(signal);
          },
        });
        onEnd?.(frame);
        return summary;
      } finally {
        if (signal.aborted) backend.dispose();
        else signal.addEventListener('abort', () => backend.dispose());
      }
    },
  };
}
