import { builtInMaterials, builtInScenes } from '../scene/library.ts';
import { parseMaterial, parseScene } from '../scene/parse.ts';
import { cupSeed, cupWorkload } from './cup.ts';
import { type StretchedSheet, stretchSeed, stretchWorkload } from './stretch.ts';
import type { Seed, Workload } from './workload.ts';

export const MODEL_LABELS = {
  shell: 'Shell',
  fields: 'Shell, two fields',
  solid: 'Solid',
  cup: 'Cup with contact',
} as const;

export type ModelName = keyof typeof MODEL_LABELS;

export const MODEL_NAMES = Object.keys(MODEL_LABELS) as ModelName[];

/** All that is needed to make a workload, as plain data. */
export interface Case {
  readonly model: ModelName;
  readonly elements: number;
  readonly seed: Seed;
}

/** The elements of one cup. */
const CUP_ELEMENTS = 1000;

/** With 3,600 shells this is a sheet of 100 × 100 mm. */
const SIZE = 100 / 60;

export function stretchedSheet(model: Exclude<ModelName, 'cup'>): StretchedSheet {
  if (model === 'fields') return parseScene(builtInScenes.get('waisted-strip') ?? '').blank;
  const material = parseMaterial(builtInMaterials.get('mild-steel') ?? '');
  return { material, mesh: { element: model, size: SIZE, layers: model === 'solid' ? 2 : 5 } };
}

export function seedFor(model: ModelName): Promise<Seed> {
  return model === 'cup' ? cupSeed(CUP_ELEMENTS) : stretchSeed(stretchedSheet(model));
}

export function workloadOf({ model, elements, seed }: Case): Workload {
  if (model === 'cup') return cupWorkload(CUP_ELEMENTS, elements, seed);
  return stretchWorkload(stretchedSheet(model), elements, seed);
}
