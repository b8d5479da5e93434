import { plainText } from '../formats/csv.ts';
import { type Axis, numberIn, type Values } from './grid.ts';
import type { Limits } from './limit.ts';
import type { Result } from './result.ts';

/** All that single precision holds. */
const DIGITS = 7;

/** A case that has a result. */
export interface Row {
  readonly values: Values;
  readonly result: Result;
}

type Cell = string | number | undefined;

const FIGURES = [
  ...['status', 'crackTravel', 'outcome', 'peakForce', 'peakTravel', 'minThickness', 'thinning'],
  ...['wrinkleHeight', 'maxDamage', 'elements', 'error', 'verdict'],
] as const satisfies readonly (keyof Result)[];

function cell(content: Cell): string {
  if (typeof content === 'number') return String(Number(content.toPrecision(DIGITS)));
  if (content === undefined || !Number.isNaN(numberIn(content))) return content ?? '';
  // One line for each case, whatever a message holds.
  return plainText(content.replace(/\s*[\r\n]+\s*/g, ' '));
}

const csv = (lines: readonly (readonly Cell[])[]): string => lines.map((line) => `${line.map(cell).join()}\n`).join('');

/** sweep.csv */
export function sweepCsv(axes: readonly Axis[], rows: readonly Row[]): string {
  return csv([
    [...axes.map(({ path }) => path), ...FIGURES, 'doubts', 'warnings'],
    ...rows.map(({ values, result }) => [
      ...values,
      ...FIGURES.map((key) => result[key]),
      result.doubts.join(' '),
      result.warnings.join(' '),
    ]),
  ]);
}

/** limit.csv: a row for each search, which holds the values of `axes` fixed. */
export function limitCsv(axes: readonly Axis[], searches: readonly { values: Values; limits: Limits }[]): string {
  const text = (value: number | undefined): Cell => value?.toString();
  return csv([
    [...axes.map(({ path }) => path), 'below', 'belowOutcome', 'smallest', 'largest', 'above', 'aboveOutcome', 'notes'],
    ...searches.map(({ values, limits: { below, smallest, largest, above, notes } }) => [
      ...values,
      ...[text(below?.value), below?.result.outcome, text(smallest?.value)],
      ...[text(largest?.value), text(above?.value), above?.result.outcome, notes.join(' ')],
    ]),
  ]);
}
