import { InputError } from '../scene/errors.ts';
import { readAbaqus } from './abaqus/read.ts';
import { readDyna } from './dyna/read.ts';
import { readGmsh } from './gmsh.ts';
import { readNastran } from './nastran/read.ts';
import type { MeshFile } from './part.ts';
import { detectFormat, type Format } from './reading/detect.ts';
import { Includes, type ReadFile } from './reading/includes.ts';
import { requireBytes } from './reading/limits.ts';
import { Lines } from './reading/lines.ts';
import { readStep } from './step/read.ts';
import { readBinaryStl, readTextStl } from './stl.ts';

export interface ReadOptions {
  /** The file's path, for messages and to find its includes. */
  file: string;
  /** Reads an included file. It is given the folder of `file` joined with the include's path. */
  readFile?: ReadFile;
}

const DECK_READERS = { abaqus: readAbaqus, dyna: readDyna, nastran: readNastran, gmsh: readGmsh };

function read(format: Format, bytes: Uint8Array, { file, readFile }: ReadOptions): MeshFile {
  if (format === 'step') throw new InputError(`${file}: this is a STEP file, but a mesh is needed here`);
  requireBytes(file, bytes.length);
  if (format === 'binaryStl') return readBinaryStl(bytes, file);
  if (format === 'stl') return readTextStl(bytes, file);
  return DECK_READERS[format](new Lines(bytes, file), new Includes(file, bytes.length, readFile));
}

/** Drops the parts without faces, names the nameless after the file, and numbers the names that repeat. */
function tidied({ parts, warnings, notes }: MeshFile, file: string): MeshFile {
  const stem = (file.split(/[\\/]/).at(-1) ?? file).replace(/(?<=.)\.[^.]*$/, '');
  const uses = new Map<string, number>();
  const kept = parts.filter(({ points }) => points.length > 0);
  if (kept.length === 0) throw new InputError(`${file}: there is no surface to import: the file has no faces`);
  for (const part of kept) {
    // A code page cannot be told from the bytes, and the name must be one that can be typed.
    const base = part.name.replace(/[\uFFFD\p{Cc}]/gu, '_') || stem;
    let count = uses.get(base) ?? 0;
    do part.name = ++count === 1 ? base : `${base}-${count}`;
    while (uses.has(part.name));
    uses.set(part.name, 1).set(base, count);
  }
  return { parts: kept, warnings, ...(notes?.length && { notes }) };
}

/** Reads a mesh in any format but STEP. Throws `InputError`. */
export function readMesh(bytes: Uint8Array, options: ReadOptions): MeshFile {
  return tidied(read(detectFormat(bytes, options.file), bytes, options), options.file);
}

/** Reads a mesh in any format. The CAD kernel is loaded with the first STEP file. */
export async function readMeshOrCad(bytes: Uint8Array, options: ReadOptions): Promise<MeshFile> {
  const { file } = options;
  return detectFormat(bytes, file) === 'step' ? tidied(await readStep(bytes, file), file) : readMesh(bytes, options);
}
