import { growDamage } from '../damage.ts';
import { advanceBackStresses, kinematicEnergy } from '../kinematic.ts';
import type { Law } from '../law.ts';
import { LEAST_FLOW, PARTS } from '../parts.ts';
import { applyModulus, combine, contract, cubicGradient, mises, scale, UNIT_MODULUS } from '../surface/algebra.ts';
import { Correction, cuttingPlane } from '../surface/cuttingPlane.ts';
import { Reduced } from '../tensor.ts';
import { failedPoint, power, type Workspace } from '../workspace.ts';
import type { InducedData } from './constants.ts';

const DEVIATOR = Float64Array.of(2 / 3, -1 / 3, 1);
const correction = new Correction();
const evolved = new Float64Array(6);
const scratch = new Reduced();
const cubic = new Reduced();

/** The undamaged stress in hand is `work.reduced` with this trace. */
const now = {
  trace: NaN,
  /** The Lode parameter θ: 1 in uniaxial tension, 0 in shear, −1 in uniaxial compression. */
  lode: NaN,
  /** The share h of the damage that is open. */
  open: NaN,
};

function classifyStress(law: Law, z: Reduced): void {
  const { values, switches } = law.family as InducedData;
  const size = Math.max(mises(z), 1e-6);
  now.open =
    law.closure === 1
      ? 1
      : 1 - 0.5 * (1 - law.closure) * (1 - Math.tanh((values.closureRate * now.trace) / (3 * size)));
  if (!switches.TWINNING && !switches.LODE_DAMAGE) return;
  applyModulus(scratch, DEVIATOR, z);
  cubicGradient(cubic, scratch);
  const sine = (4.5 * contract(cubic, scratch)) / (size * size * size);
  now.lode = (2 / Math.PI) * Math.asin(Math.min(Math.max(sine, -1), 1));
}

/** Reads the point's stress, σ/(1 − d). */
function loadStress({ solid }: Law, state: Float64Array, at: number, z: Reduced): void {
  const s33 = solid ? state[at + 5] : 0;
  z.c11 = state[at] - s33;
  z.c22 = state[at + 1] - s33;
  z.c12 = state[at + 2];
  z.c23 = solid ? state[at + 3] : 0;
  z.c31 = solid ? state[at + 4] : 0;
  now.trace = state[at] + state[at + 1] + s33;
}

function storeStress({ solid }: Law, state: Float64Array, at: number, z: Reduced): void {
  const s33 = solid ? (now.trace - z.c11 - z.c22) / 3 : 0;
  state[at] = z.c11 + s33;
  state[at + 1] = z.c22 + s33;
  state[at + 2] = z.c12;
  if (!solid) return;
  state[at + 3] = z.c23;
  state[at + 4] = z.c31;
  state[at + 5] = s33;
}

function addElasticStress({ solid, elastic, bulkCompliance }: Law, { strain, reduced }: Workspace): void {
  const dilatation = solid ? strain[0] + strain[1] + strain[5] : 0;
  scratch.c11 = strain[0] - dilatation / 3;
  scratch.c22 = strain[1] - dilatation / 3;
  scratch.c12 = strain[2];
  scratch.c23 = solid ? strain[3] : 0;
  scratch.c31 = solid ? strain[4] : 0;
  applyModulus(scratch, elastic, scratch);
  combine(reduced, 1, reduced, 1, scratch);
  now.trace += dilatation / bulkCompliance;
}

/** Paux's Tij = A1 + A2 exp(−k Ē) + A3 Ē + A4 Ē² + A5/(1 − d), and Zhang's distortion. */
function shapeSurfaces(law: Law, state: Float64Array, point: number, work: Workspace): void {
  const { values, switches } = law.family as InducedData;
  const { criterion, potential } = correction;
  correction.load(law);
  const factor = work.weight / work.flowStress;
  criterion.pointing = values.X1c && factor / values.X1c;
  criterion.widening = values.X2 && factor / (2 * values.X2);
  potential.pointing = values.X1p && factor / values.X1p;
  if (!switches.EVOLVING) return;
  const A = values.evolution;
  const strain = Math.sqrt(1.5) * state[point + law.point.at.plasticStrain];
  const intact = law.damagePart === PARTS.NONE ? 1 : 1 - state[point + law.point.at.damage];
  for (let i = 0; i < 6; i++) {
    const decay = A[6 + i] * Math.exp(-A[12 + i] * strain);
    evolved[i] = A[i] + decay + strain * (A[18 + i] + strain * A[24 + i]) + A[30 + i] / intact;
  }
  criterion.coefficients = potential.coefficients = evolved;
}

/** The laws of Zhang (2019) and of Paux et al. (2021), in undamaged stresses: σ = g Λ:εe with g = 1 − h d. */
export function updateInduced(law: Law, state: Float64Array, point: number, work: Workspace): void {
  const { values: own, switches } = law.family as InducedData;
  const { at } = law.point;
  const { reduced: z, plasticStrain, strain } = work;
  const damaged = law.damagePart !== PARTS.NONE;
  const before = damaged ? state[point + at.damage] : 0;
  if (before >= law.critical) {
    failedPoint(work);
    return;
  }
  const s = point + at.stress;
  const components = law.solid ? 6 : 3;
  let oldWork = 0;
  for (let i = 0; i < components; i++) oldWork += (1 - before) * state[s + i] * strain[i];

  loadStress(law, state, s, z);
  classifyStress(law, z);
  const g = 1 - now.open * before;
  const weight = (work.weight = Math.sqrt(g));
  const lower = power(before, law.gamma - 1);
  const hardeningWeight = Math.sqrt(1 - now.open * lower * before);
  scale(z, (1 - before) / g, z);
  const oldTrace = (now.trace *= (1 - before) / g);
  addElasticStress(law, work);

  // ṙ = λ̇ (source − recall r).
  const paux = switches.PAUX_HARDENING;
  const p = state[point + at.plasticStrain];
  let r = state[point + at.hardening];
  const modulus = law.hardening[1] * (paux ? 1 : law.hardening[2]);
  let recall = paux ? 0 : law.hardening[2];
  let source = paux ? own.H1 * Math.exp(-law.hardening[2] * Math.sqrt(1.5) * p) : 1 / hardeningWeight;
  correction.recallWeight = weight;
  if (switches.TWINNING) {
    const share = 0.5 * (1 - Math.tanh(own.phi1 * now.lode));
    const spent = Math.tanh(own.phi2 * (p - own.ps));
    correction.recallWeight *= 1 + (share * (own.a2 - (own.a2 + own.a3) * spent)) / law.kinematic[1];
    recall += share * (own.b2 - (own.b2 + own.b3) * spent);
  }
  const size = (law.hardening[0] + hardeningWeight * modulus * r + law.fieldModulus[2] * work.excess[2]) / weight;
  work.flowStress = Math.max(size, LEAST_FLOW * law.initialYield);
  work.hardeningSlope = hardeningWeight * modulus * (source - recall * r) + law.fieldModulus[2] / weight;
  shapeSurfaces(law, state, point, work);
  cuttingPlane(law, state, point + at.backStress, work, correction);
  if (!law.solid) now.trace = z.c11 + z.c22;
  classifyStress(law, z);

  let after = before;
  work.dissipation = 0;
  if (work.plasticIncrement > 0) {
    const multiplier = weight * work.plasticIncrement;
    if (!paux) source *= 1 + correction.bulge / work.flowStress;
    const hardened = (multiplier * (source - recall * r)) / (1 + recall * multiplier);
    state[point + at.hardening] = r += hardened;
    const oldBackEnergy = kinematicEnergy(law, state, point + at.backStress);
    // The back stresses follow their own strain, at their own rate of recall.
    scale(scratch, 1, plasticStrain);
    scale(plasticStrain, 1, correction.backStrain);
    work.weight = correction.recallWeight;
    advanceBackStresses(law, state, point + at.backStress, work);
    work.weight = weight;
    scale(plasticStrain, 1, scratch);
    applyModulus(scratch, UNIT_MODULUS, plasticStrain);
    work.plasticIncrement = Math.sqrt((2 / 3) * contract(plasticStrain, scratch));
    state[point + at.plasticStrain] += work.plasticIncrement;

    const backEnergy = kinematicEnergy(law, state, point + at.backStress);
    const energy = (mises(z) ** 2 / law.shear + law.bulkCompliance * now.trace * now.trace) / 6 + backEnergy;
    const release = now.open * (energy + 0.5 * law.gamma * lower * modulus * r * r);
    if (damaged) {
      work.release = release - law.damageThreshold;
      work.damageFlow = multiplier / power(1 - now.open * before, law.beta);
      if (switches.LODE_DAMAGE) {
        // S(θ) = Ssh + (S − Ssh) tanh |θ|^ξs
        const share = Math.tanh(power(Math.abs(now.lode), own.lodeExponent));
        work.damageFlow /= power(share + ((1 - share) * own.shearStrength) / law.damageStrength, law.damageExponent);
      }
      growDamage(law, state, point + at.damage, work);
      after = state[point + at.damage];
    }
    // Paux's ½ Q r² exceeds the plastic work, so it is no stored energy and stays out of the heat.
    const isotropic = paux ? 0 : hardeningWeight * hardeningWeight * modulus * r * hardened;
    const released = (paux ? energy : release) * (after - before);
    work.dissipation = g * (contract(plasticStrain, z) - backEnergy + oldBackEnergy) - isotropic + released;
  }

  work.thicknessStrain = law.bulkCompliance * (now.trace - oldTrace) - strain[0] - strain[1];
  work.integrity = after >= law.critical ? 0 : 1 - after;
  storeStress(law, state, s, z);
  let newWork = 0;
  for (let i = 0; i < components; i++) {
    // The point keeps σ/(1 − d), as under every law.
    state[s + i] *= (1 - now.open * after) / (1 - after);
    work.stress[i] = work.integrity * state[s + i];
    newWork += work.stress[i] * strain[i];
  }
  work.work = 0.5 * (oldWork + newWork);
}
