import type { Assembly } from '../../model/model.ts';
import { checked } from './device.ts';
import { planMemory, type TextureName } from './memory.ts';
import { encode, type Dispatch } from './passes.ts';

export interface KernelTimes {
  /** Without timestamps, each kernel is run alone and timed by the wall clock. */
  readonly clock: 'timestamps' | 'wall';
  readonly secondsPerStep: Readonly<Record<string, number>>;
}

export interface Profile {
  readonly kernels: KernelTimes;
  /** The host's time to encode a step, without submitting it. */
  readonly encodeSeconds: number;
}

/** The dispatches of one step, and of the step after it. */
type Cycle = readonly (readonly Dispatch[])[];

/** A query set holds 4,096 timestamps. */
const MOST_STAMPED_STEPS = 256;
const ENCODED_STEPS = 1000;

/** Times about so many steps by kernel. The state that they leave is of no use. */
export async function profileSteps(device: GPUDevice, cycle: Cycle, steps: number): Promise<Profile> {
  const timeKernels = device.features.has('timestamp-query') ? byTimestamps : byWallClock;
  return await checked(device, async () => ({
    kernels: await timeKernels(device, cycle, steps),
    encodeSeconds: timeEncoding(device, cycle),
  }));
}

const inTurn = (cycle: Cycle, steps: number): Dispatch[] =>
  Array.from({ length: steps }, (_, step) => cycle[step % cycle.length]).flat();

function commandsFor(device: GPUDevice, dispatches: readonly Dispatch[]): GPUCommandBuffer {
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  encode(pass, dispatches);
  pass.end();
  return encoder.finish();
}

function timeEncoding(device: GPUDevice, cycle: Cycle): number {
  const dispatches = inTurn(cycle, ENCODED_STEPS);
  const times = [0, 1, 2].map(() => {
    const start = performance.now();
    commandsFor(device, dispatches);
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[1] / 1000 / ENCODED_STEPS;
}

async function byWallClock(device: GPUDevice, [step]: Cycle, steps: number): Promise<KernelTimes> {
  const secondsPerStep: Record<string, number> = {};
  for (const dispatch of step) {
    const commands = commandsFor(device, inTurn([[dispatch]], steps));
    await device.queue.onSubmittedWorkDone();
    const start = performance.now();
    device.queue.submit([commands]);
    await device.queue.onSubmittedWorkDone();
    secondsPerStep[dispatch.pipeline.label] = (performance.now() - start) / 1000 / steps;
  }
  return { clock: 'wall', secondsPerStep };
}

/** Timestamps belong to passes, so each dispatch gets a pass of its own. */
async function byTimestamps(device: GPUDevice, cycle: Cycle, wanted: number): Promise<KernelTimes> {
  const steps = Math.min(wanted, MOST_STAMPED_STEPS);
  const dispatches = inTurn(cycle, steps);
  const count = 2 * dispatches.length;
  const { QUERY_RESOLVE, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  const querySet = device.createQuerySet({ type: 'timestamp', count });
  const resolved = device.createBuffer({ size: 8 * count, usage: QUERY_RESOLVE | COPY_SRC });
  const staging = device.createBuffer({ size: 8 * count, usage: MAP_READ | COPY_DST });
  try {
    const encoder = device.createCommandEncoder();
    dispatches.forEach((dispatch, k) => {
      const timestampWrites = { querySet, beginningOfPassWriteIndex: 2 * k, endOfPassWriteIndex: 2 * k + 1 };
      const pass = encoder.beginComputePass({ timestampWrites });
      encode(pass, [dispatch]);
      pass.end();
    });
    encoder.resolveQuerySet(querySet, 0, count, resolved, 0);
    encoder.copyBufferToBuffer(resolved, 0, staging, 0, staging.size);
    device.queue.submit([encoder.finish()]);
    await staging.mapAsync(GPUMapMode.READ);

    const nanoseconds = new BigInt64Array(staging.getMappedRange());
    const secondsPerStep: Record<string, number> = {};
    dispatches.forEach(({ pipeline: { label } }, k) => {
      // A device may reset its counter in between.
      const taken = Math.max(Number(nanoseconds[2 * k + 1] - nanoseconds[2 * k]), 0);
      secondsPerStep[label] = (secondsPerStep[label] ?? 0) + taken / 1e9 / steps;
    });
    return { clock: 'timestamps', secondsPerStep };
  } finally {
    for (const resource of [querySet, resolved, staging]) resource.destroy();
  }
}

/** Lets `seen` look at the result of each call of an object's method, until the function returned is called. */
function watch<T extends object, K extends keyof T>(
  object: T,
  method: K,
  seen: (result: T[K] extends (...args: never[]) => infer Result ? Result : never) => void,
): () => void {
  const original = object[method] as (...args: unknown[]) => Parameters<typeof seen>[0];
  const value = (...args: unknown[]): unknown => {
    const result = original.apply(object, args);
    seen(result);
    return result;
  };
  Object.defineProperty(object, method, { value, configurable: true });
  return () => void Reflect.deleteProperty(object, method);
}

/** Counts what `work` encodes: dispatches, and copies into buffers, without which the host can read nothing. */
export async function countCommands(
  device: GPUDevice,
  work: () => Promise<unknown>,
): Promise<{ dispatches: number; reads: number }> {
  const counts = { dispatches: 0, reads: 0 };
  const stop = watch(device, 'createCommandEncoder', (encoder) => {
    watch(encoder, 'copyBufferToBuffer', () => counts.reads++);
    watch(encoder, 'copyTextureToBuffer', () => counts.reads++);
    watch(encoder, 'beginComputePass', (pass) => {
      watch(pass, 'dispatchWorkgroups', () => counts.dispatches++);
      watch(pass, 'dispatchWorkgroupsIndirect', () => counts.dispatches++);
    });
  });
  try {
    await work();
  } finally {
    stop();
  }
  return counts;
}

/** How often a step reads or writes each texture. Both kernels read the nodes. */
const TRANSFERS: Readonly<Record<TextureName, number>> = {
  nodes: 3,
  elements: 2,
  corners: 2,
  quads: 1,
  adjacency: 1,
  facets: 1,
};

/** The bytes that a step moves, if caches spare each kernel from fetching anything twice. */
export function stepBytes(model: Assembly): number {
  const { textures, buffers } = planMemory(model);
  return (Object.keys(TRANSFERS) as TextureName[]).reduce((sum, name) => {
    const { grid, layers } = textures[name];
    return sum + TRANSFERS[name] * 16 * grid.width * grid.height * layers;
  }, 2 * buffers.tails.bytes);
}
