import { buildModel } from '../../src/model/build.ts';
import { builtInScenes } from '../../src/scene/library.ts';
import { parseScene } from '../../src/scene/parse.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { simulate, type SimulateOptions } from '../../src/solver/simulate.ts';
import { openBackend } from './rig.ts';

/** A built-in scene's name, or a scene, with changes as `--set` takes them. */
export const modelOf = (scene: string | object, ...set: string[]) =>
  buildModel(parseScene(typeof scene === 'string' ? builtInScenes.get(scene)! : scene, { set }));

/** Runs the model in WGSL on `gpu`, or else in f64. */
export async function runModel(model: ReturnType<typeof modelOf>, gpu?: Gpu, options?: SimulateOptions) {
  const backend = await openBackend(model, gpu);
  try {
    return { ...(await simulate(model, backend, options)), model };
  } finally {
    backend.dispose();
  }
}

export type Outcome = Awaited<ReturnType<typeof runModel>>;
