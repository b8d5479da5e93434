import type { Reduced } from '../tensor.ts';

// Arithmetic on reduced stresses and their conjugate strains. An output may be one of the inputs.

/** Direct, cross and shear entry of an isotropic map. */
export type Modulus = ArrayLike<number>;

/** From a traceless strain to the reduced form of the same tensor. */
export const UNIT_MODULUS = Float64Array.of(2, 1, 0.5);
/** Its inverse: the deviator of a reduced stress as a strain, so that A:B is a `contract`. */
export const DEVIATORIC = Float64Array.of(2 / 3, -1 / 3, 2);

export function clear(out: Reduced): void {
  out.c11 = out.c22 = out.c12 = out.c23 = out.c31 = 0;
}

export function contract(strain: Reduced, stress: Reduced): number {
  const plane = strain.c11 * stress.c11 + strain.c22 * stress.c22 + strain.c12 * stress.c12;
  return plane + strain.c23 * stress.c23 + strain.c31 * stress.c31;
}

/** out = a x + b y. */
export function combine(out: Reduced, a: number, x: Reduced, b: number, y: Reduced): void {
  out.c11 = a * x.c11 + b * y.c11;
  out.c22 = a * x.c22 + b * y.c22;
  out.c12 = a * x.c12 + b * y.c12;
  out.c23 = a * x.c23 + b * y.c23;
  out.c31 = a * x.c31 + b * y.c31;
}

export function scale(out: Reduced, a: number, x: Reduced): void {
  combine(out, a, x, 0, x);
}

export function applyModulus(out: Reduced, modulus: Modulus, x: Reduced): void {
  const { c11, c22 } = x;
  out.c11 = modulus[0] * c11 + modulus[1] * c22;
  out.c22 = modulus[1] * c11 + modulus[0] * c22;
  out.c12 = modulus[2] * x.c12;
  out.c23 = modulus[2] * x.c23;
  out.c31 = modulus[2] * x.c31;
}

/** The von Mises norm of a reduced stress. */
export function mises({ c11, c22, c12, c23, c31 }: Reduced): number {
  return Math.sqrt(c11 * c11 - c11 * c22 + c22 * c22 + 3 * (c12 * c12 + c23 * c23 + c31 * c31));
}

/** The gradient of tr(V³)/3 = det V against the five components of a deviator V, whose 33 component is −(11 + 22). */
export function cubicGradient(out: Reduced, { c11, c22, c12, c23, c31 }: Reduced): void {
  const c33 = -c11 - c22;
  const last = c33 * c33 - c12 * c12;
  out.c11 = c11 * c11 - c23 * c23 - last;
  out.c22 = c22 * c22 - c31 * c31 - last;
  out.c12 = 2 * (c23 * c31 - c33 * c12);
  out.c23 = 2 * (c31 * c12 - c11 * c23);
  out.c31 = 2 * (c12 * c23 - c22 * c31);
}
