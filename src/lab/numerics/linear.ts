import { eliminate } from '../../math/eliminate.ts';
import { dot } from '../control.ts';

export { dot };
export type Vector = readonly number[];
/** A list of rows. */
export type Matrix = readonly Vector[];

export const scale = (factor: number, a: Vector): Vector => a.map((value) => factor * value);
/** a + factor b. */
export const combine = (a: Vector, factor: number, b: Vector): Vector => a.map((value, i) => value + factor * b[i]);
export const norm = (a: Vector): number => Math.sqrt(dot(a, a));
export const largest = (a: Vector): number => a.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export const apply = (a: Matrix, x: Vector): Vector => a.map((row) => dot(row, x));
/** a + factor b. */
export const combineMatrices = (a: Matrix, factor: number, b: Matrix): Matrix =>
  a.map((row, i) => combine(row, factor, b[i]));
export const outer = (a: Vector, b: Vector): Matrix => a.map((value) => scale(value, b));

/** The matrix of a linear map of `size` components. */
export function matrixOf(size: number, map: (x: Vector) => Vector): Matrix {
  const zeros = new Array<number>(size).fill(0);
  const columns = zeros.map((_, j) => map(zeros.with(j, 1)));
  return zeros.map((_, i) => columns.map((column) => column[i]));
}

/** The x of a x = b, or NaNs if the matrix is singular. */
export function solve(a: Matrix, b: Vector): Vector {
  const rows = a.map((row, i) => scale(1 / largest(row), [...row, b[i]]) as number[]);
  return eliminate(rows) ? rows.map((row) => row[b.length]) : b.map(() => NaN);
}

/** Of a symmetric matrix: whether all its pivots are positive. */
export function isPositiveDefinite([first, ...rest]: Matrix): boolean {
  if (!(first[0] > 0)) return false;
  return rest.length === 0 || isPositiveDefinite(rest.map((row) => combine(row, -row[0] / first[0], first).slice(1)));
}
