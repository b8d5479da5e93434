import type { Scene } from './schema.ts';

/** Values that are legal but doubtful, in plain words. */
export function sceneWarnings(scene: Scene): string[] {
  return scene.friction > 0.5 ? [`friction is ${scene.friction}; sheet forming usually has 0.03 to 0.2.`] : [];
}
