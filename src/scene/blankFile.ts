import { readMesh } from '../formats/readMesh.ts';
import { blankFromMesh } from '../geometry/imported.ts';
import { InputError } from './errors.ts';
import { shown } from './faults.ts';
import { FileError, pickPart, readNamed, type ReadFile } from './files.ts';
import type { Blank } from './schema.ts';

export const BLANK_MESH = ['blank', 'mesh'];

/** Reads the flat shell mesh that `blank.mesh.file` names. */
export function readBlankFile(
  { file, part, scale = 1 }: { file: string; part?: string; scale?: number },
  symmetry: Blank['symmetry'],
  readFile: ReadFile | undefined,
  warn: (message: string) => void,
): ReturnType<typeof blankFromMesh> & { notes?: readonly string[] } {
  const content = readMesh(readNamed(BLANK_MESH, file, readFile), { file, readFile });
  content.warnings.forEach((warning) => warn(warning));
  const picked = pickPart(BLANK_MESH, { file, part }, content, warn);
  try {
    const points = picked.points.map((coordinate) => scale * coordinate);
    return { ...blankFromMesh({ ...picked, points }, symmetry), notes: content.notes };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new FileError([...BLANK_MESH, 'file'], `is ${shown(file)}, which makes no blank: ${error.message}`);
  }
}
