import { range } from '../../layout/wgsl.ts';
import { sentence } from '../../scene/faults.ts';
import type { Material } from '../../scene/materialSchema.ts';
import { refuse } from '../../scene/parse.ts';
import { IDENTITY } from './kinematics.ts';
import { isSpatial, pairingFaults, segmentCount } from './parse.ts';
import { COMPONENTS, type LoadPath } from './schema.ts';
import { runSegment, type PathEnd, type Station } from './segment.ts';
import { damageOf, laboratoryLaw, plasticStrainOf, RADIANS, virginState, ZERO } from './state.ts';
import { directionsOf, locusOf } from './surface.ts';
import { tabulate, type Reading, type Table } from './table.ts';

export { STRESS_RATES, type StressRate } from './kinematics.ts';
export { builtInPaths, parsePath } from './parse.ts';
export type { LoadPath, Segment } from './schema.ts';
export type { PathEnd } from './segment.ts';
export { column, type Column, type Table } from './table.ts';

/** A long path keeps about this many rows, among them the end of every segment. */
const MOST_ROWS = 20_000;

/** Takes the share of the work that is done, from 0 to 1. */
export type Progress = (share: number) => void;

export interface PathResult {
  readonly end: PathEnd;
  /**
   * `time`, `segment`, `cycle`, `strain11` to `strain33`, `stress11` to `stress33`, `plasticStrain`, `damage`,
   * `rotation` and `temperature`. Tensors are in the loading axes, with engineering shear strains.
   */
  readonly table: Table;
  /** The strain and stress columns of each component that the path loads: what to plot. */
  readonly plots: readonly (readonly [strain: string, stress: string])[];
}

/** The yield surface at one moment of a path. */
export interface Surface {
  /** How many of the path's `segments` are behind it: 0 for the virgin material. */
  readonly after: number;
  readonly plasticStrain: number;
  /** `stress11` and `stress22`: a closed curve, or no rows if the surface has left that plane. */
  readonly locus: Table;
  /** `angle` from the rolling direction, the yield stresses in `tension` and `compression`, and `rValue`. */
  readonly directions: Table;
}

interface Row extends Station {
  readonly segment: number;
  readonly cycle: number;
}

function walk(material: Material, path: LoadPath, progress?: Progress): [Row[], PathEnd] {
  refuse(pairingFaults(material, path), (fault) => `The path's ${sentence(fault)}`);
  const law = laboratoryLaw(material, isSpatial(path), path.temperature);
  let last: Station = { law, state: virginState(law, path.angle), strain: ZERO, gradient: IDENTITY, time: 0 };
  const rows: Row[] = [{ ...last, segment: 0, cycle: 0 }];
  const count = segmentCount(path);
  let done = 0;
  for (const [segment, entry] of path.segments.entries()) {
    for (const cycle of range(entry.repeat ?? 1)) {
      for (const each of entry.segments ?? [entry]) {
        const [stations, end] = runSegment(material, path, each, last);
        const stride = Math.ceil((stations.length * count) / MOST_ROWS);
        stations.forEach((station, i) => {
          if ((stations.length - 1 - i) % stride === 0) rows.push({ ...station, segment, cycle });
        });
        if (end !== 'completed') return [rows, end];
        last = stations[stations.length - 1];
        progress?.(++done / count);
      }
    }
  }
  return [rows, 'completed'];
}

/** Takes a virgin point along a path from `parsePath`, until the path ends or the point gives way. */
export function drivePath(material: Material, path: LoadPath, progress?: Progress): PathResult {
  const [rows, end] = walk(material, path, progress);
  const table = tabulate(rows, [
    ['time', 's', (row) => row.time],
    ['segment', '', (row) => row.segment],
    ['cycle', '', (row) => row.cycle],
    ...COMPONENTS.map((key, i): Reading<Row> => [`strain${key}`, '', (row) => row.strain[i]]),
    ...COMPONENTS.map((key, i): Reading<Row> => [`stress${key}`, 'MPa', (row) => row.state.stress[i]]),
    ['plasticStrain', '', ({ law, state }) => plasticStrainOf(law, state)],
    ['damage', '', ({ law, state }) => damageOf(law, state)],
    ['rotation', '°', ({ state }) => (state.rolling - rows[0].state.rolling) / RADIANS],
    ['temperature', '°C', ({ law }) => (path.temperature === undefined ? NaN : law.temperature)],
  ]);
  const peaks = ZERO.map((_, i) => rows.reduce((most, { state }) => Math.max(most, Math.abs(state.stress[i])), 0));
  const loaded = COMPONENTS.filter((_, i) => peaks[i] >= 0.01 * Math.max(...peaks));
  return { end, table, plots: loaded.map((key) => [`strain${key}`, `stress${key}`]) };
}

/**
 * The yield surface of the virgin material, then after each of the path's `segments` that the point survives; a block of
 * repeats counts as one. Without a path, the virgin surface alone, with axis 1 along the rolling direction.
 */
export function yieldSurfaces(
  material: Material,
  path?: LoadPath,
  progress?: Progress,
): { end: PathEnd; surfaces: Surface[] } {
  const still: LoadPath = { version: 1, angle: 0, rate: 1, stressRate: 'jaumann', segments: [] };
  const [[first, ...rows], end] = walk(material, path ?? still, progress);
  const ends = rows.filter((row, i) =>
    i + 1 < rows.length ? rows[i + 1].segment !== row.segment : end === 'completed',
  );
  const surfaces = [first, ...ends].map(({ law, state }, after) => ({
    after,
    plasticStrain: plasticStrainOf(law, state),
    locus: locusOf(law, state),
    directions: directionsOf(law, state),
  }));
  return { end, surfaces };
}
