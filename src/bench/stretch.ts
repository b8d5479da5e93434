import { buildModel } from '../model/build.ts';
import { initialState, nodePositions } from '../model/initialState.ts';
import type { Model } from '../model/model.ts';
import { recordsFor, type State } from '../model/records.ts';
import type { Material } from '../scene/materialSchema.ts';
import { parseScene } from '../scene/parse.ts';
import type { StageSetup } from '../solver/constants.ts';
import { setUpStage } from '../solver/setup.ts';
import { NO_FRAME, repeated, runIn, type Seed, type Workload } from './workload.ts';

// A square sheet, 1 mm thick, pulled equally along x and y. Every node starts at the velocity of a uniform stretch, and
// those of the rim are too heavy to lose it. The stress is then uniform, and no wave has to cross the sheet.

export interface StretchedSheet {
  readonly material: Material;
  readonly mesh: { readonly element: 'shell' | 'solid'; readonly size: number; readonly layers: number };
}

/** The engineering strain of a step along x and along y: the order of that in the flange of a cup. */
export const STRAIN_A_STEP = 1e-5;

/** Over Δt², N/mm: 10¹¹ times what a node of steel needs. */
const RIM_MASS = 1e16;

/** The seed is stretched by 1 %. Its middle is far enough from the rim, where solids cannot thin freely. */
const SEED = { side: 6, steps: 1000 };

/** The stage is that of a sheet pulled by a grip, and then the grip is taken away. */
function square({ material, mesh }: StretchedSheet, side: number): { model: Model; setup: StageSetup } {
  const width = side * mesh.size;
  const model = buildModel(
    parseScene({
      version: 1,
      blank: { outline: { type: 'rectangle', width, length: width }, thickness: 1, mesh, material },
      tools: { grip: { role: 'grip', region: { xMin: (width - mesh.size) / 2 }, direction: [1, 0, 0] } },
      stages: [{ type: 'form', tools: { grip: { travel: width / 10, speed: 0.1 } } }],
    }),
  );
  return {
    model: { ...model, tools: [], constraints: new Uint16Array(model.columnCount) },
    setup: { ...setUpStage(model, 0, NO_FRAME, []), tools: [] },
  };
}

/** The nodes after `steps` of uniform stretch. `lift` gives the z and its advance for a node that began at `z`. */
function moveNodes(
  model: Model,
  nodes: Float64Array,
  steps: number,
  lift: (z: number, level: number) => number[],
): void {
  const { size, at } = recordsFor(model.law).node;
  const flat = nodePositions(model);
  for (let node = 0; node < model.nodeCount; node++) {
    for (let i = 0; i < 2; i++) {
      nodes[node * size + at.position + i] = flat[3 * node + i] * (1 + steps * STRAIN_A_STEP);
      nodes[node * size + at.advance + i] = flat[3 * node + i] * STRAIN_A_STEP;
    }
    const [z, advance] = lift(flat[3 * node + 2], node % model.levels);
    nodes[node * size + at.position + 2] = z;
    nodes[node * size + at.advance + 2] = advance;
  }
  for (const column of model.rim) {
    for (let level = 0; level < model.levels; level++)
      nodes[(column * model.levels + level) * size + at.mass] = RIM_MASS;
  }
}

function virginState(model: Model): State {
  const { law } = model;
  const { field, source } = recordsFor(law);
  const state = initialState(model);
  moveNodes(model, state.nodes, 0, (z) => [z, -2 * STRAIN_A_STEP * z]);
  return {
    ...state,
    points: new Float64Array(model.elementCount * model.layerPoints * law.point.size),
    fields: new Float64Array(model.columnCount * field.size),
    sources: new Float64Array(model.quadCount * source.size),
    tracks: new Float64Array(),
  };
}

/** Every stack of elements and column of nodes takes the state of the seed's. */
function seededState(model: Model, seed: State): State {
  const { node, section } = recordsFor(model.law);
  const { nodes, sections: flat } = initialState(model);
  const lifts = Array.from({ length: model.levels }, (_, level) =>
    [node.at.position, node.at.advance].map((at) => seed.nodes[level * node.size + at + 2]),
  );
  moveNodes(model, nodes, SEED.steps, (_, level) => lifts[level]);
  const sections = repeated(seed.sections, model.quadCount);
  for (let at = section.at.axis; at < sections.length; at += section.size) sections[at] = flat[at];
  return {
    nodes,
    sections,
    points: repeated(seed.points, model.quadCount),
    fields: repeated(seed.fields, model.columnCount),
    sources: repeated(seed.sources, model.quadCount),
    tracks: seed.tracks,
    heat: seed.heat,
  };
}

/** The sheet with about so many elements: in full flow if there is a seed, or else unstrained. */
export function stretchWorkload(sheet: StretchedSheet, elements: number, seed?: Seed): Workload {
  const { element, layers } = sheet.mesh;
  const { model, setup } = square(sheet, Math.round(Math.sqrt(elements / (element === 'solid' ? layers : 1))));
  return {
    model,
    setup,
    start: () => (seed ? seededState(model, seed.state) : virginState(model)),
  };
}

/** The state of the middle column of a small sheet, and of a stack beside it. */
export async function stretchSeed(sheet: StretchedSheet): Promise<Seed> {
  const { model, setup } = square(sheet, SEED.side);
  const workload = { model, setup, start: () => virginState(model) };
  const state = await (await runIn(workload, SEED.steps)).readState();
  const radii = Array.from({ length: model.columnCount }, (_, k) =>
    Math.hypot(model.positions[3 * k], model.positions[3 * k + 1]),
  );
  const column = radii.indexOf(Math.min(...radii));
  const quad = Math.floor(model.quads.indexOf(column) / 4);
  const part = (records: Float64Array, index: number, count: number): Float64Array =>
    records.slice((index * records.length) / count, ((index + 1) * records.length) / count);
  return {
    state: {
      ...state,
      nodes: part(state.nodes, column, model.columnCount),
      fields: part(state.fields, column, model.columnCount),
      sections: part(state.sections, quad, model.quadCount),
      points: part(state.points, quad, model.quadCount),
      sources: part(state.sources, quad, model.quadCount),
    },
    faces: [],
  };
}
