import { InputError } from '../scene/errors.ts';
import { builtInMaterials, builtInScenes } from '../scene/library.ts';
import type { Material } from '../scene/materialSchema.ts';
import * as strict from '../scene/parse.ts';
import type { Scene } from '../scene/schema.ts';

/** A built-in name, JSON as text or bytes, or the value itself. */
export type Source = string | Uint8Array | object;

interface SceneOptions {
  /** What messages call the source. */
  readonly file?: string;
  /** Changes to make first, each `PATH=VALUE` as on the command line. */
  readonly set?: readonly string[];
  /** Reads a file that the scene names, such as its material or a drawing, by the path written there. */
  readonly readFile?: (path: string) => Uint8Array;
  /** Takes each warning about a drawing or the blank's mesh file. A parsed scene does not keep them. */
  readonly onWarning?: (message: string) => void;
}

export type MaterialOptions = Pick<SceneOptions, 'file' | 'readFile'>;

/** Validates a scene and fills in its defaults. Throws an `InputError` that names what is wrong. */
export function parseScene(source: Source, { onWarning, ...options }: SceneOptions = {}): Scene {
  const [content, file] = sceneContent(source);
  return strict.parseScene(content, { file, ...options, warn: (message) => onWarning?.(message) });
}

/** The scene that a source stands for, and its name if it is a built-in one. */
export function sceneContent(source: Source): [content: Source, name?: string] {
  return isName(source) ? [builtIn(source, 'scene', builtInScenes), source] : [source];
}

/** Validates a material and fills in its defaults. Throws an `InputError` that names what is wrong. */
export function parseMaterial(source: Source, options: MaterialOptions = {}): Material {
  if (!isName(source)) return strict.parseMaterial(source, options);
  return strict.parseMaterial(builtIn(source, 'material', builtInMaterials), { file: source, ...options });
}

function isName(source: Source): source is string {
  return typeof source === 'string' && /^[^{\n]+$/.test(source);
}

function builtIn(name: string, kind: string, texts: ReadonlyMap<string, string>): string {
  const text = texts.get(name);
  if (text !== undefined) return text;
  const names = [...texts.keys()].sort().join(', ');
  throw new InputError(`"${name}" is no built-in ${kind}. Give one of ${names}, or the content of a ${kind} file.`);
}
