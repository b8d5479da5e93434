import type { Law } from '../material/law.ts';

/** The share of the stability limit, ω²Δt² = 4, that the elements may use. Contact takes the rest. */
export const STABLE_SHARE = 0.8;

/** Reissner's correction of the transverse shear stiffness. */
export const SHEAR_FACTOR = 5 / 6;

/**
 * How a solid's resistance to a change of volume is shared out between motion in its plane and motion across it:
 * (a + b)² ≤ (1 + α) a² + (1 + 1/α) b². A small α keeps the mass that moves with the sheet small.
 */
export const VOLUME_SPLIT = 0.2;

/**
 * An element's largest in-plane stiffness, over its thickness times the direct modulus. `ratio` is
 * (|aξ|² + |aη|²)/(2 |aξ × aη|) for the base vectors aξ and aη, which is 1 for a square.
 *
 * It is the area times the larger eigenvalue of [[b1, ν√(b1 b2)], [ν√(b1 b2), b2]], where b1 and b2 are those of
 * Σ ∇N ∇Nᵀ. No mode of the mesh is faster than its fastest element's.
 */
export function stiffnessFactor(ratio: number, poisson: number): number {
  return ratio + Math.sqrt(Math.max(ratio * ratio - 1 + poisson * poisson, 0));
}

/** The mass over Δt² that each corner needs in order to move with the sheet, per mm of thickness. */
export function cornerMass(law: Law, ratio: number): number {
  const cross = law.solid ? (1 + VOLUME_SPLIT) * law.lame : law.poisson * law.plate;
  const direct = cross + 2 * law.elastic[2];
  return (direct * stiffnessFactor(ratio, cross / direct)) / (4 * STABLE_SHARE);
}

/**
 * A shell node's rotary inertia over Δt². Bending needs t²/12 of the mass; the rest of t²/8 is a margin for elements
 * thicker than the mean. Transverse shear needs a part that follows the volume, from (∇w + θ)² ≤ 2 ∇w² + 2 θ²; the
 * membrane's mass already covers the first term.
 */
export function rotaryInertia(law: Law, mass: number, thickness: number, volume: number): number {
  return (mass * thickness * thickness) / 8 + (SHEAR_FACTOR * law.elastic[2] * volume) / (2 * STABLE_SHARE);
}
