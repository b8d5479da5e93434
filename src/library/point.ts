import * as lab from '../lab/point.ts';
import type { PointRow } from '../lab/rows.ts';
import { type BackendOptions, withBackend } from './backend.ts';
import { parseMaterial, type Source } from './parse.ts';

export type PointOptions = lab.PointLoading & BackendOptions;

/** Loads one material point, by default in f64. Returns the rows that `deepdraw point` prints. */
export async function drivePoint(material: Source, options: PointOptions = {}): Promise<PointRow[]> {
  const parsed = parseMaterial(material);
  return withBackend(options, 'cpu', (gpu) => lab.drivePoint(parsed, options, gpu));
}
