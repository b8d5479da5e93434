import { setImmediate } from 'node:timers/promises';
import { prepareModel, solve } from '../library/solve.ts';
import type { Assets } from '../scene/assets.ts';
import type { Gpu } from '../solver/gpu/device.ts';
import type { Solver } from '../study/run.ts';
import { ProgressDisplay } from './progress.ts';
import { count } from './text.ts';

/** Runs the cases of a study or a sweep, with their progress on standard error. */
export function solverOn(gpu: Gpu | undefined, assets: Assets): Solver {
  return {
    prepare: (scene) => prepareModel(scene, gpu, assets),
    async run(model, signal, report) {
      console.error(`Running ${count(model.elementCount)} elements for ${count(model.steps)} steps`);
      const display = new ProgressDisplay(process.stderr);
      try {
        const { summary } = await solve(model, gpu, {
          signal,
          onProgress(progress) {
            report(progress);
            display.update(progress);
            return setImmediate(); // Lets Ctrl-C through.
          },
        });
        return summary;
      } finally {
        display.clear();
      }
    },
  };
}
