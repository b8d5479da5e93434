import { hillGradient, hillRelax } from './hill48.ts';
import { recallBackStresses, recallRate } from './kinematic.ts';
import type { Law } from './law.ts';
import { viscousIncrement } from './viscosity.ts';
import type { Workspace } from './workspace.ts';

/** The return ends when the yield function is met to this share of the flow stress. */
export const RETURN_TOLERANCE = 2e-5;
export const RETURN_ITERATIONS = 16;

const relative = new Float64Array(5);
const z = new Float64Array(5);
const yieldGradient = new Float64Array(5);
const flowGradient = new Float64Array(5);
const modulus = new Float64Array(3);
const growth = new Float64Array(1);

/**
 * The backward Euler corrector, with damage frozen and hardening linear over the step. It corrects `work.reduced` and
 * sets the plastic increments. `backStress` is the offset of the point's first back stress in `state`.
 *
 * With Δεp = k P′z, the stress relative to the back stress solves (I + k M P′) z = trial, which leaves the one unknown
 * Δp = k ‖z‖′. The yield function is nearly linear in it, so a secant through the trial state converges at once for the
 * increments of an explicit step.
 */
export function returnMap(law: Law, state: Float64Array, backStress: number, work: Workspace): void {
  const { solid, elastic, associated } = law;
  const flow = associated ? yieldGradient : flowGradient;
  work.plasticIncrement = 0;
  recallBackStresses(law, state, backStress, work, relative, growth);
  const trialNorm = hillGradient(law.yieldHill, relative, solid, yieldGradient);
  work.overstress = trialNorm - work.flowStress;
  if (!(work.overstress > 0)) return;

  let norm = trialNorm;
  let flowNorm = associated ? norm : hillGradient(law.flowHill, relative, solid, flow);
  let shear = yieldGradient[2] * flow[2];
  if (solid) shear += yieldGradient[3] * flow[3] + yieldGradient[4] * flow[4];
  const stiffness =
    (elastic[0] + 2 * growth[0]) * (yieldGradient[0] * flow[0] + yieldGradient[1] * flow[1]) +
    (elastic[1] + growth[0]) * (yieldGradient[0] * flow[1] + yieldGradient[1] * flow[0]) +
    (elastic[2] + 0.5 * growth[0]) * shear;
  const recall = law.backStresses > 0 ? work.weight * recallRate(law, state, backStress, yieldGradient) : 0;
  let slope = (stiffness / flowNorm - recall) / norm + work.hardeningSlope;

  let k = 0;
  for (let iteration = 0; iteration < RETURN_ITERATIONS; iteration++) {
    work.relaxationSlope = slope = Math.max(slope, 0.01 * elastic[2]);
    viscousIncrement(law, work);
    const goal = trialNorm - (slope - work.hardeningSlope) * work.plasticIncrement;
    k = (work.plasticIncrement * norm) / (goal * flowNorm);
    if (law.backStresses > 0) recallBackStresses(law, state, backStress, work, relative, growth);
    modulus[0] = k * (elastic[0] + 2 * growth[0]);
    modulus[1] = k * (elastic[1] + growth[0]);
    modulus[2] = k * (elastic[2] + 0.5 * growth[0]);
    hillRelax(law.flowHill, modulus, relative, solid, z);
    norm = hillGradient(law.yieldHill, z, solid, yieldGradient);
    flowNorm = associated ? norm : hillGradient(law.flowHill, z, solid, flow);
    const reached = k * flowNorm;
    const aligned = associated || slope * Math.abs(reached - work.plasticIncrement) <= RETURN_TOLERANCE * trialNorm;
    if (aligned && Math.abs(norm - goal) <= RETURN_TOLERANCE * goal) break;
    slope = (trialNorm - norm) / reached + work.hardeningSlope;
  }

  const { plasticStrain, reduced } = work;
  plasticStrain[0] = k * flow[0];
  plasticStrain[1] = k * flow[1];
  reduced[0] -= elastic[0] * plasticStrain[0] + elastic[1] * plasticStrain[1];
  reduced[1] -= elastic[1] * plasticStrain[0] + elastic[0] * plasticStrain[1];
  for (let i = solid ? 4 : 2; i >= 2; i--) {
    plasticStrain[i] = k * flow[i];
    reduced[i] -= elastic[2] * plasticStrain[i];
  }
}
