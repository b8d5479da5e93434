import type { Law } from '../../material/law.ts';
import { power } from '../../material/workspace.ts';
import type { Sheet } from '../../model/model.ts';
import type { State } from '../../model/records.ts';
import { stiffnessFactor } from '../../model/stability.ts';
import type { StageConstants } from '../constants.ts';
import type { Through } from './points.ts';
import type { Shape } from './shell.ts';

// The f64 twin of field.wgsl. A column's record holds the values of the fields that are on, then their advances.

/** A column's sums hold a force for each of three fields, then these. */
const [VOLUME, STIFFNESS, SUM_SIZE] = [3, 4, 5];

/** The micromorphic fields during a step. */
export class Fields {
  readonly sums: Float64Array;
  /** For each field of the current quadrilateral: mean, ξ, η and twist modes, of its value and of its resistance. */
  readonly modes = new Float64Array(12);
  readonly resistance = new Float64Array(12);
  /** Sums over the quadrilateral's layers that are still present, each by its volume. */
  readonly source = new Float64Array(3);
  integrity = NaN;
  volume = NaN;
  stiffness = NaN;

  constructor(sheet: Sheet) {
    this.sums = new Float64Array(sheet.law.fields.length > 0 ? sheet.columnCount * SUM_SIZE : 0);
  }
}

export function loadFields({ law, quads }: Sheet, state: State, quad: number, fields: Fields): void {
  const { modes, resistance } = fields;
  const count = law.fields.length;
  for (let f = 0; f < count; f++) {
    const a = state.fields[2 * count * quads[4 * quad] + f];
    const b = state.fields[2 * count * quads[4 * quad + 1] + f];
    const c = state.fields[2 * count * quads[4 * quad + 2] + f];
    const d = state.fields[2 * count * quads[4 * quad + 3] + f];
    modes[4 * f] = 0.25 * (a + b + c + d);
    modes[4 * f + 1] = 0.25 * (b + c - a - d);
    modes[4 * f + 2] = 0.25 * (c + d - a - b);
    modes[4 * f + 3] = 0.25 * (a + c - b - d);
    resistance[4 * f] = resistance[4 * f + 1] = resistance[4 * f + 2] = resistance[4 * f + 3] = fields.source[f] = 0;
  }
  fields.integrity = fields.volume = fields.stiffness = 0;
}

/** Gives the stress update source − field, and |∇r̆|². */
export function fieldExcess(law: Law, state: State, quad: number, shape: Shape, fields: Fields, sum: Through): void {
  const { modes } = fields;
  for (let f = 0; f < law.fields.length; f++) {
    sum.point.excess[law.fields[f]] = state.sources[quad * law.fields.length + f] - modes[4 * f];
    if (law.fields[f] !== 1) continue;
    const along1 = shape.xi1 * modes[4 * f + 1] + shape.eta1 * modes[4 * f + 2];
    const along2 = shape.xi2 * modes[4 * f + 1] + shape.eta2 * modes[4 * f + 2];
    sum.point.excess[3] = along1 * along1 + along2 * along2;
  }
}

export function addFieldLayer(law: Law, shape: Shape, sum: Through, fields: Fields): void {
  const { modes, resistance } = fields;
  const { xi1, xi2, eta1, eta2 } = shape;
  const { volume } = sum;
  for (let f = 0; f < law.fields.length; f++) {
    const diffusion = volume * law.fieldLength[law.fields[f]] * law.fieldLength[law.fields[f]];
    const flux1 = diffusion * (xi1 * modes[4 * f + 1] + eta1 * modes[4 * f + 2]);
    const flux2 = diffusion * (xi2 * modes[4 * f + 1] + eta2 * modes[4 * f + 2]);
    for (let i = 4 * f; i < 4 * f + 4; i++) resistance[i] += volume * modes[i];
    resistance[4 * f + 1] += xi1 * flux1 + xi2 * flux2;
    resistance[4 * f + 2] += eta1 * flux1 + eta2 * flux2;
    fields.source[f] += volume * sum.source[f];
  }
  fields.integrity += volume * sum.integrity;
  fields.volume += volume;
  fields.stiffness += (volume * stiffnessFactor(shape.ratio, 0)) / (4 * shape.jacobian);
}

export function storeFieldSums({ law, quads }: Sheet, state: State, quad: number, fields: Fields): void {
  const { resistance, sums, volume } = fields;
  const count = law.fields.length;
  const perVolume = volume > 0 ? 1 / volume : 0;
  for (let f = 0; f < count; f++) {
    state.sources[quad * count + f] = fields.source[f] * perVolume;
    const weight =
      law.fields[f] === 1 ? 0.25 * (1 - power(Math.max(1 - fields.integrity * perVolume, 0), law.gamma)) : 0.25;
    const mean = resistance[4 * f] - fields.source[f];
    const xi = resistance[4 * f + 1];
    const eta = resistance[4 * f + 2];
    const twist = resistance[4 * f + 3];
    sums[SUM_SIZE * quads[4 * quad] + f] -= weight * (mean - xi - eta + twist);
    sums[SUM_SIZE * quads[4 * quad + 1] + f] -= weight * (mean + xi - eta - twist);
    sums[SUM_SIZE * quads[4 * quad + 2] + f] -= weight * (mean + xi + eta + twist);
    sums[SUM_SIZE * quads[4 * quad + 3] + f] -= weight * (mean - xi + eta - twist);
  }
  for (let corner = 4 * quad; corner < 4 * quad + 4; corner++) {
    sums[SUM_SIZE * quads[corner] + VOLUME] += 0.25 * volume;
    sums[SUM_SIZE * quads[corner] + STIFFNESS] += fields.stiffness;
  }
}

/** Advances the fields at every column, and leaves the sums at zero. */
export function stepFields({ law, columnCount }: Sheet, state: State, stage: StageConstants, { sums }: Fields): void {
  const count = law.fields.length;
  for (let column = 0; column < columnCount; column++) {
    const volume = sums[SUM_SIZE * column + VOLUME];
    for (let f = 0; f < count; f++) {
      const value = 2 * count * column + f;
      const length = law.fieldLength[law.fields[f]];
      const inertia =
        0.25 * stage.fieldInertia * (1 + (length * length * sums[SUM_SIZE * column + STIFFNESS]) / volume);
      const damping = stage.fieldDamping * Math.sqrt(inertia);
      const pushed = (inertia - damping) * state.fields[value + count] + sums[SUM_SIZE * column + f] / volume;
      // Where no element is left, the fields freeze.
      state.fields[value] += state.fields[value + count] = volume > 0 ? pushed / (inertia + damping) : 0;
    }
  }
  sums.fill(0);
}
