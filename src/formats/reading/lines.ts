import { textOf } from '../../scene/decode.ts';
import { InputError } from '../../scene/errors.ts';
import { shown } from '../../scene/faults.ts';

/** A line of a file, kept for faults that show only later. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

export const placeName = ({ file, line }: Place): string => `${file}, line ${line}`;

export const faultAt = (place: Place, cause: string): InputError => new InputError(`${placeName(place)}: ${cause}`);

const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
/** Fortran also writes 1.5D-3, and 1.5-3 to save a column. */
const FORTRAN = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+))(?:d([-+]?\d+)|([-+]\d+))$/i;

export function real(field: string | undefined, what: string, place: Place): number {
  const value = DECIMAL.test(field ?? '') ? Number(field) : fortranReal(field ?? '');
  if (Number.isFinite(value)) return value;
  if (!field) throw faultAt(place, `${what} is missing`);
  throw faultAt(place, `${what} is ${shown(field)}; it must be a number like 0.5 or -1.2e3`);
}

function fortranReal(field: string): number {
  const match = FORTRAN.exec(field);
  return match ? Number(`${match[1]}e${match[2] ?? match[3]}`) : NaN;
}

/** A label or a count: a whole number, not negative. */
export function whole(field: string | undefined, what: string, place: Place): number {
  if (!field) throw faultAt(place, `${what} is missing`);
  if (/^\+?\d{1,15}$/.test(field)) return Number(field);
  throw faultAt(place, `${what} is ${shown(field)}; it must be a whole number`);
}

export const words = (text: string): string[] => text.trim().split(/\s+/);

/** A cursor over the lines of a text file. As a `Place`, it is the line last read. */
export class Lines implements Place {
  line = 0;
  readonly file: string;
  readonly text: string;
  private readonly lineEnd = /\r{0,2}\n|\r/g;
  private offset = 0;

  constructor(bytes: Uint8Array, file: string) {
    this.file = file;
    this.text = textOf(bytes).replace(/^\uFEFF+/, '');
    if (this.text.includes('\0')) throw new InputError(`${file}: this is neither UTF-8 nor UTF-16 text`);
  }

  next(): string | undefined {
    const { text, offset, lineEnd } = this;
    if (offset >= text.length) return undefined;
    lineEnd.lastIndex = offset;
    const end = lineEnd.exec(text);
    this.offset = end ? lineEnd.lastIndex : text.length;
    this.line++;
    return text.slice(offset, end?.index);
  }

  /** Whether the line last read ends the file without a line break, as a line cut short would. */
  get unfinished(): boolean {
    return this.offset >= this.text.length && !/[\r\n]/.test(this.text.slice(-1));
  }
}
