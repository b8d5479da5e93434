import { textOf } from '../scene/decode.ts';
import { InputError } from '../scene/errors.ts';

export interface TableRow {
  /** From 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

/** Columns of numbers in delimited text. Which of the rows above them are headings is for the caller to say. */
export interface Table {
  readonly above: readonly TableRow[];
  readonly body: readonly TableRow[];
  readonly below: readonly TableRow[];
  /** The indices of the columns that hold numbers. */
  readonly numeric: readonly number[];
  readonly delimiter: string;
}

export const DECIMALS = ['point', 'comma'] as const;
export type Decimal = (typeof DECIMALS)[number];

/** The comma comes last, because it also splits the decimal commas of any other delimiter's rows. */
const DELIMITERS = ['\t', ';', '|', ' ', ','];
/** Enough lines to tell the delimiter, past any title. */
const SAMPLE_LINES = 2000;
const NUMBER = /^[-+]?(\d+(\.\d*|,\d+)?|[.,]\d+|\d{1,3}([., '’]\d{3})+([.,]\d+)?)(e[-+]?\d+)?( ?%)?$/i;
const FILLER = /^([-–—_.*?]*|[-+]?(nan|inf(inity)?)|n[./]?[av]\.?|k\.a\.|null|none|#.*)$/i;
/** 1.234 and 1,234 may each be a little over one or over a thousand. */
const AMBIGUOUS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}( ?%)?$/;

const isNumber = (cell = ''): boolean => NUMBER.test(cell);
const isText = (cell = ''): boolean => !isNumber(cell) && !FILLER.test(cell);
const countNumbers = (cells: readonly string[]): number => cells.filter((cell) => isNumber(cell)).length;

function linesOf(bytes: Uint8Array): string[] {
  let text = textOf(bytes);
  // Digits are the same in every code page, so a wrong guess can only garble a heading.
  if (text.includes('\uFFFD')) text = new TextDecoder('latin1').decode(bytes);
  if (text.startsWith('PK\x03\x04') || text.replace(/\0+$/, '').includes('\0')) {
    throw new InputError('this is not text in UTF-8, UTF-16 or Latin-1; save the sheet as CSV.');
  }
  return text
    .normalize('NFKC')
    .replace(/\p{Cf}|[^\P{Cc}\t\r\n]/gu, '')
    .replaceAll('−', '-')
    .split(/\r\n?|\n/);
}

function split(line: string, delimiter: string): string[] {
  // Between spaces, a unit in brackets belongs to the word before it.
  const cells = delimiter === ' ' ? (line.match(/"[^"]*"|\S+( [[(]\S*[\])](?!\S))?/g) ?? []) : [''];
  if (delimiter !== ' ') {
    line.split(/("[^"]*")/).forEach((part, i) => {
      const [first, ...rest] = i % 2 ? [part] : part.split(delimiter);
      cells[cells.length - 1] += first;
      for (const cell of rest) cells.push(cell);
    });
  }
  return cells.map((cell) => cell.replace(/^\s*(="|')|"/g, '').trim());
}

function findDelimiter(lines: readonly string[]): string {
  const sample = lines.slice(0, SAMPLE_LINES);
  const scores = DELIMITERS.map((mark) => sample.filter((line) => countNumbers(split(line, mark)) >= 2).length);
  const best = Math.max(...scores);
  if (best < 3) throw new InputError('there is no table here: it needs rows of at least two numbers.');
  return DELIMITERS[scores.findIndex((score) => score >= 0.8 * best)];
}

/** Finds the table in a file as test machines and spreadsheets save it. */
export function readTable(bytes: Uint8Array): Table {
  const lines = linesOf(bytes);
  const delimiter = findDelimiter(lines);
  const rows = lines
    .map((text, i) => ({ line: i + 1, cells: split(text, delimiter) }))
    .filter(({ cells }) => cells.some(Boolean));
  const filled = rows.filter(({ cells }) => countNumbers(cells) >= 2);
  const width = filled.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const numeric = [...Array(width).keys()].filter((k) => {
    const numbers = filled.filter(({ cells }) => isNumber(cells[k])).length;
    return numbers >= 3 && numbers > filled.filter(({ cells }) => isText(cells[k])).length;
  });
  const isData = ({ cells }: TableRow): boolean => countNumbers(cells) >= 2 && !numeric.some((k) => isText(cells[k]));
  const last = rows.findLastIndex(isData);
  let first = rows.findIndex(isData);
  if (numeric.length < 2 || first < 0) throw new InputError('there are no two columns of numbers here.');
  // The first rows may have gaps.
  while (first > 0 && !rows[first - 1].cells.some((cell) => isText(cell))) first--;
  const above = rows.slice(0, first);
  // A printout repeats its headings on every page.
  const headings = new Set(above.map(({ cells }) => cells.join()));
  const body = rows
    .slice(first, last + 1)
    .filter(({ cells }) => !headings.has(cells.join()) && !cells[0].startsWith('# '));
  return { above, body, below: rows.slice(last + 1), numeric, delimiter };
}

/** The decimal mark that a number proves, if any. */
function markOf(cell: string): Decimal | undefined {
  const marks = cell.match(/[.,]/g);
  if (!marks || AMBIGUOUS.test(cell)) return undefined;
  const groups = marks.length > 1 && marks.every((mark) => mark === marks[0]);
  return (marks.at(-1) === '.') !== groups ? 'point' : 'comma';
}

function findDecimal({ body, delimiter }: Table, columns: readonly number[], given?: Decimal): Decimal {
  const seen: Partial<Record<Decimal | 'doubt', string>> = {};
  for (const { line, cells } of body) {
    for (const cell of columns.map((k) => cells[k])) {
      if (isNumber(cell) && /[.,]/.test(cell)) seen[markOf(cell) ?? 'doubt'] ??= `line ${line} has ${cell}`;
    }
  }
  if (seen.point && seen.comma) throw new InputError(`${seen.point}, but ${seen.comma}; use one decimal mark.`);
  const proven = seen.point ? 'point' : seen.comma ? 'comma' : undefined;
  if (given && proven && given !== proven) throw new InputError(`--decimal is ${given}, but ${seen[proven] ?? ''}.`);
  const decimal = given ?? proven;
  if (!decimal && seen.doubt && (delimiter !== ',' || seen.doubt.includes(','))) {
    throw new InputError(`${seen.doubt}, whose mark may set off decimals or thousands; give --decimal point or comma.`);
  }
  return decimal ?? 'point';
}

/** The numbers of the columns, one for each row of the body; NaN for an empty cell or a filler such as N/A. */
export function readColumns(table: Table, columns: readonly number[], decimal?: Decimal): number[][] {
  const grouping = findDecimal(table, columns, decimal) === 'point' ? /[, '’%]/g : /[. '’%]/g;
  return columns.map((k) =>
    table.body.map(({ line, cells }) => {
      if (isText(cells[k]))
        throw new InputError(`line ${line} has "${cells[k]}" among the numbers; mend or remove it.`);
      return isNumber(cells[k]) ? Number(cells[k].replace(grouping, '').replace(',', '.')) : NaN;
    }),
  );
}
