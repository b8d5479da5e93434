import { readColumns, readTable, type Table } from '../../formats/table.ts';
import { InputError } from '../../scene/errors.ts';
import { rounded } from '../../scene/faults.ts';
import { type Column, findLayout, type Layout } from './headings.ts';
import type { Measure, ReadOptions } from './types.ts';

/** One row of a test: strain as a fraction, stress in MPa, and time in s or NaN. */
export interface Reading {
  readonly line: number;
  readonly strain: number;
  readonly stress: number;
  readonly time: number;
}

/** A test as it was recorded, in our units. */
export interface TestRecord {
  readonly readings: readonly Reading[];
  readonly strainMeasure: Measure;
  readonly stressMeasure: Measure;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

const FEWEST_ROWS = 6;
/** What loggers write for a missing value: 9999, −999.9, 9.9e37. */
const isSentinel = (value: number): boolean => /^-?9{3,}(\.9+)?$/.test(String(value)) || Math.abs(value) > 1e20;

export const largest = (values: readonly number[]): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Blanks the sentinels. A force does pass 999 N, so one that lies among its neighbours stays. */
function withoutSentinels(values: readonly number[]): number[] {
  const real = (value: number): boolean => Number.isFinite(value) && !isSentinel(value);
  let before = 0;
  return values.map((value, i) => {
    if (!isSentinel(value)) {
      if (real(value)) before = value;
      return value;
    }
    const after = values.slice(i + 1, i + 4).find(real) ?? before;
    return Math.abs(value - (before + after) / 2) <= Math.abs(after - before) / 2 + 0.02 * Math.abs(value)
      ? value
      : NaN;
  });
}

/** Whether a row leaps away from both its neighbours, in strain or in stress, while they stay together. */
function isSpike(readings: readonly Reading[], i: number, key: 'strain' | 'stress', range: number): boolean {
  if (i === 0 || i === readings.length - 1) return false;
  const [before, here, after] = [i - 1, i, i + 1].map((k) => readings[k][key]);
  const leap = Math.min(Math.abs(here - before), Math.abs(here - after));
  return leap > 0.25 * range && Math.abs(after - before) < 0.25 * leap;
}

function usableRows(table: Table, { stretch, load, time }: Layout, options: ReadOptions, say: string[]): Reading[] {
  const indices = [stretch, load, time ?? []].flat().map(({ index }) => index);
  const columns = readColumns(table, indices, options.decimal).map(withoutSentinels);
  const all = table.body.map(({ line }, i) => ({
    line,
    strain: columns[0][i],
    stress: columns[1][i],
    time: time ? columns[2][i] * (time.unit?.factor ?? 1) : NaN,
  }));
  // Two zeros are the origin at the start, and padding later.
  const start = all.findIndex(({ stress }) => Math.abs(stress) > 0);
  const filled = all.filter(
    ({ strain, stress }, i) => Number.isFinite(strain + stress) && (i < start || strain || stress),
  );
  const ranges = (['strain', 'stress'] as const).map((key) => [key, largest(filled.map((row) => row[key]))] as const);
  const kept = filled.filter((_, i) => !ranges.some(([key, range]) => isSpike(filled, i, key, range)));
  const lost = all.find((row, i) => row !== kept[i]);
  if (lost)
    say.push(`rows with a missing or stray value are left out: ${all.length - kept.length}, from line ${lost.line}.`);
  const stray = table.below.find(({ cells }) => cells.some((cell) => /\d/.test(cell)));
  if (stray) say.push(`the table ends before line ${stray.line}.`);
  if (kept.length < FEWEST_ROWS)
    throw new InputError(`${kept.length} rows are too few for a curve; ${FEWEST_ROWS} are needed.`);
  return kept;
}

function stressFactor({ name, quantity, unit }: Column, peak: number, { width, thickness }: ReadOptions): number {
  if (quantity === 'stress') return unit?.factor ?? 1;
  if (!width || !thickness)
    throw new InputError(`"${name}" is a force; give the specimen's --width and --thickness in mm.`);
  if (!unit) throw new InputError(`"${name}" reaches ${rounded(peak)} in no stated unit; give --units, such as mm,kN.`);
  return unit.factor / (width * thickness);
}

function strainFactor({ name, quantity, unit }: Column, readings: readonly Reading[], options: ReadOptions): number {
  if (quantity === 'extension') {
    if (options.gaugeLength) return (unit?.factor ?? 1) / options.gaugeLength;
    throw new InputError(
      `"${name}" is an extension; give --gauge-length in mm, or --units percent,MPa if it is a strain.`,
    );
  }
  // No sheet stretches uniformly to several times its length. Below that, the elastic slope checks the unit.
  return unit?.factor ?? (largest(readings.map(({ strain }) => strain)) > 3 ? 0.01 : 1);
}

function measures({ stretch, load, titledTrue }: Layout, given: Measure | undefined, say: string[]): Measure[] {
  const columns = [stretch, load];
  const labels = columns.map(({ quantity, measure }) =>
    quantity === 'force' || quantity === 'extension' ? 'engineering' : measure,
  );
  const contrary = columns.find((_, k) => given && labels[k] && labels[k] !== given);
  if (contrary && labels.every(Boolean))
    throw new InputError(`--measure is ${given ?? ''}, but "${contrary.name}" is not.`);
  const bare = columns.filter((_, k) => !labels[k]).map(({ name }) => `"${name}"`);
  if (!given && bare.length > 0) {
    if (titledTrue || labels.includes('true')) {
      throw new InputError(
        `the file speaks of true values, but not in ${bare.join(' or ')}; give --measure true or engineering.`,
      );
    }
    say.push(
      `${bare.join(' and ')}: taken as engineering values, as no label says; if they are true, give --measure true.`,
    );
  }
  return labels.map((label) => label ?? given ?? 'engineering');
}

/** Reads a test machine's or a spreadsheet's file. Whatever it has to assume is among the warnings. */
export function readRecord(bytes: Uint8Array, options: ReadOptions): TestRecord {
  const table = readTable(bytes);
  const layout = findLayout(table, options);
  const { stretch, load } = layout;
  const warnings: string[] = [];
  const rows = usableRows(table, layout, options, warnings);
  if (layout.guessed) {
    warnings.push(`"${stretch.name}" is taken as strain and "${load.name}" as stress; --columns says otherwise.`);
  }
  const unused =
    (options.width ?? options.thickness) && load.quantity === 'stress'
      ? load
      : options.gaugeLength && stretch.quantity === 'strain'
        ? stretch
        : undefined;
  if (unused)
    warnings.push(
      `"${unused.name}" is read as a ${unused.quantity ?? ''}, without the specimen's size; --units says otherwise.`,
    );
  const peak = largest(rows.map(({ stress }) => stress));
  const [toStress, toStrain] = [stressFactor(load, peak, options), strainFactor(stretch, rows, options)];
  if (!(peak * toStress >= 5 && peak * toStress <= 5000)) {
    throw new InputError(
      `"${load.name}" reaches ${rounded(peak * toStress)} MPa, which no sheet metal does; check --columns and --units.`,
    );
  }
  const strainUnit = stretch.quantity === 'extension' ? 'mm' : toStrain === 1 ? 'a fraction' : 'per cent';
  if (!stretch.unit && strainUnit !== 'a fraction') {
    warnings.push(`"${stretch.name}" has no unit, and is taken in ${strainUnit}; --units says otherwise.`);
  }
  const [strainMeasure, stressMeasure] = measures(layout, options.measure, warnings);
  const assumed = (column: Column, unit: string): string => (column.unit ? '' : ` (taken as ${unit})`);
  return {
    readings: rows.map((row) => ({ ...row, strain: row.strain * toStrain, stress: row.stress * toStress })),
    strainMeasure,
    stressMeasure,
    notes: [
      `${rows.length} rows: ${strainMeasure} strain from "${stretch.name}"${assumed(stretch, strainUnit)}, ` +
        `${stressMeasure} stress from "${load.name}"${assumed(load, 'MPa')}.`,
    ],
    warnings,
  };
}
