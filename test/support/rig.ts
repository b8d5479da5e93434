import { createLaw } from '../../src/material/law.ts';
import { stacking, type Assembly } from '../../src/model/model.ts';
import { CONSTRAINT, NODE, recordsFor, type State } from '../../src/model/records.ts';
import { parseMaterial } from '../../src/scene/parse.ts';
import type { Backend } from '../../src/solver/backend.ts';
import type { StageConstants } from '../../src/solver/constants.ts';
import { createCpuBackend } from '../../src/solver/cpu/backend.ts';
import { createGpuBackend } from '../../src/solver/gpu/backend.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';

// Sheets of any shape under nodal loads, which scenes cannot describe.

export type Triple = [number, number, number];

export const CLAMPED = CONSTRAINT.GRIP - 1;

/** The patch of MacNeal and Harder (1985), in mm. Nodes 4 to 7 are inside. */
export const PATCH = [
  [0, 0],
  [24, 0],
  [24, 12],
  [0, 12],
  [4, 2],
  [18, 3],
  [16, 8],
  [8, 8],
];
export const PATCH_QUADS = [0, 1, 5, 4, 1, 2, 6, 5, 2, 3, 7, 6, 3, 0, 4, 7, 4, 5, 6, 7];

export function elastic(E: number, nu: number) {
  return {
    ...parseMaterial({ density: 7800, elasticity: { E: 2e5, nu }, hardening: flat(1000) }),
    elasticity: { E, nu },
    hardening: flat(1e3 * E),
  };
}

export const flat = (yieldStress: number) => ({ type: 'voce', yieldStress, Q: 0, b: 1 }) as const;

export interface NodeSpec {
  position: Triple;
  director?: Triple;
  constraint?: number;
  force?: Triple;
  moment?: Triple;
}

export function sheetOf(
  nodes: NodeSpec[],
  quads: number[],
  thickness: number,
  material: ReturnType<typeof parseMaterial>,
  solidLayers = 0,
): Assembly {
  return {
    ...stacking(nodes.length, quads.length / 4, solidLayers > 0, solidLayers || 5),
    positions: Float64Array.from(nodes.flatMap((node) => node.position)),
    directors: Float64Array.from(nodes.flatMap((node) => node.director ?? [0, 0, 1])),
    quads: Uint32Array.from(quads),
    constraints: Uint16Array.from(nodes, (node) => node.constraint ?? 0),
    loads: Float64Array.from(nodes.flatMap(({ force = [0, 0, 0], moment = [0, 0, 0] }) => [...force, ...moment])),
    thickness,
    rollingDirection: [1, 0, 0],
    density: 0,
    law: createLaw(material, solidLayers > 0),
    tools: [],
  };
}

/** A grid of `columns` by `rows` elements; `node` gets the shares u and v of the way along each. */
export function gridOf(columns: number, rows: number, node: (u: number, v: number) => NodeSpec) {
  const nodes: NodeSpec[] = [];
  const quads: number[] = [];
  for (let j = 0; j <= rows; j++) {
    for (let i = 0; i <= columns; i++) {
      const k = nodes.push(node(i / columns, j / rows)) - 1;
      if (i < columns && j < rows) quads.push(k, k + 1, k + columns + 2, k + columns + 1);
    }
  }
  return [nodes, quads] as const;
}

export const openBackend = async (model: Assembly, gpu?: Gpu) =>
  gpu ? await createGpuBackend(model, gpu) : createCpuBackend(model);

/** A back end with a stage begun that has no tools. */
export async function openRig(model: Assembly, gpu?: Gpu, stage: Partial<StageConstants> = {}): Promise<Backend> {
  const backend = await openBackend(model, gpu);
  const defaults = { steps: 1e6, firstStep: 0, timeStep: 1, duration: 1, density: 0, damping: 0, forceRamp: 1 };
  const tools = {
    rowSteps: 1,
    braking: 0,
    weight: new Float64Array(3),
    toolMass: 1,
    toolAdvanceLimit: 1,
    forceScale: 1,
    fieldInertia: 2,
    fieldDamping: 0.1,
    settling: 0,
    elementSize: 1,
  };
  backend.beginStage({
    stage: { ...defaults, ...tools, ...stage },
    tools: [],
    beads: [],
    outlineCorners: new Float64Array(),
  });
  return backend;
}

export function nodeVector({ nodes }: Pick<State, 'nodes'>, node: number, key: keyof typeof NODE.at, model?: Assembly) {
  const { size, at } = model ? recordsFor(model.law).node : NODE;
  return [...nodes.subarray(node * size + at[key]).subarray(0, 3)] as Triple;
}

/** Ramps the loads and damps the sheet to rest, given the steps in its slowest vibration. Returns a column's displacement. */
export async function settle(model: Assembly, period: number, gpu?: Gpu) {
  const backend = await openRig(model, gpu, { damping: (4 * Math.PI) / period, forceRamp: period / 2 });
  await backend.step(Math.round(2.5 * period));
  const state = await backend.readState();
  backend.dispose();
  return (column: number) => {
    const faces = [0, model.levels - 1].map((level) =>
      nodeVector(state, column * model.levels + level, 'position', model),
    );
    return [0, 1, 2].map((i) => (faces[0][i] + faces[1][i]) / 2 - model.positions[3 * column + i]);
  };
}

/** Puts every node where `place` says at `to`, as if it had come from `from` in one step, and strains the elements. */
export async function impose(
  backend: Backend,
  nodes: Float64Array,
  place: (node: number, progress: number) => { position: Triple; director: Triple },
  from: number,
  to: number,
) {
  for (let node = 0; node * NODE.size < nodes.length; node++) {
    const [before, after] = [place(node, from), place(node, to)];
    const set = (key: keyof typeof NODE.at, values: number[]) => nodes.set(values, node * NODE.size + NODE.at[key]);
    set('position', after.position);
    set('director', after.director);
    set(
      'advance',
      after.position.map((x, i) => x - before.position[i]),
    );
    set(
      'turn',
      after.director.map((x, i) => x - before.director[i]),
    );
  }
  backend.writeState({ nodes });
  await backend.step(1);
}
