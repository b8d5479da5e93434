import { outlineBounds, outlinePoints, signedDistance } from '../geometry/outline.ts';
import { InputError } from '../scene/errors.ts';
import { nominalFlowStress } from '../scene/materialSchema.ts';
import type { Grip, Scene, Stage, SurfaceTool } from '../scene/schema.ts';
import { MEAN_PACE } from './clock.ts';
import type { StagePlan } from './model.ts';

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

/** The duration of a stage that only forces drive, s. */
const FORCE_STAGE_DURATION = 1;

/** The whole part: its area in mm², and its nodes' masses over Δt² in N/mm. */
export interface Bulk {
  readonly area: number;
  readonly stableMass: number;
}

/**
 * Picks the number of steps that makes inertia negligible. The masses over Δt² are fixed by stability, so the kinetic
 * energy is ½ mass × (travel a step)², whatever the press speed. It is held against a rough estimate of the forming
 * work; the run measures the true ratio and warns if the estimate was too bold.
 */
export function planStage(scene: Scene, index: number, bulk: Bulk): StagePlan {
  const stage = scene.stages[index];
  const driven = Object.entries(stage.tools).flatMap(([name, drive]) => ('travel' in drive ? { name, ...drive } : []));
  const duration = driven.length ? Math.max(...driven.map((each) => each.travel / each.speed)) : FORCE_STAGE_DURATION;

  const { min, max } = outlineBounds(scene.blank.outline);
  const crossing = Math.max(max[0] - min[0], max[1] - min[1]) / scene.blank.mesh.size;
  let needed = LEAST_CROSSINGS * crossing;
  for (const { name, travel, speed } of driven) {
    const tool = scene.tools[name];
    const allowed =
      tool.role === 'grip'
        ? KINETIC_SHARE.grip * gripForce(scene, tool, bulk) * (travel / 5)
        : KINETIC_SHARE.surface * (drawingForce(scene, stage, tool, travel / 5) / 2) * (travel / 5);
    const advance = Math.sqrt((2 * allowed) / bulk.stableMass);
    needed = Math.max(needed, (speed * duration) / advance);
  }

  const leadTool = driven.at(0)?.name ?? Object.keys(stage.tools)[0];
  const rows = scene.tools[leadTool].role === 'grip' ? ROWS.grip : ROWS.surface;
  const rowSteps = Math.max(Math.ceil((scene.solver.accuracy * needed) / rows), 2);
  const steps = rowSteps * rows;
  if (!(steps <= MAX_STEPS)) {
    throw new InputError(
      `stages.${index} would take ${steps.toPrecision(2)} steps, and the limit is ${MAX_STEPS}. ` +
        'Raise blank.mesh.size, lower solver.accuracy, or give the driven tools more alike durations (travel/speed).',
    );
  }
  return { steps, rowSteps, duration, timeStep: duration / (steps * MEAN_PACE), leadTool };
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

/** The force at a depth: bending over the radii, plus the wall's tension, from drawing a flange or from friction. */
function drawingForce(scene: Scene, stage: Stage, tool: SurfaceTool, depth: number): number {
  const { outline, thickness, mesh } = scene.blank;
  const [dx = 0, dy = 0] = tool.translate ?? [];
  const edge = outlinePoints(tool.outline, mesh.size);
  let [inside, whole] = [0, 0];
  edge.forEach(([x, y], k) => {
    const [nextX, nextY] = edge[(k + 1) % edge.length];
    const length = Math.hypot(nextX - x, nextY - y);
    whole += length;
    if (signedDistance(outline, x + dx, y + dy) < 0) inside += length;
  });

  const radii = stage.active.map((name) => scene.tools[name]).flatMap((each) => ('radius' in each ? each.radius : []));
  const span = radii.reduce((sum, radius) => sum + radius, 2 * thickness);
  const wall = typicalStress(scene) * thickness * (inside || whole);
  const holding = Object.values(stage.tools).reduce((sum, drive) => sum + ('force' in drive ? drive.force : 0), 0);
  const tension = inside === whole ? 0.7 * wall : Math.min(2 * scene.friction * holding, wall);
  return (wall * thickness) / span + tension * Math.min(depth / span, 1);
}
