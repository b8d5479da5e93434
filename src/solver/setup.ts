import { outlineArea, type Outline } from '../geometry/outline.ts';
import { advance, type Vector } from '../geometry/plane.ts';
import { dot3, ORIGIN, scaled, turned, unturned, type Vector3 } from '../geometry/space.ts';
import { elapsedShare, MEAN_PACE } from '../model/clock.ts';
import type { Model, ModelTool, Motion, Stroke, ToolStroke } from '../model/model.ts';
import { MAX_STEPS, PATIENCE } from '../model/plan.ts';
import { demandAt, driveIn } from '../model/press/phases.ts';
import { areOpposed } from '../model/press/shape.ts';
import { workpieceOf } from '../model/press/sheet.ts';
import { planStroke } from '../model/press/stroke.ts';
import { facingOf, toolOrigin } from '../model/tools.ts';
import type { Frame } from '../results/frame.ts';
import { nominalFlowStress } from '../scene/materialSchema.ts';
import { materialAt } from '../scene/temperature.ts';
import { DRIVE, type BeadConstants, type StageConstants, type StageSetup, type ToolConstants } from './constants.ts';
import { beadsOf, CornerTable } from './outlines.ts';
import { GRAVITY, SETTLING } from './settling.ts';

/** The shares of a phase's steps over which forces rise: before the tools have moved, or slowly if none is driven. */
const FORCE_RAMP = { withTravel: 0.03, alone: 0.7, closing: 0.1 };

/** Where only forces drive or tools only close, nothing else would bring the sheet to rest: damping a step, times the steps. */
const DAMPING = { forcesAlone: 40, closing: 10 };

/** A tool that closes by force brakes over this last share of its way. */
const BRAKING_SHARE = 0.25;

/**
 * It then creeps home. Meeting the penalty springs of the whole sheet with the advance v gives a blow of about 0.45 m v,
 * so 0.1 F/m keeps that at a twentieth of its force F; but it must pass the spacer's slack in a share of the steps.
 */
const CREEP = { force: 0.1, steps: 0.15 };

/** A pin's face lies so far beyond the sheet that only its side is ever met, mm. */
const PIN_LENGTH = 1e4;

const VAST = 1e15;

export type StageStart = Pick<Frame, 'step' | 'nodes'>;

/** The constants of a stage's last phase, for a caller that steps a back end itself. `faces` are as in `Before`. */
export function setUpStage(
  model: Model,
  stage: number,
  start: StageStart,
  faces: readonly (number | null)[],
): StageSetup {
  const phase = model.phases.findLastIndex((each) => each.stage === stage);
  return setUpStroke(model, planStroke(model, phase, workpieceOf(model, start.nodes), { faces }) as Stroke, start.step);
}

/** What the kernels need to know of a stroke. */
export function setUpStroke(model: Model, stroke: Stroke, firstStep: number): StageSetup {
  const stage = stageConstants(model, stroke, firstStep);
  const table = new CornerTable();
  const tools = model.tools.map((_, k): ToolConstants => {
    const drive = toolDrive(model, stroke, k, stage);
    return {
      ...toolShape(model, k, stroke.tools[k], table),
      ...drive,
      ...toolStop(model, stroke, k, stage, drive.demand[1]),
    };
  });

  const { placement } = model;
  const beads = beadsOf(model.tools).map(({ bead, owner }): BeadConstants => {
    // A bead is drawn about the scene's origin, and the kernels measure from the blank's.
    const [x, y] = owner.axes.map((axis) => dot3(turned(placement.axes, axis), placement.translation));
    const placed = (point: Vector): Vector => advance(point, [x, y], -1);
    const run =
      'points' in bead
        ? table.addLine(bead.points.map(placed))
        : table.addOutline(bead.outline, placed(bead.outline.center));
    // A bead grips only once its tool has closed.
    const grips = stroke.active.includes(owner.name) && stroke.kind !== 'close' && stroke.kind !== 'gravity';
    const [across, along] = owner.axes.map((axis) => Float64Array.from(axis));
    return { ...run, force: grips ? bead.force : 0, across, along };
  });
  return { stage, tools, beads, outlineCorners: Float64Array.from(table.floats) };
}

/** The tools with their force curves read at a step of the run, or undefined if the stroke has no such curve. */
export function toolsAt(model: Model, stroke: Stroke, setup: StageSetup, step: number): ToolConstants[] | undefined {
  const varies = stroke.tools.map(({ drive }) => drive && 'force' in drive && typeof drive.force !== 'number');
  if (!varies.includes(true)) return undefined;
  const { firstStep, steps } = setup.stage;
  const { drive: lead } = stroke.tools[model.tools.findIndex(({ name }) => name === stroke.leadTool)];
  const elapsed = elapsedShare((step - firstStep) / steps);
  const travel = lead && 'travel' in lead ? Math.min(lead.speed * stroke.duration * elapsed, Math.abs(lead.travel)) : 0;
  return setup.tools.map((tool, k) =>
    varies[k]
      ? { ...tool, demand: tool.demand.with(1, demandAt(stroke.tools[k].drive, travel) / model.tools[k].forceFactor) }
      : tool,
  );
}

const sectorArea = (model: Model): number => model.realMass / 1000 / model.sectors / model.density / model.thickness;

/** No tool can press on the whole sheet, or pull on its whole section, much harder than the sheet's strength. */
function largestForce(model: Model): number {
  const { mesh, temperature } = model.scene.blank;
  const material = materialAt(model.scene.blank.material, temperature);
  const strength = Math.min(nominalFlowStress(material.hardening, 1), 0.02 * material.elasticity.E);
  return 2 * strength * sectorArea(model) * Math.max(1, model.thickness / mesh.size);
}

/** The sheet's weight in the blank's frame, N/mm³. */
const weightOf = ({ placement, density }: Model): Vector3 =>
  scaled(unturned(placement.axes, [0, 0, -1]), GRAVITY * density);

function stageConstants(model: Model, stroke: Stroke, firstStep: number): StageConstants {
  const { kind, steps, rowSteps, timeStep, duration, closing } = stroke;
  const drives = stroke.tools.flatMap(({ drive }) => drive ?? []);
  const speeds = drives.flatMap((drive) => ('speed' in drive ? drive.speed : []));
  const forcesAlone = kind === 'form' && speeds.length === 0 && !drives.some((drive) => 'pressure' in drive);
  const rests = PATIENCE[kind] !== undefined;
  const patience = Math.max(Math.min(PATIENCE[kind] ?? 1, Math.floor((MAX_STEPS - firstStep) / steps)), 1);
  // Only forming has a press speed at which real inertia could matter.
  const density = kind === 'form' ? model.density / timeStep ** 2 : 0;
  const area = sectorArea(model);
  const advanceLimit = speeds.length ? 2 * Math.max(...speeds) * timeStep : Math.sqrt(area) / (steps * MEAN_PACE);
  return {
    steps: patience * steps,
    rowSteps,
    firstStep,
    timeStep,
    duration: patience * duration,
    density,
    damping: (closing ? DAMPING.closing : forcesAlone ? DAMPING.forcesAlone : 0) / steps,
    settling: rests ? SETTLING : 0,
    elementSize: model.scene.blank.mesh.size,
    forceRamp: steps * (closing ? FORCE_RAMP.closing : forcesAlone ? FORCE_RAMP.alone : FORCE_RAMP.withTravel),
    // As heavy as the sheet, it rides stably on the penalty springs of all its nodes.
    toolMass: Math.max(model.stableMass, density * area * model.thickness),
    toolAdvanceLimit: closing?.advance ?? advanceLimit,
    braking: closing ? closing.advance ** 2 / (2 * BRAKING_SHARE * closing.travel) : 0,
    weight: Float64Array.from(stroke.weighs ? weightOf(model) : ORIGIN),
    fieldInertia: 2,
    fieldDamping: 0.1,
    forceScale: 2 ** Math.floor(31 - Math.log2(largestForce(model))),
  };
}

/** The side of the sheet that a tool presses on: 1 for the upper and −1 for the lower. A cam lies opposite the die. */
function sideOf({ tools }: Model, { tool, direction }: ModelTool): number {
  const isSideways = (vector: Vector3): boolean => Math.abs(vector[2]) < 0.1;
  if (!isSideways(direction)) return -Math.sign(direction[2]);
  const isFlipped = tools.some(
    (each) => each.tool.role === 'die' && !isSideways(each.direction) && each.direction[2] < 0,
  );
  return (tool.role === 'die' || tool.role === 'pad') === isFlipped ? 1 : -1;
}

/** The drive that a tool had in the phase before, and the force with which that ended. */
function earlierDrive({ phases }: Model, { after }: Stroke, name: string): { force: number; pressure: number } {
  if (after === undefined) return { force: 0, pressure: 0 };
  const [drive, lead] = [name, phases[after].leadTool].map((each) => driveIn(phases[after], each));
  const force = demandAt(drive, lead && 'travel' in lead ? Math.abs(lead.travel) : Infinity);
  return { force, pressure: drive && 'pressure' in drive ? drive.pressure : 0 };
}

type DriveKey = 'drive' | 'demand' | 'preload' | 'jaw' | 'volumeScale';
type StopKey = 'opposite' | 'room' | 'coupling' | 'slack' | 'creep';

function toolDrive(model: Model, stroke: Stroke, k: number, stage: StageConstants): Pick<ToolConstants, DriveKey> {
  const { name, tool, forceFactor } = model.tools[k];
  const drive: Motion | undefined = stroke.tools[k].drive;
  const volumeScale = stage.toolMass / sectorArea(model);
  const made = (code: number, from: number, to: number, jaw: number): Pick<ToolConstants, DriveKey> => ({
    drive: code,
    demand: Float64Array.of(from, to),
    preload: 0,
    jaw,
    volumeScale,
  });
  const side = sideOf(model, model.tools[k]);
  const jaw = tool.role === 'punch' || tool.role === 'die' ? side : 0;
  if (!stroke.tools[k].present) return made(DRIVE.ABSENT, 0, 0, 0);
  if (!drive) return made(DRIVE.FIXED, 0, 0, jaw);
  if ('travel' in drive) return made(DRIVE.BY_TRAVEL, drive.speed, drive.travel, jaw);
  const earlier = earlierDrive(model, stroke, name);
  if ('pressure' in drive) return made(DRIVE.BY_PRESSURE, earlier.pressure, drive.pressure, 0);
  // A gap is a spacer, and a force that nothing can lift off it.
  if ('gap' in drive) return made(DRIVE.BY_FORCE, largestForce(model), largestForce(model), side);
  const preload = earlier.force / forceFactor;
  return { ...made(DRIVE.BY_FORCE, preload, demandAt(drive, 0) / forceFactor, 0), preload };
}

function toolStop(
  model: Model,
  stroke: Stroke,
  k: number,
  stage: StageConstants,
  force: number,
): Pick<ToolConstants, StopKey> {
  const { stop } = stroke.tools[k];
  if (!stop) return { opposite: k, room: VAST, coupling: 1, slack: 0, creep: 0 };
  const { opposite, room, home } = stop;
  const coupling = Number(areOpposed(model.tools[k].direction, model.tools[opposite].direction));
  const slack = Math.max(room - home, 0);
  const creep = Math.max((CREEP.force * force) / stage.toolMass, slack / (CREEP.steps * stage.steps));
  return { opposite, room, coupling, slack, creep: Math.min(creep, stage.toolAdvanceLimit) };
}

function toolShape(
  model: Model,
  k: number,
  { face }: ToolStroke,
  table: CornerTable,
): Omit<ToolConstants, DriveKey | StopKey> {
  const modelTool = model.tools[k];
  const { tool, direction, axes, friction } = modelTool;
  const outline = 'outline' in tool ? tool.outline : undefined;
  const isPin = tool.role === 'pin';
  const grid = model.meshes?.grids.at(k);
  const box = roundedBox(outline);
  const [across, along, axis] = axes.map((each) => Float64Array.from(each));
  return {
    origin: Float64Array.from(toolOrigin(modelTool, isPin ? PIN_LENGTH : (face ?? 0))),
    direction: Float64Array.from(direction),
    across,
    along,
    axis,
    facing: isPin ? 1 : facingOf(modelTool),
    friction,
    ...box,
    // A shell's node meets a tool half a thickness away, but its edge must come right up to a pin.
    cornerRadius: box.cornerRadius - (isPin && !model.law.solid ? model.thickness / 2 : 0),
    ...(outline?.type === 'polygon' ? table.addOutline(outline) : { firstCorner: 0, cornerCount: 0 }),
    edgeRadius: 'radius' in tool ? tool.radius : 0,
    filled: tool.role === 'punch' || tool.role === 'pad' || isPin ? 1 : -1,
    wall: ('wall' in tool ? tool.wall : undefined) ?? VAST,
    area: outline ? outlineArea(outline) / model.sectors : 0,
    gridOrigin: Float64Array.from(grid?.origin ?? [0, 0, 0]),
    cellSize: grid?.cellSize ?? 1,
    gridSize: Float64Array.from(grid?.size ?? [1, 1, 1]),
    firstSeed: grid?.firstSeed ?? 0,
  };
}

function roundedBox(outline: Outline | undefined): Pick<ToolConstants, 'halfSides' | 'cornerRadius'> {
  if (outline?.type !== 'rectangle') {
    return { halfSides: new Float64Array(2), cornerRadius: outline?.type === 'circle' ? outline.diameter / 2 : 0 };
  }
  const { width, length, cornerRadius = 0 } = outline;
  return { halfSides: Float64Array.of(width / 2 - cornerRadius, length / 2 - cornerRadius), cornerRadius };
}
