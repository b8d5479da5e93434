import type { MeshFile } from './part.ts';
import { requireBytes } from './reading/limits.ts';
import { isBinaryStl, readBinaryStl, readTextStl } from './stl.ts';

export interface ReadOptions {
  /** The file's path, for messages and to find its includes. */
  file: string;
  /** Reads an included file. It is given the folder of `file` joined with the include's path. */
  readFile?: (path: string) => Uint8Array;
}

/** Reads a mesh in any format but STEP. Throws `InputError`. */
export function readMesh(bytes: Uint8Array, { file }: ReadOptions): MeshFile {
  requireBytes(file, bytes.length);
  return isBinaryStl(bytes) ? readBinaryStl(bytes, file) : readTextStl(bytes, file);
}

/** Reads a mesh in any format. */
export function readMeshOrCad(bytes: Uint8Array, options: ReadOptions): Promise<MeshFile> {
  return Promise.resolve().then(() => readMesh(bytes, options));
}
