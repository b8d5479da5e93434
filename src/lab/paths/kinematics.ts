import type { Tensor } from './state.ts';

export const STRESS_RATES = ['jaumann', 'green-naghdi', 'logarithmic'] as const;
export type StressRate = (typeof STRESS_RATES)[number];

/** A matrix in the sheet's plane: 11, 12, 21, 22. */
export type Matrix = readonly number[];
export const IDENTITY: Matrix = [1, 0, 0, 1];

export const determinant = ([a, b, c, d]: Matrix): number => a * d - b * c;
export const between = (a: Matrix, b: Matrix, share: number): Matrix => a.map((x, i) => x + share * (b[i] - x));
const inverse = (m: Matrix): Matrix => [m[3], -m[1], -m[2], m[0]].map((x) => x / determinant(m));
const product = ([a, b, c, d]: Matrix, [e, f, g, h]: Matrix): Matrix => [
  a * e + b * g,
  a * f + b * h,
  c * e + d * g,
  c * f + d * h,
];

/** One step in the plane, by the midpoint rule (Hughes and Winget 1980). */
export interface Motion {
  /** d Δt as 11, 22 and engineering 12; and w21 Δt. */
  readonly strain: Tensor;
  readonly vorticity: number;
  /** The deformation gradient halfway and at the end. */
  readonly middle: Matrix;
  readonly end: Matrix;
}

export function motionBetween(start: Matrix, end: Matrix): Motion {
  const middle = between(start, end, 0.5);
  const change = end.map((x, i) => x - start[i]);
  const [l11, l12, l21, l22] = product(change, inverse(middle));
  return { strain: [l11, l22, l12 + l21], vorticity: (l21 - l12) / 2, middle, end };
}

/** The motion with this strain and no vorticity. */
export function stretching(start: Matrix, strain: Tensor): Motion {
  const middle = product(inverse([1 - strain[0] / 2, -strain[2] / 4, -strain[2] / 4, 1 - strain[1] / 2]), start);
  return { strain, vorticity: 0, middle, end: between(start, middle, 2) };
}

/**
 * The angle by which a rate's frame turns. In the principal axes of B = FFᵀ, Ω21 = w21 + c(z) d21 with z = ln(λ1/λ2):
 * c is 0 for Jaumann, tanh(z/2) for Green-Naghdi and coth z − 1/z for the logarithmic rate (Bruhns and Bongmba).
 */
export function frameSpin(rate: StressRate, { strain, vorticity, middle }: Motion): number {
  if (rate === 'jaumann') return vorticity;
  const [a, b, c, d] = middle;
  // (B11 − B22)/2 and B12. Their norm is (λ1² − λ2²)/2 = det F sinh z.
  const [difference, shear] = [(a * a + b * b - c * c - d * d) / 2, a * c + b * d];
  const radius = Math.hypot(difference, shear);
  if (radius === 0) return vorticity;
  const z = Math.asinh(radius / determinant(middle));
  const logarithmic = z < 0.01 ? z / 3 - z ** 3 / 45 : 1 / Math.tanh(z) - 1 / z;
  const d21 = (strain[2] * difference - (strain[0] - strain[1]) * shear) / (2 * radius);
  return vorticity + (rate === 'logarithmic' ? logarithmic : Math.tanh(z / 2)) * d21;
}
