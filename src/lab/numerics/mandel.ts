/**
 * Symmetric tensors in Mandel's notation: 11, 22, √2·12, √2·23, √2·31, 33, for stress and strain alike. A double
 * contraction is then a dot product, and a fourth-order tensor a plain matrix.
 */
import { combine, dot, scale, type Vector } from './linear.ts';

export const ZERO: Vector = [0, 0, 0, 0, 0, 0];
export const IDENTITY: Vector = [1, 1, 0, 0, 0, 1];
/** The index of the component 33. */
export const THICKNESS = 5;

/** From the tensor's own entries. */
export function tensor(t11: number, t22: number, t33: number, t12 = 0): Vector {
  return [t11, t22, Math.SQRT2 * t12, 0, 0, t33];
}

export const trace = (a: Vector): number => a[0] + a[1] + a[5];
export const deviator = (a: Vector): Vector => combine(a, -trace(a) / 3, IDENTITY);

/** J(a) = √(3/2 a′:a′). */
export function mises(a: Vector): number {
  const normal = (a[0] - a[1]) ** 2 + (a[1] - a[5]) ** 2 + (a[5] - a[0]) ** 2;
  return Math.sqrt(0.5 * normal + 1.5 * (a[2] * a[2] + a[3] * a[3] + a[4] * a[4]));
}

/** ∂J/∂a = (3/2) a′/J(a), or zero on the hydrostatic axis. */
export const misesNormal = (a: Vector): Vector => scale(1.5 / (mises(a) || 1), deviator(a));

/** (a b + b a)/2. */
export function symmetricProduct(a: Vector, b: Vector): Vector {
  const [s12, s23, s31] = [a[2] * b[2], a[3] * b[3], a[4] * b[4]];
  const shear = (k: number, i: number, j: number, u: number, v: number): number =>
    (a[k] * (b[i] + b[j]) + b[k] * (a[i] + a[j]) + Math.SQRT1_2 * (a[u] * b[v] + a[v] * b[u])) / 2;
  return [
    a[0] * b[0] + (s12 + s31) / 2,
    a[1] * b[1] + (s12 + s23) / 2,
    shear(2, 0, 1, 3, 4),
    shear(3, 1, 5, 2, 4),
    shear(4, 5, 0, 2, 3),
    a[5] * b[5] + (s23 + s31) / 2,
  ];
}

/** By the Cayley-Hamilton theorem. */
export function determinant(a: Vector): number {
  const square = symmetricProduct(a, a);
  return (trace(a) ** 3 - 3 * trace(a) * trace(square) + 2 * dot(square, a)) / 6;
}

/** Isotropic elasticity, MPa. */
export interface Elasticity {
  readonly E: number;
  readonly nu: number;
}

export const shearModulus = ({ E, nu }: Elasticity): number => E / (2 * (1 + nu));

export function hooke(elasticity: Elasticity, strain: Vector): Vector {
  const { nu } = elasticity;
  return scale(2 * shearModulus(elasticity), combine(strain, (nu / (1 - 2 * nu)) * trace(strain), IDENTITY));
}

export function compliance({ E, nu }: Elasticity, stress: Vector): Vector {
  return combine(scale((1 + nu) / E, stress), (-nu / E) * trace(stress), IDENTITY);
}

/** The elastic strain, in the normal components `held` alone, that brings those components of `stress` to zero. */
export function relief(elasticity: Elasticity, held: readonly number[], stress: Vector): Vector {
  const { nu } = elasticity;
  const shared = (nu * held.reduce((sum, i) => sum + stress[i], 0)) / (1 + (held.length - 2) * nu);
  return stress.map((value, i) => (held.includes(i) ? (shared - value) / (2 * shearModulus(elasticity)) : 0));
}
