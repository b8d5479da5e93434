import type { Axes } from './space.ts';

/** The row and the column of each component of a symmetric tensor: xx, yy, zz, xy, yz, zx. */
const ENTRIES = [[0, 0], [1, 1], [2, 2], [0, 1], [1, 2], [2, 0]] as const; // prettier-ignore

/** A σ Aᵀ, where the columns of A are `axes`: those of a rotation, or of a reflection. */
export function turnedTensor(axes: Axes, tensor: ArrayLike<number>): number[] {
  return ENTRIES.map(([i, j]) =>
    ENTRIES.reduce(
      (sum, [m, n], k) => sum + tensor[k] * (axes[m][i] * axes[n][j] + (m === n ? 0 : axes[n][i] * axes[m][j])),
      0,
    ),
  );
}
