import { InputError } from '../scene/errors.ts';
import { rounded } from '../scene/faults.ts';
import { limitPointFaults } from '../scene/materialChecks.ts';
import { MAX_TABLE_POINTS } from '../scene/materialSchema.ts';
import { readColumns, readTable, type Table, type TableRow } from './table.ts';

type Point = [minor: number, major: number];

const MINOR = /minor|neben|(?<![a-z])(e|ε|eps(ilon)?|φ|phi)[ _]?2/i;
const MAJOR = /major|haupt|(?<![a-z])(e|ε|eps(ilon)?|φ|phi)[ _]?1/i;
const PER_CENT = /%|per ?cent/i;
const ENGINEERING = /(?<![a-z])(eng(ineering)?|nominal|techn\w*)(?![a-z])/i;
const TRUE = /(?<![a-z])(true|log\w*|wahre?)(?![a-z])/i;

const namesStrains = ({ cells }: TableRow): boolean => cells.some((cell) => MINOR.test(cell) || MAJOR.test(cell));

/** The cells above a column, back to the line that names the strains: units may have a line of their own. */
function headingOf({ above }: Table, column: number): string {
  return above
    .slice(above.findLastIndex(namesStrains))
    .reduce((text, { cells }) => `${text} ${cells[column] ?? ''}`, '');
}

/** A first or last point with a mistyped number would pass for a title or a remark. */
function mistypedRow({ above, below }: Table, columns: readonly number[]): TableRow | undefined {
  const beside = [...above.slice(above.findLastIndex(namesStrains) + 1), ...below];
  return beside.find(({ cells }) => columns.every((k) => /(?<![\p{L}\d])\d/u.test(cells[k] ?? '')));
}

function strainColumns(table: Table): readonly number[] {
  if (table.numeric.length === 2) return table.numeric;
  const named = [MINOR, MAJOR].map((name) => table.numeric.filter((k) => name.test(headingOf(table, k))));
  if (named.every((columns) => columns.length === 1) && named[0][0] !== named[1][0]) return named.flat();
  throw new InputError(
    `there are ${table.numeric.length} columns of numbers; head one "minor" and one "major", or remove the others.`,
  );
}

/** What turns the numbers of the columns into true strains. */
function conversion(table: Table, columns: readonly number[]): (value: number, column: number) => number {
  const isPerCent = (k: number): boolean =>
    PER_CENT.test(headingOf(table, k)) || table.body.some(({ cells }) => cells[k]?.endsWith('%'));
  const factors = columns.map((k) => (isPerCent(k) ? 0.01 : 1));
  // A title may say it too.
  const says = (word: RegExp): boolean => table.above.some(({ cells }) => word.test(cells.join(' ')));
  const [isEngineering, isTrue] = [says(ENGINEERING), says(TRUE)];
  if (isEngineering ? isTrue : !isTrue && factors.includes(0.01)) {
    throw new InputError('these may be true or engineering strains; put one of those two words in the headings.');
  }
  return (value, column) => rounded(isEngineering ? Math.log1p(factors[column] * value) : factors[column] * value);
}

function pointsIn(table: Table): Point[] {
  const columns = strainColumns(table);
  // No strain is in the thousands, so a comma within a number is its decimal mark.
  const hasComma = table.body.some(({ cells }) => columns.some((k) => cells[k]?.includes(',')));
  const [first, second] = readColumns(table, columns, hasComma ? 'comma' : undefined);
  const toTrue = conversion(table, columns);
  const rows = table.body
    .map(({ line }, i) => ({ line, point: [toTrue(first[i], 0), toTrue(second[i], 1)] as Point }))
    .filter((_, i) => !Number.isNaN(first[i]) || !Number.isNaN(second[i]));
  const gap = rows.find(({ point }) => !point.every(Number.isFinite)) ?? mistypedRow(table, columns);
  if (gap) throw new InputError(`line ${gap.line} does not hold two plain numbers; mend or remove it.`);
  if (rows.length > MAX_TABLE_POINTS) {
    throw new InputError(`there are ${rows.length} points; a limit curve may have up to ${MAX_TABLE_POINTS}.`);
  }
  // The major strain is the larger by definition, whichever column it is in.
  if (rows.reduce((sum, { point }) => sum + point[1] - point[0], 0) < 0) for (const { point } of rows) point.reverse();
  if (rows[0].point[0] > rows[rows.length - 1].point[0]) rows.reverse();
  const points = rows.map(({ point }) => point);
  const fault = limitPointFaults(points).at(0);
  if (fault) throw new InputError(`line ${rows[Number(fault.path[0])].line} ${fault.message}.`);
  return points;
}

/** The `points` of a material's `formingLimit`, from a CSV file of minor and major strains. Throws `InputError`. */
export function parseLimitTable(bytes: Uint8Array, name: string): Point[] {
  try {
    return pointsIn(readTable(bytes));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}
