import { estimateElements } from '../geometry/blank.ts';
import { buildModel } from '../model/build.ts';
import { stacking, type Model } from '../model/model.ts';
import { NODE, TOOL_MOTION, type State } from '../model/records.ts';
import { builtInScenes } from '../scene/library.ts';
import { parseScene } from '../scene/parse.ts';
import type { Scene } from '../scene/schema.ts';
import type { Backend } from '../solver/backend.ts';
import { DRIVE, type StageSetup } from '../solver/constants.ts';
import { createCpuBackend } from '../solver/cpu/backend.ts';
import { setUpStage } from '../solver/setup.ts';
import { NO_FRAME, repeated, runIn, type Seed, type Workload } from './workload.ts';

// The scene `cup` in mid-draw. A fine mesh would take hours to get there, so a larger model is so many copies of one
// cup in the same tools. The copies do not touch each other, and each meets the tools as the one cup would.

/** The seed is drawn to this share of the stroke in a hurry, and then settles at the true pace. */
const RUN_IN = { stroke: 1 / 3, accuracy: 0.2, settlingSteps: 300 };

/** A built-in scene, meshed with about so many shells. */
export function sceneOfSize(name: string, elements: number, ...set: string[]): Scene {
  const source = builtInScenes.get(name) ?? '';
  const { blank } = parseScene(source);
  const size = blank.mesh.size * Math.sqrt(estimateElements(blank) / elements);
  return parseScene(source, { set: [`blank.mesh.size=${size}`, ...set] });
}

/**
 * The stage as it is at full pace, from its first step on. A tool driven by travel would start from rest, so the punch
 * is driven by an overwhelming force instead, and the limit on its advance sets its speed.
 */
function steadySetup(model: Model, faces: readonly number[], copies: number): StageSetup {
  const { stage, tools, ...outlines } = setUpStage(model, 0, NO_FRAME, faces);
  const punch = tools[punchOf(model)];
  const toolMass = copies * stage.toolMass;
  return {
    stage: {
      ...stage,
      toolMass,
      toolAdvanceLimit: punch.demand[0] * stage.timeStep,
      forceScale: stage.forceScale / 2 ** Math.ceil(Math.log2(copies)),
    },
    tools: tools.map((tool) => {
      if (tool === punch) return { ...tool, drive: DRIVE.BY_FORCE, demand: Float64Array.of(toolMass, toolMass) };
      return { ...tool, demand: new Float64Array(2).fill(copies * tool.demand[1]) };
    }),
    ...outlines,
  };
}

const punchOf = (model: Model): number => model.tools.findIndex(({ tool }) => tool.role === 'punch');

async function seedOf(backend: Backend, { tools }: StageSetup): Promise<Seed> {
  const { tools: motion } = await backend.survey();
  const travel = (k: number): number => motion[k * TOOL_MOTION.size + TOOL_MOTION.at.travel];
  const faces = tools.map(({ origin, direction }, k) => origin[2] + direction[2] * travel(k));
  return { state: await backend.readState(), faces };
}

/** One cup of about `elements`, in mid-draw. */
export async function cupSeed(elements: number): Promise<Seed> {
  const hurried = buildModel(sceneOfSize('cup', elements, `solver.accuracy=${RUN_IN.accuracy}`));
  const backend = createCpuBackend(hurried);
  const setup = setUpStage(hurried, 0, { ...(await backend.frame()), step: 0 }, []);
  backend.beginStage(setup);
  const punch = punchOf(hurried);
  const punchMotion = async (key: 'travel' | 'advance'): Promise<number> =>
    (await backend.survey()).tools[punch * TOOL_MOTION.size + TOOL_MOTION.at[key]];
  const depth = RUN_IN.stroke * setup.tools[punch].demand[1];
  while ((await punchMotion('travel')) < depth) await backend.step(hurried.stages[0].rowSteps);

  const seed = await seedOf(backend, setup);
  const settling = cupWorkload(elements, elements, seed);
  const slowing = settling.setup.stage.toolAdvanceLimit / (await punchMotion('advance'));
  const { nodes } = seed.state;
  for (let at = 0; at < nodes.length; at += NODE.size) {
    for (let i = 0; i < 3; i++) {
      nodes[at + NODE.at.advance + i] *= slowing;
      nodes[at + NODE.at.turn + i] *= slowing;
    }
  }
  return seedOf(await runIn(settling, RUN_IN.settlingSteps), settling.setup);
}

/** Copies of the cup that `cupSeed(seedElements)` drew, which together have about `elements`. */
export function cupWorkload(seedElements: number, elements: number, { state, faces }: Seed): Workload {
  const cup = buildModel(sceneOfSize('cup', seedElements));
  const copies = Math.max(1, Math.round(elements / cup.elementCount));
  const corners = cup.quads.length;
  const model = {
    ...cup,
    ...stacking(copies * cup.columnCount, copies * cup.quadCount, false, cup.layerPoints),
    positions: repeated(cup.positions, copies),
    directors: repeated(cup.directors, copies),
    constraints: new Uint16Array(repeated(cup.constraints, copies)),
    quads: new Uint32Array(copies * corners).map(
      (_, k) => cup.quads[k % corners] + Math.floor(k / corners) * cup.columnCount,
    ),
  };
  const start = (): State => ({
    nodes: repeated(state.nodes, copies),
    sections: repeated(state.sections, copies),
    points: repeated(state.points, copies),
    fields: repeated(state.fields, copies),
    sources: repeated(state.sources, copies),
    tracks: repeated(state.tracks, copies),
    heat: repeated(state.heat, copies),
  });
  return { model, setup: steadySetup(cup, faces, copies), start };
}
