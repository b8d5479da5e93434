import type { Address } from '../address.ts';
import { treeOf } from '../catalogue.ts';
import { withMaterial } from '../parameters.ts';
import type { Source } from '../../scene/decode.ts';
import { namedFiles } from './named.ts';
import { nameOn, namesOf, type Shelf } from './shelf.ts';
import { assign, slotsOf, type Choices } from './slots.ts';

/** A scene with its changed values and the roles of the user's files. */
export interface Arrangement {
  readonly address: Address;
  readonly choices: Choices;
}

/** Puts the files `fresh` to use in a scene, but for those that its `source` names itself. */
export function withFresh(
  { address, choices: before }: Arrangement,
  source: Source | undefined,
  shelf: Shelf,
  fresh: readonly string[],
): Arrangement & { notes: string[] } {
  const tree = treeOf(source);
  const named = namedFiles(tree).flatMap((path) => nameOn(shelf, path) ?? []);
  if (fresh.includes(address.scene)) {
    // A scene that comes with files says itself what they are.
    const earlier = [...new Set(named)].filter((name) => !fresh.includes(name));
    return { address, choices: before, notes: earlier.map((name) => `${name} is the one that you dropped before.`) };
  }
  const spare = fresh.filter((name) => !named.includes(name));
  const material = namesOf(shelf, 'material').find((name) => spare.includes(name));
  return {
    address: material ? { ...address, set: withMaterial(address.set, material) } : address,
    ...assign(spare, shelf, slotsOf(tree), before),
  };
}

/** Scales the file that the key `owner` names. A dropped file has one unit, in whichever slots it is. */
export function withScale({ address, choices }: Arrangement, owner: string, scale: number): Arrangement {
  const file = choices[owner.replace(/^blank\.(outline|mesh)$/, 'blank')]?.file;
  if (file === undefined) {
    const set = [...address.set.filter((old) => !old.startsWith(`${owner}.scale=`)), `${owner}.scale=${scale}`];
    return { address: { ...address, set }, choices };
  }
  const scaled = Object.entries(choices).map(
    ([key, old]) => [key, old?.file === file ? { ...old, scale } : old] as const,
  );
  return { address, choices: Object.fromEntries(scaled) };
}
