/** A column's heading, and how to read its value from a row. */
export type Column<Row> = readonly [heading: string, value: (row: Row) => number];

/**
 * A table of numbers as CSV (RFC 4180, with LF line ends). Numbers are rounded to `digits` significant digits, or else
 * written so that they read back exactly. A value that is not finite leaves its cell empty.
 */
export function formatCsv<Row>(columns: readonly Column<Row>[], rows: readonly Row[], digits?: number): string {
  const number = (value: number): string =>
    Number.isFinite(value) ? String(digits === undefined ? value : Number(value.toPrecision(digits))) : '';
  const lines = [
    columns.map(([heading]) => plainText(heading)),
    ...rows.map((row) => columns.map(([, value]) => number(value(row)))),
  ];
  return lines.map((cells) => `${cells.join(',')}\n`).join('');
}

/** Columns that are headed by the keys they read. */
export function keyColumns<Key extends string>(keys: readonly Key[]): Column<Readonly<Record<Key, number>>>[] {
  return keys.map((key) => [key, (row) => row[key]]);
}

/** A cell of text from a scene. The apostrophe stops a spreadsheet from evaluating it as a formula. */
export function plainText(text: string): string {
  const inert = /^([\t\r]|[\s\p{Cc}\p{Cf}]*[=+\-@])/u.test(text.normalize('NFKC')) ? `'${text}` : text;
  // Where the list separator is a semicolon or a tab, a spreadsheet would start a new cell after one.
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
