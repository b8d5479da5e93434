import type { Law } from '../../material/law.ts';
import { NODE, SOLID_SECTION } from '../../model/records.ts';
import { cornerMass, STABLE_SHARE, VOLUME_SPLIT } from '../../model/stability.ts';
import { relaxHourglass, type Through } from './points.ts';
import { GENERALISED, turnAxis, type Shape } from './shell.ts';

// The f64 twin of solid.wgsl, which explains the formulation.

const { director: HALF, turn: CHANGE } = NODE.at;
const NODE_SIZE = NODE.size;
const AT = SOLID_SECTION.at;
const { shear: SHEAR_STRAIN, hourglass: HOURGLASS_STRAIN } = GENERALISED;

/** The signs of ξ, η and ξη at the four corners, over four. */
const CORNER_MODES = Float64Array.of(-1, 1, 1, -1, -1, -1, 1, 1, 1, -1, 1, -1).map((sign) => sign / 4);

/** The half fibres at an element's corners. */
export class Fibres {
  readonly lengths = new Float64Array(4);
  readonly stretches = new Float64Array(4);
  readonly tensions = new Float64Array(4);
  /** The half fibre at the centre: its parts along the material axes and the normal, and the change of half its square. */
  tilt1 = NaN;
  tilt2 = NaN;
  height = NaN;
  growth = NaN;
  /** The force conjugate to that change. */
  normal = NaN;
  /** The masses over Δt² that each node needs: to move with its column, and to move against it. */
  mass = NaN;
  fibreMass = NaN;
}

/** `corners` holds four shell nodes whose directors are the half fibres. One that points inwards inverts the shape. */
export function solidFibres(corners: Float64Array, shape: Shape, fibres: Fibres): void {
  const { axes, mean } = shape;
  fibres.height = fibres.growth = fibres.tilt1 = fibres.tilt2 = 0;
  for (let k = 0; k < 4; k++) {
    let squared = 0;
    let stretch = 0;
    let outwards = 0;
    for (let i = 0; i < 3; i++) {
      const half = corners[k * NODE_SIZE + HALF + i];
      const change = corners[k * NODE_SIZE + CHANGE + i];
      squared += half * half;
      stretch += (half - 0.5 * change) * change;
      outwards += half * (axes[(i + 1) % 3] * axes[3 + ((i + 2) % 3)] - axes[(i + 2) % 3] * axes[3 + ((i + 1) % 3)]);
    }
    fibres.lengths[k] = Math.sqrt(squared);
    fibres.stretches[k] = stretch / fibres.lengths[k];
    fibres.height += 0.25 * outwards;
    if (!(outwards > 0)) shape.inverted = true;
  }
  for (let i = 0; i < 3; i++) {
    fibres.tilt1 += mean[HALF + i] * axes[i];
    fibres.tilt2 += mean[HALF + i] * axes[3 + i];
    fibres.growth += (mean[HALF + i] - 0.5 * mean[CHANGE + i]) * mean[CHANGE + i];
  }
}

/** Sets the strain increment at the centre, and its change from the lower face to the upper. */
export function solidStrain(
  law: Law,
  section: Float64Array,
  at: number,
  shape: Shape,
  fibres: Fibres,
  sum: Through,
): void {
  const { strains, middle, slope } = sum;
  const { tilt1, tilt2, height } = fibres;
  const dragged1 = strains[0] * tilt1 + 0.5 * strains[2] * tilt2;
  const dragged2 = strains[1] * tilt2 + 0.5 * strains[2] * tilt1;
  const covariant1 = shape.xi1 * strains[SHEAR_STRAIN] + shape.eta1 * strains[SHEAR_STRAIN + 1];
  const covariant2 = shape.xi2 * strains[SHEAR_STRAIN] + shape.eta2 * strains[SHEAR_STRAIN + 1];
  for (let i = 0; i < 3; i++) {
    middle[i] = strains[i];
    slope[i] = 2 * strains[3 + i];
  }
  middle[3] = (covariant2 - 2 * dragged2) / height;
  middle[4] = (covariant1 - 2 * dragged1) / height;
  middle[5] = (fibres.growth + tilt1 * (dragged1 - covariant1) + tilt2 * (dragged2 - covariant2)) / (height * height);
  slope[5] = -(section[at + AT.unevenness] + law.lame * (slope[0] + slope[1])) / (law.lame + 2 * law.elastic[2]);
}

/** Advances the section at `section[at]`, and sets the resultants and the fibres' tensions. */
export function updateSolidSection(
  law: Law,
  section: Float64Array,
  at: number,
  shape: Shape,
  fibres: Fibres,
  sum: Through,
): void {
  const { strains, resultants, stress, moment } = sum;
  const { tilt1, tilt2, height, lengths, stretches, tensions } = fibres;
  const volume = (sum.volume = 8 * shape.jacobian * height);

  // The transpose of solidStrain.
  const normal = (fibres.normal = (volume * stress[5]) / (height * height));
  const covariant1 = (volume * stress[4]) / height - normal * tilt1;
  const covariant2 = (volume * stress[3]) / height - normal * tilt2;
  const dragging1 = -2 * covariant1 - normal * tilt1;
  const dragging2 = -2 * covariant2 - normal * tilt2;
  resultants[0] = volume * stress[0] + dragging1 * tilt1;
  resultants[1] = volume * stress[1] + dragging2 * tilt2;
  resultants[2] = volume * stress[2] + 0.5 * (dragging1 * tilt2 + dragging2 * tilt1);
  for (let i = 0; i < 3; i++) resultants[3 + i] = 2 * volume * moment[i];
  resultants[SHEAR_STRAIN] = shape.xi1 * covariant1 + shape.xi2 * covariant2;
  resultants[SHEAR_STRAIN + 1] = shape.eta1 * covariant1 + shape.eta2 * covariant2;
  for (let k = 0; k < 4; k++) tensions[k] = 0;

  // The variations that two points cannot see: of the in-plane strains, the transverse shears and the fibres' strain.
  const scale = (sum.integrity * volume) / 3;
  let hourglassWork = 0;
  for (let i = 0; i < 6; i++) {
    const inPlane = i < 4;
    const generalised = inPlane ? HOURGLASS_STRAIN + i : SHEAR_STRAIN + i - 2;
    const slot = at + (inPlane ? AT.hourglass + i : AT.shear + i - 4);
    let lever = i < 2 ? 1 : Math.sqrt(1 / 3);
    if (!inPlane) lever = Math.sqrt(i === 4 ? shape.etaSquared : shape.xiSquared) / (shape.jacobian * height);
    const old = section[slot];
    section[slot] = relaxHourglass(old, lever * strains[generalised], inPlane ? law.young : law.elastic[2], sum);
    resultants[generalised] = scale * lever * section[slot];
    hourglassWork += 0.5 * scale * lever * (old + section[slot]) * strains[generalised];
  }
  for (let mode = 0; mode < 3; mode++) {
    const weight = mode < 2 ? scale : scale / 3;
    const old = section[at + AT.fibre + mode];
    let strain = 0;
    for (let k = 0; k < 4; k++) strain += (CORNER_MODES[4 * mode + k] * stretches[k]) / lengths[k];
    const relaxed = (section[at + AT.fibre + mode] = relaxHourglass(old, strain, law.young, sum));
    for (let k = 0; k < 4; k++) tensions[k] += (CORNER_MODES[4 * mode + k] * weight * relaxed) / lengths[k];
    hourglassWork += 0.5 * weight * (old + relaxed) * strain;
  }

  sum.check = volume * sum.work + hourglassWork;
  if (Number.isFinite(sum.check)) {
    section[at + AT.internalWork] += volume * sum.work;
    section[at + AT.hourglassWork] += hourglassWork;
  }
  section[at + AT.thickness] = 2 * height;
  section[at + AT.unevenness] = 12 * moment[5];
  turnAxis(section, at + AT.axis, shape, strains);
}

export function solidMasses(law: Law, shape: Shape, fibres: Fibres): void {
  const { lengths, height } = fibres;
  const thinnest = Math.min(height, lengths[0], lengths[1], lengths[2], lengths[3]);
  const normal = (1 + 1 / VOLUME_SPLIT) * law.lame + 2 * law.elastic[2];
  const leaning = 1 + (fibres.tilt1 * fibres.tilt1 + fibres.tilt2 * fibres.tilt2) / (height * height);
  fibres.mass = leaning * leaning * cornerMass(law, shape.ratio) * height;
  fibres.fibreMass = (leaning * leaning * normal * shape.jacobian * height) / (thinnest * thinnest * 4 * STABLE_SHARE);
}
