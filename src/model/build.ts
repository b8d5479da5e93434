import { meshBlank, smallestSize } from '../geometry/blank.ts';
import { formatLength } from '../geometry/plane.ts';
import { moved } from '../geometry/space.ts';
import { createLaw } from '../material/law.ts';
import type { Assets } from '../scene/assets.ts';
import { blankPlacement } from '../scene/blankPlacement.ts';
import { sceneWarnings } from '../scene/plausibility.ts';
import type { Scene } from '../scene/schema.ts';
import { sides } from '../scene/shapes.ts';
import { constrainNodes, mirroredAxes } from './constraints.ts';
import { indexFacets } from './facetIndex.ts';
import { heatOf, stiffestLaw } from './heat.ts';
import { conductionRate, measureSheet } from './initialState.ts';
import { requireElementLimit } from './limits.ts';
import { stacking, type Model, type ModelTool, type PressModel, type Sheet } from './model.ts';
import { slowestFrequency } from './plan.ts';
import { requireClearStart, strokeComplaints } from './press/checks.ts';
import { drawComplaints } from './press/drawChecks.ts';
import { toolFaces, type ToolFaces } from './press/faces.ts';
import { openPress } from './press/opening.ts';
import { phasesOf } from './press/phases.ts';
import { rehearse } from './press/rehearsal.ts';
import { flatNodes, workpieceOf, type Workpiece } from './press/sheet.ts';
import { modelTools } from './tools.ts';

const TONNES_PER_MM3 = 1e-12;

/** Meshes the blank, unless it is given a mesh, lays it into the press, and rehearses the stages. */
export function buildModel(scene: Scene, assets: Assets = {}): Model {
  requireElementLimit(scene);
  const mesh = assets.blank ?? meshBlank(scene.blank);
  const faces = toolFaces(scene, assets);
  const tools = modelTools(scene, faces);
  const sheet = sheetOf(scene, mesh, tools);
  const blank = workpieceOf(sheet, flatNodes(sheet));
  const laid = layBlank(
    {
      ...sheet,
      ...measureSheet(sheet),
      scene,
      tools,
      placement: blankPlacement(scene.blank),
      phases: phasesOf(scene, tools),
      sectors: 2 ** mirroredAxes(scene.blank.symmetry).length,
      conductionRate: conductionRate(sheet),
    },
    faces,
    blank,
  );
  const surfaces = laid.tools.flatMap(({ surface }) => surface ?? []);
  const press = {
    ...laid,
    rim: mesh.rim,
    ...(surfaces.length > 0 && { meshes: indexFacets(surfaces, sheet.thickness) }),
  };

  requireClearStart(press, blank);
  const complaints = scene.stages.flatMap((stage) =>
    stage.type === 'draw' ? drawComplaints(press, stage, blank) : [],
  );
  const { strokes, stages } = rehearse(press, blank);
  complaints.push(strokeComplaints(press, strokes, blank));
  const faults = complaints.flatMap((each) => each.faults);

  const tonnes = press.sectors * press.area * sheet.thickness * sheet.density;
  const forming = strokes.filter(({ kind }) => kind === 'form');
  return {
    ...press,
    stages,
    strokes,
    steps: strokes.reduce((sum, { steps }) => sum + steps, 0),
    slowestFrequency: slowestFrequency(press),
    realMass: 1000 * tonnes,
    massScale: Math.max(
      1,
      ...forming.map(({ timeStep }) => (press.sectors * press.stableMass * timeStep ** 2) / tonnes),
    ),
    warnings: [
      ...faults,
      ...(assets.warnings ?? []),
      ...sceneWarnings(scene),
      ...complaints.flatMap((each) => each.warnings),
      ...meshWarnings(scene),
      ...pinWarnings(scene),
      ...fieldWarnings(scene),
    ],
    faults,
    notes: assets.notes ?? [],
  };
}

function sheetOf(scene: Scene, mesh: NonNullable<Assets['blank']>, tools: readonly ModelTool[]): Sheet {
  const { blank } = scene;
  const solid = blank.mesh.element === 'solid';
  const nodeCount = mesh.points.length / 2;
  const positions = new Float64Array(3 * nodeCount);
  const directors = new Float64Array(3 * nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    positions[3 * node] = mesh.points[2 * node];
    positions[3 * node + 1] = mesh.points[2 * node + 1];
    directors[3 * node + 2] = 1;
  }
  const rolling = (blank.rollingDirection * Math.PI) / 180;
  const heat = heatOf(
    scene,
    tools.map(({ name }) => name),
  );
  return {
    ...stacking(nodeCount, mesh.quads.length / 4, solid, blank.mesh.layers),
    positions,
    directors,
    quads: mesh.quads,
    constraints: constrainNodes(blank, positions, tools),
    weighs: scene.stages.some(({ type }) => type === 'gravity'),
    thickness: blank.thickness,
    rollingDirection: [Math.cos(rolling), Math.sin(rolling), 0],
    density: blank.material.density * TONNES_PER_MM3,
    law: heat ? { ...stiffestLaw(heat), heated: true } : createLaw(blank.material, solid, blank.temperature),
    ...(heat && { heat }),
  };
}

/** A run that begins in a draw's press has its blank at the height of that. */
function layBlank(model: PressModel, faces: ToolFaces, blank: Workpiece): PressModel {
  const [{ draw }] = model.phases;
  if (!draw) return model;
  const placement = { ...model.placement, translation: moved(model.placement, openPress(model, draw, blank).shift) };
  return { ...model, placement, tools: modelTools(model.scene, faces, placement) };
}

/** Only nodes meet a tool, so an edge may wrap a thin pin between two of them. */
function pinWarnings({ blank, tools }: Scene): string[] {
  return Object.entries(tools).flatMap(([name, tool]) => {
    const width = tool.role === 'pin' ? Math.min(...sides(tool.outline)) : Infinity;
    if (smallestSize(blank) <= width / 2) return [];
    return (
      `tools.${name} is ${formatLength(width)} mm across, so it may slip between the nodes of the blank's edge. ` +
      `Set blank.mesh.size to ${formatLength(width / 2)} or less, or widen it.`
    );
  });
}

/** With fewer than three elements round a quarter turn, the sheet bends at hinges and the force ripples. */
function meshWarnings({ blank, tools }: Scene): string[] {
  return Object.entries(tools).flatMap(([name, tool]) => {
    if ((tool.role !== 'punch' && tool.role !== 'die') || 'file' in tool) return [];
    const largest = ((Math.PI / 2) * (tool.radius + blank.thickness / 2)) / 3;
    if (smallestSize(blank) <= largest) return [];
    return (
      `The mesh is too coarse for the ${tool.radius} mm radius of "${name}": fewer than three elements wrap it, so ` +
      `forces and thinning there are doubtful. Set blank.mesh.size to ${largest.toPrecision(2)} or less.`
    );
  });
}

/** With elements of 0.4 lengths a bar's elongation is within 2 % of its limit; with 1.6 lengths it is 19 % high. */
function fieldWarnings({ blank }: Scene): string[] {
  const lengths = Object.values(blank.material.micromorphic ?? {}).map((field) => field.length);
  const length = Math.min(...lengths);
  if (smallestSize(blank) <= length / 2) return [];
  return [
    `The elements are too large for the micromorphic length of ${length} mm, so the crack still depends on their size ` +
      `and comes late. Set blank.mesh.size to ${formatLength(length / 2)} or less.`,
  ];
}
