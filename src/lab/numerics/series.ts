import { formatCsv } from '../../formats/csv.ts';

/** One named column of results. The unit is empty for a pure number. */
export interface Series {
  readonly name: string;
  readonly unit: string;
  readonly values: readonly number[];
}

/** Rows as columns, in the order of `units`. */
export function toSeries<Key extends string>(
  units: Readonly<Record<Key, string>>,
  rows: readonly Readonly<Record<NoInfer<Key>, number>>[],
): Series[] {
  return (Object.keys(units) as Key[]).map((name) => ({
    name,
    unit: units[name],
    values: rows.map((row) => row[name]),
  }));
}

export function formatSeries(columns: readonly Series[]): string {
  const cells = columns.map(({ name, values }) => [name, (row: number) => values[row]] as const);
  return formatCsv(cells, [...columns[0].values.keys()], 9);
}
