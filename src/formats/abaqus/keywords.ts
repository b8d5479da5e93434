import type { Includes } from '../reading/includes.ts';
import { faultAt, type Lines, type Place } from '../reading/lines.ts';

export interface Keyword extends Place {
  /** In capitals, without the star. */
  readonly name: string;
  /** By their names in capitals. A flag has an empty value. */
  readonly parameters: ReadonlyMap<string, string>;
}

/** Takes the data lines of one keyword. */
export interface Block {
  data(text: string, lines: Lines): void;
  end?(): void;
}

/** Some writers leave a comma after the last parameter, so a continuation must look like one. */
const PARAMETERS = /^[a-z][\w ]*=|^(generate|internal|unsorted)\s*(,|$)/i;

const unquoted = (text: string): string => text.trim().replace(/^"(.*)"$/, '$1');

/** Splits a data line. A comma at its end adds no field. */
export function fieldsOf(text: string): string[] {
  const fields = text.split(',').map(unquoted);
  while (fields.at(-1) === '') fields.pop();
  return fields;
}

function parseKeyword(text: string, place: Place): Keyword {
  const [name = '', ...rest] = text.slice(1).match(/(?:"[^"]*"|[^,])+/g) ?? [];
  const capitals = (word: string): string => word.trim().replace(/\s+/g, ' ').toUpperCase();
  const parameters = new Map<string, string>();
  for (const parameter of rest) {
    const [key, ...value] = parameter.split('=');
    parameters.set(capitals(key), unquoted(value.join('=')));
  }
  return { name: capitals(name), parameters, ...place };
}

export function required(keyword: Keyword, parameter: string): string {
  const value = keyword.parameters.get(parameter);
  if (!value) throw faultAt(keyword, `*${keyword.name} needs ${parameter}=`);
  return value;
}

/** Hands each keyword to `begin`, and its data lines to the block that `begin` returns. Includes are read in place. */
export function scan(main: Lines, includes: Includes, begin: (keyword: Keyword) => Block | undefined): void {
  let block: Block | undefined;

  const open = (keyword: Keyword): void => {
    if (keyword.name !== 'INCLUDE') {
      block?.end?.();
      block = begin(keyword);
    }
    if (keyword.name === 'INCLUDE' || (block && keyword.parameters.has('INPUT'))) {
      includes.follow(required(keyword, 'INPUT'), keyword, read);
    }
  };

  function read(lines: Lines): void {
    let pending: { texts: string[]; place: Place } | undefined;
    const flush = (): void => {
      if (pending) open(parseKeyword(pending.texts.join(''), pending.place));
      pending = undefined;
    };
    for (let raw = lines.next(); raw !== undefined; raw = lines.next()) {
      const text = raw.trim();
      if (!text || text.startsWith('**')) continue;
      if (pending?.texts.at(-1)?.endsWith(',') && PARAMETERS.test(text)) {
        pending.texts.push(text);
        continue;
      }
      flush();
      if (text.startsWith('*')) pending = { texts: [text], place: { file: lines.file, line: lines.line } };
      else block?.data(text, lines);
    }
    flush();
  }

  read(main);
  block?.end?.();
}
