import { NODE } from '../../model/records.ts';

// The f64 twin of shell.wgsl, which explains the formulation. Vectors are handled one Cartesian component at a time.
// Scratch values are fields, which need no bounds check, and no float crosses a call, where V8 would box it.

const { position: X, advance: V, director: D, turn: W } = NODE.at;
const NODE_SIZE = NODE.size;

/**
 * One Cartesian component of the position x, its advance v, the director d and its turn w. Over the element, each is
 * mean + ξ xi + η eta + ξη twist.
 */
class Component {
  x = NaN;
  xXi = NaN;
  xEta = NaN;
  xTwist = NaN;
  vXi = NaN;
  vEta = NaN;
  vTwist = NaN;
  d = NaN;
  dXi = NaN;
  dEta = NaN;
  dTwist = NaN;
  w = NaN;
  wXi = NaN;
  wEta = NaN;
  wTwist = NaN;
  /** The derivatives of x and of d along the material axes, and their hourglass parts. */
  e1 = NaN;
  e2 = NaN;
  eh = NaN;
  b1 = NaN;
  b2 = NaN;
  bh = NaN;
}

export class Shape {
  readonly x = new Component();
  readonly y = new Component();
  readonly z = new Component();
  readonly components = [this.x, this.y, this.z];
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
  perXiSquared = NaN;
  perEtaSquared = NaN;
  jacobian = NaN;
  /** (|aξ|² + |aη|²)/(2 jacobian): 1 for a square. */
  ratio = NaN;
  k11 = NaN;
  k22 = NaN;
  k12 = NaN;
  inverted = false;
}

/** The 14 generalised strains, or their resultants. */
export class Generalised {
  membrane11 = NaN;
  membrane22 = NaN;
  membrane12 = NaN;
  bending11 = NaN;
  bending22 = NaN;
  bending12 = NaN;
  /** Covariant transverse shears: the means along ξ and η, then their slopes across the element. */
  shearXi = NaN;
  shearEta = NaN;
  slopeXi = NaN;
  slopeEta = NaN;
  /** Hourglass modes. */
  stretchXi = NaN;
  stretchEta = NaN;
  bendXi = NaN;
  bendEta = NaN;
}

export function shellShape(nodes: Float64Array, quads: Uint32Array, element: number, shape: Shape): void {
  const { x, y, z, components } = shape;
  let a = NODE_SIZE * quads[4 * element];
  let b = NODE_SIZE * quads[4 * element + 1];
  let c = NODE_SIZE * quads[4 * element + 2];
  let d = NODE_SIZE * quads[4 * element + 3];
  for (let i = 0; i < 3; i++, a++, b++, c++, d++) {
    const part = components[i];
    let first = nodes[a + X];
    let second = nodes[b + X];
    let third = nodes[c + X];
    let fourth = nodes[d + X];
    part.x = 0.25 * (first + second + third + fourth);
    part.xXi = 0.25 * (third - fourth + (second - first));
    part.xEta = 0.25 * (third - second + (fourth - first));
    part.xTwist = 0.25 * (third - fourth - (second - first));

    first = nodes[a + V];
    second = nodes[b + V];
    third = nodes[c + V];
    fourth = nodes[d + V];
    part.vXi = 0.25 * (third - fourth + (second - first));
    part.vEta = 0.25 * (third - second + (fourth - first));
    part.vTwist = 0.25 * (third - fourth - (second - first));

    first = nodes[a + D];
    second = nodes[b + D];
    third = nodes[c + D];
    fourth = nodes[d + D];
    part.d = 0.25 * (first + second + third + fourth);
    part.dXi = 0.25 * (third - fourth + (second - first));
    part.dEta = 0.25 * (third - second + (fourth - first));
    part.dTwist = 0.25 * (third - fourth - (second - first));

    first = nodes[a + W];
    second = nodes[b + W];
    third = nodes[c + W];
    fourth = nodes[d + W];
    part.w = 0.25 * (first + second + third + fourth);
    part.wXi = 0.25 * (third - fourth + (second - first));
    part.wEta = 0.25 * (third - second + (fourth - first));
    part.wTwist = 0.25 * (third - fourth - (second - first));
  }

  const nx = y.xXi * z.xEta - z.xXi * y.xEta;
  const ny = z.xXi * x.xEta - x.xXi * z.xEta;
  const nz = x.xXi * y.xEta - y.xXi * x.xEta;
  const jacobian = (shape.jacobian = Math.sqrt(nx * nx + ny * ny + nz * nz));
  const perJacobian = 1 / jacobian;
  const xiSquared = (shape.xiSquared = x.xXi * x.xXi + y.xXi * y.xXi + z.xXi * z.xXi);
  const etaSquared = (shape.etaSquared = x.xEta * x.xEta + y.xEta * y.xEta + z.xEta * z.xEta);
  const skew = x.xXi * x.xEta + y.xXi * y.xEta + z.xXi * z.xEta;
  shape.inverted = !(nx * x.d + ny * y.d + nz * z.d > 0);
  shape.ratio = 0.5 * (xiSquared + etaSquared) * perJacobian;
  shape.perEtaSquared = 1 / etaSquared;

  const t = shape.halfTangent;
  const scale = 1 / (1 + t * t);
  const cos = (shape.cos = (1 - t * t) * scale);
  const sin = (shape.sin = 2 * t * scale);
  // The unit vector along ξ is aξ/|aξ|, and the one across it is (|aξ|² aη − (aξ·aη) aξ)/(|aξ| J).
  const edge = Math.sqrt((shape.perXiSquared = 1 / xiSquared));
  const acrossXi = -skew * edge * perJacobian;
  const acrossEta = xiSquared * edge * perJacobian;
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
    const part = components[i];
    const { xXi, xEta, xTwist, dXi, dEta } = part;
    const e1 = (part.e1 = xi1 * xXi + eta1 * xEta);
    const e2 = (part.e2 = xi2 * xXi + eta2 * xEta);
    const b1 = (part.b1 = xi1 * dXi + eta1 * dEta);
    const b2 = (part.b2 = xi2 * dXi + eta2 * dEta);
    taper1 += xTwist * e1;
    taper2 += xTwist * e2;
    k11 += b1 * e1;
    k22 += b2 * e2;
    k12 += b1 * e2 + b2 * e1;
  }
  shape.taper1 = taper1;
  shape.taper2 = taper2;
  shape.k11 = k11;
  shape.k22 = k22;
  shape.k12 = 0.5 * k12;
}

/**
 * The change of a·b over a step in which they changed by da and db is (a − da)·db + da·b.
 * It leaves `eh` and `bh` in the shape for `shellForces`.
 */
export function shellStrains(shape: Shape, strains: Generalised): void {
  const { components, xi1, xi2, eta1, eta2, taper1, taper2 } = shape;
  strains.membrane11 = strains.membrane22 = strains.membrane12 = 0;
  strains.bending11 = strains.bending22 = strains.bending12 = 0;
  strains.shearXi = strains.shearEta = strains.slopeXi = strains.slopeEta = 0;
  strains.stretchXi = strains.stretchEta = strains.bendXi = strains.bendEta = 0;
  for (let i = 0; i < 3; i++) {
    const part = components[i];
    const { e1, e2, vXi, vEta } = part;
    const v1 = xi1 * vXi + eta1 * vEta;
    const v2 = xi2 * vXi + eta2 * vEta;
    strains.membrane11 += (e1 - 0.5 * v1) * v1;
    strains.membrane22 += (e2 - 0.5 * v2) * v2;
    strains.membrane12 += (e1 - v1) * v2 + v1 * e2;

    const { b1, b2, wXi, wEta } = part;
    const w1 = xi1 * wXi + eta1 * wEta;
    const w2 = xi2 * wXi + eta2 * wEta;
    strains.bending11 += (e1 - v1) * w1 + v1 * b1;
    strains.bending22 += (e2 - v2) * w2 + v2 * b2;
    strains.bending12 += (e1 - v1) * w2 + v1 * b2 + (e2 - v2) * w1 + v2 * b1;

    const { vTwist } = part;
    const vh = vTwist - taper1 * v1 - taper2 * v2;
    const wh = part.wTwist - taper1 * w1 - taper2 * w2;
    const eh = (part.eh = part.xTwist - taper1 * e1 - taper2 * e2);
    const bh = (part.bh = part.dTwist - taper1 * b1 - taper2 * b2);
    const oldXi = part.xXi - vXi;
    const oldEta = part.xEta - vEta;
    strains.stretchXi += oldXi * vh + vXi * eh;
    strains.stretchEta += oldEta * vh + vEta * eh;
    strains.bendXi += oldXi * wh + vXi * bh;
    strains.bendEta += oldEta * wh + vEta * bh;

    const { d, dXi, dEta, w } = part;
    const oldTwist = part.xTwist - vTwist;
    const warp = oldTwist * w + vTwist * d;
    strains.shearXi += oldXi * w + vXi * d + oldTwist * wEta + vTwist * dEta;
    strains.shearEta += oldEta * w + vEta * d + oldTwist * wXi + vTwist * dXi;
    strains.slopeXi += oldXi * wEta + vXi * dEta + warp;
    strains.slopeEta += oldEta * wXi + vEta * dXi + warp;
  }
  const { k11, k22, k12, perXiSquared, perEtaSquared } = shape;
  const { membrane11, membrane22, membrane12, shearXi, shearEta } = strains;
  strains.bending11 -= k11 * membrane11 + 0.5 * k12 * membrane12;
  strains.bending22 -= k22 * membrane22 + 0.5 * k12 * membrane12;
  strains.bending12 -= k12 * (membrane11 + membrane22) + 0.5 * (k11 + k22) * membrane12;
  const uniform = (taper1 * xi1 + taper2 * xi2) * shearXi + (taper1 * eta1 + taper2 * eta2) * shearEta;
  strains.slopeXi -= uniform;
  strains.slopeEta -= uniform;
  strains.stretchXi *= perXiSquared;
  strains.stretchEta *= perEtaSquared;
  strains.bendXi *= perXiSquared;
  strains.bendEta *= perEtaSquared;
}

/** Offsets in a node's sums over its corners: those of a `CORNER`, then the number of elements present. */
export const SUM = { force: 0, mass: 3, moment: 4, thickness: 7, count: 8, size: 9 } as const;
const { force: FORCE, moment: MOMENT, size: SUM_SIZE } = SUM;

/** The transpose of `shellStrains`, added straight to the sums of the element's nodes. */
export function shellForces(
  shape: Shape,
  resultants: Generalised,
  quads: Uint32Array,
  element: number,
  sums: Float64Array,
): void {
  const { components, xi1, xi2, eta1, eta2, taper1, taper2, k11, k22, k12 } = shape;
  let a = SUM_SIZE * quads[4 * element];
  let b = SUM_SIZE * quads[4 * element + 1];
  let c = SUM_SIZE * quads[4 * element + 2];
  let d = SUM_SIZE * quads[4 * element + 3];
  // Each corner takes a quarter of each mode.
  const m11 = 0.25 * resultants.bending11;
  const m22 = 0.25 * resultants.bending22;
  const m12 = 0.25 * resultants.bending12;
  const n11 = 0.25 * resultants.membrane11 - k11 * m11 - k12 * m12;
  const n22 = 0.25 * resultants.membrane22 - k22 * m22 - k12 * m12;
  const n12 = 0.25 * resultants.membrane12 - 0.5 * (k12 * (m11 + m22) + (k11 + k22) * m12);
  const slopeXi = 0.25 * resultants.slopeXi;
  const slopeEta = 0.25 * resultants.slopeEta;
  const qXi = 0.25 * resultants.shearXi - (slopeXi + slopeEta) * (taper1 * xi1 + taper2 * xi2);
  const qEta = 0.25 * resultants.shearEta - (slopeXi + slopeEta) * (taper1 * eta1 + taper2 * eta2);
  const perXi = 0.25 * shape.perXiSquared;
  const perEta = 0.25 * shape.perEtaSquared;
  const stretchXi = perXi * resultants.stretchXi;
  const stretchEta = perEta * resultants.stretchEta;
  const bendXi = perXi * resultants.bendXi;
  const bendEta = perEta * resultants.bendEta;

  for (let i = 0; i < 3; i++, a++, b++, c++, d++) {
    const { xXi, xEta, xTwist, d: dMean, dXi, dEta, e1, e2, eh, b1, b2, bh } = components[i];
    const fh = stretchXi * xXi + stretchEta * xEta;
    const f1 = n11 * e1 + n12 * e2 + m11 * b1 + m12 * b2 - taper1 * fh;
    const f2 = n12 * e1 + n22 * e2 + m12 * b1 + m22 * b2 - taper2 * fh;
    const fXi = xi1 * f1 + xi2 * f2 + stretchXi * eh + bendXi * bh + qXi * dMean + slopeXi * dEta;
    const fEta = eta1 * f1 + eta2 * f2 + stretchEta * eh + bendEta * bh + qEta * dMean + slopeEta * dXi;
    const fTwist = fh + qXi * dEta + qEta * dXi + (slopeXi + slopeEta) * dMean;
    sums[a + FORCE] += fTwist - fXi - fEta;
    sums[b + FORCE] += fXi - fEta - fTwist;
    sums[c + FORCE] += fTwist + fXi + fEta;
    sums[d + FORCE] += fEta - fXi - fTwist;

    const gTwist = bendXi * xXi + bendEta * xEta;
    const g1 = m11 * e1 + m12 * e2 - taper1 * gTwist;
    const g2 = m12 * e1 + m22 * e2 - taper2 * gTwist;
    const gMean = qXi * xXi + qEta * xEta + (slopeXi + slopeEta) * xTwist;
    const gXi = xi1 * g1 + xi2 * g2 + qEta * xTwist + slopeEta * xEta;
    const gEta = eta1 * g1 + eta2 * g2 + qXi * xTwist + slopeXi * xXi;
    sums[a + MOMENT] += gMean + gTwist - gXi - gEta;
    sums[b + MOMENT] += gMean + gXi - gEta - gTwist;
    sums[c + MOMENT] += gMean + gTwist + gXi + gEta;
    sums[d + MOMENT] += gMean + gEta - gXi - gTwist;
  }
}

/** The material axes turn with the spin (Jaumann). The ξ direction, a material line, turns faster by its shear strain. */
export function turnAxis(section: Float64Array, at: number, shape: Shape, strains: Generalised): void {
  const { cos, sin, halfTangent } = shape;
  const { membrane11, membrane22, membrane12 } = strains;
  const edgeShear = cos * sin * (membrane11 - membrane22) + 0.5 * (cos * cos - sin * sin) * membrane12;
  const turned = halfTangent - 0.5 * (1 + halfTangent * halfTangent) * edgeShear;
  section[at] = Math.abs(turned) > 50 ? -1 / turned : turned;
}
