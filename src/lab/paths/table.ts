import type { Series } from '../numerics/series.ts';

/** A value that does not exist is NaN. */
export type Column = Series;

/** Columns of one length. */
export type Table = readonly Column[];

export type Reading<Row> = readonly [name: string, unit: string, value: (row: Row) => number];

export function tabulate<Row>(rows: readonly Row[], readings: readonly Reading<Row>[]): Table {
  return readings.map(([name, unit, value]) => ({ name, unit, values: rows.map(value) }));
}

export function column(table: Table, name: string): Column {
  const found = table.find((each) => each.name === name);
  if (!found) throw new Error(`the table has no column ${name}`);
  return found;
}
