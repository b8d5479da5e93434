import { InputError } from '../../scene/errors.ts';
import type { MeshFile, Part } from '../part.ts';
import { LIMITS, requireCount } from './limits.ts';
import { faultAt, type Place, placeName } from './lines.ts';

const MAX_LISTED = 60;
/** So many nodes without an element may be reference points; more suggest that elements are missing. */
const SPARE_NODES = 8;

function listed(items: Iterable<string>): string {
  const all = [...items].map((item) => item.slice(0, 80));
  const more = all.length > MAX_LISTED ? ` and ${all.length - MAX_LISTED} more` : '';
  return all.slice(0, MAX_LISTED).join(', ') + more;
}

/** How a file ended that has no end marker. */
export interface Ending extends Place {
  /** The marker that files of this format usually end with. */
  marker?: string;
  /** Whether the last line has no line break. */
  unfinished: boolean;
  unusedNodes: number;
}

/** Keeps count of what a reader takes and what it leaves out. */
export class Tally {
  readonly keywords = new Set<string>();
  private readonly unusable = new Map<string, Place>();
  private readonly warnings: string[] = [];
  private readonly counts = { nodes: 0, elements: 0, parts: 0 };
  private readonly file: string;

  constructor(file: string) {
    this.file = file;
  }

  count(kind: keyof Tally['counts'], place: Place, more = 1): void {
    if ((this.counts[kind] += more) > LIMITS[kind]) requireCount(placeName(place), kind, this.counts[kind]);
  }

  /** Notes geometry that gives no faces. */
  cannotUse(what: string, { file, line }: Place): void {
    if (!this.unusable.has(what)) this.unusable.set(what, { file, line });
  }

  warn(place: Place, text: string): void {
    this.warnings.push(`${placeName(place)}: ${text}`);
  }

  /** Whole files show any one of these signs now and then, so one is a warning, and two are an error. */
  suspectCut(ending: Ending): void {
    const { marker, unfinished, unusedNodes } = ending;
    const signs = [
      marker && `${marker} is missing`,
      unfinished && 'the last line has no line break',
      unusedNodes > SPARE_NODES && `${unusedNodes} nodes belong to no element`,
    ].filter((sign) => typeof sign === 'string');
    if (signs.length === 1) this.warn(ending, `the file may be cut short: ${signs[0]}`);
    if (signs.length < 2) return;
    throw faultAt(
      ending,
      `the file is cut short: ${signs.join(', and ')}. If it is whole, end it with ${marker ?? 'a line break'}`,
    );
  }

  /** `end` is the last line read. */
  finish(parts: Part[], end: Place): MeshFile {
    const { file, keywords, warnings } = this;
    const unusable = listed(
      [...this.unusable].map(
        ([what, place]) => `${what} (${place.file === file ? `line ${place.line}` : placeName(place)})`,
      ),
    );
    if (parts.length === 0 && unusable) {
      throw new InputError(
        `${file}: there is no surface to import, only ${unusable}. A surface needs three-dimensional shell, rigid, membrane or solid elements`,
      );
    }
    if (parts.length === 0)
      throw faultAt(end, 'the file ends without any shell or solid element, so there is no surface to import');
    if (unusable) warnings.push(`${file}: left out, since they give no faces: ${unusable}`);
    const notes = keywords.size > 0 ? [`${file}: skipped ${listed(keywords)}`] : [];
    return { parts, warnings: [...warnings, ...notes], notes };
  }
}
