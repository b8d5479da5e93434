import { isotropicHardening } from './hardening.ts';
import { advanceBackStresses } from './kinematic.ts';
import { PARTS, type Law } from './law.ts';
import { growLemaitreDamage } from './lemaitre.ts';
import { returnMap } from './returnMap.ts';
import { coupledHardening, growSaanouniDamage } from './saanouni.ts';
import type { Workspace } from './workspace.ts';

const { NONE, LEMAITRE, SAANOUNI } = PARTS;

/** The share of the initial yield stress below which no field can lower the flow stress. */
export const LEAST_FLOW = 0.05;

/**
 * One step at one material point: elastic predictor, plastic corrector at frozen damage, then damage.
 * `work` brings the strain increment and takes the results; the point's state at `state[point]` is updated in place.
 */
export function updateStress(law: Law, state: Float64Array, point: number, work: Workspace): void {
  const { at } = law.point;
  const { strain, stress, reduced } = work;
  const { solid, elastic, damagePart } = law;
  const size = solid ? 6 : 3;
  const s = point + at.stress;
  const before = damagePart === NONE ? 0 : state[point + at.damage];
  if (before >= law.critical) {
    failedPoint(work);
    return;
  }

  let oldWork = 0;
  for (let i = 0; i < size; i++) oldWork += state[s + i] * strain[i];
  const oldTrace = state[s] + state[s + 1];
  const dilatation = solid ? strain[0] + strain[1] + strain[5] : 0;
  const s33 = solid ? state[s + 5] : 0;
  const e11 = strain[0] - dilatation / 3;
  const e22 = strain[1] - dilatation / 3;
  reduced[0] = state[s] - s33 + elastic[0] * e11 + elastic[1] * e22;
  reduced[1] = state[s + 1] - s33 + elastic[1] * e11 + elastic[0] * e22;
  for (let i = solid ? 4 : 2; i >= 2; i--) reduced[i] = state[s + i] + elastic[2] * strain[i];

  work.weight = 1;
  if (damagePart === SAANOUNI) coupledHardening(law, state, point, work);
  else isotropicHardening(law, state, point + at.plasticStrain, work);
  if (law.fields.length > 0) {
    // Material that has flowed more than its surroundings is harder, and its surroundings are softer.
    const spreading = (law.fieldModulus[2] * work.excess[2]) / work.weight;
    work.flowStress = Math.max(work.flowStress + spreading, LEAST_FLOW * law.initialYield);
  }
  returnMap(law, state, point + at.backStress, work);

  for (let i = solid ? 4 : 2; i >= 0; i--) state[s + i] = reduced[i];
  if (solid) {
    const trace = oldTrace + s33 + (3 * law.lame + 2 * elastic[2]) * dilatation;
    state[s + 5] = (trace - reduced[0] - reduced[1]) / 3;
    state[s] += state[s + 5];
    state[s + 1] += state[s + 5];
  }
  if (work.plasticIncrement > 0) {
    state[point + at.plasticStrain] += work.plasticIncrement;
    if (law.backStresses > 0) advanceBackStresses(law, state, point + at.backStress, work);
    if (damagePart === LEMAITRE) growLemaitreDamage(law, state, point, work);
    if (damagePart === SAANOUNI) growSaanouniDamage(law, state, point, work);
  }

  const after = damagePart === NONE ? 0 : state[point + at.damage];
  const integrity = after >= law.critical ? 0 : 1 - after;
  let newWork = 0;
  for (let i = 0; i < size; i++) {
    stress[i] = integrity * state[s + i];
    newWork += stress[i] * strain[i];
  }
  work.integrity = integrity;
  work.work = 0.5 * ((1 - before) * oldWork + newWork);
  // Only the elastic strain changes the volume.
  work.thicknessStrain =
    ((1 - 2 * law.poisson) / law.young) * (reduced[0] + reduced[1] - oldTrace) - strain[0] - strain[1];
}

/** A failed point keeps its state, carries no stress and follows its neighbours at constant volume. */
function failedPoint(work: Workspace): void {
  work.stress.fill(0);
  work.thicknessStrain = -work.strain[0] - work.strain[1];
  work.plasticIncrement = work.flowStress = work.integrity = work.work = 0;
}
