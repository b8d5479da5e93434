import type { Law } from './law.ts';
import { misesSquared } from './tensor.ts';
import type { Workspace } from './workspace.ts';

// Armstrong and Frederick's back stresses, ẋ = ⅔ C Dp − γ λ̇ x, by backward Euler. `at` is the first one's offset.

/**
 * Writes the trial stress less what recall leaves of the old back stresses after the increment in `work`.
 * Sets `growth[0]` to Σ ⅔ C/(1 + γ Δλ), the modulus with which they grow.
 */
export function recallBackStresses(
  law: Law,
  state: Float64Array,
  at: number,
  work: Workspace,
  relative: Float64Array,
  growth: Float64Array,
): void {
  const size = law.solid ? 5 : 3;
  for (let i = 0; i < size; i++) relative[i] = work.reduced[i];
  growth[0] = 0;
  for (let k = 0; k < law.backStresses; k++) {
    const kept = 1 / (1 + law.kinematic[2 * k + 1] * work.weight * work.plasticIncrement);
    for (let i = 0; i < size; i++) relative[i] -= kept * state[at + k * size + i];
    growth[0] += (2 / 3) * law.kinematic[2 * k] * kept;
  }
}

/** gradient:Σ γ x, the rate against λ at which recall pulls the yield surface back. */
export function recallRate(law: Law, state: Float64Array, at: number, gradient: Float64Array): number {
  const size = law.solid ? 5 : 3;
  let rate = 0;
  for (let k = 0; k < law.backStresses; k++) {
    for (let i = 0; i < size; i++) rate += law.kinematic[2 * k + 1] * gradient[i] * state[at + k * size + i];
  }
  return rate;
}

export function advanceBackStresses(law: Law, state: Float64Array, at: number, work: Workspace): void {
  const size = law.solid ? 5 : 3;
  const strain = work.plasticStrain;
  for (let k = 0, x = at; k < law.backStresses; k++, x += size) {
    const kept = 1 / (1 + law.kinematic[2 * k + 1] * work.weight * work.plasticIncrement);
    const modulus = (2 / 3) * law.kinematic[2 * k];
    state[x] = kept * (state[x] + modulus * (2 * strain[0] + strain[1]));
    state[x + 1] = kept * (state[x + 1] + modulus * (strain[0] + 2 * strain[1]));
    for (let i = 2; i < size; i++) state[x + i] = kept * (state[x + i] + 0.5 * modulus * strain[i]);
  }
}

/** The stored energy Σ ⅓ C α:α, MPa. */
export function kinematicEnergy(law: Law, state: Float64Array, at: number): number {
  let energy = 0;
  for (let k = 0; k < law.backStresses; k++) {
    energy += misesSquared(state, at + k * (law.solid ? 5 : 3), law.solid) / (2 * law.kinematic[2 * k]);
  }
  return energy;
}
