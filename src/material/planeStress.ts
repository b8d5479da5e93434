import type { Family } from './family.ts';
import type { Law } from './law.ts';
import { failedPoint, type Workspace } from './workspace.ts';

/** WGSL sees these names as compile-time constants. */
export const NORMAL_STRESS = {
  /** The share of the initial yield stress that may be left of σ33. It stays in the point, so it does not add up. */
  NORMAL_TOLERANCE: 5e-5,
  /** One to four do. Mesa would unroll a loop of 32. */
  NORMAL_ITERATIONS: 33,
  /** The share of the elastic modulus below which a secant is not believed. */
  LEAST_NORMAL_SLOPE: 0.01,
} as const;

const { NORMAL_TOLERANCE, NORMAL_ITERATIONS, LEAST_NORMAL_SLOPE } = NORMAL_STRESS;
let old = new Float64Array(0);

/**
 * Makes a stress update in three dimensions serve a shell: Δε33 is corrected until σ33 vanishes (de Borst 1991). The
 * secant stands in for his consistent tangent, so a law need not supply one. Each pass starts from the old state.
 */
export function updatePlaneStress(family: Family, law: Law, state: Float64Array, point: number, work: Workspace): void {
  const { size } = law.point;
  if (old.length < size) old = new Float64Array(size);
  for (let i = 0; i < size; i++) old[i] = state[point + i];
  const modulus = law.lame + 2 * law.shear;
  let strain = (-law.lame / modulus) * (work.strain[0] + work.strain[1]);
  let slope = modulus;
  let lastStrain = 0;
  let lastResidual = 0;
  // The strains known to lie below and above the root.
  let low = -Infinity;
  let high = Infinity;
  work.strain[3] = work.strain[4] = 0;
  for (let iteration = 0; iteration < NORMAL_ITERATIONS; iteration++) {
    if (iteration > 0) for (let i = 0; i < size; i++) state[point + i] = old[i];
    work.strain[5] = strain;
    family.update(law, state, point, work);
    if (work.integrity <= 0) break;
    const residual = work.stress[5] / work.integrity;
    if (Math.abs(residual) <= NORMAL_TOLERANCE * law.initialYield) break;

    if (residual > 0) high = strain;
    else low = strain;
    if (iteration > 0)
      slope = Math.max((residual - lastResidual) / (strain - lastStrain), LEAST_NORMAL_SLOPE * modulus);
    lastStrain = strain;
    lastResidual = residual;
    strain -= residual / slope;
    if (strain < low || strain > high) strain = 0.5 * (low + high);
    if (strain === lastStrain) break;
  }
  work.thicknessStrain = work.strain[5];
  work.strain[5] = work.stress[3] = work.stress[4] = work.stress[5] = 0;
  if (work.integrity <= 0) failedPoint(work);
}
