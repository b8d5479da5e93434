import { boundsOf, signedDistance } from '../../geometry/outline.ts';
import { formatLength, type Point } from '../../geometry/plane.ts';
import { InputError } from '../../scene/errors.ts';
import type { DrawStage, Outline } from '../../scene/schema.ts';
import { boundingBox } from '../../scene/surface.ts';
import { RAYS } from './survey.ts';
import { pressOf, sidesOf, type Press, type ToolSet } from './toolSet.ts';

/** The gap of closed tools in sheet thicknesses, by custom. */
export const USUAL_GAP = 1.1;
/** On the blank where the holder covers it, MPa. Steel is usually held with 1 to 3. */
const HOLDER_PRESSURE = 3;
/** The flange that is left under the holder at home: a share of the opening's shorter side, or so many gaps. */
const FLANGE = { share: 0.15, gaps: 12 };
/** Elements in the whole blank, unless they would be smaller than so many thicknesses. */
const MESH = { elements: 6000, finest: 2 };
/** No tool is smaller, and hardly a sheet is thinner, mm. */
const LEAST = { size: 5, gap: 0.1 };

/** What a draw needs besides its tools, as they suggest it. */
export interface Fit {
  readonly outline: Outline;
  /** Where the blank's middle lies in the tools' plan. */
  readonly middle: Point;
  /** Undefined if the tools are not closed. */
  readonly thickness?: number;
  readonly elementSize: number;
  readonly holderForce: number;
  readonly action: DrawStage['action'];
  readonly doubts: readonly string[];
}

const twoDigits = (value: number): number => Number(value.toPrecision(2));

/** The rays of each row, and of each column. */
const LINES = [0, 1].map((axis) =>
  Array.from({ length: RAYS }, (_, line) =>
    Array.from({ length: RAYS }, (_, k) => (axis === 0 ? line * RAYS + k : k * RAYS + line)),
  ),
);

/** The rays through the holder's opening, or else through the punch. */
function openingOf({ holder, punch }: Press): number[] {
  const enclosed = LINES.flat().flatMap((line) => {
    const isHeld = (ray: number): boolean => holder?.[ray] !== undefined;
    return line.slice(line.findIndex(isHeld) + 1, line.findLastIndex(isHeld) + 1).filter((ray) => !isHeld(ray));
  });
  return enclosed.length > 0 ? [...new Set(enclosed)] : punch.flatMap((column, ray) => (column ? ray : []));
}

/** The most by which a section of the part along an axis is longer than its plan, mm. */
function surplusAlong({ punch, holder, dieAbove, pitch }: Press, axis: number): number {
  const surpluses = LINES[axis].map((line) => {
    const section = line.flatMap((ray, k) => {
      const column = holder?.[ray] ?? punch[ray];
      return column ? { s: k * pitch[axis], z: (dieAbove ? column.high : column.low).at } : [];
    });
    return section.slice(1).reduce((sum, { s, z }, k) => {
      const run = s - section[k].s;
      return sum + Math.hypot(run, z - section[k].z) - run;
    }, 0);
  });
  return Math.max(...surpluses);
}

/** The rectangle with the roundest corners that leaves `margin` round the points, or a circle if that does. */
function roundedAbout(points: readonly Point[], [width, length]: Point, margin: number): Outline {
  const half = Math.min(width, length) / 2;
  for (let share = 20; share > 0; share--) {
    const outline: Outline = { type: 'rectangle', width, length, cornerRadius: Math.floor((half * share) / 20) };
    if (points.some((point) => signedDistance(outline, ...point) > -margin)) continue;
    return share === 20 && width === length ? { type: 'circle', diameter: width } : outline;
  }
  return { type: 'rectangle', width, length, cornerRadius: 0 };
}

/** A blank that reaches round the opening by what the draw takes in and a flange, but not beyond the holder or the die. */
function blankFor(set: ToolSet, press: Press): Pick<Fit, 'outline' | 'middle'> {
  const opening = openingOf(press).map(press.placeOf);
  if (opening.length === 0) {
    throw new InputError('Seen along z, the punch has no area. Choose the orientation that stands the tools upright.');
  }
  const inner = boundsOf(opening);
  const outer = boundingBox((set.holder ?? set.die).points);
  const spans = [0, 1].map((axis) => inner.max[axis] - inner.min[axis] + press.pitch[axis]);
  const girth = 2 * Math.sqrt(Math.PI * opening.length * press.pitch[0] * press.pitch[1]);
  const flange = set.holder ? Math.max(FLANGE.share * Math.min(...spans), FLANGE.gaps * (press.gap ?? 0)) : 0;
  const [x, y] = [0, 1].map((axis) => {
    const wall = surplusAlong(press, axis) / 2 + flange;
    // A ring keeps its area as it is drawn in, so it starts narrower than the wall that it becomes.
    const reach = (Math.sqrt(girth * (girth + 4 * Math.PI * wall)) - girth) / (2 * Math.PI);
    const [rough, exact] = [inner, outer].map(({ min, max }) => (min[axis] + max[axis]) / 2);
    // The grid is too coarse to find a plane of symmetry.
    const middle = Number((Math.abs(rough - exact) < press.pitch[axis] ? exact : rough).toFixed(3)) + 0;
    const room = Math.max(2 * Math.min(outer.max[axis] - middle, middle - outer.min[axis]), spans[axis]);
    const side = Math.floor(Math.min(spans[axis] + 2 * reach, room));
    return { middle, side, margin: (side - spans[axis]) / 2 };
  });
  const points = opening.map((point): Point => [point[0] - x.middle, point[1] - y.middle]);
  const outline = roundedAbout(points, [x.side, y.side], 0.9 * Math.min(x.margin, y.margin));
  return { outline, middle: [x.middle, y.middle] };
}

/** `owner` is the key of the tool whose scale a message proposes, and `scale` that which it has. */
export function fitDraw(set: ToolSet, owner: string, scale: number): Fit {
  const size = Math.max(...sidesOf(set.die));
  const proposal = (unit: string, mm: number): string =>
    `if the files are in ${unit}, set ${owner}.scale to ${Number((mm * scale).toPrecision(6))}.`;
  if (size < LEAST.size) {
    throw new InputError(`The die is only ${formatLength(size)} mm across; ${proposal('metres', 1000)}`);
  }
  const press = pressOf(set);
  const { outline, middle } = blankFor(set, press);
  const covered = press.die.flatMap((_, ray) => {
    const [x, y] = press.placeOf(ray);
    return signedDistance(outline, x - middle[0], y - middle[1]) < 0 ? ray : [];
  });
  const areaOf = (rays: readonly number[]): number => rays.length * press.pitch[0] * press.pitch[1];
  const { gap } = press;
  const thickness = gap && twoDigits(gap / USUAL_GAP);
  return {
    outline,
    middle,
    thickness,
    elementSize: twoDigits(Math.max(Math.sqrt(areaOf(covered) / MESH.elements), MESH.finest * (thickness ?? 0))),
    holderForce: twoDigits(HOLDER_PRESSURE * areaOf(covered.filter((ray) => press.holder?.[ray]))),
    action: press.dieAbove ? 'single' : 'double',
    doubts: gap && gap < LEAST.gap ? [`The tools are ${twoDigits(gap)} mm apart; ${proposal('inches', 25.4)}`] : [],
  };
}
