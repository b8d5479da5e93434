import { recallBackStresses, recallRate } from './kinematic.ts';
import type { Law } from './law.ts';
import { PARTS } from './parts.ts';
import { Reduced } from './tensor.ts';
import { viscousIncrement } from './viscosity.ts';
import type { Workspace } from './workspace.ts';

/** The return ends when the yield function is met to this share of the flow stress. */
export const RETURN_TOLERANCE = 2e-5;
export const RETURN_ITERATIONS = 16;

const { NONE } = PARTS;
const gradient = new Reduced();

/**
 * The backward Euler corrector, with damage frozen and hardening linear over the step. It corrects `work.reduced` and
 * sets the plastic increments. `backStress` is the offset of the point's first back stress in `state`.
 *
 * With Δεp = k P′z, the stress relative to the back stress solves (I + k M P′) z = trial, which leaves the one unknown
 * Δp = k ‖z‖′. The yield function is nearly linear in it, so a secant through the trial state converges at once for the
 * increments of an explicit step.
 *
 * `hillGradient` and `hillRelax` of hill48.wgsl are written out here, so that their tensors stay in registers.
 */
export function returnMap(law: Law, state: Float64Array, backStress: number, work: Workspace): void {
  const { spatial, yieldEntries: P } = law;
  const kinematic = law.backStresses > 0;
  const trial = kinematic ? work.relative : work.reduced;
  work.plasticIncrement = work.growth = 0;
  if (kinematic) recallBackStresses(law, state, backStress, work);

  // g = Pz is ‖z‖ times the normal to the yield surface, and f = P′z the same for the flow potential.
  const g11 = P.p11 * trial.c11 + P.coupling * trial.c22;
  const g22 = P.coupling * trial.c11 + P.p22 * trial.c22;
  const g12 = P.p12 * trial.c12;
  let squared = g11 * trial.c11 + g22 * trial.c22 + g12 * trial.c12;
  if (spatial) squared += P.p23 * trial.c23 * trial.c23 + P.p31 * trial.c31 * trial.c31;
  const trialNorm = Math.sqrt(squared);
  const overstress = trialNorm - work.flowStress;
  if (!(overstress > 0)) return;

  const { associated, flowEntries: Q } = law;
  const { hardeningSlope, plasticStrain, reduced } = work;
  let f11 = g11;
  let f22 = g22;
  let f12 = g12;
  let flowNorm = trialNorm;
  if (!associated) {
    f11 = Q.p11 * trial.c11 + Q.coupling * trial.c22;
    f22 = Q.coupling * trial.c11 + Q.p22 * trial.c22;
    f12 = Q.p12 * trial.c12;
    const across = spatial ? Q.p23 * trial.c23 * trial.c23 + Q.p31 * trial.c31 * trial.c31 : 0;
    flowNorm = Math.sqrt(f11 * trial.c11 + f22 * trial.c22 + f12 * trial.c12 + across);
    squared = trialNorm * flowNorm;
  }
  let shears = g12 * f12;
  if (spatial) shears += P.p23 * Q.p23 * trial.c23 * trial.c23 + P.p31 * Q.p31 * trial.c31 * trial.c31;
  let direct = law.direct + 2 * work.growth;
  let cross = law.cross + work.growth;
  let shear = law.shear + 0.5 * work.growth;
  let stiffness = direct * (g11 * f11 + g22 * f22) + cross * (g11 * f22 + g22 * f11) + shear * shears;
  if (kinematic) {
    gradient.c11 = g11;
    gradient.c22 = g22;
    gradient.c12 = g12;
    gradient.c23 = P.p23 * trial.c23;
    gradient.c31 = P.p31 * trial.c31;
    recallRate(law, state, backStress, gradient, work);
    stiffness -= work.weight * work.recall * flowNorm;
  }
  let slope = stiffness / squared + hardeningSlope;
  let normRatio = associated ? 1 : trialNorm / flowNorm;

  for (let iteration = 0; iteration < RETURN_ITERATIONS; iteration++) {
    if (slope < 0.01 * law.shear) slope = 0.01 * law.shear;
    let increment = overstress / slope;
    if (law.viscosityPart !== NONE) {
      work.overstress = overstress;
      work.relaxationSlope = slope;
      viscousIncrement(law, work);
      increment = work.plasticIncrement;
    }
    work.plasticIncrement = increment;
    const goal = trialNorm - (slope - hardeningSlope) * increment;
    const k = (increment * normRatio) / goal;
    if (kinematic) {
      recallBackStresses(law, state, backStress, work);
      direct = law.direct + 2 * work.growth;
      cross = law.cross + work.growth;
      shear = law.shear + 0.5 * work.growth;
    }

    const a11 = 1 + k * (direct * Q.p11 + cross * Q.coupling);
    const a12 = k * (direct * Q.coupling + cross * Q.p22);
    const a21 = k * (direct * Q.coupling + cross * Q.p11);
    const a22 = 1 + k * (direct * Q.p22 + cross * Q.coupling);
    const inverse = 1 / (a11 * a22 - a12 * a21);
    const z11 = (a22 * trial.c11 - a12 * trial.c22) * inverse;
    const z22 = (a11 * trial.c22 - a21 * trial.c11) * inverse;
    const z12 = trial.c12 / (1 + k * shear * Q.p12);
    f11 = Q.p11 * z11 + Q.coupling * z22;
    f22 = Q.coupling * z11 + Q.p22 * z22;
    f12 = Q.p12 * z12;
    plasticStrain.c11 = k * f11;
    plasticStrain.c22 = k * f22;
    plasticStrain.c12 = k * f12;
    let flowSquared = f11 * z11 + f22 * z22 + f12 * z12;
    let across = 0;
    if (spatial) {
      const z23 = trial.c23 / (1 + k * shear * Q.p23);
      const z31 = trial.c31 / (1 + k * shear * Q.p31);
      plasticStrain.c23 = k * Q.p23 * z23;
      plasticStrain.c31 = k * Q.p31 * z31;
      flowSquared += Q.p23 * z23 * z23 + Q.p31 * z31 * z31;
      across = P.p23 * z23 * z23 + P.p31 * z31 * z31;
    }

    let norm = (flowNorm = Math.sqrt(flowSquared));
    const reached = k * flowNorm;
    if (!associated) {
      norm = Math.sqrt((P.p11 * z11 + 2 * P.coupling * z22) * z11 + P.p22 * z22 * z22 + P.p12 * z12 * z12 + across);
      normRatio = norm / flowNorm;
    }
    const aligned = associated || slope * Math.abs(reached - increment) <= RETURN_TOLERANCE * trialNorm;
    if (aligned && Math.abs(norm - goal) <= RETURN_TOLERANCE * goal) break;
    slope = (trialNorm - norm) / reached + hardeningSlope;
  }

  reduced.c11 -= law.direct * plasticStrain.c11 + law.cross * plasticStrain.c22;
  reduced.c22 -= law.cross * plasticStrain.c11 + law.direct * plasticStrain.c22;
  reduced.c12 -= law.shear * plasticStrain.c12;
  if (!spatial) return;
  reduced.c23 -= law.shear * plasticStrain.c23;
  reduced.c31 -= law.shear * plasticStrain.c31;
}
