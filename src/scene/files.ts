import type { MeshFile, Part } from '../formats/part.ts';
import { InputError } from './errors.ts';
import { sentence, shown, type Fault, type Path } from './faults.ts';
import { BUILT_IN, builtInFiles, builtInTexts } from './library.ts';
import { listed, nearest, suggestion } from './suggest.ts';

/** Reads a file that a scene names, by its path from the scene's folder; throws if it cannot. */
export type ReadFile = (path: string) => Uint8Array;

const MAX_LISTED = 20;

/** A fault found in a file that a key names. `parseScene` adds the line of the key. */
export class FileError extends InputError {
  readonly fault: Fault;

  constructor(path: Path, message: string) {
    super(sentence({ path, message }), { faults: [{ path, message }] });
    this.fault = { path, message };
  }
}

/** The bytes of `file`, which the key `file` under `owner` names. */
export function readNamed(owner: Path, file: string, readFile: ReadFile | undefined): Uint8Array {
  const text = builtInTexts.get(file);
  if (text !== undefined) return new TextEncoder().encode(text);
  let problem = 'no files can be read here';
  try {
    if (file.startsWith(BUILT_IN)) problem = suggestion(file, [...builtInTexts.keys(), ...builtInFiles.keys()]);
    else if (readFile) return readFile(file);
  } catch (error) {
    problem = error instanceof Error ? error.message : String(error);
  }
  throw new FileError([...owner, 'file'], `is ${shown(file)}, which is not a readable file (${problem})`);
}

function names(parts: readonly Part[]): string {
  const first = parts.slice(0, MAX_LISTED).map(({ name }) => shown(name));
  return listed(parts.length > MAX_LISTED ? [...first, `${parts.length - MAX_LISTED} more`] : first, 'and');
}

/** The part that the key `part` under `owner` names, or else all of them as one. */
export function pickPart(
  owner: Path,
  { file, part }: { file: string; part?: string },
  { parts }: MeshFile,
  warn: (message: string) => void,
): Omit<Part, 'name'> {
  if (part === undefined) {
    if (parts.length === 1) return parts[0];
    warn(`${owner.join('.')} has no part, so it takes all ${parts.length} parts of ${file}: ${names(parts)}`);
    return joined(parts);
  }
  // Abaqus and LS-DYNA do not tell capitals from small letters.
  const found =
    parts.find(({ name }) => name === part) ?? parts.find(({ name }) => name.toLowerCase() === part.toLowerCase());
  if (found) return found;
  const meant = nearest(
    part,
    parts.map(({ name }) => name),
  );
  const advice = meant === undefined ? '' : `; did you mean "${meant}"?`;
  throw new FileError([...owner, 'part'], `is ${shown(part)}, but ${file} holds only ${names(parts)}${advice}`);
}

function joined(parts: readonly Part[]): Omit<Part, 'name'> {
  const total = (key: 'points' | 'triangles' | 'quads'): number => parts.reduce((sum, at) => sum + at[key].length, 0);
  const whole = {
    points: new Float64Array(total('points')),
    triangles: new Uint32Array(total('triangles')),
    quads: new Uint32Array(total('quads')),
  };
  const filled = { points: 0, triangles: 0, quads: 0 };
  for (const part of parts) {
    for (const key of ['triangles', 'quads'] as const) {
      for (const node of part[key]) whole[key][filled[key]++] = node + filled.points / 3;
    }
    whole.points.set(part.points, filled.points);
    filled.points += part.points.length;
  }
  return whole;
}
