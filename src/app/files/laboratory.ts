import { valueAt } from '../../scene/faults.ts';
import { treeOf } from '../catalogue.ts';
import { bytesOf } from './shelf.ts';

/** A test's curve or a load path, with the section of the laboratory that reads it. */
export interface LabFile {
  readonly section: 'calibrate' | 'paths';
  readonly name: string;
  readonly bytes: Uint8Array;
}

async function asLabFile(file: File, inLaboratory: boolean): Promise<LabFile | undefined> {
  const { name } = file;
  const isJson = /\.jsonc?$/i.test(name);
  // Elsewhere these two may be a deck or its include.
  const isTest = /\.[ct]sv$/i.test(name) || (inLaboratory && /\.(txt|dat)$/i.test(name));
  // The shelf says why a file cannot be read.
  const bytes = isJson || isTest ? await bytesOf(file).catch(() => undefined) : undefined;
  if (!bytes || (isJson && valueAt(treeOf(bytes), ['segments']) === undefined)) return undefined;
  return { section: isTest ? 'calibrate' : 'paths', name, bytes };
}

/** Parts the files of a drop into the laboratory's and the simulation's. */
export async function sortOut(files: readonly File[], inLaboratory: boolean): Promise<[LabFile[], File[]]> {
  const read = await Promise.all(files.map((file) => asLabFile(file, inLaboratory)));
  return [read.filter((file) => file !== undefined), files.filter((_, i) => !read[i])];
}
