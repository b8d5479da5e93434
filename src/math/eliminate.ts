import { range } from '../layout/wgsl.ts';

/** Gauss-Jordan elimination, in place, of rows that hold a square matrix and then the right-hand sides. False if singular. */
export function eliminate(rows: number[][]): boolean {
  for (const k of rows.keys()) {
    const best = range(rows.length - k).reduce((a, b) => (Math.abs(rows[k + b][k]) > Math.abs(rows[k + a][k]) ? b : a));
    [rows[k], rows[k + best]] = [rows[k + best], rows[k]];
    const pivot = rows[k][k];
    if (!(Math.abs(pivot) > 1e-12)) return false;
    rows[k] = rows[k].map((value) => value / pivot);
    for (const [i, row] of rows.entries()) if (i !== k) rows[i] = row.map((value, j) => value - row[k] * rows[k][j]);
  }
  return true;
}
