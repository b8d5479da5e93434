import { kinematicEnergy } from './kinematic.ts';
import type { Law } from './law.ts';
import { PARTS } from './parts.ts';
import type { Workspace } from './workspace.ts';

// The core law's φ Δt = σ:Δεp − X:Δα − R Δr + Y Δd (Liu 2017). Swift's law and tables define no stored energy.

const { NONE, SAANOUNI, VOCE } = PARTS;

/** What a plastic step is about to change. */
class Before {
  damage = NaN;
  readonly hardening = new Float64Array(2);
  kinematicEnergy = NaN;
}

const before = new Before();

function voceTerms(law: Law): number {
  return law.hardeningPart !== VOCE ? 0 : law.secondVoce[0] > 0 ? 2 : 1;
}

/** Call after the return map, before hardening and damage advance. */
export function beginDissipation(law: Law, state: Float64Array, point: number): void {
  const { at } = law.point;
  before.damage = law.damagePart === NONE ? 0 : state[point + at.damage];
  for (let term = 0; law.damagePart === SAANOUNI && term < voceTerms(law); term++) {
    before.hardening[term] = state[point + (term === 0 ? at.hardening : at.secondHardening)];
  }
  before.kinematicEnergy = kinematicEnergy(law, state, point + at.backStress);
}

/** Sets `work.dissipation` once they have. */
export function endDissipation(law: Law, state: Float64Array, point: number, work: Workspace): void {
  const { at } = law.point;
  const { plasticStrain: strain, reduced: stress } = work;
  let undamaged = strain.c11 * stress.c11 + strain.c22 * stress.c22 + strain.c12 * stress.c12;
  if (law.spatial) undamaged += strain.c23 * stress.c23 + strain.c31 * stress.c31;
  undamaged -= kinematicEnergy(law, state, point + at.backStress) - before.kinematicEnergy;
  let heat = (1 - before.damage) * undamaged;
  for (let term = 0; term < voceTerms(law); term++) {
    const Q = term === 0 ? law.hardening[1] : law.secondVoce[0];
    const b = term === 0 ? law.hardening[2] : law.secondVoce[1];
    if (law.damagePart === SAANOUNI) {
      const r = state[point + (term === 0 ? at.hardening : at.secondHardening)];
      heat -= work.hardeningWeight * work.hardeningWeight * Q * b * r * (r - before.hardening[term]);
    } else {
      // As in Saanouni's law without damage: R = Q (1 − exp(−bp)) and ṙ = ṗ exp(−bp).
      const remaining = Math.exp(-b * state[point + (law.multiplierHardening ? at.hardening : at.plasticStrain)]);
      heat -= (1 - before.damage) * Q * (1 - remaining) * remaining * work.weight * work.plasticIncrement;
    }
  }
  const growth = law.damagePart === NONE ? 0 : state[point + at.damage] - before.damage;
  if (growth > 0) heat += (work.release + (law.damagePart === SAANOUNI ? law.damageThreshold : 0)) * growth;
  work.dissipation = heat;
}
