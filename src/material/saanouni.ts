import { growDamage } from './damage.ts';
import { kinematicEnergy } from './kinematic.ts';
import type { Law } from './law.ts';
import { Principal, principalValues } from './tensor.ts';
import { power, type Workspace } from './workspace.ts';

// Damage coupled with elasticity and both hardenings by total energy equivalence (Paris and Saanouni 2011), with the
// exponent γ and the crack closure of Liu (2017). The papers' hardening modulus is Voce's Q times b.
// Ben Said et al. (2023) add a second Voce term, and take w = g = (1 − d)^δ for any δ.

const principal = new Principal();

/**
 * Sets the weights w and g, and the yield surface of the undamaged stress:
 * ‖σ − X‖/(1 − d) = (σy + g [Qb r + Q̆ (r − r̆)])/w.
 */
export function coupledHardening(law: Law, state: Float64Array, point: number, work: Workspace): void {
  const damage = state[point + law.point.at.damage];
  const r = state[point + law.point.at.hardening];
  const b = law.hardening[2];
  const modulus = law.hardening[1] * b;
  work.weight = Math.sqrt(1 - damage);
  work.hardeningWeight = Math.sqrt(1 - power(damage, law.gamma));
  let yieldStress = law.hardening[0];
  if (law.delta !== 0.5) {
    work.weight = work.hardeningWeight = power(1 - damage, law.delta);
    yieldStress *= (work.weight * work.weight) / (1 - damage);
  }
  const hardened = work.hardeningWeight * (modulus * r + law.fieldModulus[1] * work.excess[1]);
  work.flowStress = (yieldStress + hardened) / work.weight;
  work.hardeningSlope = (modulus - b * hardened) * (1 + law.fieldModulus[1] / Math.max(modulus, 1e-10));
  const voce = law.secondVoce;
  if (voce[0] === 0) return;
  const further = work.hardeningWeight * voce[0] * voce[1] * state[point + law.point.at.secondHardening];
  work.flowStress += further / work.weight;
  work.hardeningSlope += voce[1] * (voce[0] - further);
}

/**
 * ṙ = λ̇ (1/g − b r − (Q̆/Q)(r − r̆)), then ḋ = λ̇ ⟨(Y − Y0)/S⟩^s/(1 − d)^β, where Y is the stored energy that damage
 * releases. The point at `state[point]` already holds the new stress and back stresses.
 */
export function growSaanouniDamage(law: Law, state: Float64Array, point: number, work: Workspace): void {
  const { at } = law.point;
  const damage = state[point + at.damage];
  const multiplier = work.weight * work.plasticIncrement;
  const b = law.hardening[2];
  const fieldStress = law.fieldModulus[1] * work.excess[1];
  const rate = 1 / work.hardeningWeight - fieldStress / Math.max(law.hardening[1], 1e-30);
  const r = (state[point + at.hardening] + multiplier * rate) / (1 + b * multiplier);
  state[point + at.hardening] = r;

  // Closure weighs the negative principal elastic strains, and a negative dilatation, by h.
  principalValues(state, point + at.stress, law.spatial, principal);
  const { first, second, third } = principal;
  const trace = first + second + third;
  const { closure } = law;
  const dilatation = law.bulkCompliance * trace;
  // The principal elastic strains, times 2μ.
  const e1 = first - law.lame * dilatation;
  const e2 = second - law.lame * dilatation;
  const e3 = third - law.lame * dilatation;
  const squares =
    (e1 > 0 ? 1 : closure) * e1 * e1 + (e2 > 0 ? 1 : closure) * e2 * e2 + (e3 > 0 ? 1 : closure) * e3 * e3;
  let release = 0.5 * law.lame * (dilatation > 0 ? 1 : closure) * dilatation * dilatation + squares / (4 * law.shear);
  release += kinematicEnergy(law, state, point + at.backStress);
  const fieldEnergy =
    fieldStress * work.excess[1] + law.fieldModulus[1] * law.fieldLength[1] * law.fieldLength[1] * work.excess[3];
  let stored = law.hardening[1] * b * r * r;
  const voce = law.secondVoce;
  if (voce[0] > 0) {
    const r2 = (state[point + at.secondHardening] + multiplier / work.hardeningWeight) / (1 + voce[1] * multiplier);
    state[point + at.secondHardening] = r2;
    stored += voce[0] * voce[1] * r2 * r2;
  }
  release += 0.5 * law.gamma * power(damage, law.gamma - 1) * (stored + fieldEnergy);

  work.release = release - law.damageThreshold;
  work.damageFlow = multiplier / power(1 - damage, law.beta);
  growDamage(law, state, point + at.damage, work);
}
