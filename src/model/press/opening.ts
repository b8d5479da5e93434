import { outlinePoints, signedDistance } from '../../geometry/outline.ts';
import { distance } from '../../geometry/plane.ts';
import { along, dot3, scaled, unmoved, unturned, type Vector3 } from '../../geometry/space.ts';
import { eliminate } from '../../math/eliminate.ts';
import { blankPlacement, middleOf } from '../../scene/blankPlacement.ts';
import { InputError } from '../../scene/errors.ts';
import type { DrawStage } from '../../scene/schema.ts';
import { extent } from '../../scene/shapes.ts';
import { mirrorSigns } from '../../results/sector.ts';
import type { ModelTool, PressModel } from '../model.ts';
import { facingOf } from '../tools.ts';
import { closureOf, spansBetween, WALL } from './gaps.ts';
import { frontOf, touchingFace, type Standing } from './shape.ts';
import type { Workpiece } from './sheet.ts';

// How a draw opens its press. A tool's `reach` is its face as a coordinate along its own direction, so the sum of a
// die's and a punch's says how far the two have closed, wherever they are.

/** The tools of a draw. Several dies and pads move as one, as do several punches; the first of each leads. */
export interface DrawTools {
  readonly dies: readonly ModelTool[];
  readonly punches: readonly ModelTool[];
  readonly holder?: ModelTool;
}

export function drawToolsOf({ tools }: Pick<PressModel, 'tools'>, { active }: DrawStage): DrawTools {
  const named = (role: string): ModelTool[] =>
    active.flatMap((name) => tools.filter((each) => each.name === name && each.tool.role === role));
  const [dies, punches] = [[...named('die'), ...named('pad')], named('punch')];
  const loose = [dies, punches]
    .flatMap((group) => (group.length > 1 ? group : []))
    .find(({ homeFace }) => homeFace === undefined);
  if (loose) {
    throw new InputError(
      `tools.${loose.name} moves as one with another tool in a draw, so its translate needs a z: that of its face at home.`,
    );
  }
  return { dies, punches, holder: named('holder').at(0) };
}

export const reachOf = ({ tool, face }: Standing): number => facingOf(tool) * face;
const standingAt = (tool: ModelTool, reach: number): Standing => ({ tool, face: facingOf(tool) * reach });
const homeReach = (tool: ModelTool): number => facingOf(tool) * (tool.homeFace ?? 0);

/** A group of tools as they stand when the first has this reach. */
export const groupAt = (group: readonly ModelTool[], reach: number): Standing[] =>
  group.map((tool) => standingAt(tool, reach + homeReach(tool) - homeReach(group[0])));

function touchingReach(group: readonly ModelTool[], sheet: Workpiece): number {
  const reachFor = (tool: ModelTool): number => facingOf(tool) * touchingFace(tool, sheet.balls());
  return Math.min(...group.map((tool) => reachFor(tool) - homeReach(tool) + homeReach(group[0])));
}

/**
 * How far the punches stand out of the sheet that is wrapped on the holder, at each sample that they cover, when their
 * face is level with the holder's. The wrap is taken to be the quadric that fits the holder's face best.
 */
export function protrusions(
  model: PressModel,
  holder: ModelTool,
  punches: readonly ModelTool[],
  sheet: Workpiece,
): number[] {
  const [middle, size] = [middleOf(model.scene.blank), extent(model.scene.blank.outline)];
  const terms = (point: Vector3): number[] => {
    const [x, y] = unturned(holder.axes, scaled(along(point, middle, -1), 1 / size));
    return [1, x, y, x * x, x * y, y * y];
  };
  // A slight pull towards flat settles what two straight flanges leave open.
  const rows = [0, 1, 2, 3, 4, 5].map((i) => [0, 1, 2, 3, 4, 5, 6].map((j): number => (i === j && i > 0 ? 1e-4 : 0)));
  const front = frontOf(standingAt(holder, 0));
  for (const sample of sheet.samples) {
    const crossing = front(sample);
    if (!crossing || crossing.cosine < WALL.cosine) continue;
    for (const [x, y] of mirrorSigns(model)) {
      const row = [...terms([x * sample[0], y * sample[1], sample[2]]), crossing.at];
      for (let i = 0; i < 6; i++) for (let j = 0; j < 7; j++) rows[i][j] += row[i] * row[j];
    }
  }
  const fit = holder.surface && eliminate(rows) ? rows.map((row) => row[6]) : [];
  const wrapAt = (sample: Vector3): number => fit.reduce((sum, factor, i) => sum + factor * terms(sample)[i], 0);
  return groupAt(punches, 0)
    .map(frontOf)
    .flatMap((punch) =>
      sheet.samples.flatMap((sample) => {
        const crossing = punch(sample);
        return crossing ? crossing.at - wrapAt(sample) : [];
      }),
    );
}

export interface Opening {
  readonly standing: readonly Standing[];
  /** What would take the sheet, and these tools with it, to where the tool that stays put is at its home. */
  readonly shift: Vector3;
}

/** The press opened just enough for the sheet: die and holder touch it, and the punch waits behind the holder. */
export function openPress(model: PressModel, draw: DrawStage, sheet: Workpiece): Opening {
  const { dies, punches, holder } = drawToolsOf(model, draw);
  const holders = holder ? groupAt([holder], touchingReach([holder], sheet)) : [];
  const behind = holders.map(
    (each) => reachOf(each) - protrusions(model, each.tool, punches, sheet).reduce((a, b) => Math.max(a, b), -Infinity),
  );
  const die = groupAt(dies, touchingReach(dies, sheet));
  const punch = groupAt(punches, Math.min(touchingReach(punches, sheet), ...behind));
  const [still] = draw.action === 'single' ? punch : die;
  const shift = scaled(
    still.tool.direction,
    still.tool.homeFace === undefined ? 0 : homeReach(still.tool) - reachOf(still),
  );
  return { standing: [...die, ...punch, ...holders], shift };
}

/** The least travel with which one of the movers comes within `gap` of one of the others. */
export function travelToGap(
  movers: readonly Standing[],
  others: readonly Standing[],
  sheet: Workpiece,
  gap: number,
): number {
  const travels = movers.flatMap((mover) =>
    others.map((other) => closureOf(spansBetween(mover, other, sheet.samples), gap).travel),
  );
  return Math.min(...travels);
}

/** The travel after which a punch from an outline has pulled the whole blank through the die, were its area to stay. */
function throughDepth({ scene: { blank } }: PressModel, { punches: [punch], dies: [die] }: DrawTools): number {
  if (!('radius' in punch.tool)) return NaN;
  const { outline, radius } = punch.tool;
  const edge = outlinePoints(outline, extent(outline) / 64);
  const girth = edge.reduce((sum, point, k) => sum + distance(point, edge[(k + 1) % edge.length]), 0);
  const flanges = outlinePoints(blank.outline, extent(blank.outline) / 64).map(([x, y]) => {
    const [u, v] = unturned(punch.axes, along([x, y, 0], punch.anchor, -1));
    return signedDistance(outline, u, v);
  });
  const flange = Math.max(...flanges);
  return (
    flange * (1 + (Math.PI * flange) / girth) + radius + ('radius' in die.tool ? die.tool.radius : 0) + blank.thickness
  );
}

/** Where a draw ends. */
export interface Home {
  /** The sum of the reaches of die and punch. */
  readonly closed: number;
  /** How much further that is than in the files, if they show an open press. */
  readonly open: number;
}

/** Tools that are further apart than this many thicknesses everywhere were not drawn closed. */
const OPEN_GAP = 2;

/** A die from an outline that is given no z touches the blank where the scene puts that. */
function dieHome({ scene, placement, thickness }: PressModel, die: ModelTool): number {
  if (die.homeFace !== undefined) return homeReach(die);
  return dot3(unmoved(placement, blankPlacement(scene.blank).translation), die.direction) - thickness / 2;
}

export function homeOf(model: PressModel, draw: DrawStage, sheet: Workpiece): Home {
  const tools = drawToolsOf(model, draw);
  const { dies, punches, holder } = tools;
  const { thickness } = model;
  // Die and punch both touch a flat blank when the sum is minus its thickness.
  if (draw.depth !== undefined) return { closed: draw.depth - thickness, open: 0 };
  const dieReach = dieHome(model, dies[0]);
  const [die, punch] = [groupAt(dies, dieReach), groupAt(punches, homeReach(punches[0]))];
  const [given, left] = [dieReach + reachOf(punch[0]), travelToGap(punch, die, sheet, thickness)];
  if (punches[0].homeFace === undefined) {
    return { closed: left < Infinity ? given + left : throughDepth(model, tools) - thickness, open: 0 };
  }
  // A die may well be deeper than its punch goes, but then the holder is closed.
  const holders = holder?.homeFace === undefined ? [] : groupAt([holder], homeReach(holder));
  const isOpen = left < Infinity && travelToGap([...punch, ...holders], die, sheet, OPEN_GAP * thickness) > 0;
  return isOpen ? { closed: given + left, open: left } : { closed: given, open: 0 };
}

/** How far the tools of a draw, standing so, are from home. */
export function travelHome(
  model: PressModel,
  draw: DrawStage,
  sheet: Workpiece,
  standing: readonly Standing[],
): number {
  const { dies, punches } = drawToolsOf(model, draw);
  const leaders = standing.filter(({ tool }) => tool === dies[0] || tool === punches[0]);
  return leaders.reduce((left, each) => left - reachOf(each), homeOf(model, draw, sheet).closed);
}

/** The tools at the end of a full draw. The holder is where its file has it, and is left out if that says nothing. */
export function toolsAtHome(
  model: PressModel,
  draw: DrawStage,
  sheet: Workpiece,
): { dies: Standing[]; punches: Standing[]; holder?: Standing } {
  const { dies, punches, holder } = drawToolsOf(model, draw);
  const dieReach = dieHome(model, dies[0]);
  return {
    dies: groupAt(dies, dieReach),
    punches: groupAt(punches, homeOf(model, draw, sheet).closed - dieReach),
    holder: holder?.homeFace === undefined ? undefined : standingAt(holder, homeReach(holder)),
  };
}
