import { createLaw } from '../material/law.ts';
import { InputError } from '../scene/errors.ts';
import { sentence, shown } from '../scene/faults.ts';
import type { Material } from '../scene/materialSchema.ts';
import { listed } from '../scene/suggest.ts';
import { temperatureFaults } from '../scene/thermalChecks.ts';
import type { Gpu } from '../solver/gpu/device.ts';
import { createControl, type Condition, type Path } from './control.ts';
import { pointRows, type PointRow } from './rows.ts';
import { trace } from './trace.ts';

export const POINT_PATHS = ['uniaxial', 'compression', 'plane-strain', 'equibiaxial', 'shear'] as const;
export type PointPath = (typeof POINT_PATHS)[number];

/** What each path holds across the loading axis. All are in plane stress, with no shear stress in the loading axes. */
const ACROSS: Record<PointPath, Condition> = {
  uniaxial: { stress: { 22: 1 } },
  compression: { stress: { 22: 1 } },
  'plane-strain': { strain: { 22: 1 } },
  equibiaxial: { stress: { 11: 1, 22: -1 } },
  shear: { stress: { 11: 1, 22: 1 } },
};

export interface PointLoading {
  /** Default `uniaxial`. */
  readonly path?: PointPath;
  /** The loading axis, in degrees from the rolling direction. Default 0. */
  readonly angle?: number;
  /** The size of the strain rate along that axis, 1/s. Default 0.001. */
  readonly rate?: number;
  /** The strain to stop at, unless the point fails first. Default 1. Compression takes it with either sign. */
  readonly to?: number;
  /** The fixed temperature, °C. By default the material's constants are taken as written. */
  readonly temperature?: number;
}

export function pathConditions(path: PointPath): Path {
  return [{ strain: { 11: 1 } }, ACROSS[path], { stress: { 12: 1 } }];
}

/** Loads one material point from rest until it reaches the strain `to` or fails: in WGSL on `gpu`, or else in f64. */
export async function drivePoint(material: Material, loading: PointLoading = {}, gpu?: Gpu): Promise<PointRow[]> {
  const { path, angle, rate, to } = checkedLoading(loading);
  const law = createLaw(material, false, checkedTemperature(material, loading));
  const yieldStrain = law.initialYield / law.young;
  const strains = rowStrains(to, yieldStrain).map((strain) => (path === 'compression' ? -strain : strain));
  const stations = await trace(law, createControl(law, pathConditions(path), angle), strains, rate, gpu);
  return pointRows(law, stations, angle);
}

function checkedTemperature(material: Material, { temperature }: PointLoading): number | undefined {
  if (temperature !== undefined && !Number.isFinite(temperature)) {
    throw new InputError(`temperature is ${shown(temperature)}; give it in °C as a number`);
  }
  const fault = temperatureFaults(['temperature'], material, temperature).at(0);
  if (fault) throw new InputError(sentence(fault));
  return temperature;
}

/** The bounds lie far outside any test on a metal, and keep a step's strain and time within the range of f32. */
function checkedLoading({
  path = 'uniaxial',
  angle = 0,
  rate = 0.001,
  to = 1,
}: PointLoading): Required<Omit<PointLoading, 'temperature'>> {
  const within = (value: unknown, least: number, most: number): boolean =>
    typeof value === 'number' && value >= least && value <= most;
  if (!POINT_PATHS.includes(path)) {
    throw new InputError(`path is ${shown(path)}; use ${listed(POINT_PATHS, 'or')}`);
  }
  if (!Number.isFinite(angle)) {
    throw new InputError(`angle is ${shown(angle)}; give the degrees from the rolling direction as a number`);
  }
  if (!within(rate, 1e-12, 1e9)) {
    throw new InputError(`rate is ${shown(rate)}; give a positive strain rate in 1/s, from 1e-12 to 1e9`);
  }
  const size = path === 'compression' && within(to, -Infinity, 0) ? -to : to;
  if (!within(size, 1e-6, 100)) {
    const hint = path !== 'compression' && to < 0 ? ', or choose the path "compression"' : '';
    throw new InputError(`to is ${shown(to)}; give a positive logarithmic strain, from 1e-6 to 100${hint}`);
  }
  return { path, angle, rate, to: size };
}

/** Rows lie 2 % of the yield strain apart at first, then 1 % of the strain, and never more than a thousandth of `to`. */
function rowStrains(to: number, yieldStrain: number): number[] {
  // A hot metal may have next to no yield strain.
  const finest = 0.02 * Math.max(yieldStrain, 1e-4);
  const strains: number[] = [];
  for (let strain = 0; strain < to; strains.push(strain)) {
    const gap = Math.min(Math.max(finest, 0.01 * strain), to / 1000);
    strain = strain + 1.5 * gap < to ? strain + gap : to;
  }
  return strains;
}
