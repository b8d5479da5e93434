import type { Law } from '../../material/law.ts';
import { NODE, SOLID_SECTION } from '../../model/records.ts';
import { cornerMass, STABLE_SHARE, VOLUME_SPLIT } from '../../model/stability.ts';
import { relaxHourglass, type Through } from './points.ts';
import { turnAxis, type Shape } from './shell.ts';

// The f64 twin of solid.wgsl, which explains the formulation.

const { director: HALF, turn: CHANGE } = NODE.at;
const NODE_SIZE = NODE.size;
const AT = SOLID_SECTION.at;

/** The half fibre at one corner: its squared length, its strain increment, and the force conjugate to that strain. */
class Fibre {
  squared = NaN;
  strain = NaN;
  tension = NaN;
}

/** The half fibres at an element's corners. */
export class Fibres {
  readonly corners = [new Fibre(), new Fibre(), new Fibre(), new Fibre()];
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
  const { x, y, z } = shape;
  const normalX = y.e1 * z.e2 - z.e1 * y.e2;
  const normalY = z.e1 * x.e2 - x.e1 * z.e2;
  const normalZ = x.e1 * y.e2 - y.e1 * x.e2;
  for (let k = 0, at = 0; k < 4; k++, at += NODE_SIZE) {
    const fibre = fibres.corners[k];
    const halfX = corners[at + HALF];
    const halfY = corners[at + HALF + 1];
    const halfZ = corners[at + HALF + 2];
    const changeX = corners[at + CHANGE];
    const changeY = corners[at + CHANGE + 1];
    const changeZ = corners[at + CHANGE + 2];
    const squared = halfX * halfX + halfY * halfY + halfZ * halfZ;
    const growth =
      (halfX - 0.5 * changeX) * changeX + (halfY - 0.5 * changeY) * changeY + (halfZ - 0.5 * changeZ) * changeZ;
    fibre.squared = squared;
    fibre.strain = growth / squared;
    if (!(halfX * normalX + halfY * normalY + halfZ * normalZ > 0)) shape.inverted = true;
  }
  fibres.height = x.d * normalX + y.d * normalY + z.d * normalZ;
  fibres.tilt1 = x.d * x.e1 + y.d * y.e1 + z.d * z.e1;
  fibres.tilt2 = x.d * x.e2 + y.d * y.e2 + z.d * z.e2;
  fibres.growth = (x.d - 0.5 * x.w) * x.w + (y.d - 0.5 * y.w) * y.w + (z.d - 0.5 * z.w) * z.w;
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
  const dragged1 = strains.membrane11 * tilt1 + 0.5 * strains.membrane12 * tilt2;
  const dragged2 = strains.membrane22 * tilt2 + 0.5 * strains.membrane12 * tilt1;
  const covariant1 = shape.xi1 * strains.shearXi + shape.eta1 * strains.shearEta;
  const covariant2 = shape.xi2 * strains.shearXi + shape.eta2 * strains.shearEta;
  const perHeight = 1 / height;
  middle.c11 = strains.membrane11;
  middle.c22 = strains.membrane22;
  middle.c12 = strains.membrane12;
  middle.c23 = (covariant2 - 2 * dragged2) * perHeight;
  middle.c31 = (covariant1 - 2 * dragged1) * perHeight;
  middle.c33 =
    (fibres.growth + tilt1 * (dragged1 - covariant1) + tilt2 * (dragged2 - covariant2)) * perHeight * perHeight;
  slope.c11 = 2 * strains.bending11;
  slope.c22 = 2 * strains.bending22;
  slope.c12 = 2 * strains.bending12;
  slope.c33 = -(section[at + AT.unevenness] + law.lame * (slope.c11 + slope.c22)) / (law.lame + 2 * law.shear);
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
  const { tilt1, tilt2, height } = fibres;
  const volume = (sum.volume = 8 * shape.jacobian * height);

  // The transpose of solidStrain.
  const normal = (fibres.normal = (8 * shape.jacobian * stress.c33) / height);
  const covariant1 = 8 * shape.jacobian * stress.c31 - normal * tilt1;
  const covariant2 = 8 * shape.jacobian * stress.c23 - normal * tilt2;
  const dragging1 = -2 * covariant1 - normal * tilt1;
  const dragging2 = -2 * covariant2 - normal * tilt2;
  resultants.membrane11 = volume * stress.c11 + dragging1 * tilt1;
  resultants.membrane22 = volume * stress.c22 + dragging2 * tilt2;
  resultants.membrane12 = volume * stress.c12 + 0.5 * (dragging1 * tilt2 + dragging2 * tilt1);
  resultants.bending11 = 2 * volume * moment.c11;
  resultants.bending22 = 2 * volume * moment.c22;
  resultants.bending12 = 2 * volume * moment.c12;
  resultants.shearXi = shape.xi1 * covariant1 + shape.xi2 * covariant2;
  resultants.shearEta = shape.eta1 * covariant1 + shape.eta2 * covariant2;

  solidHourglass(law, section, at + AT.hourglass, shape, fibres, sum);
  const { hourglassWork } = sum;

  sum.check = volume * sum.work + hourglassWork;
  if (Number.isFinite(sum.check)) {
    section[at + AT.internalWork] += volume * sum.work;
    section[at + AT.hourglassWork] += hourglassWork;
  }
  section[at + AT.thickness] = 2 * height;
  section[at + AT.unevenness] = 12 * moment.c33;
  turnAxis(section, at + AT.axis, shape, strains);
}

/** The variations that two points cannot see: of the in-plane strains, the transverse shears and the fibres' strain. */
function solidHourglass(law: Law, section: Float64Array, at: number, shape: Shape, fibres: Fibres, sum: Through): void {
  const { strains, resultants, modes } = sum;
  const perVolume = 1 / (shape.jacobian * fibres.height);
  const leverXi = Math.sqrt(shape.etaSquared) * perVolume;
  const leverEta = Math.sqrt(shape.xiSquared) * perVolume;
  const a = fibres.corners[0];
  const b = fibres.corners[1];
  const c = fibres.corners[2];
  const d = fibres.corners[3];
  sum.lever = Math.sqrt(1 / 3);
  modes[4].strain = leverXi * strains.slopeXi;
  modes[5].strain = leverEta * strains.slopeEta;
  modes[6].strain = 0.25 * (b.strain + c.strain - a.strain - d.strain);
  modes[7].strain = 0.25 * (c.strain + d.strain - a.strain - b.strain);
  modes[8].strain = 0.25 * (a.strain + c.strain - b.strain - d.strain);
  relaxHourglass(law, section, at, modes.length, sum);

  resultants.slopeXi = leverXi * modes[4].force;
  resultants.slopeEta = leverEta * modes[5].force;
  const xi = 0.25 * modes[6].force;
  const eta = 0.25 * modes[7].force;
  const twist = 0.25 * modes[8].force;
  a.tension = twist - xi - eta;
  b.tension = xi - eta - twist;
  c.tension = twist + xi + eta;
  d.tension = eta - xi - twist;
}

export function solidMasses(law: Law, shape: Shape, fibres: Fibres): void {
  const { corners, height } = fibres;
  let thinnestSquared = height * height;
  for (let k = 0; k < 4; k++) if (corners[k].squared < thinnestSquared) thinnestSquared = corners[k].squared;
  const normal = (1 + 1 / VOLUME_SPLIT) * law.lame + 2 * law.shear;
  const leaning = 1 + (fibres.tilt1 * fibres.tilt1 + fibres.tilt2 * fibres.tilt2) / (height * height);
  fibres.mass = leaning * leaning * cornerMass(law, shape.ratio) * height;
  fibres.fibreMass = (leaning * leaning * normal * shape.jacobian * height) / (thinnestSquared * 4 * STABLE_SHARE);
}
