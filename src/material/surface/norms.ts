import { Principal, principalValues, Reduced, TENSOR_SIZE } from '../tensor.ts';
import { power } from '../workspace.ts';
import { combine, contract, cubicGradient, scale } from './algebra.ts';

// Equivalent stresses of a reduced stress, each homogeneous of degree one, with their gradients. norms.wgsl derives them.

export const NORMS = { HILL_NORM: 0, YLD2000_NORM: 1, ZHANG_NORM: 2, PAUX_NORM: 3 } as const;
const { YLD2000_NORM, ZHANG_NORM, PAUX_NORM } = NORMS;

/**
 * | Kind    | `coefficients`               | `extra`          |
 * | ------- | ---------------------------- | ---------------- |
 * | Yld2000 | α1 to α6                     | exponent, α7, α8 |
 * | Zhang   | F′, G′, H′, N′, L′, M′       | w                |
 * | Paux    | T23, T13, T12, T44, T66, T55 | exponent         |
 */
export interface Shape {
  kind: number;
  /** As `hillMatrix` gives it. */
  hill: Float64Array;
  coefficients: Float64Array;
  extra: Float64Array;
}

export class Norm {
  value = NaN;
  readonly normal = new Reduced();
}

const mapped = new Reduced();
const cubic = new Reduced();
const shifted = new Float64Array(TENSOR_SIZE);
const principal = new Principal();

export function equivalentStress(shape: Shape, z: Reduced, out: Norm): void {
  if (shape.kind === YLD2000_NORM) yld2000Norm(shape, z, out);
  else if (shape.kind === ZHANG_NORM) zhangNorm(shape, z, out);
  else if (shape.kind === PAUX_NORM) pauxNorm(shape, z, out);
  else hillNorm(shape, z, out);
}

function hillNorm({ hill }: Shape, z: Reduced, out: Norm): void {
  const { normal } = out;
  normal.c11 = hill[0] * z.c11 + hill[5] * z.c22;
  normal.c22 = hill[5] * z.c11 + hill[1] * z.c22;
  normal.c12 = hill[2] * z.c12;
  normal.c23 = hill[3] * z.c23;
  normal.c31 = hill[4] * z.c31;
  out.value = Math.sqrt(Math.max(contract(normal, z), 1e-30));
  scale(normal, 1 / out.value, normal);
}

/** Barlat et al. (2003): 2σ̄^a = (2R′)^a + |3C″ + R″|^a + |3C″ − R″|^a, on the Mohr's circles of X′ and X″. */
function yld2000Norm({ coefficients: a, extra }: Shape, { c11, c22, c12 }: Reduced, out: Norm): void {
  const exponent = extra[0];
  const first1 = (2 * a[0] + a[1]) / 3;
  const first2 = (-a[0] - 2 * a[1]) / 3;
  const second1 = (-2 * a[2] + 2 * a[3] + 4 * a[4] - a[5]) / 6;
  const second2 = (a[2] - 4 * a[3] - 2 * a[4] + 2 * a[5]) / 6;
  const centre1 = (2 * a[2] - 2 * a[3] + 4 * a[4] - a[5]) / 6;
  const centre2 = (-a[2] + 4 * a[3] - 2 * a[4] + 2 * a[5]) / 6;
  const leg1 = first1 * c11 + first2 * c22;
  const leg2 = second1 * c11 + second2 * c22;
  const shear1 = 2 * extra[1] * c12;
  const shear2 = extra[2] * c12;
  const radius1 = Math.max(Math.sqrt(leg1 * leg1 + shear1 * shear1), 1e-15);
  const radius2 = Math.max(Math.sqrt(leg2 * leg2 + shear2 * shear2), 1e-15);
  const centre = centre1 * c11 + centre2 * c22;
  const largest = Math.max(radius1, Math.abs(centre) + radius2);
  const upper = (centre + radius2) / largest;
  const lower = (centre - radius2) / largest;
  const slope1 = power(radius1 / largest, exponent - 1);
  const slope2 = Math.sign(upper) * power(Math.abs(upper), exponent - 1);
  const slope3 = Math.sign(lower) * power(Math.abs(lower), exponent - 1);
  const sum = (slope1 * radius1) / largest + slope2 * upper + slope3 * lower;
  const root = power(0.5 * sum, 1 / exponent);
  const along1 = slope1 / radius1;
  const along2 = (slope2 - slope3) / radius2;
  const { normal } = out;
  normal.c11 = along1 * leg1 * first1 + along2 * leg2 * second1 + (slope2 + slope3) * centre1;
  normal.c22 = along1 * leg1 * first2 + along2 * leg2 * second2 + (slope2 + slope3) * centre2;
  normal.c12 = 2 * extra[1] * along1 * shear1 + extra[2] * along2 * shear2;
  normal.c23 = normal.c31 = 0;
  scale(normal, root / sum, normal);
  out.value = largest * root;
}

/** The self-adjoint orthotropic map from a reduced stress to a deviator. */
function orthotropic(out: Reduced, c: Float64Array, shearFactor: 1 | 2, z: Reduced): void {
  const { c11, c22 } = z;
  out.c11 = c[2] * (c11 - c22) + c[1] * c11;
  out.c22 = c[2] * (c22 - c11) + c[0] * c22;
  out.c12 = shearFactor * c[3] * z.c12;
  out.c23 = shearFactor * c[4] * z.c23;
  out.c31 = shearFactor * c[5] * z.c31;
}

/** Zhang (2019): σ̄³ = q³ − w det Z′, with Hill's norm q and Z′ = H′:σ. */
function zhangNorm(shape: Shape, z: Reduced, out: Norm): void {
  hillNorm(shape, z, out);
  const q = out.value;
  orthotropic(mapped, shape.coefficients, 2, z);
  cubicGradient(cubic, mapped);
  orthotropic(cubic, shape.coefficients, 2, cubic);
  const skew = shape.extra[0] / (3 * q * q);
  const ratio = Math.cbrt(1 - (skew * contract(cubic, z)) / q);
  combine(out.normal, 1 / (ratio * ratio), out.normal, -skew / (ratio * ratio), cubic);
  out.value = q * ratio;
}

/** The divided difference of ∂φ/∂Vi over two principal values that lie `gap` of their whole range apart. */
function pauxSlope(gap: number, m: number): number {
  const t = Math.max(gap, 1e-7);
  return (2 * power(t, m - 1) + 1 - power(1 - t, m - 1)) / t;
}

/** Paux et al. (2021): φ^m = Σ |Vi − Vj|^m over the principal values of V = T:σ. */
function pauxNorm({ coefficients, extra }: Shape, z: Reduced, out: Norm): void {
  const m = extra[0];
  const { normal } = out;
  orthotropic(mapped, coefficients, 1, z);
  const v33 = -mapped.c11 - mapped.c22;
  normal.c11 = shifted[0] = mapped.c11 - v33;
  normal.c22 = shifted[1] = mapped.c22 - v33;
  normal.c12 = 2 * (shifted[2] = mapped.c12);
  normal.c23 = 2 * (shifted[3] = mapped.c23);
  normal.c31 = 2 * (shifted[4] = mapped.c31);
  principalValues(shifted, 0, mapped.c23 !== 0 || mapped.c31 !== 0, principal);
  const high = Math.max(principal.first, principal.third) + v33;
  const low = Math.min(principal.second, principal.third) + v33;
  const range = Math.max(high - low, 1e-15);
  const gap = Math.min(Math.max((2 * high + low) / range, 0), 1);
  const sum = 1 + power(gap, m) + power(1 - gap, m);
  const root = power(sum, 1 / m);
  const upper = pauxSlope(gap, m);
  const bend = (upper - pauxSlope(1 - gap, m)) / range;
  cubicGradient(cubic, mapped);
  combine(normal, upper + bend * low, normal, bend, cubic);
  orthotropic(normal, coefficients, 1, normal);
  scale(normal, root / (sum * range), normal);
  out.value = range * root;
}
