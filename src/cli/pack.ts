import { posix, win32 } from 'node:path';
import { BUILT_IN } from '../scene/library.ts';
import type { OpenScene } from '../scene/open.ts';
import type { Scene } from '../scene/schema.ts';

export const PACKED_FOLDER = 'files';

/** A scene that needs nothing but `files`, which are keyed by their paths from its folder. */
export interface PackedScene {
  readonly scene: Scene;
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly warnings: readonly string[];
}

const slashed = (path: string): string => path.replaceAll('\\', '/');

/**
 * Where a file and its includes lie within a folder of their own. Includes are found from the file that names them,
 * so a file that has any keeps the folders above it too.
 */
function layOut(root: string, includes: readonly string[]): (path: string) => string {
  if (includes.length === 0) return () => posix.basename(slashed(root.replace(BUILT_IN, '')));
  const paths = [root, ...includes].map((path) => posix.normalize(slashed(path)));
  // Files that were packed before do not sink deeper each time.
  const earlier = new RegExp(`^${PACKED_FOLDER}/\\d+/`).exec(paths[0])?.[0];
  if (earlier && paths.every((path) => path.startsWith(earlier))) {
    return (path) => posix.relative(earlier, slashed(path));
  }
  const climb = (path: string): number => path.split('/').lastIndexOf('..') + 1;
  const below = 'up/'.repeat(Math.max(...paths.map(climb)));
  return (path) => posix.join(below, posix.normalize(slashed(path)).replace(/^([a-z]:)?\/+/i, ''));
}

/** Moves each mesh file that a scene names, with its includes, and the material's law to `files/N/`. */
export function packScene({ scene, assets }: OpenScene): PackedScene {
  const files = new Map<string, Uint8Array>();
  const moved = new Map<string, string>();
  const warnings: string[] = [];
  for (const [root, sources] of assets.sources ?? []) {
    const includes = [...sources.keys()].filter((path) => path !== root);
    const fixed = includes.filter((path) => win32.isAbsolute(path) && !win32.isAbsolute(root));
    for (const path of fixed) {
      warnings.push(`${root} includes ${path} by its absolute path, so a copy of the scene still needs it there`);
    }
    const inFolder = layOut(root, includes);
    const place = (path: string): string => `${PACKED_FOLDER}/${moved.size}/${inFolder(path)}`;
    for (const [path, bytes] of sources) if (!fixed.includes(path)) files.set(place(path), bytes);
    moved.set(root, place(root));
  }

  const packed = structuredClone(scene);
  for (const owner of [packed.blank.mesh, ...Object.values(packed.tools)]) {
    if ('file' in owner && owner.file !== undefined) owner.file = moved.get(owner.file) ?? owner.file;
  }
  const { law } = packed.blank.material;
  if (law) {
    law.file = `${PACKED_FOLDER}/${moved.size}/${layOut(law.file, [])(law.file)}`;
    files.set(law.file, new TextEncoder().encode(law.code));
    delete law.code;
  }
  return { scene: packed, files, warnings };
}
