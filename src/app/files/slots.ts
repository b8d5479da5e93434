import { isTree, valueAt } from '../../scene/faults.ts';
import type { SurfaceTool } from '../../scene/schema.ts';
import { listed } from '../../scene/suggest.ts';
import type { Choice, Choices } from './choice.ts';
import type { Shelf } from './shelf.ts';
import { pressOf, rolesByShape, SET_ROLES, surfaceOf, type SetRole, type ToolSet } from './toolSet.ts';

export type Role = SurfaceTool['role'] | 'blank';

/** A place in a scene that a dropped file can take. */
export interface Slot {
  /** `blank`, or `tools.NAME`. */
  readonly key: string;
  readonly name: string;
  readonly role: Role;
  /** What the scene itself has there. */
  readonly own: 'outline' | 'file' | 'nothing';
}

const TOOL_ROLES = ['punch', 'die', 'holder', 'pad'] as const;

/** In order of precedence: a blank holder is a holder, a counter-punch a pad, and a cross die's punch a punch. */
const ROLE_WORDS: readonly (readonly [Role, RegExp])[] = [
  ['holder', /holder|binder|halter|serre/],
  ['pad', /\bpad\b|counter|ejector/],
  ['punch', /punch|stempel|poin[cç]on/],
  ['blank', /blank|sheet|platine|\bflan\b/],
  ['die', /\bdie\b|matri[cz]e|cavity/],
];

/** "UpperDie_2.stl" gives " upper die 2 stl ". */
const wordsOf = (name: string): string =>
  ` ${name.replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)|[^\p{L}\d]+/gu, ' ').toLowerCase()} `;

const roleOf = (name: string): Role | undefined => ROLE_WORDS.find(([, words]) => words.test(wordsOf(name)))?.[0];

/** The blank and the tools of an unchecked scene, and a slot for each role that it lacks. */
export function slotsOf(tree: unknown): Slot[] {
  const given = valueAt(tree, ['tools']);
  const tools = isTree(given) ? given : {};
  const own = (path: string[]): Slot['own'] => (valueAt(tree, [...path, 'file']) ? 'file' : 'outline');
  const slots = TOOL_ROLES.flatMap((role): Slot[] => {
    const names = Object.keys(tools).filter((name) => valueAt(tools, [name, 'role']) === role);
    if (names.length === 0 && !(role in tools)) return [{ key: `tools.${role}`, name: role, role, own: 'nothing' }];
    return names.map((name) => ({ key: `tools.${name}`, name, role, own: own(['tools', name]) }));
  });
  return [{ key: 'blank', name: 'blank', role: 'blank', own: own(['blank', 'mesh']) }, ...slots];
}

/** The slot that a name speaks for: of its role, the one whose own name it holds, or else the first that is free. */
function slotNamed(name: string, free: readonly Slot[]): Slot | undefined {
  const fitting = free.filter(({ role }) => role === roleOf(name));
  const held = fitting.filter((slot) => wordsOf(name).includes(wordsOf(slot.name)));
  return held.sort((a, b) => b.name.length - a.name.length).at(0) ?? fitting.at(0);
}

/**
 * Punch, die and holder among files whose names tell nothing, by their shapes. The parts of a single file count only if
 * they make a closed press, as they may otherwise be the faces of one tool.
 */
function byShape(files: readonly string[], shelf: Shelf, named: Partial<ToolSet<Choice>>): [SetRole, Choice][] {
  const content = files.length === 1 ? shelf.get(files[0])?.content : undefined;
  const parts = content?.kind === 'mesh' ? content.mesh.parts.map(({ name }) => ({ file: files[0], part: name })) : [];
  const sources = content ? parts : files.map((file) => ({ file }));
  const vacant = SET_ROLES.filter((role) => !named[role]);
  const isAmbiguous = new Set(parts.map(({ part }) => part)).size < parts.length;
  if (sources.length < 2 || sources.length > vacant.length || isAmbiguous) return [];
  const known = Object.fromEntries(Object.entries(named).map(([role, each]) => [role, surfaceOf(role, each, shelf)]));
  const surfaces = sources.map((source) => surfaceOf('tool', source, shelf));
  const roles = rolesByShape(surfaces, known);
  const { punch, die, holder } = { ...known, ...Object.fromEntries(roles.map((role, k) => [role, surfaces[k]])) };
  if (content && pressOf({ punch, die, holder }).gap === undefined) return [];
  return roles.map((role, k) => [role, sources[k]]);
}

/** Puts newly dropped files into slots by their names, their parts' names or their shapes. The notes tell what was only a guess. */
export function assign(
  names: readonly string[],
  shelf: Shelf,
  slots: readonly Slot[],
  before: Choices,
): { choices: Choices; notes: string[] } {
  const made: Record<string, Choice> = {};
  const free = (): Slot[] => slots.filter(({ key }) => !(key in made));
  const place = (name: string, choice: Choice): boolean => {
    const slot = slotNamed(name, free());
    if (slot) made[slot.key] = choice;
    return slot !== undefined;
  };
  const isDrawing = (file: string): boolean => shelf.get(file)?.content.kind === 'drawing';

  // A file that is dropped again has been revised, and keeps its place.
  const added = names.filter((file) => !Object.values(before).some((choice) => choice?.file === file));
  const unnamed = added.filter((file) => {
    const content = shelf.get(file)?.content;
    if (content?.kind !== 'mesh') return isDrawing(file) && !(roleOf(file) === 'blank' && place(file, { file }));
    const { parts } = content.mesh;
    if (parts.length === 1) return !(place(file, { file }) || (!roleOf(file) && place(parts[0].name, { file })));
    // The faces of one tool may come as several parts, each named after it.
    const roles = new Set(parts.map(({ name }) => roleOf(name)));
    if (roles.size === 1 && place(file, { file })) return false;
    return !(parts.filter(({ name }) => place(name, { file, part: name })).length > 0 || place(file, { file }));
  });

  const keyOf = (role: Role): string => slots.find((slot) => slot.role === role)?.key ?? '';
  const taken = (role: Role): Choice | null | undefined => made[keyOf(role)] ?? before[keyOf(role)];
  const shaped = byShape(
    unnamed.filter((file) => !isDrawing(file) && !roleOf(file)),
    shelf,
    Object.fromEntries(SET_ROLES.flatMap((role) => (taken(role) ? [[role, taken(role)] as const] : []))),
  ).filter(([role]) => keyOf(role));
  for (const [role, choice] of shaped) made[keyOf(role)] = choice;
  const guesses = shaped.map(([role, { file, part }]) => `${part ?? file} as the ${role}`);

  const left = unnamed.filter((file) => shaped.every(([, choice]) => choice.file !== file));
  const notes = left.flatMap((file) => {
    // What comes with a whole set of tools is more often the part than a pad.
    const isSpare = (role: Role): boolean => role === 'blank' || (role === 'pad' && SET_ROLES.every(taken));
    const vacant = ({ key, role }: Slot): boolean => !isSpare(role) && !before[key] && !roleOf(file);
    const slot = free().find(isDrawing(file) ? ({ role }) => role === 'blank' : vacant);
    if (!slot) return `${file} is not in use. Choose it for the blank or a tool.`;
    made[slot.key] = { file };
    return isDrawing(file) ? [] : `The name of ${file} tells no role, so it is taken as the ${slot.name}.`;
  });
  if (guesses.length > 0) notes.unshift(`The names tell no roles, so the shapes decide: ${listed(guesses, 'and')}.`);
  return { choices: { ...before, ...made }, notes };
}

/** Gives a slot a source. One that another slot holds moves here with its placement, and two tools swap their files. */
export function withSource(choices: Choices, key: string, source: Choice | null | undefined): Choices {
  const holds = (other: string): boolean =>
    choices[other]?.file === source?.file && choices[other]?.part === source?.part;
  const from = source && Object.keys(choices).find(holds);
  const swapped = from === 'blank' || key === 'blank' ? undefined : (choices[key] ?? undefined);
  if (from) return { ...choices, [from]: swapped, [key]: choices[from] };
  const sameFile = source && choices[key]?.file === source.file;
  return { ...choices, [key]: sameFile ? { ...choices[key], file: source.file, part: source.part } : source };
}
