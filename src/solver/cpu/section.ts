import type { Law } from '../../material/law.ts';
import { updateStress } from '../../material/stressUpdate.ts';
import { Workspace } from '../../material/workspace.ts';
import { thicknessRule } from '../../model/quadrature.ts';
import { SECTION } from '../../model/records.ts';
import { SHEAR_FACTOR } from '../../model/stability.ts';
import { GENERALISED, type Shape } from './shell.ts';

// The f64 twin of section.wgsl: from a shell's strains to its resultants.

const { thickness: THICKNESS, axis: AXIS, internalWork: INTERNAL, hourglassWork: HOURGLASS_WORK } = SECTION.at;
const { shear: SHEAR, hourglass: HOURGLASS } = SECTION.at;
const { shear: SHEAR_STRAIN, hourglass: HOURGLASS_STRAIN } = GENERALISED;

/** One element's strains and resultants, and its sums over the thickness points. */
export class Through {
  readonly point = new Workspace();
  readonly strains = new Float64Array(GENERALISED.size);
  readonly resultants = new Float64Array(GENERALISED.size);
  readonly heights: Float64Array;
  readonly weights: Float64Array;
  thickness = NaN;
  thicknessStrain = NaN;
  plasticIncrement = NaN;
  flowStress = NaN;
  integrity = NaN;
  work = NaN;
  anyFailed = false;

  constructor(points: number) {
    ({ heights: this.heights, weights: this.weights } = thicknessRule(points));
  }
}

/** Leaves the mean stress, and the mean of stress times height over thickness, in the first six resultants. */
export function updatePoints(law: Law, points: Float64Array, element: number, sum: Through): void {
  const { point, strains, resultants, heights, weights } = sum;
  const { strain, stress } = point;
  for (let i = 0; i < 6; i++) resultants[i] = 0;
  sum.thicknessStrain = sum.plasticIncrement = sum.flowStress = sum.integrity = sum.work = 0;
  sum.anyFailed = false;
  for (let k = 0; k < heights.length; k++) {
    const height = heights[k];
    const weight = weights[k];
    for (let i = 0; i < 3; i++) strain[i] = strains[i] + height * sum.thickness * strains[3 + i];
    updateStress(law, points, (element * heights.length + k) * law.point.size, point);
    for (let i = 0; i < 3; i++) {
      resultants[i] += weight * stress[i];
      resultants[3 + i] += weight * height * stress[i];
    }
    sum.thicknessStrain += weight * point.thicknessStrain;
    sum.plasticIncrement += weight * point.plasticIncrement;
    sum.flowStress += weight * point.flowStress;
    sum.integrity += weight * point.integrity;
    sum.work += weight * point.work;
    if (point.integrity === 0) sum.anyFailed = true;
  }
}

/** Advances the section at `section[at]` and completes the resultants, integrated over the element. */
export function updateSection(law: Law, section: Float64Array, at: number, shape: Shape, sum: Through): void {
  const { strains, resultants } = sum;
  const { xi1, xi2, eta1, eta2, jacobian } = shape;
  const thickness = (section[at + THICKNESS] *= 1 + sum.thicknessStrain * (1 + 0.5 * sum.thicknessStrain));
  const volume = 4 * jacobian * thickness;
  for (let i = 0; i < 3; i++) {
    resultants[i] *= volume;
    resultants[3 + i] *= volume * thickness;
  }

  // The mean squared shear angle is a quadratic form in the covariant strains.
  const stiffness = SHEAR_FACTOR * law.elastic[2] * sum.integrity * volume;
  const coupling = stiffness * (xi1 * eta1 + xi2 * eta2);
  const alongXi = stiffness * (xi1 * xi1 + xi2 * xi2);
  const alongEta = stiffness * (eta1 * eta1 + eta2 * eta2);
  let internalWork = volume * sum.work - coupling * strains[SHEAR_STRAIN] * strains[SHEAR_STRAIN + 1];
  for (let i = 0; i < 4; i++) section[at + SHEAR + i] += strains[SHEAR_STRAIN + i];
  for (let i = 0; i < 4; i++) {
    const direct = (i & 1 ? alongEta : alongXi) * (i < 2 ? 1 : 1 / 3);
    const force = direct * section[at + SHEAR + i] + (i < 2 ? coupling * section[at + SHEAR + 1 - i] : 0);
    resultants[SHEAR_STRAIN + i] = force;
    internalWork += (force - 0.5 * direct * strains[SHEAR_STRAIN + i]) * strains[SHEAR_STRAIN + i];
  }

  const relaxed = sum.flowStress / Math.max(sum.flowStress + law.young * sum.plasticIncrement, 1e-20);
  const limit = 1.5 * sum.flowStress;
  let hourglassWork = 0;
  for (let i = 0; i < 4; i++) {
    const lever = i < 2 ? 1 : thickness * Math.sqrt(1 / 12);
    const scale = sum.integrity * volume * (1 / 3) * lever;
    const old = section[at + HOURGLASS + i];
    const trial = relaxed * (old + law.young * lever * strains[HOURGLASS_STRAIN + i]);
    const stress = trial > limit ? limit : trial < -limit ? -limit : trial;
    section[at + HOURGLASS + i] = stress;
    resultants[HOURGLASS_STRAIN + i] = scale * stress;
    hourglassWork += 0.5 * scale * (old + stress) * strains[HOURGLASS_STRAIN + i];
  }
  sum.work = internalWork + hourglassWork;
  if (Number.isFinite(sum.work)) {
    section[at + INTERNAL] += internalWork;
    section[at + HOURGLASS_WORK] += hourglassWork;
  }
  turnAxis(section, at + AXIS, shape, strains);
}

function turnAxis(section: Float64Array, at: number, shape: Shape, strain: Float64Array): void {
  const { cos, sin, halfTangent } = shape;
  const edgeShear = cos * sin * (strain[0] - strain[1]) + 0.5 * (cos * cos - sin * sin) * strain[2];
  const turned = halfTangent - 0.5 * (1 + halfTangent * halfTangent) * edgeShear;
  section[at] = Math.abs(turned) > 2 ? -1 / turned : turned;
}
