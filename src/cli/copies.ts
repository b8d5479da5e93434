import { readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import { PACKED_FOLDER } from './pack.ts';

/** Lists the files that a run copied into its folder. Nothing else tells them from someone's own. */
export const COPY_INDEX = `${PACKED_FOLDER}/index.json`;

/** The paths that an earlier run put under `files`, and the folders that hold them. */
export function listedCopies(folder: string): { files: Set<string>; folders: Set<string> } {
  const [files, folders] = [new Set<string>(), new Set<string>()];
  let index: unknown;
  try {
    index = JSON.parse(readFileSync(join(folder, COPY_INDEX), 'utf8'));
  } catch {
    return { files, folders };
  }
  const copied: unknown = (index as { copied?: unknown } | null)?.copied;
  for (const path of Array.isArray(copied) ? [COPY_INDEX, ...copied.map(String)] : []) {
    files.add(path);
    const steps = path.split('/');
    for (let depth = 1; depth < steps.length; depth++) folders.add(steps.slice(0, depth).join('/'));
  }
  return { files, folders };
}

/** Removes a file of an earlier run, and the folders that this leaves with nothing but `litter`. */
export function removeCopy(folder: string, path: string, litter: RegExp): void {
  rmSync(join(folder, path));
  for (let above = posix.dirname(path); above !== '.'; above = posix.dirname(above)) {
    const left = readdirSync(join(folder, above));
    if (!left.every((name) => litter.test(name))) return;
    for (const name of left) rmSync(join(folder, above, name));
    rmdirSync(join(folder, above));
  }
}
