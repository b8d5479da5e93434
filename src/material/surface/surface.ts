import { Reduced } from '../tensor.ts';
import { applyModulus, combine, contract, DEVIATORIC, scale } from './algebra.ts';
import { equivalentStress, Norm, NORMS, type Shape } from './norms.ts';

/** A back stress has no direction to distort along while X:X is under this share of σy². */
export const LEAST_AXIS = 1e-8;

/** A yield function or a flow potential over one step. */
export class Surface implements Shape {
  kind: number = NORMS.HILL_NORM;
  hill: Float64Array = new Float64Array(6);
  coefficients: Float64Array = new Float64Array(6);
  extra: Float64Array = new Float64Array(3);
  /** Zhang's distortion in undamaged stresses: √g/(X1 σf) and √g/(2 X2 σf), 1/MPa². */
  pointing = 0;
  widening = 0;
  /** The X:X from which they apply, MPa². */
  leastAxis = 0;
}

export class Tangent extends Norm {
  /** Minus the gradient against the back stress. */
  readonly backNormal = new Reduced();
  /** The share of the value that distortion adds, MPa. */
  bulge = NaN;
}

const z = new Reduced();
const s0 = new Reduced();
const axis = new Reduced();
const across = new Reduced();

/** The norm of Z = S − X + ½ c1 (S0:S0) X − c2 (X:X) S0, where S0 is the part of S orthogonal to X (Zhang 2019). */
export function tangentAt(surface: Surface, s: Reduced, x: Reduced, out: Tangent): void {
  const { pointing: c1, widening: c2 } = surface;
  const { normal, backNormal } = out;
  let xx = 0;
  if (c1 !== 0 || c2 !== 0) {
    applyModulus(axis, DEVIATORIC, x);
    xx = contract(axis, x);
  }
  if (xx <= surface.leastAxis) {
    combine(z, 1, s, -1, x);
    equivalentStress(surface, z, out);
    scale(backNormal, 1, normal);
    out.bulge = 0;
    return;
  }
  const k = contract(axis, s) / xx;
  combine(s0, 1, s, -k, x);
  applyModulus(across, DEVIATORIC, s0);
  const point = 0.5 * c1 * contract(across, s0);
  combine(z, 1, s, point - 1, x);
  combine(z, 1, z, -c2 * xx, s0);
  equivalentStress(surface, z, out);
  const nx = contract(normal, x);
  const ns = contract(normal, s0);
  combine(backNormal, 1 - point - c2 * k * xx, normal, (c1 * k - c2) * nx, across);
  combine(backNormal, 1, backNormal, c2 * (2 * ns + k * nx), axis);
  combine(normal, 1 - c2 * xx, normal, c1 * nx, across);
  combine(normal, 1, normal, c2 * nx, axis);
  out.bulge = point * nx - c2 * xx * ns;
}
