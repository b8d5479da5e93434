import type { Law } from '../../material/law.ts';
import { SECTION } from '../../model/records.ts';
import { SHEAR_FACTOR } from '../../model/stability.ts';
import { relaxHourglass, type Through } from './points.ts';
import { GENERALISED, turnAxis, type Shape } from './shell.ts';

// The f64 twin of section.wgsl: a shell's resultants.

const { thickness: THICKNESS, axis: AXIS, internalWork: INTERNAL, hourglassWork: HOURGLASS_WORK } = SECTION.at;
const { shear: SHEAR, hourglass: HOURGLASS } = SECTION.at;
const { shear: SHEAR_STRAIN, hourglass: HOURGLASS_STRAIN } = GENERALISED;

/** Advances the section at `section[at]` and sets the resultants, integrated over the element. */
export function updateSection(law: Law, section: Float64Array, at: number, shape: Shape, sum: Through): void {
  const { strains, resultants } = sum;
  const { xi1, xi2, eta1, eta2, jacobian } = shape;
  const thickness = (section[at + THICKNESS] *= 1 + sum.thicknessStrain * (1 + 0.5 * sum.thicknessStrain));
  const volume = (sum.volume = 4 * jacobian * thickness);
  for (let i = 0; i < 3; i++) {
    resultants[i] = volume * sum.stress[i];
    resultants[3 + i] = volume * thickness * sum.moment[i];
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

  let hourglassWork = 0;
  for (let i = 0; i < 4; i++) {
    const lever = i < 2 ? 1 : thickness * Math.sqrt(1 / 12);
    const scale = sum.integrity * volume * (1 / 3) * lever;
    const old = section[at + HOURGLASS + i];
    const stress = relaxHourglass(old, lever * strains[HOURGLASS_STRAIN + i], law.young, sum);
    section[at + HOURGLASS + i] = stress;
    resultants[HOURGLASS_STRAIN + i] = scale * stress;
    hourglassWork += 0.5 * scale * (old + stress) * strains[HOURGLASS_STRAIN + i];
  }
  sum.check = internalWork + hourglassWork;
  if (Number.isFinite(sum.check)) {
    section[at + INTERNAL] += internalWork;
    section[at + HOURGLASS_WORK] += hourglassWork;
  }
  turnAxis(section, at + AXIS, shape, strains);
}
