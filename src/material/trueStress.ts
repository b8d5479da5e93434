import type { Law } from './law.ts';

/**
 * Writes the Cauchy stress of the point at `points[point]` into six numbers, ordered as in tensor.ts. Deepdraw's laws all
 * keep σ/(1 − d), and a user's law keeps σ itself. Returns the share of its stiffness that the point has left.
 */
export function trueStress(law: Law, points: Float64Array, point: number, stress: Float64Array): number {
  const { at, fields } = law.point;
  const damage = fields.damage.stored ? points[point + at.damage] : 0;
  stress.fill(0);
  // A point from the GPU has failed at the critical damage as single precision holds it.
  if (damage >= law.critical || damage === Math.fround(law.critical)) return 0;
  const integrity = law.family?.user ? 1 : 1 - damage;
  // A law in three dimensions leaves in a shell the little σ33 that its iteration tolerates.
  for (let i = 0; i < (law.solid ? 6 : 3); i++) stress[i] = integrity * points[point + at.stress + i];
  return integrity;
}
