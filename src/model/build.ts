import { meshBlank, smallestSize } from '../geometry/blank.ts';
import { axesOf, ORIGIN } from '../geometry/space.ts';
import { createLaw } from '../material/law.ts';
import type { Assets } from '../scene/assets.ts';
import { sceneWarnings } from '../scene/plausibility.ts';
import type { Scene } from '../scene/schema.ts';
import { materialAt } from '../scene/temperature.ts';
import { constrainNodes, mirroredAxes } from './constraints.ts';
import { indexFacets } from './facetIndex.ts';
import { heatOf, stiffestLaw } from './heat.ts';
import { conductionRate, measureSheet } from './initialState.ts';
import { requireElementLimit } from './limits.ts';
import { stacking, type Model, type Sheet } from './model.ts';
import { planStages, slowestFrequency } from './plan.ts';
import { modelTools, requireClearStart } from './tools.ts';

const TONNES_PER_MM3 = 1e-12;

/** Meshes the blank, unless it is given a mesh, constrains it and plans the stages. */
export function buildModel(scene: Scene, assets: Assets = {}): Model {
  const { blank } = scene;
  const solid = blank.mesh.element === 'solid';
  requireElementLimit(scene);

  const mesh = assets.blank ?? meshBlank(blank);
  const nodeCount = mesh.points.length / 2;
  const positions = new Float64Array(3 * nodeCount);
  const directors = new Float64Array(3 * nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    positions[3 * node] = mesh.points[2 * node];
    positions[3 * node + 1] = mesh.points[2 * node + 1];
    directors[3 * node + 2] = 1;
  }
  const tools = modelTools(scene, assets);
  const rolling = (blank.rollingDirection * Math.PI) / 180;
  const heat = heatOf(
    scene,
    tools.map(({ name }) => name),
  );
  const sheet: Sheet = {
    ...stacking(nodeCount, mesh.quads.length / 4, solid, blank.mesh.layers),
    positions,
    directors,
    quads: mesh.quads,
    constraints: constrainNodes(blank, positions, tools),
    thickness: blank.thickness,
    rollingDirection: [Math.cos(rolling), Math.sin(rolling), 0],
    density: blank.material.density * TONNES_PER_MM3,
    law: heat ? { ...stiffestLaw(heat), heated: true } : createLaw(blank.material, solid, blank.temperature),
    ...(heat && { heat }),
  };

  requireClearStart(scene, sheet, tools);
  const surfaces = tools.flatMap(({ surface }) => surface ?? []);

  const sectors = 2 ** mirroredAxes(blank.symmetry).length;
  const { area, stableMass } = measureSheet(sheet);
  const bulk = { area: sectors * area, stableMass: sectors * stableMass };
  const warm = { ...scene, blank: { ...blank, material: materialAt(blank.material, blank.temperature) } };
  const stages = planStages(warm, tools, bulk, conductionRate(sheet));
  const tonnes = bulk.area * sheet.thickness * sheet.density;
  return {
    ...sheet,
    scene,
    placement: { axes: axesOf(ORIGIN), translation: ORIGIN },
    tools,
    ...(surfaces.length > 0 && { meshes: indexFacets(surfaces, blank.thickness) }),
    rim: mesh.rim,
    sectors,
    stages,
    steps: stages.reduce((sum, stage) => sum + stage.steps, 0),
    stableMass,
    slowestFrequency: slowestFrequency(warm, bulk),
    realMass: 1000 * tonnes,
    massScale: Math.max(
      1,
      ...stages.filter(({ type }) => type === 'form').map((stage) => (bulk.stableMass * stage.timeStep ** 2) / tonnes),
    ),
    warnings: [...(assets.warnings ?? []), ...sceneWarnings(scene), ...meshWarnings(scene), ...fieldWarnings(scene)],
  };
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
      `and comes late. Set blank.mesh.size to ${length / 2} or less.`,
  ];
}
