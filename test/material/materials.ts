import { builtInMaterials } from '../../src/scene/library.ts';
import { parseMaterial } from '../../src/scene/parse.ts';

/** A library material with some keys replaced, or removed by `undefined`. The keys of `damage` are merged. */
export function variant(name: string, changes: Record<string, unknown> = {}) {
  const base = JSON.parse(builtInMaterials.get(name)!);
  const damage = changes.damage ? { damage: { ...base.damage, ...changes.damage } } : {};
  return parseMaterial(JSON.stringify({ ...base, ...changes, ...damage }));
}

export const MISES = { yield: undefined, flow: undefined };
