import { seedFor, stretchedSheet, workloadOf } from '../src/bench/cases.ts';
import { createCpuSide } from '../src/bench/cpuSide.ts';
import { sceneOfSize } from '../src/bench/cup.ts';
import { measure } from '../src/bench/measure.ts';
import { stretchSeed, stretchWorkload, type StretchedSheet } from '../src/bench/stretch.ts';
import { interleave, median } from '../src/bench/timing.ts';
import { gpuTrial } from '../src/bench/trial.ts';
import type { Workload } from '../src/bench/workload.ts';
import { prepareModel, solve } from '../src/library/solve.ts';
import type { Model } from '../src/model/model.ts';
import type { Summary } from '../src/results/types.ts';
import { builtInScenes } from '../src/scene/library.ts';
import { parseScene } from '../src/scene/parse.ts';
import { createGpuBackend } from '../src/solver/gpu/backend.ts';
import type { Gpu } from '../src/solver/gpu/device.ts';
import { deviceBytes } from '../src/solver/gpu/memory.ts';
import { setUpStage } from '../src/solver/setup.ts';
import { peerRows } from './peer.ts';
import { bounded, count, figure, nanoseconds, type Row } from './rows.ts';

const STRETCH_ELEMENTS = 3600;
const SAMPLING = { repeats: 9, seconds: 0.3 };

const flowing = async (sheet: StretchedSheet, elements: number): Promise<Workload> =>
  stretchWorkload(sheet, elements, await stretchSeed(sheet));

/** The wall time of an element-step of each workload on the GPU, timed in turn. */
async function costsOf(workloads: Workload[], gpu: Gpu): Promise<number[]> {
  const trials = await Promise.all(workloads.map((workload) => gpuTrial(workload, gpu)));
  try {
    const timings = await interleave(trials, SAMPLING);
    for (const trial of trials) await trial.requireIntact();
    return timings.map((timing, k) => timing.median / workloads[k].model.elementCount);
  } finally {
    for (const { backend } of trials) backend.dispose();
  }
}

async function drawn(model: Model, gpu?: Gpu): Promise<Summary> {
  const { summary } = await solve(model, gpu, {});
  if (summary.status !== 'completed') throw new Error(summary.error ?? 'The cup cracked before the end of its stroke.');
  return summary;
}

const against = (cost: number, other: number): string =>
  `${nanoseconds(cost)} against ${nanoseconds(other)} an element-step`;

async function cupRows(gpu: Gpu): Promise<Row[]> {
  const model = prepareModel(parseScene(builtInScenes.get('cup') ?? ''), gpu);
  const stretch = await flowing(stretchedSheet('shell'), STRETCH_ELEMENTS);
  // The GPU runs before and after the CPU, so that a drift in the machine's speed cancels.
  const before = await drawn(model, gpu);
  const [stretchCost] = await costsOf([stretch], gpu);
  const onCpu = await drawn(model);
  const after = await drawn(model, gpu);
  const seconds = median([before.seconds, after.seconds]);
  const [force, reference] = [before, onCpu].map(({ tools }) => tools.punch.peakForce);
  if (!(Math.abs(force / reference - 1) <= 0.01))
    throw new Error(`The peak forces differ: ${force} and ${reference} N.`);
  const cost = seconds / before.steps / before.elements;
  return [
    {
      measure: 'WGSL against the CPU back end, wall time, whole cup',
      ...bounded(onCpu.seconds / seconds, 'at least', 2.5),
      from: `${figure(seconds)} s against ${figure(onCpu.seconds)} s for ${count(before.steps)} steps of ${count(before.elements)} shells`,
    },
    {
      measure: 'Whole cup with contact against the stretch case, cost',
      ...bounded(cost / stretchCost, 'at most', 1.3),
      from: against(cost, stretchCost),
    },
  ];
}

async function fieldRows(gpu: Gpu): Promise<Row[]> {
  const sheet = stretchedSheet('fields');
  const local = { ...sheet, material: { ...sheet.material, micromorphic: undefined } };
  const [on, off] = await costsOf(
    [await flowing(sheet, STRETCH_ELEMENTS), await flowing(local, STRETCH_ELEMENTS)],
    gpu,
  );
  const measure = 'Both micromorphic fields on against off, cost';
  return [{ measure, ...bounded(on / off, 'at most', 1.25), from: against(on, off) }];
}

async function scaleRows(gpu: Gpu): Promise<Row[]> {
  const seed = await seedFor('shell');
  const workloads = [1_000_000, 10_000].map((elements) => workloadOf({ model: 'shell', elements, seed }));
  const [large, small] = await costsOf(workloads, gpu);
  const measure = '1,000,000 elements against 10,000, cost';
  return [{ measure, ...bounded(large / small, 'at most', 1.3), from: against(large, small) }];
}

/** The device has WebGPU's default limits: `openGpu` asks for no more. */
async function memoryRows(gpu: Gpu): Promise<Row[]> {
  const model = prepareModel(sceneOfSize('cup-steel', 1_000_000), gpu);
  const backend = await createGpuBackend(model, gpu);
  try {
    backend.beginStage(setUpStage(model, 0, { ...(await backend.frame()), step: 0, time: 0 }, []));
    await backend.step(4);
    if ((await backend.survey()).fault) throw new Error('An element of the million failed.');
  } finally {
    backend.dispose();
  }
  return [
    {
      measure: 'Device memory, 5-point shell with the core model',
      ...bounded(deviceBytes(model) / model.elementCount, 'at most', 800, 'bytes an element'),
      from: `${count(model.elementCount)} shells took 4 steps in ${figure(deviceBytes(model) / 1e6)} MB, within WebGPU's default limits`,
    },
  ];
}

async function stepRows(gpu: Gpu): Promise<Row[]> {
  const which = { model: 'shell', elements: STRETCH_ELEMENTS, seed: await seedFor('shell') } as const;
  const { measurement } = await measure(which, gpu, createCpuSide(), { ...SAMPLING, repeats: 1 });
  const { elements, kernels, dispatchesPerStep, hostReads } = measurement;
  const from = `counted over ${measurement.gpu.stepsPerRepeat} steps`;
  return [
    { measure: 'Dispatches a step', ...bounded(dispatchesPerStep, 'at most', 2, 'dispatches'), from },
    { measure: 'Reads by the host inside a batch', ...bounded(hostReads, 'at most', 0, 'reads'), from },
    { measure: 'Bytes moved an element-step', measured: figure(measurement.bytesPerElementStep), from: 'stretch case' },
    {
      measure: 'Host time to encode a step',
      measured: `${figure(1e6 * measurement.encodeSecondsPerStep)} µs`,
      from: 'stretch case',
    },
    ...Object.entries(kernels.secondsPerStep).map(([name, seconds]) => ({
      measure: `Kernel \`${name}\``,
      measured: `${nanoseconds(seconds / elements)} an element-step`,
      from: `stretch case, ${kernels.clock === 'wall' ? 'alone by the wall clock' : 'by timestamps'}`,
    })),
  ];
}

async function longRows(gpu: Gpu): Promise<Row[]> {
  const model = prepareModel(sceneOfSize('cup-steel', 12_000), gpu);
  const { seconds, steps, elements, maxDamage } = await drawn(model, gpu);
  return [
    {
      measure: "Steel cup with Saanouni's damage, drawn to the end, wall time",
      ...bounded(seconds, 'at most', 240, 's'),
      from: `${count(steps)} steps of ${count(elements)} shells of ${figure(model.scene.blank.mesh.size)} mm; largest damage ${figure(maxDamage)}`,
    },
  ];
}

export type Measures = Record<string, (gpu: Gpu) => Promise<Row[]>>;

/** The tables of docs/performance.md, and in each the rows by the name that picks them. */
export const TABLES: Record<'targets' | 'long', Measures> = {
  targets: { peer: peerRows, cup: cupRows, fields: fieldRows, scale: scaleRows, memory: memoryRows, step: stepRows },
  long: { long: longRows },
};
