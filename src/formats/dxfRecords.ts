import type { Point } from '../geometry/plane.ts';
import { InputError } from '../scene/errors.ts';
import { shown } from '../scene/faults.ts';
import { faultAt, Lines, real, type Place } from './reading/lines.ts';

/** A group code and its value; its place is the value's line. */
export interface Group extends Place {
  readonly code: number;
  readonly value: string;
}

/** A group of code 0, which names an entity or a table's entry, and the groups up to the next one. */
export interface DxfRecord extends Place {
  readonly type: string;
  readonly groups: Group[];
}

const ASIAN_PAGES: Partial<Record<string, string>> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };

function requireText(bytes: Uint8Array, file: string): void {
  const start = String.fromCharCode(...bytes.subarray(0, 18));
  const kind = start === 'AutoCAD Binary DXF' ? 'a binary DXF' : /^AC10\d\d/.test(start) ? 'a DWG file' : null;
  if (kind) throw faultAt({ file, line: 1 }, `this is ${kind}; save the drawing as ASCII DXF`);
}

/** Files older than AutoCAD 2007 are in the code page that their header names. */
function inUnicode(bytes: Uint8Array): Uint8Array {
  const text = new TextDecoder().decode(bytes);
  if (!text.includes('\uFFFD') || text.includes('\0')) return bytes;
  const page = /ANSI_(125[0-8]|932|936|949|950)/i.exec(text)?.[1] ?? '1252';
  return new TextEncoder().encode(new TextDecoder(ASIAN_PAGES[page] ?? `windows-${page}`).decode(bytes));
}

/** The records of each section, by its name. The first is the SECTION itself, which holds the header's variables. */
export function readSections(bytes: Uint8Array, file: string): Map<string, DxfRecord[]> {
  requireText(bytes, file);
  const lines = new Lines(inUnicode(bytes), file);
  const sections = new Map<string, DxfRecord[]>();
  let section: DxfRecord[] | null = null;
  for (let text = lines.next(); text !== undefined; text = lines.next()) {
    if (!section && text.trim() === '') continue;
    const codeLine = lines.line;
    const value = lines.next()?.trim();
    if (!/^-?\d{1,4}$/.test(text.trim()) && (value !== undefined || !section)) {
      const cause = section ? 'a line is missing or extra before it' : 'this is not a DXF file, or it is damaged';
      throw faultAt({ file, line: codeLine }, `${shown(text.trim())} stands where a group code belongs; ${cause}`);
    }
    if (value === undefined) break;
    const [code, line] = [Number(text), lines.line];
    if (code === 999) continue;
    const type = code === 0 ? value.toUpperCase() : null;
    if (section && (type === 'SECTION' || type === 'EOF')) {
      throw faultAt(lines, `the section that begins on line ${section[0].line} has no ENDSEC`);
    }
    if (type === 'EOF') return sections;
    if (type === 'SECTION') section = [{ type, file, line, groups: [] }];
    else if (!section) {
      if (lines.unfinished) break;
      throw faultAt(lines, `${shown(value)} stands outside any SECTION`);
    } else if (type === 'ENDSEC') {
      const name = textOf(section[0], 2).toUpperCase();
      if (sections.has(name)) throw faultAt(section[0], `this is a second section named ${shown(name)}`);
      sections.set(name, section);
      section = null;
    } else if (type === null) section[section.length - 1].groups.push({ code, value, file, line });
    else section.push({ type, file, line, groups: [] });
  }
  if (lines.line === 0) throw new InputError(`${file}: the file is empty`);
  throw faultAt(lines, 'the file ends without its EOF mark; it was cut short');
}

export const numberIn = (group: Group, { type }: DxfRecord): number =>
  real(group.value, `group ${group.code} of this ${type}`, group);

const find = (record: DxfRecord, code: number): Group | undefined => record.groups.find((group) => group.code === code);

/** Older files write characters outside their code page as \U+XXXX. */
export function textOf(record: DxfRecord, code: number): string {
  const text = find(record, code)?.value ?? '';
  return text.replace(/\\U\+([\da-f]{4})/gi, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
}

/** Without a `fallback`, the group is required. */
export function numberOf(record: DxfRecord, code: number, fallback?: number): number {
  const group = find(record, code);
  if (group) return numberIn(group, record);
  if (fallback === undefined) throw faultAt(record, `this ${record.type} lacks its group ${code}`);
  return fallback;
}

export const numbersOf = (record: DxfRecord, code: number): number[] =>
  record.groups.filter((group) => group.code === code).map((group) => numberIn(group, record));

/** x has the given code, and y that code plus 10. */
export const pointOf = (record: DxfRecord, code: number, fallback?: number): Point => [
  numberOf(record, code, fallback),
  numberOf(record, code + 10, fallback),
];

export function pointsOf(record: DxfRecord, code: number): Point[] {
  const [xs, ys] = [numbersOf(record, code), numbersOf(record, code + 10)];
  if (xs.length === ys.length) return xs.map((x, i) => [x, ys[i]]);
  throw faultAt(record, `this ${record.type} has ${xs.length} values of x but ${ys.length} of y`);
}
