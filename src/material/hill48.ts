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
  if ('F' in criterion) return criterion;
  if (criterion.type !== 'hill48') return { F: 0.5, G: 0.5, H: 0.5, L: 1.5, M: 1.5, N: 1.5 };
  // Scaled so that G + H = 1: the flow stress is that of the rolling direction.
  const { r0, r45, r90 } = criterion;
  const H = r0 / (1 + r0);
  return { F: H / r90, G: 1 - H, H, L: 1.5, M: 1.5, N: ((r0 + r90) * (2 * r45 + 1)) / (2 * r90 * (1 + r0)) };
}

/** The entries of `hillMatrix` by name. */
export interface Hill {
  readonly p11: number;
  readonly p22: number;
  readonly p12: number;
  readonly p23: number;
  readonly p31: number;
  readonly coupling: number;
}

export function hillEntries([p11, p22, p12, p23, p31, coupling]: Float64Array): Hill {
  return { p11, p22, p12, p23, p31, coupling };
}
