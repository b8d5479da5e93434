/**
 * Symmetric tensors are six numbers in the order 11, 22, 12, 23, 31, 33, with axis 1 along the rolling direction and 3
 * through the thickness. Plane stress uses the first three. Strains carry engineering shears (γ = 2ε).
 *
 * Plasticity does not feel pressure, so it works on the *reduced* stress (σ11 − σ33, σ22 − σ33, σ12, σ23, σ31), which
 * in plane stress is the stress itself. One return map then serves shells and solids.
 */
export const TENSOR_SIZE = 6;

/** A reduced stress, or the strain conjugate to it. Plane stress leaves the last two at zero. */
export class Reduced {
  c11 = NaN;
  c22 = NaN;
  c12 = NaN;
  c23 = 0;
  c31 = 0;
}

export class Principal {
  first = NaN;
  second = NaN;
  third = NaN;
}

/** The square of the von Mises norm of the reduced stress at `z[at]`. */
export function misesSquared(z: Float64Array, at: number, spatial: boolean): number {
  const plane = z[at] * z[at] - z[at] * z[at + 1] + z[at + 1] * z[at + 1] + 3 * z[at + 2] * z[at + 2];
  return spatial ? plane + 3 * (z[at + 3] * z[at + 3] + z[at + 4] * z[at + 4]) : plane;
}

/** Writes the principal values of the stress at `s[at]`, in no particular order. */
export function principalValues(s: Float64Array, at: number, spatial: boolean, principal: Principal): void {
  if (spatial) {
    cubicRoots(s, at, principal);
    return;
  }
  const centre = 0.5 * (s[at] + s[at + 1]);
  const half = s[at] - centre;
  const radius = Math.sqrt(half * half + s[at + 2] * s[at + 2]);
  principal.first = centre + radius;
  principal.second = centre - radius;
  principal.third = 0;
}

/** The trigonometric roots of the deviator's characteristic cubic. */
function cubicRoots(s: Float64Array, at: number, principal: Principal): void {
  const mean = (s[at] + s[at + 1] + s[at + 5]) / 3;
  const a = s[at] - mean;
  const b = s[at + 1] - mean;
  const c = s[at + 5] - mean;
  const ab = s[at + 2];
  const bc = s[at + 3];
  const ca = s[at + 4];
  const radius = Math.sqrt((a * a + b * b + c * c + 2 * (ab * ab + bc * bc + ca * ca)) / 6);
  const determinant = a * b * c + 2 * ab * bc * ca - a * bc * bc - b * ca * ca - c * ab * ab;
  const cosine = determinant / Math.max(2 * radius * radius * radius, 1e-30);
  const along = Math.cos(Math.acos(Math.min(Math.max(cosine, -1), 1)) / 3);
  const across = Math.sqrt(3 * Math.max(1 - along * along, 0));
  principal.first = mean + 2 * radius * along;
  principal.second = mean + radius * (across - along);
  principal.third = mean - radius * (across + along);
}
