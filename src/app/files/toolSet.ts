import { InputError } from '../../scene/errors.ts';
import { pickPart } from '../../scene/files.ts';
import { boundingBox, toolSurface, type ToolSurface } from '../../scene/surface.ts';
import { TURNS, type Choice } from './choice.ts';
import type { Shelf } from './shelf.ts';
import { facing, RAYS, survey, type Columns, type Survey } from './survey.ts';

// What the shapes of dropped tools tell: which is which, and whether they are a closed press.

export const SET_ROLES = ['punch', 'die', 'holder'] as const;
export type SetRole = (typeof SET_ROLES)[number];

/** Without a holder it is a crash form. */
export interface ToolSet<T = ToolSurface> {
  readonly punch: T;
  readonly die: T;
  readonly holder?: T;
}

/** The gap of closed tools, over their size. Less is one face given twice, and more an open press. */
const GAP_SHARE = { least: 5e-5, most: 0.03 };

/** Tools whose boxes differ by less than this share in plan are of one size. */
const ALIKE = 0.05;

export function surfaceOf(name: string, choice: Choice, shelf: Shelf): ToolSurface {
  const content = shelf.get(choice.file)?.content;
  if (content?.kind !== 'mesh') throw new InputError(`${choice.file}: the ${name} needs a mesh or STEP file`);
  const part = pickPart(['tools', name], choice, content.mesh, () => undefined);
  return toolSurface(part, { scale: Number(choice.scale ?? 1) || 1, rotate: [...TURNS[choice.turn ?? 'As drawn']] });
}

export function surfacesOf({ punch, die, holder }: ToolSet<Choice>, shelf: Shelf): ToolSet {
  return {
    punch: surfaceOf('punch', punch, shelf),
    die: surfaceOf('die', die, shelf),
    holder: holder && surfaceOf('holder', holder, shelf),
  };
}

export function sidesOf({ points }: ToolSurface): number[] {
  const { min, max } = boundingBox(points);
  return max.map((end, axis) => end - min[axis]);
}

/** Whether a die was drawn with y as the press's axis: it is far thinner that way than any other. */
export function liesOnItsSide(die: ToolSurface): boolean {
  const [x, y, z] = sidesOf(die);
  return 2 * y < Math.min(x, z);
}

/** A set of tools on one grid. */
export interface Press extends Omit<Survey, 'tools'>, ToolSet<Columns> {
  readonly dieAbove: boolean;
  /** The room for the sheet in mm, if the tools are closed. */
  readonly gap?: number;
}

export function pressOf(set: ToolSet): Press {
  const { tools, ...grid } = survey([set.punch, set.die, ...(set.holder ? [set.holder] : [])]);
  const [punch, die, holder] = [tools[0], tools[1], tools.at(2)];
  const facings = [punch, holder].flatMap((other) => (other && facing(die, other)) ?? []);
  const size = RAYS * Math.max(...grid.pitch);
  const gaps = facings.flatMap(({ gap, even }) =>
    even && gap > GAP_SHARE.least * size && gap < GAP_SHARE.most * size ? gap : [],
  );
  const gap = gaps.length > 0 ? Math.min(...gaps) : undefined;
  return { ...grid, punch, die, holder, dieAbove: facings.at(0)?.above ?? false, gap };
}

/** Of two matched tools, whether the first is the punch: it lies in the hollow of the face that they share. */
function liesInHollow(first: ToolSurface, second: ToolSurface): boolean {
  const [own, other] = survey([first, second]).tools;
  const above = facing(own, other)?.above ?? false;
  const heights = own.flatMap((column, ray) => {
    const offCentre = Math.max(...[ray % RAYS, Math.floor(ray / RAYS)].map((k) => Math.abs(k / (RAYS - 1) - 0.5)));
    return column ? { z: (above ? column.low : column.high).at, inner: offCentre < 0.3 } : [];
  });
  const [middle, rim] = [true, false].map((inner) => {
    const some = heights.filter((each) => each.inner === inner);
    return some.reduce((sum, { z }) => sum + z, 0) / some.length;
  });
  return middle > rim !== above;
}

/** The punch is the smallest in plan, and the die is the tool that covers it, or else the deeper ring. */
export function rolesByShape(unnamed: readonly ToolSurface[], named: Partial<ToolSet>): SetRole[] {
  const areaOf = (tool: ToolSurface): number => sidesOf(tool)[0] * sidesOf(tool)[1];
  let ranked = unnamed.toSorted((a, b) => areaOf(a) - areaOf(b));
  const wanted = SET_ROLES.filter((role) => !named[role]).slice(0, unnamed.length);
  const punch = named.punch ?? ranked[0];
  if (wanted.includes('die') && wanted.includes('holder')) {
    const [a, b] = ranked.slice(-2);
    const [under, ...rings] = survey([punch, a, b]).tools;
    const [coverA, coverB] = rings.map((ring) => under.filter((column, ray) => column && ring[ray]).length);
    const isClear = Math.abs(coverA - coverB) > under.filter(Boolean).length / 2;
    if (isClear ? coverB > coverA : sidesOf(b)[2] > sidesOf(a)[2]) ranked = [...ranked.slice(0, -2), b, a];
  } else if (wanted.includes('die') && areaOf(ranked[0]) > (1 - ALIKE) * areaOf(ranked[1])) {
    if (!liesInHollow(ranked[0], ranked[1])) ranked = ranked.toReversed();
  }
  return unnamed.map((tool) => wanted[ranked.indexOf(tool)]);
}
