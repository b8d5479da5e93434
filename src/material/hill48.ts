import type { Criterion } from '../scene/materialSchema.ts';

/**
 * Hill's (1948) norm, ‖σ‖² = F(σ22 − σ33)² + G(σ33 − σ11)² + H(σ11 − σ22)² + 2Lσ23² + 2Mσ31² + 2Nσ12², as the matrix P
 * with ‖σ‖² = z·Pz for the reduced stress z. Its entries are, in order, P11, P22, P12-shear, P23, P31 and the coupling
 * of the two normal stresses: G + H, F + H, 2N, 2L, 2M, −H.
 */
export function hillMatrix(criterion: Criterion): Float64Array {
  const { F, G, H, L, M, N } = hillCoefficients(criterion);
  return Float64Array.of(G + H, F + H, 2 * N, 2 * L, 2 * M, -H);
}

function hillCoefficients(criterion: Criterion): Record<'F' | 'G' | 'H' | 'L' | 'M' | 'N', number> {
  if (criterion.type === 'mises') return { F: 0.5, G: 0.5, H: 0.5, L: 1.5, M: 1.5, N: 1.5 };
  if ('F' in criterion) return criterion;
  // Scaled so that G + H = 1: the flow stress is that of the rolling direction.
  const { r0, r45, r90 } = criterion;
  const H = r0 / (1 + r0);
  return { F: H / r90, G: 1 - H, H, L: 1.5, M: 1.5, N: ((r0 + r90) * (2 * r45 + 1)) / (2 * r90 * (1 + r0)) };
}

/** Writes Pz, which is ‖z‖ times the normal to the surface, and returns ‖z‖. */
export function hillGradient(hill: Float64Array, z: Float64Array, solid: boolean, gradient: Float64Array): number {
  gradient[0] = hill[0] * z[0] + hill[5] * z[1];
  gradient[1] = hill[5] * z[0] + hill[1] * z[1];
  gradient[2] = hill[2] * z[2];
  let squared = gradient[0] * z[0] + gradient[1] * z[1] + gradient[2] * z[2];
  if (solid) {
    gradient[3] = hill[3] * z[3];
    gradient[4] = hill[4] * z[4];
    squared += gradient[3] * z[3] + gradient[4] * z[4];
  }
  return Math.sqrt(squared);
}

/** Solves (I + MP) z = trial for z, where M is the isotropic modulus (direct, cross, shear). */
export function hillRelax(
  hill: Float64Array,
  modulus: Float64Array,
  trial: Float64Array,
  solid: boolean,
  z: Float64Array,
): void {
  const a11 = 1 + modulus[0] * hill[0] + modulus[1] * hill[5];
  const a12 = modulus[0] * hill[5] + modulus[1] * hill[1];
  const a21 = modulus[0] * hill[5] + modulus[1] * hill[0];
  const a22 = 1 + modulus[0] * hill[1] + modulus[1] * hill[5];
  const inverse = 1 / (a11 * a22 - a12 * a21);
  z[0] = (a22 * trial[0] - a12 * trial[1]) * inverse;
  z[1] = (a11 * trial[1] - a21 * trial[0]) * inverse;
  z[2] = trial[2] / (1 + modulus[2] * hill[2]);
  if (solid) {
    z[3] = trial[3] / (1 + modulus[2] * hill[3]);
    z[4] = trial[4] / (1 + modulus[2] * hill[4]);
  }
}
