import { growDamage } from './damage.ts';
import type { Law } from './law.ts';
import { Principal, principalValues } from './tensor.ts';
import type { Workspace } from './workspace.ts';

const principal = new Principal();

/**
 * Lemaitre's damage, Ḋ = ṗ (Y/S)^s once p passes the threshold, with the crack closure of Teixeira (2010):
 * Y = {(1 + ν) Σ⟨σi⟩² − ν ⟨tr σ⟩²}/(2E(1 − D)²) + h {(1 + ν) Σ⟨−σi⟩² − ν ⟨−tr σ⟩²}/(2E(1 − hD)²).
 * The point at `state[point]` already holds the new stress and plastic strain.
 */
export function growLemaitreDamage(law: Law, state: Float64Array, point: number, work: Workspace): void {
  const { at } = law.point;
  const active = Math.min(work.plasticIncrement, state[point + at.plasticStrain] - law.damageThreshold);
  if (active <= 0) return;
  const damage = state[point + at.damage];
  const open = (1 - damage) / (1 - law.closure * damage);
  const compression = law.closure * open * open;
  principalValues(state, point + at.stress, law.spatial, principal);
  const { first, second, third } = principal;
  const trace = first + second + third;
  const squares =
    (first > 0 ? 1 : compression) * first * first +
    (second > 0 ? 1 : compression) * second * second +
    (third > 0 ? 1 : compression) * third * third;
  const twice = (1 + law.poisson) * squares - law.poisson * (trace > 0 ? 1 : compression) * trace * trace;
  work.release = twice / (2 * law.young);
  work.damageFlow = active;
  growDamage(law, state, point + at.damage, work);
}
