import type { Law } from './law.ts';
import { misesSquared, type Reduced } from './tensor.ts';
import type { Workspace } from './workspace.ts';

// Armstrong and Frederick's back stresses, ẋ = ⅔ C Dp − γ λ̇ x, by backward Euler. `at` is the first one's offset.
// Where hardening follows the multiplier, C carries the weight w = λ̇/ṗ too.

/**
 * Sets `work.relative` to the trial stress less what recall leaves of the old back stresses after the increment in
 * `work`, and `work.growth` to Σ ⅔ C/(1 + γ Δλ).
 */
export function recallBackStresses(law: Law, state: Float64Array, at: number, work: Workspace): void {
  const { spatial, kinematic } = law;
  const { relative } = work;
  const multiplier = work.weight * work.plasticIncrement;
  let { c11, c22, c12, c23, c31 } = work.reduced;
  let growth = 0;
  for (let k = 0, x = at; k < law.backStresses; k++, x += spatial ? 5 : 3) {
    const kept = multiplier === 0 ? 1 : 1 / (1 + kinematic[2 * k + 1] * multiplier);
    growth += (2 / 3) * kinematic[2 * k] * kept;
    c11 -= kept * state[x];
    c22 -= kept * state[x + 1];
    c12 -= kept * state[x + 2];
    if (!spatial) continue;
    c23 -= kept * state[x + 3];
    c31 -= kept * state[x + 4];
  }
  relative.c11 = c11;
  relative.c22 = c22;
  relative.c12 = c12;
  relative.c23 = c23;
  relative.c31 = c31;
  work.growth = law.multiplierHardening ? work.weight * growth : growth;
}

/** Sets `work.recall` to gradient:Σ γ x, the rate against λ at which recall pulls the yield surface back. */
export function recallRate(law: Law, state: Float64Array, at: number, gradient: Reduced, work: Workspace): void {
  const { spatial, kinematic } = law;
  let rate = 0;
  for (let k = 0, x = at; k < law.backStresses; k++, x += spatial ? 5 : 3) {
    let along = gradient.c11 * state[x] + gradient.c22 * state[x + 1] + gradient.c12 * state[x + 2];
    if (spatial) along += gradient.c23 * state[x + 3] + gradient.c31 * state[x + 4];
    rate += kinematic[2 * k + 1] * along;
  }
  work.recall = rate;
}

export function advanceBackStresses(law: Law, state: Float64Array, at: number, work: Workspace): void {
  const { spatial, kinematic } = law;
  const { c11, c22, c12, c23, c31 } = work.plasticStrain;
  const multiplier = work.weight * work.plasticIncrement;
  for (let k = 0, x = at; k < law.backStresses; k++, x += spatial ? 5 : 3) {
    const kept = 1 / (1 + kinematic[2 * k + 1] * multiplier);
    const modulus = (2 / 3) * kinematic[2 * k] * (law.multiplierHardening ? work.weight : 1);
    state[x] = kept * (state[x] + modulus * (2 * c11 + c22));
    state[x + 1] = kept * (state[x + 1] + modulus * (c11 + 2 * c22));
    state[x + 2] = kept * (state[x + 2] + 0.5 * modulus * c12);
    if (!spatial) continue;
    state[x + 3] = kept * (state[x + 3] + 0.5 * modulus * c23);
    state[x + 4] = kept * (state[x + 4] + 0.5 * modulus * c31);
  }
}

/** The stored energy Σ ⅓ C α:α, MPa. */
export function kinematicEnergy(law: Law, state: Float64Array, at: number): number {
  let energy = 0;
  for (let k = 0; k < law.backStresses; k++) {
    energy += misesSquared(state, at + k * (law.spatial ? 5 : 3), law.spatial) / (2 * law.kinematic[2 * k]);
  }
  return energy;
}
