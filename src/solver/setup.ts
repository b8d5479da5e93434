import { outlineArea, type Outline } from '../geometry/outline.ts';
import { elapsedShare, MEAN_PACE } from '../model/clock.ts';
import type { Model, ModelTool } from '../model/model.ts';
import { touchingFace, type Ball } from '../model/placement.ts';
import { forceAt, SPRINGBACK_PATIENCE } from '../model/plan.ts';
import { FRAME_NODE, type Frame } from '../results/frame.ts';
import { nominalFlowStress } from '../scene/materialSchema.ts';
import type { Drive, Tool } from '../scene/schema.ts';
import { materialAt } from '../scene/temperature.ts';
import { DRIVE, type BeadConstants, type StageConstants, type StageSetup, type ToolConstants } from './constants.ts';
import { beadsOf, CornerTable } from './outlines.ts';
import { SETTLING } from './settling.ts';

/** A force-driven tool stops this many initial thicknesses from the tool that it faces. */
const SPACER = 0.9;

/** The shares of a stage's steps over which forces rise: before the tools have moved, or slowly if none is driven. */
const FORCE_RAMP = { withTravel: 0.03, alone: 0.7 };

/** In a stage that only forces drive, nothing else would bring the sheet to rest: damping a step, times the steps. */
const FORCE_STAGE_DAMPING = 40;

const VAST = 1e15;

const FACING: Partial<Record<Tool['role'], Tool['role']>> = {
  holder: 'die',
  die: 'holder',
  pad: 'punch',
  punch: 'pad',
};

export type StageStart = Pick<Frame, 'step' | 'nodes'>;

/**
 * The constants of a stage that starts from `frame`. `faces` holds the z of each tool's face at the end of the stage
 * before, or null where the tool was absent; such tools are brought up to the sheet.
 */
export function setUpStage(
  model: Model,
  index: number,
  frame: StageStart,
  faces: readonly (number | null)[],
): StageSetup {
  const stage = stageConstants(model, index, frame.step);
  const table = new CornerTable();
  const shaped = model.tools.map((each, k) => ({
    ...toolShape(model, k, table),
    ...toolDrive(model, index, each, stage),
  }));
  const touching = (k: number): number => touchingFace(model.tools[k], ballsOf(model, frame));
  model.tools.forEach(({ tool, givenFace }, k) => {
    if (tool.role in FACING && shaped[k].drive !== DRIVE.ABSENT)
      shaped[k].origin[2] = faces[k] ?? givenFace ?? touching(k);
  });

  /** The distance between two facing tools. Meshes need not be flat, so theirs is measured by the sheet between them. */
  const gapBetween = (k: number, j: number): number => {
    const sign = shaped[k].direction[2];
    const between = sign * (shaped[j].origin[2] - shaped[k].origin[2]);
    const meshed = model.tools[k].surface ?? model.tools[j].surface;
    return meshed ? between - sign * (touching(j) - touching(k)) + model.thickness : between;
  };
  const tools = shaped.map((constants, k) => {
    let [opposite, room] = [k, VAST];
    const drive = driveOf(model, index, model.tools[k].name);
    shaped.forEach((other, j) => {
      if (constants.drive !== DRIVE.BY_FORCE || other.drive === DRIVE.ABSENT) return;
      if (FACING[model.tools[k].tool.role] !== model.tools[j].tool.role) return;
      const gap = gapBetween(k, j);
      const closing = drive && 'gap' in drive ? gap - drive.gap : Math.max(gap - SPACER * model.thickness, 0);
      if (gap > 0 && closing < room) [opposite, room] = [j, closing];
    });
    return { ...constants, opposite, room };
  });

  const beads = beadsOf(model.tools).map(({ bead, owner }): BeadConstants => {
    const run = 'points' in bead ? table.addLine(bead.points) : table.addOutline(bead.outline, bead.outline.center);
    return { ...run, force: activeIn(model, index).includes(owner.name) ? bead.force : 0 };
  });
  return { stage, tools, beads, outlineCorners: Float64Array.from(table.floats) };
}

/** The tools with their force curves read at a step of the run, or undefined if the stage has no such curve. */
export function toolsAt(model: Model, index: number, setup: StageSetup, step: number): ToolConstants[] | undefined {
  const drives = model.tools.map(({ name }) => driveOf(model, index, name));
  const varies = drives.map((drive) => drive && 'force' in drive && typeof drive.force !== 'number');
  if (!varies.includes(true)) return undefined;
  const { firstStep, steps } = setup.stage;
  const travel = leadTravel(model, index, elapsedShare((step - firstStep) / steps));
  return setup.tools.map((tool, k) =>
    varies[k]
      ? { ...tool, demand: tool.demand.with(1, forceAt(drives[k], travel) / model.tools[k].forceFactor) }
      : tool,
  );
}

function leadTravel(model: Model, index: number, elapsed: number): number {
  const { leadTool, duration } = model.stages[index];
  const drive = driveOf(model, index, leadTool);
  return drive && 'travel' in drive ? Math.min(drive.speed * duration * elapsed, drive.travel) : 0;
}

function driveOf({ scene }: Model, index: number, name: string): Drive | undefined {
  const stage = scene.stages[index];
  return stage?.type === 'form' && Object.hasOwn(stage.tools, name) ? stage.tools[name] : undefined;
}

/** The tools stay as they are for a trim, and all go for a springback. */
function activeIn(model: Model, index: number): readonly string[] {
  const stage = model.scene.stages[index];
  return stage.type === 'form' ? stage.active : stage.type === 'trim' ? activeIn(model, index - 1) : [];
}

function* ballsOf(model: Model, { nodes }: StageStart): Generator<Ball> {
  for (let at = 0; at < nodes.length; at += FRAME_NODE.stride) {
    const thickness = nodes[at + FRAME_NODE.thickness];
    if (thickness > 0) yield [nodes[at], nodes[at + 1], nodes[at + 2], model.law.solid ? 0 : thickness / 2];
  }
}

const sectorArea = (model: Model): number => model.realMass / 1000 / model.sectors / model.density / model.thickness;

/** No tool can press on the whole sheet, or pull on its whole section, much harder than the sheet's strength. */
function largestForce(model: Model): number {
  const { mesh, temperature } = model.scene.blank;
  const material = materialAt(model.scene.blank.material, temperature);
  const strength = Math.min(nominalFlowStress(material.hardening, 1), 0.02 * material.elasticity.E);
  return 2 * strength * sectorArea(model) * Math.max(1, model.thickness / mesh.size);
}

function stageConstants(model: Model, index: number, firstStep: number): StageConstants {
  const { type, steps, rowSteps, timeStep, duration } = model.stages[index];
  const drives = model.tools.flatMap(({ name }) => driveOf(model, index, name) ?? []);
  const speeds = drives.flatMap((drive) => ('speed' in drive ? drive.speed : []));
  const forcesAlone = type === 'form' && speeds.length === 0 && !drives.some((drive) => 'pressure' in drive);
  const patience = type === 'springback' ? SPRINGBACK_PATIENCE : 1;
  // Only forming has a press speed at which real inertia could matter.
  const density = type === 'form' ? model.density / timeStep ** 2 : 0;
  const area = sectorArea(model);
  return {
    steps: patience * steps,
    rowSteps,
    firstStep,
    timeStep,
    duration: patience * duration,
    density,
    damping: forcesAlone ? FORCE_STAGE_DAMPING / steps : 0,
    settling: type === 'springback' ? SETTLING : 0,
    elementSize: model.scene.blank.mesh.size,
    forceRamp: steps * (forcesAlone ? FORCE_RAMP.alone : FORCE_RAMP.withTravel),
    // As heavy as the sheet, it rides stably on the penalty springs of all its nodes.
    toolMass: Math.max(model.stableMass, density * area * model.thickness),
    toolAdvanceLimit: speeds.length ? 2 * Math.max(...speeds) * timeStep : Math.sqrt(area) / (steps * MEAN_PACE),
    fieldInertia: 2,
    fieldDamping: 0.1,
    forceScale: 2 ** Math.floor(31 - Math.log2(largestForce(model))),
  };
}

type DriveKey = 'drive' | 'demand' | 'jaw' | 'volumeScale';

function toolDrive(
  model: Model,
  index: number,
  modelTool: ModelTool,
  stage: StageConstants,
): Pick<ToolConstants, DriveKey> {
  const { name, tool, direction, forceFactor } = modelTool;
  const [drive, earlier] = [driveOf(model, index, name), driveOf(model, index - 1, name)];
  const volumeScale = stage.toolMass / sectorArea(model);
  const made = (code: number, from: number, to: number, jaw: number): Pick<ToolConstants, DriveKey> => ({
    drive: code,
    demand: Float64Array.of(from, to),
    jaw,
    volumeScale,
  });
  const jaw = Number(tool.role === 'punch') - Number(tool.role === 'die');
  if (!activeIn(model, index).includes(name)) return made(DRIVE.ABSENT, 0, 0, 0);
  if (!drive) return made(DRIVE.FIXED, 0, 0, jaw);
  if ('travel' in drive) return made(DRIVE.BY_TRAVEL, drive.speed, drive.travel, jaw);
  if ('pressure' in drive)
    return made(DRIVE.BY_PRESSURE, earlier && 'pressure' in earlier ? earlier.pressure : 0, drive.pressure, 0);
  // A gap is a spacer, and a force that nothing can lift off it.
  if ('gap' in drive) return made(DRIVE.BY_FORCE, largestForce(model), largestForce(model), -direction[2]);
  const before = earlier ? forceAt(earlier, leadTravel(model, index - 1, 1)) : 0;
  return made(DRIVE.BY_FORCE, before / forceFactor, forceAt(drive, 0) / forceFactor, 0);
}

function toolShape(model: Model, k: number, table: CornerTable): Omit<ToolConstants, DriveKey | 'opposite' | 'room'> {
  const { tool, direction, friction } = model.tools[k];
  const outline = 'outline' in tool ? tool.outline : undefined;
  const [x = 0, y = 0] = ('outline' in tool && tool.translate) || [];
  const grid = model.meshes?.grids.at(k);
  return {
    origin: Float64Array.of(x, y, 0),
    direction: Float64Array.from(direction),
    friction,
    ...roundedBox(outline),
    ...(outline?.type === 'polygon' ? table.addOutline(outline) : { firstCorner: 0, cornerCount: 0 }),
    edgeRadius: 'radius' in tool ? tool.radius : 0,
    filled: tool.role === 'punch' || tool.role === 'pad' ? 1 : -1,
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
