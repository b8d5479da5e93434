// Algebra for the checks that must share no code with the program.

export type Vector = number[];
export type Matrix = Vector[];

export const dot = (a: Vector, b: Vector) => a.reduce((sum, value, i) => sum + value * b[i], 0);
export const times = (a: Vector, factor: number) => a.map((value) => value * factor);
export const sum = (...vectors: Vector[]) => vectors.reduce((a, b) => a.map((value, i) => value + b[i]));
export const cross = (a: Vector, b: Vector) => [1, 2, 0].map((i) => a[i] * b[(i + 1) % 3] - a[(i + 1) % 3] * b[i]);
export const unit = (a: Vector) => times(a, 1 / Math.hypot(...a));
/** The part of `a` at right angles to a unit vector. */
export const across = (a: Vector, normal: Vector) => sum(a, times(normal, -dot(a, normal)));
export const apply = (matrix: Matrix, a: Vector) => matrix.map((row) => dot(row, a));
/** Σ weight × vector. */
export const blend = (vectors: Vector[], weights: Vector) => sum(...vectors.map((each, k) => times(each, weights[k])));
