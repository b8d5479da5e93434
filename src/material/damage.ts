import type { Law } from './law.ts';
import { power, type Workspace } from './workspace.ts';

/** Adds Δd = work.damageFlow × ⟨(work.release − H̆ (d − d̆))/S⟩^s to the damage at `state[at]`. */
export function growDamage(law: Law, state: Float64Array, at: number, work: Workspace): void {
  const modulus = law.fieldModulus[0];
  const drive = work.release - modulus * work.excess[0];
  if (!(drive > 0)) return;
  let growth = work.damageFlow * power(drive / law.damageStrength, law.damageExponent);
  // The field's term is stiff: linearly implicit in it, damage cannot overshoot the value at which it would stall.
  if (modulus > 0) growth = 1 / (1 / growth + (law.damageExponent * modulus) / drive);
  state[at] = Math.min(state[at] + growth, law.critical);
}
