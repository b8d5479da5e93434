import * as lab from '../lab/point.ts';
import type { PointRow } from '../lab/rows.ts';
import { type BackendOptions, withBackend } from './backend.ts';
import { type MaterialOptions, parseMaterial, type Source } from './parse.ts';

export type PointOptions = lab.PointLoading & BackendOptions & Pick<MaterialOptions, 'readFile'>;

/** Loads one material point, by default in f64 unless its law is WGSL. Returns the rows that `deepdraw point` prints. */
export async function drivePoint(material: Source, options: PointOptions = {}): Promise<PointRow[]> {
  const parsed = parseMaterial(material, { readFile: options.readFile });
  return withBackend(options, parsed.law ? 'gpu' : 'cpu', (gpu) => lab.drivePoint(parsed, options, gpu));
}
