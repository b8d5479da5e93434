import { kinematicEnergy } from './kinematic.ts';
import type { Law } from './law.ts';
import { principalValues } from './tensor.ts';
import { power, type Workspace } from './workspace.ts';

// Damage coupled with elasticity and both hardenings by total energy equivalence (Paris and Saanouni 2011), with the
// exponent γ and the crack closure of Liu (2017). The papers' hardening modulus is Voce's Q times b.

const principal = new Float64Array(3);

/** Sets the weights w and g, and the yield surface of the undamaged stress: ‖σ − X‖/(1 − d) = (σy + g Qb r)/w. */
export function coupledHardening(law: Law, state: Float64Array, point: number, work: Workspace): void {
  const damage = state[point + law.point.at.damage];
  const r = state[point + law.point.at.hardening];
  const b = law.hardening[2];
  const modulus = law.hardening[1] * b;
  work.weight = Math.sqrt(1 - damage);
  work.hardeningWeight = Math.sqrt(1 - power(damage, law.gamma));
  work.flowStress = (law.hardening[0] + work.hardeningWeight * modulus * r) / work.weight;
  work.hardeningSlope = modulus * (1 - work.hardeningWeight * b * r);
}

/**
 * ṙ = λ̇ (1/g − b r), then ḋ = λ̇ ⟨(Y − Y0)/S⟩^s/(1 − d)^β, where Y is the stored energy that damage releases.
 * The point at `state[point]` already holds the new stress and back stresses.
 */
export function growSaanouniDamage(law: Law, state: Float64Array, point: number, work: Workspace): void {
  const { at } = law.point;
  const damage = state[point + at.damage];
  const multiplier = work.weight * work.plasticIncrement;
  const b = law.hardening[2];
  const r = (state[point + at.hardening] + multiplier / work.hardeningWeight) / (1 + b * multiplier);
  state[point + at.hardening] = r;

  // Closure weighs the negative principal elastic strains, and a negative dilatation, by h.
  principalValues(state, point + at.stress, law.solid, principal);
  const trace = principal[0] + principal[1] + principal[2];
  const dilatation = ((1 - 2 * law.poisson) * trace) / law.young;
  let release = 0.5 * law.lame * (dilatation > 0 ? 1 : law.closure) * dilatation * dilatation;
  for (let i = 0; i < 3; i++) {
    const strain = ((1 + law.poisson) * principal[i] - law.poisson * trace) / law.young;
    release += law.elastic[2] * (strain > 0 ? 1 : law.closure) * strain * strain;
  }
  release += kinematicEnergy(law, state, point + at.backStress);
  release += 0.5 * law.gamma * power(damage, law.gamma - 1) * law.hardening[1] * b * r * r;

  const drive = release - law.damageThreshold;
  if (drive <= 0) return;
  const growth = (multiplier * power(drive / law.damageStrength, law.damageExponent)) / power(1 - damage, law.beta);
  state[point + at.damage] = Math.min(damage + growth, law.critical);
}
