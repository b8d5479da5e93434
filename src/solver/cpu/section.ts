import type { Law } from '../../material/law.ts';
import { SECTION } from '../../model/records.ts';
import { SHEAR_FACTOR } from '../../model/stability.ts';
import { relaxHourglass, type Through } from './points.ts';
import { turnAxis, type Shape } from './shell.ts';

// The f64 twin of section.wgsl: a shell's resultants.

const { thickness: THICKNESS, axis: AXIS, internalWork: INTERNAL, hourglassWork: HOURGLASS_WORK } = SECTION.at;
const { shear: SHEAR, hourglass: HOURGLASS } = SECTION.at;

/** Advances the section at `section[at]` and sets the resultants, integrated over the element. */
export function updateSection(law: Law, section: Float64Array, at: number, shape: Shape, sum: Through): void {
  const { strains, resultants, stress, moment } = sum;
  const { xi1, xi2, eta1, eta2, jacobian } = shape;
  const thickness = (section[at + THICKNESS] *= 1 + sum.thicknessStrain * (1 + 0.5 * sum.thicknessStrain));
  const volume = (sum.volume = 4 * jacobian * thickness);
  resultants.membrane11 = volume * stress.c11;
  resultants.membrane22 = volume * stress.c22;
  resultants.membrane12 = volume * stress.c12;
  resultants.bending11 = volume * thickness * moment.c11;
  resultants.bending22 = volume * thickness * moment.c22;
  resultants.bending12 = volume * thickness * moment.c12;

  // The mean squared shear angle is a quadratic form in the covariant strains.
  const stiffness = SHEAR_FACTOR * law.shear * sum.integrity * volume;
  const coupling = stiffness * (xi1 * eta1 + xi2 * eta2);
  const alongXi = stiffness * (xi1 * xi1 + xi2 * xi2);
  const alongEta = stiffness * (eta1 * eta1 + eta2 * eta2);
  const { shearXi, shearEta, slopeXi, slopeEta } = strains;
  const totalXi = (section[at + SHEAR] += shearXi);
  const totalEta = (section[at + SHEAR + 1] += shearEta);
  resultants.shearXi = alongXi * totalXi + coupling * totalEta;
  resultants.shearEta = alongEta * totalEta + coupling * totalXi;
  resultants.slopeXi = alongXi * (1 / 3) * (section[at + SHEAR + 2] += slopeXi);
  resultants.slopeEta = alongEta * (1 / 3) * (section[at + SHEAR + 3] += slopeEta);
  const internalWork =
    volume * sum.work +
    (resultants.shearXi - 0.5 * alongXi * shearXi - coupling * shearEta) * shearXi +
    (resultants.shearEta - 0.5 * alongEta * shearEta) * shearEta +
    (resultants.slopeXi - alongXi * (1 / 6) * slopeXi) * slopeXi +
    (resultants.slopeEta - alongEta * (1 / 6) * slopeEta) * slopeEta;

  sum.lever = thickness * Math.sqrt(1 / 12);
  relaxHourglass(law, section, at + HOURGLASS, 4, sum);
  const { hourglassWork } = sum;
  sum.check = internalWork + hourglassWork;
  if (Number.isFinite(sum.check)) {
    section[at + INTERNAL] += internalWork;
    section[at + HOURGLASS_WORK] += hourglassWork;
  }
  turnAxis(section, at + AXIS, shape, strains);
}
