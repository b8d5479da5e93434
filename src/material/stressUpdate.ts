import { beginDissipation, endDissipation } from './dissipation.ts';
import { familyNamed } from './families.ts';
import { isotropicHardening } from './hardening.ts';
import { advanceBackStresses } from './kinematic.ts';
import type { Law } from './law.ts';
import { LEAST_FLOW, PARTS } from './parts.ts';
import { growLemaitreDamage } from './lemaitre.ts';
import { updatePlaneStress } from './planeStress.ts';
import { returnMap } from './returnMap.ts';
import { coupledHardening, growSaanouniDamage } from './saanouni.ts';
import { failedPoint, type Workspace } from './workspace.ts';

const { NONE, LEMAITRE, SAANOUNI } = PARTS;

/**
 * One step at one material point: elastic predictor, plastic corrector at frozen damage, then damage.
 * `work` brings the strain increment and takes the results; the point's state at `state[point]` is updated in place.
 */
export function updateStress(law: Law, state: Float64Array, point: number, work: Workspace): void {
  const family = law.family && familyNamed(law.family.name);
  if (family && !family.returnMapOnly) {
    if (law.spatial && !law.solid) updatePlaneStress(family, law, state, point, work);
    else family.update(law, state, point, work);
    return;
  }
  const { at } = law.point;
  const { strain, stress, reduced } = work;
  const { spatial, damagePart } = law;
  const s = point + at.stress;
  const before = damagePart === NONE ? 0 : state[point + at.damage];
  if (before >= law.critical) {
    failedPoint(work);
    return;
  }

  work.weight = 1;
  if (damagePart === SAANOUNI) coupledHardening(law, state, point, work);
  else if (law.multiplierHardening) {
    isotropicHardening(law, state, point + at.hardening, work);
    work.hardeningSlope *= 1 - before;
  } else isotropicHardening(law, state, point + at.plasticStrain, work);
  if (law.fields.length > 0) {
    // Material that has flowed more than its surroundings is harder, and its surroundings are softer.
    const spreading = (law.fieldModulus[2] * work.excess[2]) / work.weight;
    work.flowStress = Math.max(work.flowStress + spreading, LEAST_FLOW * law.initialYield);
    // The excess is a step old. Left at that, it would act as a negative viscosity and make uniform flow unstable.
    work.hardeningSlope += law.fieldModulus[2] / work.weight;
  }
  if (law.multiplierHardening) work.weight = 1 - before;

  const e11 = strain[0];
  const e22 = strain[1];
  const e12 = strain[2];
  let s11 = state[s];
  let s22 = state[s + 1];
  const s12 = state[s + 2];
  const oldTrace = s11 + s22;
  let oldWork = s11 * e11 + s22 * e22 + s12 * e12;
  let trace = 0;
  if (spatial) {
    const dilatation = e11 + e22 + strain[5];
    const s33 = state[s + 5];
    const shift = s33 + 2 * law.shear * dilatation;
    oldWork += state[s + 3] * strain[3] + state[s + 4] * strain[4] + s33 * strain[5];
    trace = oldTrace + s33 + (3 * law.lame + 2 * law.shear) * dilatation;
    s11 -= shift;
    s22 -= shift;
    reduced.c23 = state[s + 3] + law.shear * strain[3];
    reduced.c31 = state[s + 4] + law.shear * strain[4];
  }
  reduced.c11 = s11 + law.direct * e11 + law.cross * e22;
  reduced.c22 = s22 + law.cross * e11 + law.direct * e22;
  reduced.c12 = s12 + law.shear * e12;
  if (family) family.update(law, state, point, work);
  else returnMap(law, state, point + at.backStress, work);

  const { c11, c22, c12 } = reduced;
  const s33 = spatial ? (trace - c11 - c22) / 3 : 0;
  state[s] = s11 = c11 + s33;
  state[s + 1] = s22 = c22 + s33;
  state[s + 2] = c12;
  if (spatial) {
    state[s + 3] = reduced.c23;
    state[s + 4] = reduced.c31;
    state[s + 5] = s33;
  }
  let after = before;
  work.dissipation = 0;
  if (work.plasticIncrement > 0) {
    if (work.wantsHeat) beginDissipation(law, state, point);
    state[point + at.plasticStrain] += work.plasticIncrement;
    if (law.multiplierHardening) state[point + at.hardening] += work.weight * work.plasticIncrement;
    if (law.backStresses > 0) advanceBackStresses(law, state, point + at.backStress, work);
    if (damagePart === LEMAITRE) growLemaitreDamage(law, state, point, work);
    if (damagePart === SAANOUNI) growSaanouniDamage(law, state, point, work);
    if (damagePart !== NONE) after = state[point + at.damage];
    if (work.wantsHeat) endDissipation(law, state, point, work);
  }

  const integrity = after >= law.critical ? 0 : 1 - after;
  let newWork = s11 * e11 + s22 * e22 + c12 * e12;
  stress[0] = integrity * s11;
  stress[1] = integrity * s22;
  stress[2] = integrity * c12;
  if (spatial) {
    newWork += reduced.c23 * strain[3] + reduced.c31 * strain[4] + s33 * strain[5];
    stress[3] = integrity * reduced.c23;
    stress[4] = integrity * reduced.c31;
    stress[5] = integrity * s33;
  }
  work.integrity = integrity;
  work.work = 0.5 * ((1 - before) * oldWork + integrity * newWork);
  // Only the elastic strain changes the volume.
  work.thicknessStrain = law.bulkCompliance * (c11 + c22 - oldTrace) - e11 - e22;
}
