import { eliminate } from '../../math/eliminate.ts';
import type { Yld2000Tests } from '../../scene/surfaceSchema.ts';
import { Reduced } from '../tensor.ts';
import { equivalentStress, Norm, NORMS, type Shape } from './norms.ts';

export function yld2000Shape(exponent: number, alpha: readonly number[]): Shape {
  return {
    kind: NORMS.YLD2000_NORM,
    hill: new Float64Array(6),
    coefficients: Float64Array.from(alpha.slice(0, 6)),
    extra: Float64Array.of(exponent, alpha[6], alpha[7]),
  };
}

/** How far the surface is from each of the eight measurements: first the stresses, then the r-values. */
function misfits(tests: Yld2000Tests, alpha: readonly number[]): number[] {
  const shape = yld2000Shape(tests.exponent, alpha);
  const unitStresses = [
    [1, 0, 0],
    [0.5, 0.5, 0.5],
    [0, 1, 0],
    [1, 1, 0],
  ];
  const norms = unitStresses.map(([c11, c22, c12]) => {
    const norm = new Norm();
    equivalentStress(shape, Object.assign(new Reduced(), { c11, c22, c12 }), norm);
    return norm;
  });
  const stresses = [1, tests.stress45, tests.stress90, tests.stressBiaxial];
  // In tension the strain along the load is the norm itself, and 1/(1 + r) of it is thinning.
  const thinning = [tests.r0, tests.r45, tests.r90].map(
    (r, i) => (norms[i].normal.c11 + norms[i].normal.c22) / norms[i].value - 1 / (1 + r),
  );
  const biaxial = norms[3].normal.c11 / norms[3].value - 1 / (1 + tests.rBiaxial);
  return [...norms.map(({ value }, i) => value * stresses[i] - 1), ...thinning, biaxial];
}

/** The α that meet all eight measurements, by Newton's method from isotropy; null if it finds none. */
export function fitYld2000(tests: Yld2000Tests): number[] | null {
  const PROBE = 1e-7;
  const LONGEST_STEP = 0.05;
  let alpha = new Array<number>(8).fill(1);
  for (let iteration = 0; iteration < 200; iteration++) {
    const residual = misfits(tests, alpha);
    if (Math.hypot(...residual) < 1e-10) return alpha;
    const probed = (j: number): number[] => alpha.map((value, i) => (i === j ? value + PROBE : value));
    const columns = alpha.map((_, j) => misfits(tests, probed(j)).map((value, i) => (value - residual[i]) / PROBE));
    // Levenberg's damping: the Jacobian is singular at isotropy for the exponents 2 and 4.
    const product = (a: number[], b: number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);
    const rows = columns.map((a, i) => [
      ...columns.map((b, j) => product(a, b) + (i === j ? 1e-8 : 0)),
      product(a, residual),
    ]);
    if (!eliminate(rows)) break;
    const step = rows.map((row) => row[8]);
    const share = Math.min(1, LONGEST_STEP / Math.max(...step.map(Math.abs)));
    alpha = alpha.map((value, i) => value - share * step[i]);
  }
  return null;
}
