import type { Law } from '../material/law.ts';

/** The share of the stability limit, ω²Δt² = 4, that the elements may use. Contact takes the rest. */
export const STABLE_SHARE = 0.8;

/** Reissner's correction of the transverse shear stiffness. */
export const SHEAR_FACTOR = 5 / 6;

/**
 * The mass over Δt² that each corner of a shell needs, per mm of thickness. `spread` is (|aξ|² + |aη|²)/2 for the base
 * vectors aξ and aη, and `jacobian` is |aξ × aη|, a quarter of the area.
 *
 * The membrane's largest stiffness is E t A λ/(1 − ν²), where λ is the larger eigenvalue of [[b1, ν√(b1 b2)],
 * [ν√(b1 b2), b2]] and b1, b2 are those of Σ ∇N ∇Nᵀ. No mode of the mesh is faster than its fastest element's.
 */
export function cornerMass(law: Law, spread: number, jacobian: number): number {
  const ratio = spread / jacobian;
  const eigenvalue = ratio + Math.sqrt(Math.max(ratio * ratio - 1 + law.poisson * law.poisson, 0));
  return (law.elastic[0] * eigenvalue) / (4 * STABLE_SHARE);
}

/**
 * The rotary inertia over Δt² that transverse shear needs at each corner of a shell of this volume. It follows from
 * (∇w + θ)² ≤ 2 ∇w² + 2 θ²; the membrane's mass already covers the first term.
 */
export function cornerShearInertia(law: Law, volume: number): number {
  return (SHEAR_FACTOR * law.elastic[2] * volume) / (8 * STABLE_SHARE);
}

/** A node's rotary inertia. Bending needs t²/12 of the mass; the rest is a margin for elements thicker than the mean. */
export function rotaryInertia(mass: number, thickness: number, shearInertia: number): number {
  return (mass * thickness * thickness) / 8 + shearInertia;
}
