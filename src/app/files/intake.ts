import type { Address } from '../address.ts';
import { treeOf } from '../catalogue.ts';
import { MATERIAL, withMaterial } from '../parameters.ts';
import type { Source } from '../../scene/decode.ts';
import { builtInScenes } from '../../scene/library.ts';
import type { Choices } from './choice.ts';
import { carriedOver, chosenSet, DRAW_SCENE, withAllTools } from './draw.ts';
import { namedFiles } from './named.ts';
import { nameOn, namesOf, type Shelf } from './shelf.ts';
import { assign, slotsOf } from './slots.ts';
import { liesOnItsSide, pressOf, surfacesOf } from './toolSet.ts';

/** A scene with its changed values and the roles of the user's files. */
export interface Arrangement {
  readonly address: Address;
  readonly choices: Choices;
}

/** The user's files and material, moved from the scene `source` into the one that draws them. */
export function intoDraw({ address, choices }: Arrangement, source: Source | undefined): Arrangement {
  const [from, to] = [source, builtInScenes.get(DRAW_SCENE)].map((each) => slotsOf(treeOf(each)));
  const set = address.set.filter((override) => override.startsWith(MATERIAL));
  return { address: { scene: DRAW_SCENE, set }, choices: carriedOver(choices, from, to) };
}

/** A punch and a die that have just come to a built-in scene are drawn if they are closed, and stood up if they need it. */
function withNewSet(given: Arrangement, source: Source | undefined, shelf: Shelf): Arrangement & { notes: string[] } {
  const { address } = given;
  const setOf = (choices: Choices): ReturnType<typeof chosenSet> => chosenSet(slotsOf(treeOf(source)), choices);
  const drawn = setOf(given.choices);
  if (!drawn || !builtInScenes.has(address.scene)) return { ...given, notes: [] };
  const lies = !drawn.die.turn && liesOnItsSide(surfacesOf(drawn, shelf).die);
  const choices = lies ? withAllTools(given.choices, { turn: 'y is up' }) : given.choices;
  if (pressOf(surfacesOf(setOf(choices) ?? drawn, shelf)).gap === undefined) return { ...given, notes: [] };
  return {
    ...(address.scene === DRAW_SCENE ? { address, choices } : intoDraw({ address, choices }, source)),
    notes: lies ? ["The tools are flattest along y, so that is taken as the press's axis."] : [],
  };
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
  const slots = slotsOf(tree);
  const { choices, notes } = assign(spare, shelf, slots, before);
  const placed = { address: material ? { ...address, set: withMaterial(address.set, material) } : address, choices };
  if (chosenSet(slots, before)) return { ...placed, notes };
  const drawn = withNewSet(placed, source, shelf);
  return { ...drawn, notes: [...notes, ...drawn.notes] };
}

/** Scales the file that the key `owner` names. A dropped file has one unit, in whichever slots it is. */
export function withScale({ address, choices }: Arrangement, owner: string, scale: number): Arrangement {
  const file = choices[owner.replace(/^blank\.(outline|mesh)$/, 'blank')]?.file;
  if (file === undefined) {
    const set = [...address.set.filter((old) => !old.startsWith(`${owner}.scale=`)), `${owner}.scale=${scale}`];
    return { address: { ...address, set }, choices };
  }
  const isSet = address.scene === DRAW_SCENE && owner.startsWith('tools.');
  if (isSet) return { address, choices: withAllTools(choices, { scale }) };
  const scaled = Object.entries(choices).map(
    ([key, old]) => [key, old?.file === file ? { ...old, scale } : old] as const,
  );
  return { address, choices: Object.fromEntries(scaled) };
}
