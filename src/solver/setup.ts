import { outlineCorners, type Outline } from '../geometry/outline.ts';
import { packRecords } from '../layout/record.ts';
import { MEAN_PACE } from '../model/clock.ts';
import type { Model, ModelTool } from '../model/model.ts';
import { FRAME_NODE, type Frame } from '../results/frame.ts';
import { nominalFlowStress } from '../scene/materialSchema.ts';
import type { Drive, Tool } from '../scene/schema.ts';
import { DRIVE, OUTLINE_CORNER, type StageConstants, type StageSetup, type ToolConstants } from './constants.ts';
import { Probe, toolDistance } from './cpu/toolSurface.ts';

/** A force-driven tool stops this many initial thicknesses from the tool that it faces. */
const SPACER = 0.9;

/** The shares of a stage's steps over which forces rise: before the tools have moved, or slowly if none is driven. */
const FORCE_RAMP = { withTravel: 0.03, alone: 0.7 };

/** In a stage that only forces drive, nothing else would bring the sheet to rest: damping a step, times the steps. */
const SETTLING = 40;

const FACING: Readonly<Record<Tool['role'], readonly Tool['role'][]>> = {
  holder: ['die'],
  die: ['holder'],
  pad: ['punch'],
  punch: ['pad'],
  grip: [],
};

/**
 * The constants of a stage. `faces` holds the z of each tool's face at the end of the stage before, or null where the
 * tool was absent; such tools are brought up to the sheet in `frame`.
 */
export function setUpStage(model: Model, index: number, frame: Frame, faces: readonly (number | null)[]): StageSetup {
  const stage = stageConstants(model, index);
  const corners: number[] = [];
  const shaped = model.tools.map((each) => toolConstants(model, index, each, corners));
  const packedCorners = Float64Array.from(corners);
  model.tools.forEach(({ tool }, k) => {
    if (tool.role === 'grip' || shaped[k].drive === DRIVE.ABSENT) return;
    shaped[k].origin[2] =
      faces[k] ?? tool.translate?.[2] ?? touchingFace(shaped[k], packedCorners, frame, model.law.solid);
  });

  const tools = shaped.map((constants, k) => {
    let [opposite, room] = [k, 1e15];
    shaped.forEach((other, j) => {
      if (other.drive === DRIVE.ABSENT || !FACING[model.tools[k].tool.role].includes(model.tools[j].tool.role)) return;
      const gap = constants.direction[2] * (other.origin[2] - constants.origin[2]);
      const closing = Math.max(gap - SPACER * model.thickness, 0);
      if (gap > 0 && closing < room) [opposite, room] = [j, closing];
    });
    return { ...constants, opposite, room };
  });
  return { stage, tools, outlineCorners: packedCorners };
}

function stageConstants(model: Model, index: number): StageConstants {
  const { steps, timeStep, duration } = model.stages[index];
  const { material, mesh } = model.scene.blank;
  const speeds = Object.values(model.scene.stages[index].tools).flatMap((drive) =>
    'speed' in drive ? drive.speed : [],
  );
  // No tool can press on the whole sheet, or pull on its whole section, much harder than the sheet's strength.
  const area = model.realMass / 1000 / model.sectors / model.density / model.thickness;
  const strength = Math.min(nominalFlowStress(material.hardening, 1), 0.02 * material.elasticity.E);
  const largestForce = 2 * strength * area * Math.max(1, model.thickness / mesh.size);
  return {
    steps,
    firstStep: model.stages.slice(0, index).reduce((sum, stage) => sum + stage.steps, 0),
    timeStep,
    duration,
    density: model.density / timeStep ** 2,
    damping: speeds.length ? 0 : SETTLING / steps,
    forceRamp: steps * (speeds.length ? FORCE_RAMP.withTravel : FORCE_RAMP.alone),
    // As heavy as the sheet, it rides stably on the penalty springs of all its nodes.
    toolMass:
      model.stableMass * Math.max(1, (model.density * area * model.thickness) / timeStep ** 2 / model.stableMass),
    toolAdvanceLimit: speeds.length ? 2 * Math.max(...speeds) * timeStep : Math.sqrt(area) / (steps * MEAN_PACE),
    fieldInertia: 2,
    fieldDamping: 0.1,
    forceScale: 2 ** Math.floor(31 - Math.log2(largestForce)),
  };
}

function toolConstants(model: Model, index: number, modelTool: ModelTool, corners: number[]): ToolConstants {
  const { name, tool, direction, friction, forceFactor } = modelTool;
  const { stages } = model.scene;
  const driveIn = (stage: number): Drive | undefined =>
    stage >= 0 && Object.hasOwn(stages[stage].tools, name) ? stages[stage].tools[name] : undefined;
  const forceOf = (given: Drive | undefined): number => (given && 'force' in given ? given.force / forceFactor : 0);
  const drive = driveIn(index);
  const surface = tool.role === 'grip' ? undefined : tool;
  const firstCorner = corners.length / OUTLINE_CORNER.size;
  if (surface?.outline.type === 'polygon') corners.push(...polygonCorners(surface.outline));
  const present = drive ? ('travel' in drive ? DRIVE.BY_TRAVEL : DRIVE.BY_FORCE) : DRIVE.FIXED;
  return {
    origin: Float64Array.of(surface?.translate?.[0] ?? 0, surface?.translate?.[1] ?? 0, 0),
    drive: stages[index].active.includes(name) ? present : DRIVE.ABSENT,
    direction: Float64Array.from(direction),
    friction,
    ...roundedBox(surface?.outline),
    edgeRadius: surface?.radius ?? 0,
    filled: tool.role === 'punch' || tool.role === 'pad' ? 1 : -1,
    jaw: present === DRIVE.BY_FORCE ? 0 : Number(tool.role === 'punch') - Number(tool.role === 'die'),
    firstCorner,
    cornerCount: corners.length / OUTLINE_CORNER.size - firstCorner,
    demand:
      drive && 'travel' in drive
        ? Float64Array.of(drive.speed, drive.travel)
        : Float64Array.of(forceOf(driveIn(index - 1)), forceOf(drive)),
    opposite: 0,
    room: 0,
  };
}

function roundedBox(outline: Outline | undefined): Pick<ToolConstants, 'halfSides' | 'cornerRadius'> {
  if (outline?.type !== 'rectangle') {
    return { halfSides: new Float64Array(2), cornerRadius: outline?.type === 'circle' ? outline.diameter / 2 : 0 };
  }
  const { width, length, cornerRadius = 0 } = outline;
  return { halfSides: Float64Array.of(width / 2 - cornerRadius, length / 2 - cornerRadius), cornerRadius };
}

function polygonCorners(outline: Outline): Float32Array {
  const corners = outlineCorners(outline);
  const records = corners.map(({ center, radius, turn, end, incoming, outgoing }, k) => {
    const { start } = corners[(k + 1) % corners.length];
    const edgeLength = Math.hypot(start[0] - end[0], start[1] - end[1]);
    return { center, radius: turn < 0 ? -radius : radius, edgeLength, incoming, outgoing };
  });
  return packRecords(OUTLINE_CORNER, records);
}

/** The z of the tool's face at which it first touches the sheet, coming along its direction from afar. */
function touchingFace(tool: ToolConstants, corners: Float64Array, { nodes }: Frame, solid: boolean): number {
  const sign = tool.direction[2];
  const probe = new Probe();
  // In the tool's sense of travel: the first contact so far, and the place where its face is level with the sheet.
  let [touching, level] = [Infinity, Infinity];
  for (let at = 0; at < nodes.length; at += FRAME_NODE.stride) {
    const thickness = nodes[at + FRAME_NODE.thickness];
    const half = solid ? 0 : thickness / 2;
    const height = sign * nodes[at + FRAME_NODE.position + 2];
    if (thickness === 0 || height - half >= touching) continue;
    level = Math.min(level, height - half);
    probe.x = nodes[at + FRAME_NODE.position] - tool.origin[0];
    probe.y = nodes[at + FRAME_NODE.position + 1] - tool.origin[1];
    const touches = (clearance: number): boolean => {
      probe.clearance = clearance;
      toolDistance(tool, corners, probe);
      return probe.distance <= half + 1e-12;
    };
    let [inside, outside] = [-tool.edgeRadius - half, half];
    if (touches(outside)) inside = outside;
    else if (!touches(inside)) continue;
    while (outside - inside > 1e-9) {
      const middle = (inside + outside) / 2;
      if (touches(middle)) inside = middle;
      else outside = middle;
    }
    touching = Math.min(touching, height - inside);
  }
  return sign * (touching < Infinity ? touching : level);
}
