import { decode, type Source } from '../scene/decode.ts';
import { valueAt } from '../scene/faults.ts';
import { builtInScenes } from '../scene/library.ts';

/** The groups of built-in scenes, by their names. The first that fits takes a scene. */
const GROUPS: readonly (readonly [string, RegExp])[] = [
  ['Cups', /^cup|^redraw/],
  ['Formability tests', /^(bulge|erichsen|nakazima|hole-expansion|warm-dome)/],
  ['Tensile specimens', /^(tensile|waisted|holed)/],
  ['Parts and springback', /./],
];

export interface Group {
  readonly label: string;
  readonly scenes: readonly { readonly name: string; readonly title: string }[];
}

/** A source as a tree, or nothing if it is no JSON. Opening the scene reports what is wrong with it. */
export function treeOf(source: Source | undefined): unknown {
  try {
    return source === undefined || source instanceof Error ? undefined : decode(source, 'scene').value;
  } catch {
    return undefined;
  }
}

export function titleOf(name: string, source: Source | undefined): string {
  const title = valueAt(treeOf(source), ['name']);
  return typeof title === 'string' ? title : name;
}

/** The scenes on offer: the user's own, and then the built-in ones by kind. */
export function catalogueOf(sources: ReadonlyMap<string, Source>): Group[] {
  const own = 'Your scenes';
  const groupOf = (name: string): string | undefined =>
    builtInScenes.has(name) ? GROUPS.find(([, names]) => names.test(name))?.[0] : own;
  const scenes = [...sources].map(([name, source]) => ({ name, title: titleOf(name, source) }));
  return [own, ...GROUPS.map(([label]) => label)]
    .map((label) => ({ label, scenes: scenes.filter(({ name }) => groupOf(name) === label) }))
    .filter((group) => group.scenes.length > 0);
}
