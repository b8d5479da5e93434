import { outlineArea, outlineBounds, outlinePoints, signedDistance, type Outline } from '../geometry/outline.ts';
import { along, turned } from '../geometry/space.ts';
import { boundsOf } from '../geometry/surface/facets.ts';
import { InputError } from '../scene/errors.ts';
import { nominalFlowStress, type Material } from '../scene/materialSchema.ts';
import { PRESS_SPEED, type DrawStage, type Scene } from '../scene/schema.ts';
import { materialAt } from '../scene/temperature.ts';
import { MEAN_PACE } from './clock.ts';
import { CONDUCTION } from './heat.ts';
import type { ModelTool, Motion, Pacing, Phase, PressModel } from './model.ts';
import { drawToolsOf, protrusions } from './press/opening.ts';
import { demandAt } from './press/phases.ts';
import type { Workpiece } from './press/sheet.ts';

/** Step numbers are kept in f32, which counts exactly up to 2²⁴. */
export const MAX_STEPS = 16_000_000;

/** Rows of the history in a stage. A specimen in grips often breaks early, and the top of its curve is flat. */
const ROWS = { surface: 250, grip: 500, closing: 50, resting: 100 };

/**
 * The kinetic energy allowed, were the whole sheet to move with the tool at its mean advance, against the work done by
 * a fifth of the travel. Grips get far less, because a specimen's neck takes only a small part of the work.
 */
const KINETIC_SHARE = { surface: 0.01, grip: 0.001, crowned: 0.02 };

/**
 * Motion with less energy than the sheet's elastic capacity cannot make it yield, and a phase peaks at 3.2 times its
 * mean kinetic energy. So between matched tools, inertia is held against at least so many capacities: 5 % is then 4.
 */
export const CAPACITIES = 80;

/** However short the travel, a stage lets a wave cross the blank about this many times. */
const LEAST_CROSSINGS = 40;

/** The duration of a stage in which no tool is driven by travel, s. */
export const UNDRIVEN_DURATION = 1;

/** A phase that ends at rest is planned to last this many radians of the slowest free vibration. */
const RESTING_PHASE = 12;

/** It may take so many times longer. Held at one end, a blank sags 6.4 times more slowly than it vibrates when free. */
export const PATIENCE: Partial<Record<Phase['kind'], number>> = { springback: 3, gravity: 12 };

/** The drives in the order of the model's tools. */
type Drives = readonly (Motion | undefined)[];

const warmMaterial = ({ blank }: Scene): Material => materialAt(blank.material, blank.temperature);

/** The factor on the planned steps of a stage. */
export function accuracyOf({ stages, solver }: Scene, index: number): number {
  const stage = stages[index];
  const own = stage.type === 'trim' ? undefined : stage.accuracy;
  return own ?? (stage.type === 'form' || stage.type === 'draw' ? solver.accuracy : 1);
}

/** `closing` is how far the tools of a closing have to go. */
export function planSteps(model: PressModel, phase: Phase, drives: Drives, sheet: Workpiece, closing: number): Pacing {
  const { kind, stage } = phase;
  const accuracy = accuracyOf(model.scene, stage);
  let plan: Pick<Pacing, 'duration' | 'closing'> & { rows: number; needed: number } = {
    rows: 1,
    needed: 0,
    duration: 0,
  };
  if (kind === 'form') plan = planForming(model, phase, drives, sheet);
  if (kind === 'close') plan = planClosing(model, drives, closing, accuracy);
  if (PATIENCE[kind]) {
    plan = { rows: ROWS.resting, needed: RESTING_PHASE / slowestFrequency(model), duration: UNDRIVEN_DURATION };
  }
  const { rows, duration } = plan;
  // A slow press may need more steps for conduction than for inertia, and no accuracy below 1 saves any of those.
  const conducting = PATIENCE[kind] ? 0 : (duration * model.conductionRate) / (MEAN_PACE * CONDUCTION.planned);
  const needed = Math.max(accuracy * plan.needed, Math.max(accuracy, 1) * conducting);
  const rowSteps = Math.max(Math.ceil(needed / rows), 2);
  const steps = rowSteps * rows;
  if (!(steps <= MAX_STEPS)) throw tooManySteps(stage, steps, needed > accuracy * plan.needed);
  return { steps, rowSteps, duration, timeStep: duration / (steps * MEAN_PACE) || 1e-9, closing: plan.closing };
}

export function tooManySteps(stage: number, steps: number, forConduction = false): InputError {
  return new InputError(
    `stages.${stage} would take ${steps.toPrecision(2)} steps, and the limit is ${MAX_STEPS} in all. ` +
      (forConduction
        ? 'Conduction asks for them: raise blank.mesh.size or the speed, or leave out heat.'
        : 'Raise blank.mesh.size, lower solver.accuracy, or give the driven tools more alike durations (travel/speed).'),
  );
}

/** That of the flat blank as a free beam along its longest side, 22.4 √(E I/(m L³)), with the scaled mass. */
export function slowestFrequency({ scene, area, stableMass }: PressModel): number {
  const { blank } = scene;
  const { min, max } = outlineBounds(blank.outline);
  const length = blank.planeStrain ? max[0] - min[0] : Math.max(max[0] - min[0], max[1] - min[1]);
  const rigidity = (warmMaterial(scene).elasticity.E * blank.thickness ** 3) / 12;
  return Math.min((22.4 / length ** 2) * Math.sqrt((rigidity * area) / stableMass), 0.01);
}

function crossingSteps({ blank }: Scene): number {
  const { min, max } = outlineBounds(blank.outline);
  return (LEAST_CROSSINGS * Math.max(max[0] - min[0], max[1] - min[1])) / blank.mesh.size;
}

/** The energy that the whole blank holds when it is bent everywhere to the point of yielding, σ² V/(6 E), N·mm. */
export function elasticCapacity({ scene, sectors, area, thickness }: PressModel): number {
  const { hardening, elasticity } = warmMaterial(scene);
  // A power law has no yield point, so the proof stress stands for it.
  const stress = Math.min(Math.max(nominalFlowStress(hardening, 0.002), 2e-4 * elasticity.E), 0.01 * elasticity.E);
  return (stress * stress * sectors * area * thickness) / (6 * elasticity.E);
}

/**
 * A closing stores next to no energy, so it is not held against that. Its motion is harmless as long as it cannot
 * make the sheet yield, so the tools get the speed at which the whole blank would carry its elastic capacity.
 */
function planClosing(
  model: PressModel,
  drives: Drives,
  travel: number,
  accuracy: number,
): Required<Pick<Pacing, 'duration' | 'closing'>> & { rows: number; needed: number } {
  const mass = model.sectors * model.stableMass;
  const advance = Math.sqrt((2 * elasticCapacity(model)) / mass);
  const speed = drives.flatMap((drive) => (drive && 'speed' in drive ? drive.speed : [])).at(0);
  let needed = Math.max(travel / advance, crossingSteps(model.scene));
  if (speed === undefined) {
    // A tool under a force brakes before home, and a small force takes long to move a tool as heavy as the sheet.
    const force = Math.min(...drives.map((drive) => demandAt(drive, 0) || Infinity));
    needed = (1.5 * travel) / advance + crossingSteps(model.scene);
    needed += Math.min(4 * Math.sqrt((2 * travel * mass) / force), 10 * needed);
  }
  const closing = { travel, advance: advance / accuracy };
  return { rows: ROWS.closing, needed, duration: travel / (speed ?? PRESS_SPEED), closing };
}

/**
 * Picks the number of steps that makes inertia negligible. The masses over Δt² are fixed by stability, so the kinetic
 * energy is ½ mass × (travel a step)², whatever the press speed. It is held against a rough estimate of the forming
 * work; the run measures the true ratio and warns if the estimate was too bold.
 */
function planForming(
  model: PressModel,
  phase: Phase,
  drives: Drives,
  sheet: Workpiece,
): { rows: number; needed: number; duration: number } {
  const { scene, tools, sectors, stableMass } = model;
  const times = drives.map((drive) => (drive && 'travel' in drive ? Math.abs(drive.travel) / drive.speed : 0));
  const duration = Math.max(...times) || UNDRIVEN_DURATION;
  const stepsFor = (travel: number, work: number, share: number): number =>
    travel / Math.sqrt((2 * share * work) / (sectors * stableMass));
  // Whichever tool moves in a draw, the wall stands round the punch.
  const punch = phase.draw && tools.find(({ name, tool }) => tool.role === 'punch' && phase.active.includes(name));

  let needed = crossingSteps(scene);
  tools.forEach((modelTool, k) => {
    const [{ tool }, drive] = [modelTool, drives[k]];
    if (drive && 'travel' in drive && drive.travel !== 0) {
      const depth = Math.abs(drive.travel) / 5;
      const work =
        tool.role === 'grip'
          ? gripForce(model, modelTool) * depth
          : (drawingForce(scene, phase, punch ?? modelTool, depth) * depth) / 2;
      const share = KINETIC_SHARE[tool.role === 'grip' ? 'grip' : 'surface'];
      needed = Math.max(needed, stepsFor(drive.speed * duration, work, share));
      if (!phase.draw) return;
      // Without a holder the sheet only bends, as in a closing.
      const crowned = crownedWork(model, phase.draw, sheet, depth);
      const gentle =
        crowned === undefined
          ? elasticCapacity(model)
          : KINETIC_SHARE.crowned * Math.max(crowned, CAPACITIES * elasticCapacity(model));
      needed = Math.max(needed, stepsFor(drive.travel, gentle, 1));
    } else if (drive && tool.role === 'fluid') {
      // A dome rises to about half its radius, and strains by a hundredth on the first fifth of the way.
      const area = outlineArea(tool.outline);
      const work = 0.01 * typicalStress(scene) * scene.blank.thickness * area;
      needed = Math.max(needed, stepsFor(Math.sqrt(area / Math.PI) / 2, work, KINETIC_SHARE.surface));
    }
  });
  return { rows: scene.tools[phase.leadTool].role === 'grip' ? ROWS.grip : ROWS.surface, needed, duration };
}

/**
 * The work of a draw up to a depth, if it has a holder. A crowned punch has then met only a part of the sheet, which
 * hangs from there to the die's opening at a shallow angle.
 */
function crownedWork(model: PressModel, draw: DrawStage, sheet: Workpiece, depth: number): number | undefined {
  const { holder, punches } = drawToolsOf(model, draw);
  if (!holder) return undefined;
  const heights = protrusions(model, holder, punches, sheet).sort((a, b) => b - a);
  const radiusOf = (samples: number): number =>
    Math.sqrt((model.sectors * model.area * samples) / sheet.samples.length / Math.PI);
  const [met, whole] = [
    radiusOf(heights.filter((height) => height > heights[0] - depth).length),
    radiusOf(heights.length),
  ];
  const tension = 0.7 * typicalStress(model.scene) * model.thickness * 2 * Math.PI * met;
  return (tension * Math.min(depth / (whole - met), 1) * depth) / 2 || 0;
}

function typicalStress(scene: Scene): number {
  const { hardening, elasticity } = warmMaterial(scene);
  return Math.min(nominalFlowStress(hardening, 0.1), 0.01 * elasticity.E);
}

/** The force to stretch the blank along the grip's direction, or to bend it as a cantilever across it. */
function gripForce({ scene, sectors, area }: PressModel, { direction: [x, y] }: ModelTool): number {
  const { min, max } = outlineBounds(scene.blank.outline);
  const { thickness } = scene.blank;
  const length = Math.abs(y) > Math.abs(x) ? max[1] - min[1] : max[0] - min[0];
  return (
    ((typicalStress(scene) * thickness * sectors * area) / length) * Math.max(Math.hypot(x, y), thickness / length)
  );
}

/** Points round a tool in the blank's plane. A mesh tool is taken to fill its bounding box, with rounded ends. */
function footprint({ tool, surface, anchor, axes }: ModelTool, spacing: number): (readonly number[])[] {
  if ('outline' in tool) {
    return outlinePoints(tool.outline, spacing).map(([x, y]) => along(anchor, turned(axes, [x, y, 0]), 1));
  }
  const { min, max } = boundsOf(surface?.points ?? []);
  const [width, length] = [0, 1].map((axis) => Math.max(max[axis] - min[axis], 1e-3));
  const box: Outline = { type: 'rectangle', width, length, cornerRadius: Math.min(width, length) / 2 };
  return outlinePoints(box, spacing).map(([x, y]) => [x + (min[0] + max[0]) / 2, y + (min[1] + max[1]) / 2]);
}

/** The force at a depth: bending over the radii, plus the wall's tension, from drawing a flange or from friction. */
function drawingForce(scene: Scene, phase: Phase, tool: ModelTool, depth: number): number {
  const { outline, thickness, mesh } = scene.blank;
  const edge = footprint(tool, mesh.size);
  let [inside, whole] = [0, 0];
  edge.forEach(([x, y], k) => {
    const [nextX, nextY] = edge[(k + 1) % edge.length];
    const length = Math.hypot(nextX - x, nextY - y);
    whole += length;
    if (signedDistance(outline, x, y) < 0) inside += length;
  });

  const present = phase.active.map((name) => scene.tools[name]);
  const radii = present.map((each) => ('radius' in each ? each.radius : 'file' in each ? 5 * thickness : 0));
  const span = radii.reduce((sum, radius) => sum + radius, 2 * thickness);
  const wall = typicalStress(scene) * thickness * (inside || whole);
  const holding = Object.values(phase.drives).reduce((sum, drive) => sum + demandAt(drive, depth), 0);
  const tension = inside === whole ? 0.7 * wall : Math.min(2 * scene.friction * holding, wall);
  return (wall * thickness) / span + tension * Math.min(depth / span, 1);
}
