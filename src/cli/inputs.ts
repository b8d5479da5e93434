import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { requireElementLimit } from '../model/limits.ts';
import { messageOf } from '../report/format.ts';
import { InputError } from '../scene/errors.ts';
import type { ReadFile } from '../scene/files.ts';
import { builtInMaterials, builtInScenes } from '../scene/library.ts';
import type { Material } from '../scene/materialSchema.ts';
import { openScene, type OpenScene } from '../scene/open.ts';
import { parseMaterial } from '../scene/parse.ts';
import type { Option } from './command.ts';

export const SET_OPTION: Option = {
  value: 'PATH=VALUE',
  help: 'Change a key of the scene to a JSON value, as in friction=0.2; null removes the key',
  repeatable: true,
};

export const readerBeside =
  (file: string): ReadFile =>
  (path) =>
    readBytes(resolve(dirname(file), path));

/** Reads a scene by its path or built-in name. The files that it names are found from its own folder. */
export async function loadScene(operand: string, set: readonly string[]): Promise<OpenScene> {
  const readFile = readerBeside(operand);
  const opened = await openScene(readSource(operand, 'scene', builtInScenes), { file: operand, set, readFile });
  naming(operand, () => requireElementLimit(opened.scene));
  return opened;
}

/** Puts the file's name on input errors from code that sees only the scene. */
export function naming<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  }
}

/** Reads a material by its path or built-in name. */
export function loadMaterial(operand: string): Material {
  return parseMaterial(readSource(operand, 'material', builtInMaterials), {
    file: operand,
    readFile: readerBeside(operand),
  });
}

/** A file takes precedence over the built-in of the same name; a folder does not. */
export function readSource(operand: string, kind: string, builtIns: ReadonlyMap<string, string>): string | Uint8Array {
  const builtIn = builtIns.get(operand);
  if (builtIn !== undefined && !statSync(operand, { throwIfNoEntry: false })?.isFile()) return builtIn;
  try {
    return readBytes(operand);
  } catch (error) {
    throw new InputError(`${messageOf(error)} The built-in ${kind}s are ${[...builtIns.keys()].sort().join(', ')}.`);
  }
}

export function readBytes(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${systemCause(error)}.`);
  }
}

/** The operating system's own words for an error, without Node's code and system call. */
export function systemCause(error: unknown): string {
  const { code, errno } = error as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'it is a folder';
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? messageOf(error);
}
