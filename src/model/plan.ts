import { outlineArea, outlineBounds, outlinePoints, signedDistance, type Outline } from '../geometry/outline.ts';
import { InputError } from '../scene/errors.ts';
import { nominalFlowStress } from '../scene/materialSchema.ts';
import type { Drive, FormStage, Grip, Scene } from '../scene/schema.ts';
import { MEAN_PACE } from './clock.ts';
import { boundsOf } from './facetIndex.ts';
import { CONDUCTION } from './heat.ts';
import type { ModelTool, StagePlan } from './model.ts';

/** Step numbers are kept in f32, which counts exactly up to 2²⁴. */
export const MAX_STEPS = 16_000_000;

/** Rows of the history in a stage. A specimen in grips often breaks early, and the top of its curve is flat. */
const ROWS = { surface: 250, grip: 500 };

/**
 * The kinetic energy allowed, were the whole sheet to move with the tool at its mean advance, against the work done by
 * a fifth of the travel. Grips get far less, because a specimen's neck takes only a small part of the work.
 */
const KINETIC_SHARE = { surface: 0.01, grip: 0.001 };

/** However short the travel, a stage lets a wave cross the blank about this many times. */
const LEAST_CROSSINGS = 40;

/** The duration of a stage in which no tool is driven by travel, s. */
export const UNDRIVEN_DURATION = 1;

/** The whole part: its area in mm², and its nodes' masses over Δt² in N/mm. */
export interface Bulk {
  readonly area: number;
  readonly stableMass: number;
}

/** A springback is planned to last this many radians of the slowest vibration, and may take so many times longer. */
const SPRINGBACK_PHASE = 12;
export const SPRINGBACK_PATIENCE = 3;

/** `conduction` is the sheet's `conductionRate`. */
export function planStages(scene: Scene, tools: readonly ModelTool[], bulk: Bulk, conduction = 0): StagePlan[] {
  const plans: StagePlan[] = [];
  for (const stage of scene.stages) {
    const leadTool = plans.at(-1)?.leadTool ?? tools[0].name;
    let plan = { rows: 1, needed: 0, duration: 0, leadTool };
    if (stage.type === 'form') plan = planForming(scene, stage, tools, bulk);
    if (stage.type === 'springback') {
      plan = {
        rows: 100,
        needed: SPRINGBACK_PHASE / slowestFrequency(scene, bulk),
        duration: UNDRIVEN_DURATION,
        leadTool,
      };
    }
    // A slow press may need more steps for conduction than for inertia, and no accuracy below 1 saves any of those.
    const conducting = stage.type === 'form' ? (plan.duration * conduction) / (MEAN_PACE * CONDUCTION.planned) : 0;
    const needed = Math.max(plan.needed, Math.max(scene.solver.accuracy, 1) * conducting);
    const rowSteps = Math.max(Math.ceil(needed / plan.rows), 2);
    const steps = rowSteps * plan.rows;
    const { duration } = plan;
    const timeStep = duration / (steps * MEAN_PACE) || 1e-9;
    plans.push({ type: stage.type, steps, rowSteps, duration, timeStep, leadTool: plan.leadTool });
    if (!(plans.reduce((sum, each) => sum + each.steps, 0) <= MAX_STEPS)) {
      throw new InputError(
        `stages.${plans.length - 1} would take ${steps.toPrecision(2)} steps, and the limit is ${MAX_STEPS} in all. ` +
          (needed > plan.needed
            ? 'Conduction asks for them: raise blank.mesh.size or the speed, or leave out heat.'
            : 'Raise blank.mesh.size, lower solver.accuracy, or give the driven tools more alike durations (travel/speed).'),
      );
    }
  }
  return plans;
}

/** That of the flat blank as a free beam along its longest side, 22.4 √(E I/(m L³)), with the scaled mass. */
export function slowestFrequency({ blank }: Scene, bulk: Bulk): number {
  const { min, max } = outlineBounds(blank.outline);
  const length = blank.planeStrain ? max[0] - min[0] : Math.max(max[0] - min[0], max[1] - min[1]);
  const rigidity = (blank.material.elasticity.E * blank.thickness ** 3) / 12;
  return Math.min((22.4 / length ** 2) * Math.sqrt((rigidity * bulk.area) / bulk.stableMass), 0.01);
}

/**
 * Picks the number of steps that makes inertia negligible. The masses over Δt² are fixed by stability, so the kinetic
 * energy is ½ mass × (travel a step)², whatever the press speed. It is held against a rough estimate of the forming
 * work; the run measures the true ratio and warns if the estimate was too bold.
 */
function planForming(
  scene: Scene,
  stage: FormStage,
  tools: readonly ModelTool[],
  bulk: Bulk,
): { rows: number; needed: number; duration: number; leadTool: string } {
  const drives = Object.entries(stage.tools);
  const driven = drives.flatMap(([name, drive]) => ('travel' in drive ? { name, ...drive } : []));
  const duration = driven.length ? Math.max(...driven.map((each) => each.travel / each.speed)) : UNDRIVEN_DURATION;
  const stepsFor = (travel: number, work: number, share: number): number =>
    travel / Math.sqrt((2 * share * work) / bulk.stableMass);

  const { min, max } = outlineBounds(scene.blank.outline);
  let needed = (LEAST_CROSSINGS * Math.max(max[0] - min[0], max[1] - min[1])) / scene.blank.mesh.size;
  for (const modelTool of tools) {
    const { name, tool } = modelTool;
    const drive = drives.find(([driver]) => driver === name)?.[1];
    if (drive && 'travel' in drive) {
      const depth = drive.travel / 5;
      const work =
        tool.role === 'grip'
          ? gripForce(scene, tool, bulk) * depth
          : (drawingForce(scene, stage, modelTool, depth) * depth) / 2;
      needed = Math.max(
        needed,
        stepsFor(drive.speed * duration, work, KINETIC_SHARE[tool.role === 'grip' ? 'grip' : 'surface']),
      );
    } else if (drive && tool.role === 'fluid') {
      // A dome rises to about half its radius, and strains by a hundredth on the first fifth of the way.
      const area = outlineArea(tool.outline);
      const work = 0.01 * typicalStress(scene) * scene.blank.thickness * area;
      needed = Math.max(needed, stepsFor(Math.sqrt(area / Math.PI) / 2, work, KINETIC_SHARE.surface));
    }
  }
  const leadTool = driven.at(0)?.name ?? (drives.find(([, drive]) => 'pressure' in drive) ?? drives[0])[0];
  const rows = scene.tools[leadTool].role === 'grip' ? ROWS.grip : ROWS.surface;
  return { rows, needed: scene.solver.accuracy * needed, duration, leadTool };
}

function typicalStress(scene: Scene): number {
  const { hardening, elasticity } = scene.blank.material;
  return Math.min(nominalFlowStress(hardening, 0.1), 0.01 * elasticity.E);
}

/** The force to stretch the blank along the grip's direction, or to bend it as a cantilever across it. */
function gripForce(scene: Scene, grip: Grip, bulk: Bulk): number {
  const { min, max } = outlineBounds(scene.blank.outline);
  const { thickness } = scene.blank;
  const [x, y, z] = grip.direction;
  const length = Math.abs(y) > Math.abs(x) ? max[1] - min[1] : max[0] - min[0];
  const inPlane = Math.hypot(x, y) / Math.hypot(x, y, z);
  return ((typicalStress(scene) * thickness * bulk.area) / length) * Math.max(inPlane, thickness / length);
}

/** A tool's outline and its centre. A mesh tool is taken to fill its bounding box, with rounded ends. */
function footprint({ tool, surface }: ModelTool): [Outline, number, number] {
  if ('outline' in tool) return [tool.outline, tool.translate?.[0] ?? 0, tool.translate?.[1] ?? 0];
  const { min, max } = boundsOf(surface?.points ?? []);
  const [width, length] = [0, 1].map((axis) => Math.max(max[axis] - min[axis], 1e-3));
  const box = { type: 'rectangle', width, length, cornerRadius: Math.min(width, length) / 2 } as const;
  return [box, (min[0] + max[0]) / 2, (min[1] + max[1]) / 2];
}

/** The force at a depth: bending over the radii, plus the wall's tension, from drawing a flange or from friction. */
function drawingForce(scene: Scene, stage: FormStage, tool: ModelTool, depth: number): number {
  const { outline, thickness, mesh } = scene.blank;
  const [section, dx, dy] = footprint(tool);
  const edge = outlinePoints(section, mesh.size);
  let [inside, whole] = [0, 0];
  edge.forEach(([x, y], k) => {
    const [nextX, nextY] = edge[(k + 1) % edge.length];
    const length = Math.hypot(nextX - x, nextY - y);
    whole += length;
    if (signedDistance(outline, x + dx, y + dy) < 0) inside += length;
  });

  const present = stage.active.map((name) => scene.tools[name]);
  const radii = present.map((each) => ('radius' in each ? each.radius : 'file' in each ? 5 * thickness : 0));
  const span = radii.reduce((sum, radius) => sum + radius, 2 * thickness);
  const wall = typicalStress(scene) * thickness * (inside || whole);
  const holding = Object.values(stage.tools).reduce((sum, drive) => sum + forceAt(drive, depth), 0);
  const tension = inside === whole ? 0.7 * wall : Math.min(2 * scene.friction * holding, wall);
  return (wall * thickness) / span + tension * Math.min(depth / span, 1);
}

/** The force that a drive asks for when the stage's lead tool has this travel; 0 if it asks for none. */
export function forceAt(drive: Drive | undefined, travel: number): number {
  if (!drive || !('force' in drive)) return 0;
  const { force } = drive;
  if (typeof force === 'number') return force;
  const next = force.findIndex(([at]) => at > travel);
  if (next < 1) return force[next === 0 ? 0 : force.length - 1][1];
  const [[from, low], [to, high]] = force.slice(next - 1);
  return low + ((high - low) * (travel - from)) / (to - from);
}
