import { valueAt } from '../../scene/faults.ts';
import { builtInMaterials, builtInScenes } from '../../scene/library.ts';
import type { Sources } from '../address.ts';
import { catalogueOf, treeOf } from '../catalogue.ts';

/** In pixels: about twice a card's, for dense screens. */
export const PICTURE_SIZE = { width: 576, height: 360 } as const;

export interface Card {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  /** The sheet's thickness and material. */
  readonly sheet: string;
}

function cardOf({ name, title }: Pick<Card, 'name' | 'title'>): Card {
  const scene = treeOf(builtInScenes.get(name));
  const given = valueAt(scene, ['blank', 'material']);
  const material = typeof given === 'string' ? treeOf(builtInMaterials.get(given)) : given;
  const sheet = `${String(valueAt(material, ['name']))}, ${String(valueAt(scene, ['blank', 'thickness']))}\u00a0mm`;
  return { name, title, description: String(valueAt(scene, ['description'])), sheet };
}

/** The built-in scenes among `sources`, in the catalogue's groups. */
export function cardsOf(sources: Sources): { label: string; cards: Card[] }[] {
  const builtIn = new Map([...sources].filter(([name]) => builtInScenes.has(name)));
  return catalogueOf(builtIn).map(({ label, scenes }) => ({ label, cards: scenes.map(cardOf) }));
}
