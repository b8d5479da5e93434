import { growDamage } from '../damage.ts';
import { isotropicHardening } from '../hardening.ts';
import { advanceBackStresses } from '../kinematic.ts';
import type { Law } from '../law.ts';
import { LEAST_FLOW } from '../parts.ts';
import { failedPoint, type Workspace } from '../workspace.ts';
import { offsets, TENSOR_DAMAGE } from './constants.ts';
import { DamagedFlow, damagedReturn, reduceStrain } from './damagedReturn.ts';
import { complement, makeTraceless, sandwich, Spectrum, tensorDot } from './spectrum.ts';

// Lemaitre's damage tensor D. With W = I − D and H = W^(−½), the effective stress
// σ̃ = dev(H dev σ H) + tr σ/(3 − η tr D) I obeys Hooke's law and the yield function.

const plastic = new DamagedFlow();
const principal = new Spectrum();
const [deviator, intact, root, growth] = Array.from({ length: 4 }, () => new Float64Array(6));
const most = new Float64Array(1);

/** Elastic predictor, plastic corrector at frozen damage, then damage, and σ from σ̃ with the new damage. */
export function updateTensorDamage(law: Law, state: Float64Array, point: number, work: Workspace): void {
  const at = offsets(law);
  const before = state[point + at.damage];
  if (before >= law.critical) {
    failedPoint(work);
    return;
  }

  const { strain, stress, reduced } = work;
  const effective = point + at.effective;
  for (let i = 0; i < 6; i++) deviator[i] = state[effective + i] + (i >= 2 && i <= 4 ? 1 : 2) * law.shear * strain[i];
  const mean = (deviator[0] + deviator[1] + deviator[5]) / 3 + law.lame * (strain[0] + strain[1] + strain[5]);
  makeTraceless(deviator);
  reduced.c11 = deviator[0] - deviator[5];
  reduced.c22 = deviator[1] - deviator[5];
  reduced.c12 = deviator[2];
  reduced.c23 = deviator[3];
  reduced.c31 = deviator[4];
  isotropicHardening(law, state, point + at.hardening, work);
  if (law.fields.length > 0) {
    work.flowStress = Math.max(work.flowStress + law.fieldModulus[2] * work.excess[2], LEAST_FLOW * law.initialYield);
    work.hardeningSlope += law.fieldModulus[2];
  }

  damagedReturn(law, state, point, plastic, work);
  for (let i = 0; i < 6; i++) {
    deviator[i] -= 2 * law.shear * plastic.strain[i];
    state[effective + i] = deviator[i] + (i >= 2 && i <= 4 ? 0 : mean);
  }
  if (plastic.increment > 0) {
    state[point + at.plasticStrain] += plastic.increment;
    state[point + at.hardening] += work.plasticIncrement = plastic.hardening;
    reduceStrain(plastic.drift, work.plasticStrain);
    advanceBackStresses(law, state, point + at.backStress, work);
    work.release = tensorDot(deviator, deviator) / (4 * law.shear) + 1.5 * law.bulkCompliance * mean * mean;
    growDamageTensor(law, state, point, work);
  }

  complement(state, point + at.damageTensor, intact);
  principal.decompose(intact, 0, law.solid);
  const { values } = principal;
  const after = Math.max(before, 1 - Math.min(values[0], values[1], values[2]));
  const intactTrace = intact[0] + intact[1] + intact[5];
  const bulk = 1 - (law.family?.values.eta as number) * (1 - intactTrace / 3);
  if (after >= law.critical || bulk <= TENSOR_DAMAGE.LEAST_BULK) {
    state[point + at.damage] = law.critical;
    failedPoint(work);
    return;
  }

  // σ = W^½ s̃ W^½ − (s̃:W/tr W) W + (1 − η tr D/3) p̃ I.
  for (let i = 0; i < 3; i++) values[i] = Math.sqrt(values[i]);
  principal.compose(root);
  sandwich(root, deviator, stress);
  const along = tensorDot(deviator, intact) / intactTrace;
  for (let i = 0; i < 6; i++) stress[i] += (i >= 2 && i <= 4 ? 0 : bulk * mean) - along * intact[i];
  state[point + at.damage] = after;
  work.integrity = 1 - after;
  work.plasticIncrement = Math.max(plastic.increment, 0);
  work.work = work.dissipation = 0;
  for (let i = 0, s = point + at.stress; i < (law.solid ? 6 : 3); i++, s++) {
    work.work += 0.5 * ((1 - before) * state[s] + stress[i]) * strain[i];
    state[s] = stress[i] / work.integrity;
  }
}

/**
 * Ḋ = (Y/S)^s |ε̇p| once p passes the threshold, with Y = ½ σ̃:εe in `work.release`. |ε̇p| has the absolute eigenvalues
 * of ε̇p. The point already holds the new plastic strain.
 */
function growDamageTensor(law: Law, state: Float64Array, point: number, work: Workspace): void {
  const at = offsets(law);
  const counted = Math.min(plastic.increment, state[point + at.plasticStrain] - law.damageThreshold);
  if (counted <= 0) return;
  principal.decompose(plastic.strain, 0, law.solid);
  const { values } = principal;
  const fastest = Math.max(Math.abs(values[0]), Math.abs(values[1]), Math.abs(values[2]), 1e-30);
  work.damageFlow = (fastest * counted) / plastic.increment;
  most[0] = 0;
  growDamage(law, most, 0, work);
  for (let i = 0; i < 3; i++) values[i] = (most[0] * Math.abs(values[i])) / fastest;
  principal.compose(growth);
  for (let i = 0; i < 6; i++) state[point + at.damageTensor + i] += growth[i];
}
