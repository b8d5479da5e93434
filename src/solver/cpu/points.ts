import type { Law } from '../../material/law.ts';
import { updateStress } from '../../material/stressUpdate.ts';
import { TENSOR_SIZE } from '../../material/tensor.ts';
import { Workspace } from '../../material/workspace.ts';
import { thicknessRule } from '../../model/quadrature.ts';
import { NODE, REMOVED, SECTION } from '../../model/records.ts';
import type { Press } from './press.ts';
import { GENERALISED, type Shape } from './shell.ts';

// The f64 twin of points.wgsl: the material points through a shell, or through one layer of solids.

/** One element's strains and resultants, and its sums over the points. */
export class Through {
  readonly point = new Workspace();
  readonly strains = new Float64Array(GENERALISED.size);
  readonly resultants = new Float64Array(GENERALISED.size);
  readonly heights: Float64Array;
  readonly weights: Float64Array;
  /** The strain increment at height 0, and its change from height −½ to ½. */
  readonly middle = new Float64Array(TENSOR_SIZE);
  readonly slope = new Float64Array(TENSOR_SIZE);

  /** The means of stress, and of stress times height. */
  readonly stress = new Float64Array(TENSOR_SIZE);
  readonly moment = new Float64Array(TENSOR_SIZE);
  thicknessStrain = NaN;
  plasticIncrement = NaN;
  flowStress = NaN;
  integrity = NaN;
  work = NaN;
  /** The sources of the micromorphic fields that are on. */
  readonly source = new Float64Array(3);
  anyFailed = false;
  /** The share of an hourglass stress that plastic flow leaves, and the largest that it may be. */
  kept = NaN;
  limit = NaN;
  /** The element's volume, and a sum of its results that is finite if they all are. */
  volume = NaN;
  check = NaN;

  constructor(points: number) {
    ({ heights: this.heights, weights: this.weights } = thicknessRule(points));
  }
}

export function updatePoints(law: Law, points: Float64Array, element: number, sum: Through): void {
  const { point, middle, slope, heights, weights } = sum;
  const { strain, stress } = point;
  const { at, size } = law.point;
  const components = law.solid ? 6 : 3;
  for (let i = 0; i < components; i++) sum.stress[i] = sum.moment[i] = 0;
  for (let f = 0; f < law.fields.length; f++) sum.source[f] = 0;
  sum.thicknessStrain = sum.plasticIncrement = sum.flowStress = sum.integrity = sum.work = 0;
  sum.anyFailed = false;
  for (let k = 0; k < heights.length; k++) {
    const height = heights[k];
    const weight = weights[k];
    const start = (element * heights.length + k) * size;
    for (let i = 0; i < components; i++) strain[i] = middle[i] + height * slope[i];
    updateStress(law, points, start, point);
    for (let i = 0; i < components; i++) {
      sum.stress[i] += weight * stress[i];
      sum.moment[i] += weight * height * stress[i];
    }
    for (let f = 0; f < law.fields.length; f++) {
      const field = law.fields[f];
      sum.source[f] +=
        weight * points[start + (field === 0 ? at.damage : field === 1 ? at.hardening : at.plasticStrain)];
    }
    sum.thicknessStrain += weight * point.thicknessStrain;
    sum.plasticIncrement += weight * point.plasticIncrement;
    sum.flowStress += weight * point.flowStress;
    sum.integrity += weight * point.integrity;
    sum.work += weight * point.work;
    if (point.integrity === 0) sum.anyFailed = true;
  }
  sum.kept = sum.flowStress / Math.max(sum.flowStress + law.young * sum.plasticIncrement, 1e-20);
  sum.limit = 1.5 * sum.flowStress;
}

/**
 * The share of the elastic stiffness that a strain meets in material that goes on flowing: 1 − E/(3μ), which is 0.13
 * in a metal, for a strain along a uniaxial flow.
 */
export const FLOWING_SHARE = 0.13;

export function relaxHourglass(old: number, strain: number, modulus: number, sum: Through): number {
  const flow = sum.plasticIncrement;
  const elastic = strain - (1 - FLOWING_SHARE) * (strain > flow ? flow : strain < -flow ? -flow : strain);
  const stress = sum.kept * (old + modulus * elastic);
  return stress > sum.limit ? sum.limit : stress < -sum.limit ? -sum.limit : stress;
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
  sections.set(shape.mean.subarray(NODE.at.position, NODE.at.position + 3), at + SECTION.at.hourglass);
  sections[at + SECTION.at.hourglass + 3] = press.stage.firstStep + press.step;
}
