// Functions of symmetric tensors, ordered as in tensor.ts. Here a shear is the tensor's own entry, for strains too.

/** The row and column of each component. */
const ROW = [0, 1, 0, 1, 2, 2];
const COLUMN = [0, 1, 1, 2, 0, 2];

/** Four sweeps in a solid. In a shell the normal is a principal axis, so one rotation is exact. */
export function jacobiRotations(solid: boolean): number {
  return solid ? 12 : 1;
}

/** Eigenvalues in no particular order, and their axes, one after another. */
export class Spectrum {
  readonly values = new Float64Array(3);
  readonly axes = new Float64Array(9);
  /** The entry that lies off each axis: 23, 31, 12. */
  private readonly off = new Float64Array(3);

  /** Of the tensor at `t[at]`, by Jacobi's method, which is untroubled by repeated eigenvalues. */
  decompose(t: Float64Array, at: number, solid: boolean): void {
    const { values, axes, off } = this;
    values[0] = t[at];
    values[1] = t[at + 1];
    values[2] = t[at + 5];
    off[0] = t[at + 3];
    off[1] = t[at + 4];
    off[2] = t[at + 2];
    for (let i = 0; i < 9; i++) axes[i] = i % 4 === 0 ? 1 : 0;
    for (let rotation = 0; rotation < jacobiRotations(solid); rotation++) {
      const p = rotation % 3;
      const q = (p + 1) % 3;
      const entry = off[(p + 2) % 3];
      if (Math.abs(entry) < 1e-30) continue;
      const gap = 0.5 * (values[q] - values[p]);
      const tangent = (gap < 0 ? -entry : entry) / (Math.abs(gap) + Math.sqrt(gap * gap + entry * entry));
      const c = 1 / Math.sqrt(1 + tangent * tangent);
      const s = tangent * c;
      values[p] -= tangent * entry;
      values[q] += tangent * entry;
      const offP = off[p];
      off[p] = s * off[q] + c * offP;
      off[q] = c * off[q] - s * offP;
      off[(p + 2) % 3] = 0;
      for (let i = 0; i < 3; i++) {
        const first = axes[3 * p + i];
        axes[3 * p + i] = c * first - s * axes[3 * q + i];
        axes[3 * q + i] = s * first + c * axes[3 * q + i];
      }
    }
  }

  /** Writes the tensor that has `values`, as they now are, along the axes. */
  compose(out: Float64Array): void {
    const { values, axes } = this;
    for (let k = 0; k < 6; k++) {
      const i = ROW[k];
      const j = COLUMN[k];
      out[k] =
        values[0] * axes[i] * axes[j] + values[1] * axes[3 + i] * axes[3 + j] + values[2] * axes[6 + i] * axes[6 + j];
    }
  }
}

/** Writes the product a b a. */
export function sandwich(a: Float64Array, b: Float64Array, out: Float64Array): void {
  const m11 = a[0] * b[0] + a[2] * b[2] + a[4] * b[4];
  const m12 = a[0] * b[2] + a[2] * b[1] + a[4] * b[3];
  const m13 = a[0] * b[4] + a[2] * b[3] + a[4] * b[5];
  const m21 = a[2] * b[0] + a[1] * b[2] + a[3] * b[4];
  const m22 = a[2] * b[2] + a[1] * b[1] + a[3] * b[3];
  const m23 = a[2] * b[4] + a[1] * b[3] + a[3] * b[5];
  const m31 = a[4] * b[0] + a[3] * b[2] + a[5] * b[4];
  const m32 = a[4] * b[2] + a[3] * b[1] + a[5] * b[3];
  const m33 = a[4] * b[4] + a[3] * b[3] + a[5] * b[5];
  out[0] = m11 * a[0] + m12 * a[2] + m13 * a[4];
  out[1] = m21 * a[2] + m22 * a[1] + m23 * a[3];
  out[2] = m11 * a[2] + m12 * a[1] + m13 * a[3];
  out[3] = m21 * a[4] + m22 * a[3] + m23 * a[5];
  out[4] = m31 * a[0] + m32 * a[2] + m33 * a[4];
  out[5] = m31 * a[4] + m32 * a[3] + m33 * a[5];
}

export function makeTraceless(t: Float64Array): void {
  const mean = (t[0] + t[1] + t[5]) / 3;
  t[0] -= mean;
  t[1] -= mean;
  t[5] -= mean;
}

/** a:b. */
export function tensorDot(a: Float64Array, b: Float64Array): number {
  return a[0] * b[0] + a[1] * b[1] + a[5] * b[5] + 2 * (a[2] * b[2] + a[3] * b[3] + a[4] * b[4]);
}

/** Writes I − D for the tensor D at `state[at]`. */
export function complement(state: Float64Array, at: number, out: Float64Array): void {
  for (let i = 0; i < 6; i++) out[i] = (ROW[i] === COLUMN[i] ? 1 : 0) - state[at + i];
}
