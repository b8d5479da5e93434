import { combine, isPositiveDefinite, matrixOf, scale, type Vector } from '../numerics/linear.ts';
import { IDENTITY, symmetricProduct, tensor, THICKNESS, trace } from '../numerics/mandel.ts';
import { newtonSystem } from '../numerics/roots.ts';
import { type Series, toSeries } from '../numerics/series.ts';
import { oneOf, within } from '../numerics/checks.ts';
import type { PointPath } from '../point.ts';
import { abuAlRub } from './abuAlRub.ts';
import { bruhns } from './bruhns.ts';
import { chow } from './chow.ts';
import { khaloo } from './khaloo.ts';
import type { LabModel, Point } from './model.ts';

const MODELS = { 'abu-al-rub': abuAlRub, khaloo, chow, bruhns };
export type ModelName = keyof typeof MODELS;
export const MODEL_NAMES = Object.keys(MODELS) as readonly ModelName[];
export const modelNamed = (name: string): ModelName => oneOf('model', name, MODEL_NAMES);

/** A model's title, source and default constants, each with its unit and whether it is ours. */
export function describeModel(name: ModelName): Omit<LabModel, 'virgin'> {
  const { title, source, constants } = MODELS[name];
  return { title, source, constants };
}

export interface ModelTest {
  readonly model: ModelName;
  /** Those that differ from the defaults. */
  readonly constants?: Readonly<Record<string, number>>;
  /** As for `drivePoint`. Default `uniaxial`. */
  readonly path?: PointPath;
  /** The strains to go to, one after another. Default 0.1. Compression reverses their signs. */
  readonly to?: readonly number[];
}

export interface ModelResult {
  /** `strain`, `stress`, `plasticStrain`, `inelasticStrain` along the load, `inelasticVolume`, and `damage11`, `22` and `33`. */
  readonly columns: readonly Series[];
  /** Whether the curve ends early: a principal damage reached 0.99, or the model has no state further along the path. */
  readonly failed: boolean;
}

/** What each path keeps at zero besides σ33. */
const ACROSS: Record<PointPath, (stress: Vector, strain: Vector) => number> = {
  uniaxial: (stress) => stress[1],
  compression: (stress) => stress[1],
  'plane-strain': (_, strain) => strain[1],
  equibiaxial: (stress) => stress[1] - stress[0],
  shear: (stress) => stress[1] + stress[0],
};

const CRITICAL = 0.99;
/** A step is this share of the strain since the last reversal, within these bounds. */
const STEP_SHARE = 1 / 200;
const [LEAST_STEP, LARGEST_STEP] = [5e-5, 5e-3];
/** How often a step that finds no state is halved before the point counts as failed. */
const HALVINGS = 6;

/** The model's constants, with `changes` checked and applied. */
export function modelConstants(name: ModelName, changes: ModelTest['constants'] = {}): Record<string, number> {
  const { constants } = describeModel(name);
  for (const key of Object.keys(changes)) oneOf('constant', key, Object.keys(constants));
  return Object.fromEntries(
    Object.entries(constants).map(([key, { value, range }]) => [key, within(key, changes[key] ?? value, ...range)]),
  );
}

function isIntact({ damage }: Point): boolean {
  const reserve = combine(scale(CRITICAL, IDENTITY), -1, damage);
  return isPositiveDefinite(matrixOf(6, (x) => symmetricProduct(reserve, x)));
}

/** Loads one point of a laboratory-only model in plane stress. */
export function runModel({ model, constants, path = 'uniaxial', to = [0.1] }: ModelTest): ModelResult {
  const values = modelConstants(model, constants);
  const targets = to.map((target) => (path === 'compression' ? -1 : 1) * within('to', target, -3, 3));
  const { E } = values;
  let point = (MODELS[model] as LabModel).virgin(values);
  const rows = [row(0, point)];
  // The unknowns are E ε22 and E ε33, and their slopes by ε11 give each step its first guess.
  let axial = 0;
  let lateral: Vector = [0, 0];
  let failed = false;
  for (const target of targets) {
    const origin = axial;
    let slopes: Vector = [0, 0];
    let cuts = 0;
    while (axial !== target && !failed) {
      const size = Math.min(Math.max(STEP_SHARE * Math.abs(axial - origin), LEAST_STEP), LARGEST_STEP) / 2 ** cuts;
      const next = Math.abs(target - axial) < 1.01 * size ? target : axial + size * Math.sign(target - axial);
      let loaded = point;
      const residual = ([across, thickness]: Vector): Vector => {
        loaded = point.load(tensor(next, across / E, thickness / E));
        return [ACROSS[path](loaded.stress, [E * next, across]), loaded.stress[THICKNESS]];
      };
      const found = newtonSystem(residual, combine(lateral, next - axial, slopes), 1e-9 * E);
      if (found.every(Number.isFinite) && isIntact(loaded)) {
        slopes = scale(1 / (next - axial), combine(found, -1, lateral));
        [point, axial, lateral, cuts] = [loaded, next, found, Math.max(cuts - 1, 0)];
        rows.push(row(axial, point));
      } else failed = ++cuts > HALVINGS;
    }
  }
  return { columns: toSeries(UNITS, rows), failed };
}

const UNITS = {
  strain: '',
  stress: 'MPa',
  plasticStrain: '',
  inelasticStrain: '',
  inelasticVolume: '',
  damage11: '',
  damage22: '',
  damage33: '',
};

function row(strain: number, { stress, plasticStrain, inelastic, damage }: Point): Record<keyof typeof UNITS, number> {
  const [damage11, damage22, , , , damage33] = damage;
  return {
    strain,
    stress: stress[0],
    plasticStrain,
    inelasticStrain: inelastic[0],
    inelasticVolume: trace(inelastic),
    damage11,
    damage22,
    damage33,
  };
}
