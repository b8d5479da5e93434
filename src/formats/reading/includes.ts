import { InputError } from '../../scene/errors.ts';
import { shown } from '../../scene/faults.ts';
import { LIMITS, requireBytes, requireCount } from './limits.ts';
import { faultAt, Lines, type Place, placeName } from './lines.ts';

export type ReadFile = (path: string) => Uint8Array;

/** With forward slashes, and without the steps that cancel, so that one file has one name. */
function normalized(path: string): string {
  const steps: string[] = [];
  for (const step of path.split(/[\\/]/)) {
    if (step === '..' && steps.at(-1) && steps.at(-1) !== '..') steps.pop();
    else if (step !== '.') steps.push(step);
  }
  return steps.join('/');
}

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

const within = (folder: string, path: string): string =>
  normalized(/^([\\/]|[a-z]:)/i.test(path) ? path : folder + path);

const MAX_FOLDERS = 32;

/** Follows the includes of one file, within the limits. */
export class Includes {
  private readonly open: string[];
  private readonly folders: string[] = [];
  private readonly readFile?: ReadFile;
  private bytes: number;
  private count = 0;

  constructor(file: string, bytes: number, readFile?: ReadFile) {
    this.open = [normalized(file)];
    this.bytes = bytes;
    this.readFile = readFile;
  }

  /** Adds a folder to search. */
  search(folder: string, place: Place): void {
    if (this.folders.push(within(folderOf(this.open[0]), `${folder}/`)) <= MAX_FOLDERS) return;
    throw faultAt(place, `more include folders than the limit of ${MAX_FOLDERS}`);
  }

  follow(name: string, place: Place, read: (lines: Lines) => void): void {
    const { path, bytes } = this.find(name, place);
    if (this.open.includes(path)) throw faultAt(place, `the includes form a loop: ${[...this.open, path].join(' → ')}`);
    if (this.open.length > LIMITS.includeDepth) {
      throw faultAt(place, `includes are nested deeper than the limit of ${LIMITS.includeDepth}`);
    }
    requireCount(placeName(place), 'includes', ++this.count);
    requireBytes(placeName(place), (this.bytes += bytes.length));
    this.open.push(path);
    read(new Lines(bytes, path));
    this.open.pop();
  }

  /** Solvers look beside the main file; pre-processors also beside the file that includes. */
  private find(name: string, place: Place): { path: string; bytes: Uint8Array } {
    if (!name) throw faultAt(place, 'this include names no file');
    const failure = `cannot include ${shown(name)}`;
    if (name.includes('\uFFFD')) throw faultAt(place, `${failure}: its encoding is unknown; save this file as UTF-8`);
    if (!this.readFile) throw faultAt(place, `${failure}: only this one file was given`);
    const folders = [folderOf(this.open[0]), folderOf(normalized(place.file)), ...this.folders];
    const causes: string[] = [];
    for (const path of new Set(folders.map((folder) => within(folder, name)))) {
      try {
        return { path, bytes: this.readFile(path) };
      } catch (error) {
        causes.push(error instanceof Error ? error.message : String(error));
      }
    }
    throw new InputError(`${placeName(place)}: ${failure}. ${causes[0]}`);
  }
}
