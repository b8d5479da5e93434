import type { Law } from '../../material/law.ts';
import { updateStress } from '../../material/stressUpdate.ts';
import { Workspace } from '../../material/workspace.ts';
import { thicknessRule } from '../../model/quadrature.ts';
import { REMOVED, SECTION } from '../../model/records.ts';
import type { Press } from './press.ts';
import { Generalised, type Shape } from './shell.ts';

// The f64 twin of points.wgsl: the material points through a shell, or through one layer of solids.

class Tensor {
  c11 = NaN;
  c22 = NaN;
  c12 = NaN;
  c23 = NaN;
  c31 = NaN;
  c33 = NaN;
}

/** An hourglass mode: its strain increment, its modulus, its mean square over the element, and the resulting force. */
class Mode {
  strain = NaN;
  modulus = NaN;
  share = NaN;
  force = NaN;
}

/** One element's strains and resultants, and its sums over the points. */
export class Through {
  readonly point = new Workspace();
  readonly strains = new Generalised();
  readonly resultants = new Generalised();
  readonly heights: Float64Array;
  readonly weights: Float64Array;
  /** The strain increment at height 0, and its change from height −½ to ½. Transverse shears do not change. */
  readonly middle = new Tensor();
  readonly slope = new Tensor();
  /** The thermal strain, which the points are spared. */
  expansion = 0;

  /** The means of stress, and of stress times height. */
  readonly stress = new Tensor();
  readonly moment = new Tensor();
  thicknessStrain = NaN;
  plasticIncrement = NaN;
  flowStress = NaN;
  integrity = NaN;
  work = NaN;
  dissipation = NaN;
  /** The sources of the micromorphic fields that are on. */
  readonly source = new Float64Array(3);
  anyFailed = false;
  /** In a section's order: two of stretching, two of bending, then a solid's two of shear and three of its fibres. */
  readonly modes = Array.from({ length: 9 }, () => new Mode());
  /** The root mean square of the height, in units of the bending strain. */
  lever = NaN;
  hourglassWork = NaN;
  /** The element's volume, and a sum of its results that is finite if they all are. */
  volume = NaN;
  check = NaN;

  constructor(law: Law, points: number) {
    this.modes.forEach((mode, i) => (mode.share = i < 8 ? 1 / 3 : 1 / 9));
    setModuli(law, this);
    this.point.temperature = law.temperature;
    this.point.wantsHeat = law.heated;
    ({ heights: this.heights, weights: this.weights } = thicknessRule(points));
  }
}

export function setModuli(law: Law, { modes }: Through): void {
  for (let i = 0; i < modes.length; i++) modes[i].modulus = i === 4 || i === 5 ? law.shear : law.young;
}

/** An element that has folded over has no strain to give its points. */
export function dropStrain({ middle, slope }: Through): void {
  middle.c11 = middle.c22 = middle.c12 = middle.c23 = middle.c31 = middle.c33 = 0;
  slope.c11 = slope.c22 = slope.c12 = slope.c33 = 0;
}

export function updatePoints(law: Law, points: Float64Array, element: number, sum: Through): void {
  const { point, middle, slope, heights, weights, stress: mean, moment, expansion } = sum;
  const { strain, stress } = point;
  const { solid } = law;
  const { size } = law.point;
  const count = heights.length;
  mean.c11 = mean.c22 = mean.c12 = moment.c11 = moment.c22 = moment.c12 = 0;
  sum.thicknessStrain = sum.plasticIncrement = sum.flowStress = sum.integrity = sum.work = sum.dissipation = 0;
  sum.anyFailed = false;
  if (solid) {
    mean.c23 = mean.c31 = mean.c33 = moment.c33 = 0;
    strain[3] = middle.c23;
    strain[4] = middle.c31;
  }
  const middle11 = middle.c11 - expansion;
  const middle22 = middle.c22 - expansion;
  for (let k = 0, start = element * count * size; k < count; k++, start += size) {
    const height = heights[k];
    strain[0] = middle11 + height * slope.c11;
    strain[1] = middle22 + height * slope.c22;
    strain[2] = middle.c12 + height * slope.c12;
    if (solid) strain[5] = middle.c33 - expansion + height * slope.c33;
    updateStress(law, points, start, point);

    const weight = weights[k];
    const s11 = weight * stress[0];
    const s22 = weight * stress[1];
    const s12 = weight * stress[2];
    mean.c11 += s11;
    mean.c22 += s22;
    mean.c12 += s12;
    moment.c11 += height * s11;
    moment.c22 += height * s22;
    moment.c12 += height * s12;
    if (solid) {
      mean.c23 += weight * stress[3];
      mean.c31 += weight * stress[4];
      mean.c33 += weight * stress[5];
      moment.c33 += height * weight * stress[5];
    }
    sum.thicknessStrain += weight * point.thicknessStrain;
    sum.plasticIncrement += weight * point.plasticIncrement;
    sum.flowStress += weight * point.flowStress;
    sum.integrity += weight * point.integrity;
    sum.work += weight * point.work;
    sum.dissipation += weight * point.dissipation;
    if (point.integrity === 0) sum.anyFailed = true;
  }
  sum.thicknessStrain += expansion;
  sum.work += expansion * (mean.c11 + mean.c22 + (solid ? mean.c33 : 0));
  if (law.fields.length > 0) averageSources(law, points, element, sum);
}

function averageSources({ fields, point }: Law, points: Float64Array, element: number, sum: Through): void {
  const { weights } = sum;
  const { at, size } = point;
  for (let f = 0; f < fields.length; f++) {
    const offset = fields[f] === 0 ? at.damage : fields[f] === 1 ? at.hardening : at.plasticStrain;
    const first = element * weights.length * size + offset;
    let source = 0;
    for (let k = 0; k < weights.length; k++) source += weights[k] * points[first + k * size];
    sum.source[f] = source;
  }
}

/**
 * The share of the elastic stiffness that a strain meets in material that goes on flowing: 1 − E/(3μ), which is 0.13
 * in a metal, for a strain along a uniaxial flow.
 */
export const FLOWING_SHARE = 0.13;

/**
 * Advances the first `count` hourglass stresses, from `section[at]` on, and sets their forces and their work. The caller
 * sets the strains of the modes after the fourth.
 */
export function relaxHourglass(law: Law, section: Float64Array, at: number, count: number, sum: Through): void {
  const { strains, resultants, modes, lever, flowStress, plasticIncrement: flow } = sum;
  modes[0].strain = strains.stretchXi;
  modes[1].strain = strains.stretchEta;
  modes[2].strain = lever * strains.bendXi;
  modes[3].strain = lever * strains.bendEta;

  // The share of an hourglass stress that plastic flow leaves, and the largest that it may be.
  const kept = flowStress / Math.max(flowStress + law.young * flow, 1e-20);
  const limit = 1.5 * flowStress;
  const volume = sum.integrity * sum.volume;
  let work = 0;
  for (let i = 0; i < count; i++) {
    const mode = modes[i];
    const { strain } = mode;
    const old = section[at + i];
    const elastic = strain - (1 - FLOWING_SHARE) * (strain > flow ? flow : strain < -flow ? -flow : strain);
    const relaxed = kept * (old + mode.modulus * elastic);
    const stress = (section[at + i] = relaxed > limit ? limit : relaxed < -limit ? -limit : relaxed);
    mode.force = mode.share * volume * stress;
    work += mode.share * (old + stress) * strain;
  }
  sum.hourglassWork = 0.5 * volume * work;

  resultants.stretchXi = modes[0].force;
  resultants.stretchEta = modes[1].force;
  resultants.bendXi = lever * modes[2].force;
  resultants.bendEta = lever * modes[3].force;
}

/** Why an element must be removed, as a negative code, or 0 if it stays. */
export function removalCause(sum: Through, shape: Shape): number {
  // An element that folds over once some of its points have failed is part of the crack, not a fault.
  if (sum.integrity === 0 || (shape.inverted && sum.anyFailed)) return REMOVED.CRACKED;
  if (shape.inverted && Number.isFinite(shape.jacobian)) return REMOVED.INVERTED;
  return Number.isFinite(sum.check) && !shape.inverted ? 0 : REMOVED.NOT_FINITE;
}

/** Notes in the section at `sections[at]` where and when its element was removed, and why. */
export function removeSection(sections: Float64Array, at: number, cause: number, shape: Shape, press: Press): void {
  sections[at + SECTION.at.thickness] = cause;
  sections.set([shape.x.x, shape.y.x, shape.z.x], at + SECTION.at.hourglass);
  sections[at + SECTION.at.hourglass + 3] = press.stage.firstStep + press.step;
}
