import { NODE } from '../../model/records.ts';

// The f64 twin of shell.wgsl, which explains the formulation. Vectors are handled one Cartesian component at a time.

const { position: X, advance: V, director: D, turn: W } = NODE.at;
const NODE_SIZE = NODE.size;

/** The four nodal vector fields as mean + ξ xi + η eta + ξη twist, each at its offset in the node's record. */
export class Shape {
  readonly mean = new Float64Array(12);
  readonly xi = new Float64Array(12);
  readonly eta = new Float64Array(12);
  readonly twist = new Float64Array(12);
  /** Material axis 1, then axis 2. */
  readonly axes = new Float64Array(6);
  /** The cosine and sine of the angle from the ξ direction to axis 1; the caller sets `halfTangent`. */
  halfTangent = NaN;
  cos = NaN;
  sin = NaN;
  /** ∇ξ, ∇η and the position's twist, in the material axes. */
  xi1 = NaN;
  xi2 = NaN;
  eta1 = NaN;
  eta2 = NaN;
  taper1 = NaN;
  taper2 = NaN;
  xiSquared = NaN;
  etaSquared = NaN;
  jacobian = NaN;
  /** (|aξ|² + |aη|²)/(2 jacobian): 1 for a square. */
  ratio = NaN;
  k11 = NaN;
  k22 = NaN;
  k12 = NaN;
  inverted = false;
}

/** Offsets among the 14 generalised strains or resultants. */
export const GENERALISED = { membrane: 0, bending: 3, shear: 6, hourglass: 10, size: 14 } as const;

export function shellShape(nodes: Float64Array, quads: Uint32Array, element: number, shape: Shape): void {
  const { mean, xi, eta, twist, axes } = shape;
  const a = NODE_SIZE * quads[4 * element];
  const b = NODE_SIZE * quads[4 * element + 1];
  const c = NODE_SIZE * quads[4 * element + 2];
  const d = NODE_SIZE * quads[4 * element + 3];
  for (let i = 0; i < 12; i++) {
    const first = nodes[a + i];
    const second = nodes[b + i];
    const third = nodes[c + i];
    const fourth = nodes[d + i];
    mean[i] = 0.25 * (first + second + third + fourth);
    xi[i] = 0.25 * (third - fourth + (second - first));
    eta[i] = 0.25 * (third - second + (fourth - first));
    twist[i] = 0.25 * (third - fourth - (second - first));
  }

  const nx = xi[X + 1] * eta[X + 2] - xi[X + 2] * eta[X + 1];
  const ny = xi[X + 2] * eta[X] - xi[X] * eta[X + 2];
  const nz = xi[X] * eta[X + 1] - xi[X + 1] * eta[X];
  const jacobian = Math.sqrt(nx * nx + ny * ny + nz * nz);
  const xiSquared = xi[X] * xi[X] + xi[X + 1] * xi[X + 1] + xi[X + 2] * xi[X + 2];
  const skew = xi[X] * eta[X] + xi[X + 1] * eta[X + 1] + xi[X + 2] * eta[X + 2];
  shape.inverted = !(nx * mean[D] + ny * mean[D + 1] + nz * mean[D + 2] > 0);
  shape.jacobian = jacobian;
  shape.xiSquared = xiSquared;
  shape.etaSquared = eta[X] * eta[X] + eta[X + 1] * eta[X + 1] + eta[X + 2] * eta[X + 2];
  shape.ratio = (xiSquared + shape.etaSquared) / (2 * jacobian);

  const t = shape.halfTangent;
  const scale = 1 / (1 + t * t);
  const cos = (shape.cos = (1 - t * t) * scale);
  const sin = (shape.sin = 2 * t * scale);
  // The unit vector along ξ is aξ/|aξ|, and the one across it is (|aξ|² aη − (aξ·aη) aξ)/(|aξ| J).
  const edge = 1 / Math.sqrt(xiSquared);
  const acrossXi = (-skew * edge) / jacobian;
  const acrossEta = (xiSquared * edge) / jacobian;
  const xi1 = (shape.xi1 = cos * edge + sin * acrossXi);
  const xi2 = (shape.xi2 = cos * acrossXi - sin * edge);
  const eta1 = (shape.eta1 = sin * acrossEta);
  const eta2 = (shape.eta2 = cos * acrossEta);

  let taper1 = 0;
  let taper2 = 0;
  let k11 = 0;
  let k22 = 0;
  let k12 = 0;
  for (let i = 0; i < 3; i++) {
    const e1 = (axes[i] = xi1 * xi[X + i] + eta1 * eta[X + i]);
    const e2 = (axes[3 + i] = xi2 * xi[X + i] + eta2 * eta[X + i]);
    const b1 = xi1 * xi[D + i] + eta1 * eta[D + i];
    const b2 = xi2 * xi[D + i] + eta2 * eta[D + i];
    taper1 += twist[X + i] * e1;
    taper2 += twist[X + i] * e2;
    k11 += b1 * e1;
    k22 += b2 * e2;
    k12 += 0.5 * (b1 * e2 + b2 * e1);
  }
  shape.taper1 = taper1;
  shape.taper2 = taper2;
  shape.k11 = k11;
  shape.k22 = k22;
  shape.k12 = k12;
}

/** The change of a·b over a step in which they changed by da and db is (a − da)·db + da·b. */
export function shellStrains(shape: Shape, strains: Float64Array): void {
  const { mean, xi, eta, twist, axes, xi1, xi2, eta1, eta2, taper1, taper2, k11, k22, k12 } = shape;
  for (let i = 0; i < GENERALISED.size; i++) strains[i] = 0;
  for (let i = 0; i < 3; i++) {
    const e1 = axes[i];
    const e2 = axes[3 + i];
    const eh = twist[X + i] - taper1 * e1 - taper2 * e2;
    const vXi = xi[V + i];
    const vEta = eta[V + i];
    const vTwist = twist[V + i];
    const v1 = xi1 * vXi + eta1 * vEta;
    const v2 = xi2 * vXi + eta2 * vEta;
    const vh = vTwist - taper1 * v1 - taper2 * v2;
    const dXi = xi[D + i];
    const dEta = eta[D + i];
    const b1 = xi1 * dXi + eta1 * dEta;
    const b2 = xi2 * dXi + eta2 * dEta;
    const bh = twist[D + i] - taper1 * b1 - taper2 * b2;
    const wXi = xi[W + i];
    const wEta = eta[W + i];
    const w1 = xi1 * wXi + eta1 * wEta;
    const w2 = xi2 * wXi + eta2 * wEta;
    const wh = twist[W + i] - taper1 * w1 - taper2 * w2;
    const d = mean[D + i];
    const w = mean[W + i];
    const oldXi = xi[X + i] - vXi;
    const oldEta = eta[X + i] - vEta;
    const oldTwist = twist[X + i] - vTwist;
    const warp = oldTwist * w + vTwist * d;

    strains[0] += (e1 - 0.5 * v1) * v1;
    strains[1] += (e2 - 0.5 * v2) * v2;
    strains[2] += (e1 - v1) * v2 + v1 * e2;
    strains[3] += (e1 - v1) * w1 + v1 * b1;
    strains[4] += (e2 - v2) * w2 + v2 * b2;
    strains[5] += (e1 - v1) * w2 + v1 * b2 + (e2 - v2) * w1 + v2 * b1;
    strains[6] += oldXi * w + vXi * d + oldTwist * wEta + vTwist * dEta;
    strains[7] += oldEta * w + vEta * d + oldTwist * wXi + vTwist * dXi;
    strains[8] += oldXi * wEta + vXi * dEta + warp;
    strains[9] += oldEta * wXi + vEta * dXi + warp;
    strains[10] += oldXi * vh + vXi * eh;
    strains[11] += oldEta * vh + vEta * eh;
    strains[12] += oldXi * wh + vXi * bh;
    strains[13] += oldEta * wh + vEta * bh;
  }
  strains[3] -= k11 * strains[0] + 0.5 * k12 * strains[2];
  strains[4] -= k22 * strains[1] + 0.5 * k12 * strains[2];
  strains[5] -= k12 * (strains[0] + strains[1]) + 0.5 * (k11 + k22) * strains[2];
  const uniform = (taper1 * xi1 + taper2 * xi2) * strains[6] + (taper1 * eta1 + taper2 * eta2) * strains[7];
  strains[8] -= uniform;
  strains[9] -= uniform;
  const perXi = 1 / shape.xiSquared;
  const perEta = 1 / shape.etaSquared;
  strains[10] *= perXi;
  strains[11] *= perEta;
  strains[12] *= perXi;
  strains[13] *= perEta;
}

/** Offsets in a node's sums over its corners: those of a `CORNER`, then the number of elements present. */
export const SUM = { force: 0, mass: 3, moment: 4, thickness: 7, count: 8, size: 9 } as const;
const { force: FORCE, moment: MOMENT, size: SUM_SIZE } = SUM;

/** The transpose of `shellStrains`, added straight to the sums of the element's nodes. */
export function shellForces(
  shape: Shape,
  resultants: Float64Array,
  quads: Uint32Array,
  element: number,
  sums: Float64Array,
): void {
  const { mean, xi, eta, twist, axes, xi1, xi2, eta1, eta2, taper1, taper2, k11, k22, k12 } = shape;
  const a = SUM_SIZE * quads[4 * element];
  const b = SUM_SIZE * quads[4 * element + 1];
  const c = SUM_SIZE * quads[4 * element + 2];
  const d = SUM_SIZE * quads[4 * element + 3];
  // Each corner takes a quarter of each mode.
  const m11 = 0.25 * resultants[3];
  const m22 = 0.25 * resultants[4];
  const m12 = 0.25 * resultants[5];
  const n11 = 0.25 * resultants[0] - k11 * m11 - k12 * m12;
  const n22 = 0.25 * resultants[1] - k22 * m22 - k12 * m12;
  const n12 = 0.25 * resultants[2] - 0.5 * (k12 * (m11 + m22) + (k11 + k22) * m12);
  const slopeXi = 0.25 * resultants[8];
  const slopeEta = 0.25 * resultants[9];
  const qXi = 0.25 * resultants[6] - (slopeXi + slopeEta) * (taper1 * xi1 + taper2 * xi2);
  const qEta = 0.25 * resultants[7] - (slopeXi + slopeEta) * (taper1 * eta1 + taper2 * eta2);
  const perXi = 0.25 / shape.xiSquared;
  const perEta = 0.25 / shape.etaSquared;
  const stretchXi = perXi * resultants[10];
  const stretchEta = perEta * resultants[11];
  const bendXi = perXi * resultants[12];
  const bendEta = perEta * resultants[13];

  for (let i = 0; i < 3; i++) {
    const e1 = axes[i];
    const e2 = axes[3 + i];
    const xXi = xi[X + i];
    const xEta = eta[X + i];
    const xTwist = twist[X + i];
    const eh = xTwist - taper1 * e1 - taper2 * e2;
    const dMean = mean[D + i];
    const dXi = xi[D + i];
    const dEta = eta[D + i];
    const b1 = xi1 * dXi + eta1 * dEta;
    const b2 = xi2 * dXi + eta2 * dEta;
    const bh = twist[D + i] - taper1 * b1 - taper2 * b2;

    const fh = stretchXi * xXi + stretchEta * xEta;
    const f1 = n11 * e1 + n12 * e2 + m11 * b1 + m12 * b2 - taper1 * fh;
    const f2 = n12 * e1 + n22 * e2 + m12 * b1 + m22 * b2 - taper2 * fh;
    const fXi = xi1 * f1 + xi2 * f2 + stretchXi * eh + bendXi * bh + qXi * dMean + slopeXi * dEta;
    const fEta = eta1 * f1 + eta2 * f2 + stretchEta * eh + bendEta * bh + qEta * dMean + slopeEta * dXi;
    const fTwist = fh + qXi * dEta + qEta * dXi + (slopeXi + slopeEta) * dMean;
    sums[a + FORCE + i] += fTwist - fXi - fEta;
    sums[b + FORCE + i] += fXi - fEta - fTwist;
    sums[c + FORCE + i] += fTwist + fXi + fEta;
    sums[d + FORCE + i] += fEta - fXi - fTwist;

    const gTwist = bendXi * xXi + bendEta * xEta;
    const g1 = m11 * e1 + m12 * e2 - taper1 * gTwist;
    const g2 = m12 * e1 + m22 * e2 - taper2 * gTwist;
    const gMean = qXi * xXi + qEta * xEta + (slopeXi + slopeEta) * xTwist;
    const gXi = xi1 * g1 + xi2 * g2 + qEta * xTwist + slopeEta * xEta;
    const gEta = eta1 * g1 + eta2 * g2 + qXi * xTwist + slopeXi * xXi;
    sums[a + MOMENT + i] += gMean + gTwist - gXi - gEta;
    sums[b + MOMENT + i] += gMean + gXi - gEta - gTwist;
    sums[c + MOMENT + i] += gMean + gTwist + gXi + gEta;
    sums[d + MOMENT + i] += gMean + gEta - gXi - gTwist;
  }
}

/** The material axes turn with the spin (Jaumann). The ξ direction, a material line, turns faster by its shear strain. */
export function turnAxis(section: Float64Array, at: number, shape: Shape, strain: Float64Array): void {
  const { cos, sin, halfTangent } = shape;
  const edgeShear = cos * sin * (strain[0] - strain[1]) + 0.5 * (cos * cos - sin * sin) * strain[2];
  const turned = halfTangent - 0.5 * (1 + halfTangent * halfTangent) * edgeShear;
  section[at] = Math.abs(turned) > 50 ? -1 / turned : turned;
}
