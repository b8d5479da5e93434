/** Rows of cells, with the columns aligned. */
export function table(rows: readonly (readonly string[])[], indent = ''): string {
  const padded = (cell: string, column: number, row: readonly string[]): string =>
    column === row.length - 1 ? cell : cell.padEnd(Math.max(...rows.map((each) => each[column].length)));
  return rows.map((row) => indent + row.map(padded).join('  ')).join('\n');
}

/** A number to be read, with thousands separated and at most `digits` significant digits. */
export function figure(value: number, digits = 3): string {
  return (value + 0).toLocaleString('en-US', { maximumSignificantDigits: digits });
}

export function count(value: number): string {
  return value.toLocaleString('en-US');
}

export function duration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes} min ${whole % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`Warning: ${warning}`);
}
