import type { Includes } from '../reading/includes.ts';
import { faultAt, type Lines, type Place } from '../reading/lines.ts';

/** An entry of the bulk data with its continuations, placed at its first line. */
export interface Card extends Place {
  /** In capitals, without the star of large fields. */
  readonly name: string;
  /** The data fields, without the name and the continuation marks. */
  readonly fields: string[];
}

const TAB = 8;
const DATA_END = 72;

function withoutTabs(text: string): string {
  return text.split('\t').reduce((done, piece) => done + ' '.repeat(TAB - (done.length % TAB)) + piece);
}

/** A line is a head, eight small or four large data fields, and a mark that its continuation repeats. */
function split(text: string): { head: string; fields: string[]; mark: string } {
  const free = text.slice(0, DATA_END).includes(',');
  const fixed = free ? '' : withoutTabs(text);
  const [head, ...given] = (free ? text.split(',') : [fixed.slice(0, 8)]).map((field) => field.trim().toUpperCase());
  const count = head.includes('*') ? 4 : 8;
  const width = 64 / count;
  if (!free) for (let at = 8; at < DATA_END; at += width) given.push(fixed.slice(at, at + width).trim());
  // Some writers put a whole entry on one free line.
  const runsOn = given.length > count + 1 || /^\d/.test(given.at(count) ?? '');
  const fields = runsOn ? given : Array.from({ length: count }, (_, i) => given.at(i) ?? '');
  return { head, fields, mark: runsOn ? '' : (given.at(count) ?? fixed.slice(DATA_END, 80).trim().toUpperCase()) };
}

/** A quoted path may run over several lines. */
function includedPath(first: string, lines: Lines): string {
  const quote = first.charAt(0);
  if (quote !== "'" && quote !== '"') return first.split('$')[0].trim();
  let path = '';
  for (let text: string | undefined = first.slice(1); text !== undefined; text = lines.next()?.trim()) {
    if (text.includes(quote)) return path + text.slice(0, text.indexOf(quote));
    path += text;
  }
  throw faultAt(lines, "the file ends before the closing quote of an include's path");
}

/** Hands each card to `take`, and returns whether ENDDATA was reached. Includes are read in place. */
export function scan(lines: Lines, includes: Includes, take: (card: Card) => void): boolean {
  let card: Card | undefined;
  let lastMark = '';
  let ended = false;
  const flush = (): void => {
    if (card) take(card);
    card = undefined;
  };

  for (let raw = lines.next(); raw !== undefined; raw = lines.next()) {
    const text = raw.split('$', 1)[0].trimEnd();
    if (!text) continue;
    if (/^\s*ENDDATA/i.test(text)) {
      flush();
      return true;
    }
    const include = /^\s*INCLUDE\b/i.exec(text);
    if (include) {
      flush();
      const path = includedPath(raw.slice(include[0].length).trim(), lines);
      // Meshes are often included with their ENDDATA, so reading goes on after it.
      includes.follow(path, lines, (inner) => (ended = scan(inner, includes, take)));
      continue;
    }
    const { head, fields, mark } = split(text);
    const { file, line } = lines;
    if (/^\s*BEGIN\b/i.test(text)) {
      flush();
      take({ name: 'BEGIN', fields: [text.trim().slice(5).trim().toUpperCase()], file, line });
    } else if (head === '' || /^[+*]/.test(head)) {
      if (head.length > 1 && lastMark.length > 1 && /^[+*]/.test(lastMark) && head.slice(1) !== lastMark.slice(1)) {
        throw faultAt(lines, `the continuation ${head} does not follow the line that it continues; sort the bulk data`);
      }
      for (const field of fields) card?.fields.push(field);
    } else {
      flush();
      card = { name: head.replace(/\s*\*$/, ''), fields, file, line };
    }
    lastMark = mark;
  }
  flush();
  return ended;
}
