import { loadAssets, type Assets } from './assets.ts';
import type { Source } from './decode.ts';
import { InputError } from './errors.ts';
import { FileError, type ReadFile } from './files.ts';
import { parseScene, type ParseOptions } from './parse.ts';
import { Remarks } from './remarks.ts';
import type { Scene } from './schema.ts';

/** A scene with all that its files hold: what `buildModel` takes. */
export interface OpenScene {
  readonly scene: Scene;
  readonly assets: Assets;
}

export function readingOnce(readFile: ReadFile): ReadFile {
  const known = new Map<string, Uint8Array>();
  return (path) => {
    const bytes = known.get(path) ?? readFile(path);
    known.set(path, bytes);
    return bytes;
  };
}

/** Parses a scene and loads its assets, with the warnings of both. Each file is read once. Throws `InputError`. */
export async function openScene(source: Source, options: Omit<ParseOptions, 'warn'> = {}): Promise<OpenScene> {
  const readFile = options.readFile && readingOnce(options.readFile);
  const remarks = new Remarks();
  const scene = parseScene(source, { ...options, readFile, warn: remarks.warn });
  try {
    return { scene, assets: remarks.addedTo(await loadAssets(scene, readFile)) };
  } catch (error) {
    throw error instanceof FileError ? new InputError(`${options.file ?? 'scene'}: ${error.message}`) : error;
  }
}
