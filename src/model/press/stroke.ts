import { moved, ORIGIN, type Vector3 } from '../../geometry/space.ts';
import { InputError } from '../../scene/errors.ts';
import type { DrawStage, Drive, Tool } from '../../scene/schema.ts';
import { hasSurface } from '../../scene/shapes.ts';
import type { Motion, Phase, PressModel, Stop, Stroke, ToolStroke } from '../model.ts';
import { planSteps } from '../plan.ts';
import { facingOf } from '../tools.ts';
import { canMeet, closureOf, samplesOn, spansBetween, type Closure, type Span } from './gaps.ts';
import { drawToolsOf, openPress, reachOf, travelHome, travelToGap } from './opening.ts';
import { demandAt, driveIn } from './phases.ts';
import { areOpposed, touchingFace, type Standing } from './shape.ts';
import type { Workpiece } from './sheet.ts';
import { formatPlace, formatTravel } from './words.ts';

/** A force-driven tool stops this many initial thicknesses from the tool that it faces. */
export const SPACER = 0.9;

/** Solids can be coined, so a travel may leave them this share of their thickness. */
const COINED = 0.25;

/** A holder that is nearer to home than this many thicknesses lands softly by itself. */
const NEARLY_CLOSED = 0.1;

/** Where the phase before left the tools: a face for each, or null where it was absent. */
export interface Before {
  readonly phase?: number;
  readonly faces: readonly (number | null)[];
}

const FACING: Partial<Record<Tool['role'], Tool['role']>> = {
  holder: 'die',
  die: 'holder',
  pad: 'punch',
  punch: 'pad',
};

export const travelOf = (drive: Drive | undefined): number => (drive && 'travel' in drive ? drive.travel : 0);

/** Whether the tool gives way to one that pushes it. */
export const yields = (drive: Drive | undefined): boolean =>
  drive !== undefined && ('force' in drive || 'gap' in drive);

/** The tools as they stand at the start of a phase, and what lies in each one's way. */
class Layout {
  readonly standing: readonly (Standing | undefined)[];
  readonly shift: Vector3;
  private readonly known = new Map<string, Span[]>();

  constructor(
    readonly model: PressModel,
    readonly phase: Phase,
    readonly sheet: Workpiece,
    { faces, phase: before }: Before,
  ) {
    const opens = before === undefined || model.phases[before].stage !== phase.stage;
    const opening = opens && phase.draw ? openPress(model, phase.draw, sheet) : undefined;
    this.shift = opening?.shift ?? ORIGIN;
    this.standing = model.tools.map((tool, k) => {
      if (!hasSurface(tool.tool) || !phase.active.includes(tool.name)) return undefined;
      const opened = opening?.standing.find((each) => each.tool === tool);
      return opened ?? { tool, face: faces[k] ?? tool.givenFace ?? touchingFace(tool, sheet.balls()) };
    });
  }

  /** The numbers of the tools that tool `k` can come up against. */
  obstacles(k: number): number[] {
    const { direction } = this.model.tools[k];
    return this.standing.flatMap((other, j) => (other && canMeet(direction, other.tool.direction) ? j : []));
  }

  areOpposed(k: number, j: number): boolean {
    return areOpposed(this.model.tools[k].direction, this.model.tools[j].direction);
  }

  /** Tools count only where the sheet is, unless they are to close `anywhere`; and not where they have passed each other. */
  closure(k: number, j: number, gap: number, anywhere = false): Closure {
    const [mover, other] = [this.standing[k], this.standing[j]];
    if (!mover || !other) return { travel: Infinity };
    const key = [k, j, anywhere].join();
    const spans =
      this.known.get(key) ??
      spansBetween(mover, other, anywhere ? [...this.sheet.samples, ...samplesOn(mover)] : this.sheet.samples).filter(
        ({ length }) => length > -this.model.thickness / 2,
      );
    this.known.set(key, spans);
    return closureOf(spans, gap);
  }

  /** The same, but a holder or pad from an outline rests on spacers beside the sheet, whatever it covers. */
  spacerTravel(k: number, j: number, gap: number): number {
    const [mover, other] = [this.standing[k], this.standing[j]];
    if (!mover || !other) return Infinity;
    const arePlates =
      !mover.tool.surface && !other.tool.surface && FACING[mover.tool.tool.role] === other.tool.tool.role;
    if (!arePlates || !this.areOpposed(k, j)) return this.closure(k, j, gap).travel;
    const between = -(reachOf(mover) + reachOf(other));
    return between > 0 ? between - gap : Infinity;
  }
}

/** The travel of the tools that move in a phase of a draw. A part that is struck again may fit them already. */
function drawTravel({ model, phase, sheet, standing }: Layout, draw: DrawStage): number {
  const present = standing.flatMap((each) => each ?? []);
  if (phase.kind === 'form') return Math.max(travelHome(model, draw, sheet, present) - draw.shortOf, 0);
  const { dies, holder } = drawToolsOf(model, draw);
  const [held, die] = [[holder], dies].map((group) => present.filter(({ tool }) => group.includes(tool)));
  const travel = travelToGap(held, die, sheet, model.thickness);
  return travel < Infinity ? travel : 0;
}

/** The travel with which a tool is at home on the first one in its way that will not yield. */
function closedTravel(layout: Layout, k: number): number {
  const { model, phase } = layout;
  const travels = layout.obstacles(k).map((j) => {
    const drive = driveIn(phase, model.tools[j].name);
    if (yields(drive)) return Infinity;
    const { travel } = layout.closure(k, j, model.thickness, true);
    if (!layout.areOpposed(k, j)) return travel;
    return drive && 'until' in drive ? travel / 2 : travel - travelOf(drive);
  });
  const travel = Math.min(...travels);
  if (travel < Infinity) return Math.max(travel, 0);
  throw new InputError(
    `stages.${phase.stage}.tools.${model.tools[k].name}.until is "closed", but no tool that stands firm lies in its way, ` +
      'so it has no home; give it a travel.',
  );
}

/** Cuts short, in place, the travels that would take two tools past home. Returns a sentence for each. */
function stopAtHome(layout: Layout, drives: (Motion | undefined)[]): string[] {
  const { model, phase, sheet } = layout;
  const least = (model.law.solid ? COINED : SPACER) * Math.min(sheet.thinnest, model.thickness);
  const faults: string[] = [];
  model.tools.forEach(({ name }, k) => {
    const drive = drives[k];
    if (!drive || !('travel' in drive) || drive.travel <= 0 || !layout.standing[k]) return;
    const firm = layout.obstacles(k).filter((j) => !yields(drives[j]));
    const others = (j: number): number => (layout.areOpposed(k, j) ? travelOf(drives[j]) : 0);
    const passed = firm.filter((j) => drive.travel + others(j) > layout.closure(k, j, least).travel);
    const homes = passed.map((j) => ({ j, ...layout.closure(k, j, model.thickness) }));
    const first = homes.sort((a, b) => a.travel - others(a.j) - b.travel + others(b.j)).at(0);
    if (!first) return;
    const travel = Math.max(first.travel - others(first.j), 0);
    drives[k] = { ...drive, travel };
    faults.push(
      `In stages.${phase.stage}, tools.${name} is at home on tools.${model.tools[first.j].name} after ${formatTravel(travel)}, ` +
        `at ${formatPlace(moved(model.placement, first.point ?? ORIGIN))}, and stops there with ` +
        `${formatTravel(drive.travel - travel)} of its travel left. ` +
        (phase.draw
          ? 'Leave the sheet room between the tools.'
          : 'Shorten the travel, or drive it with "until": "closed".'),
    );
  });
  return faults;
}

function stopOf(layout: Layout, k: number, drive: Motion): Stop | undefined {
  const { thickness } = layout.model;
  const stops = layout.obstacles(k).map((opposite): Stop => {
    const travelTo = (gap: number): number =>
      yields(drive) ? layout.spacerTravel(k, opposite, gap) : layout.closure(k, opposite, gap).travel;
    if ('gap' in drive) return { opposite, home: travelTo(drive.gap), room: travelTo(drive.gap) };
    const home = travelTo(yields(drive) ? Math.max(layout.sheet.thickest, thickness) : thickness);
    return { opposite, home, room: Math.max(travelTo(SPACER * thickness), 0) };
  });
  return stops
    .filter(({ room }) => room < Infinity)
    .sort((a, b) => a.room - b.room)
    .at(0);
}

/** The furthest that a force-driven tool has to go: to home, or else to the sheet. One that pressed before is there. */
function closingTravel({ model, sheet, standing }: Layout, tools: readonly ToolStroke[], before: Before): number {
  const travels = tools.map(({ drive, stop }, k) => {
    const [tool, now] = [model.tools[k], standing[k]];
    if (!now || !drive || ('force' in drive && drive.force === 0)) return 0;
    if (before.phase !== undefined && demandAt(driveIn(model.phases[before.phase], tool.name), Infinity) > 0) return 0;
    return stop?.home ?? facingOf(tool) * (touchingFace(tool, sheet.balls()) - now.face);
  });
  return Math.max(...travels);
}

/**
 * Plans a phase from the sheet and the tools as they are. Undefined for a closing with nothing to close. `asStated`
 * lets a travel go past home, as in a checkpoint of version 1.
 */
export function planStroke(
  model: PressModel,
  index: number,
  sheet: Workpiece,
  before: Before,
  asStated = false,
): Stroke | undefined {
  const phase = model.phases[index];
  const layout = new Layout(model, phase, sheet, before);
  const drawn = phase.draw && phase.kind !== 'gravity' ? drawTravel(layout, phase.draw) : undefined;
  const drives = model.tools.map(({ name }, k): Motion | undefined => {
    const drive = driveIn(phase, name);
    return drive && 'until' in drive ? { travel: drawn ?? closedTravel(layout, k), speed: drive.speed } : drive;
  });
  const faults = asStated ? [] : stopAtHome(layout, drives);
  const tools = model.tools.map(({ name }, k): ToolStroke => {
    const [given, face] = [drives[k], layout.standing[k]?.face ?? null];
    const drive = given && 'travel' in given && given.travel === 0 ? undefined : given;
    const stop = drive && face !== null ? stopOf(layout, k, drive) : undefined;
    return { present: phase.active.includes(name), face, drive, stop };
  });

  const closing = phase.kind === 'close' ? (drawn ?? closingTravel(layout, tools, before)) : 0;
  if (phase.kind === 'close' && closing < NEARLY_CLOSED * model.thickness) return undefined;
  const pacing = planSteps(model, phase, drives, sheet, closing);
  const { stage, kind, active, leadTool, weighs, draw } = phase;
  const origin = { stage, kind, active, leadTool, weighs, draw, phase: index, after: before.phase };
  return { ...origin, ...pacing, tools, shift: layout.shift, faults };
}

/** Where a stroke leaves the tools if all goes to plan: those under a force are at home, and are pushed back from there. */
export function facesAfter(
  { tools: modelTools }: Pick<PressModel, 'tools'>,
  { tools, kind }: Stroke,
): (number | null)[] {
  return tools.map(({ face, drive, stop }, k) => {
    if (face === null) return null;
    let travel = travelOf(drive);
    if (yields(drive) && stop && (kind === 'close' || travelOf(tools[stop.opposite].drive) !== 0)) {
      const isOpposed = areOpposed(modelTools[k].direction, modelTools[stop.opposite].direction);
      travel = stop.home - (isOpposed ? travelOf(tools[stop.opposite].drive) : 0);
    }
    return face + facingOf(modelTools[k]) * travel;
  });
}
