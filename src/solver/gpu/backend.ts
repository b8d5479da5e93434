import { packRecords, texelCount } from '../../layout/record.ts';
import { initialState } from '../../model/initialState.ts';
import type { Assembly } from '../../model/model.ts';
import { thicknessRule } from '../../model/quadrature.ts';
import type { State } from '../../model/records.ts';
import type { FrameArrays, FrameStresses } from '../../results/frame.ts';
import type { Backend, PressState, Survey } from '../backend.ts';
import { BEAD, STAGE, TOOL, type StageSetup } from '../constants.ts';
import { firstTimeStep } from '../cpu/press.ts';
import { checked, type Gpu } from './device.ts';
import { combineFindings } from './findings.ts';
import { planMemory, type MemoryPlan } from './memory.ts';
import { bindPasses, compileKernels, encode, type Kernels, type Passes } from './passes.ts';
import { packPress, unpackPress } from './press.ts';
import { profileSteps, type Profile } from './profile.ts';
import { Resources } from './resources.ts';

/** Long enough to hide a submission's cost; short enough to let the page draw, and far from the system's watchdog. */
const BATCH_MILLISECONDS = 60;

/** What the slowest adapter gets through in that time. */
const FIRST_BATCH_ELEMENT_STEPS = 30_000;

export interface GpuBackend extends Backend {
  /** A frame's arrays on the device, for a renderer. Every survey refreshes them. */
  readonly surface: Readonly<Record<keyof FrameArrays, GPUBuffer>>;
  /** Times about so many steps by kernel, and spoils the state. */
  profile(steps: number): Promise<Profile>;
}

export async function createGpuBackend(model: Assembly, gpu: Gpu): Promise<GpuBackend> {
  const plan = planMemory(model);
  const kernels = await compileKernels(gpu.device, model, plan);
  let backend: WebGpuBackend | undefined;
  try {
    const made = await checked(gpu.device, () => (backend = new WebGpuBackend(model, gpu, plan, kernels)));
    await made.survey();
    return made;
  } catch (error) {
    backend?.dispose();
    throw error;
  }
}

class WebGpuBackend implements GpuBackend {
  readonly kind = 'gpu';
  readonly adapter: string;
  readonly software: boolean;
  readonly surface: GpuBackend['surface'];
  private readonly device: GPUDevice;
  private readonly resources: Resources;
  private readonly passes: readonly Passes[];
  /** Which copy holds the state, and whether `surface` shows it. */
  private current = 0;
  private reported = false;
  private forceScale = 1;
  private batchSteps: number;
  /** The completions of the batches in flight, oldest first. */
  private readonly batches: Promise<void>[] = [];
  private lastCompletion = 0;
  private failure: Error | undefined;

  constructor(
    private readonly model: Assembly,
    gpu: Gpu,
    private readonly plan: MemoryPlan,
    kernels: Kernels,
  ) {
    ({ device: this.device, name: this.adapter, software: this.software } = gpu);
    this.resources = new Resources(this.device, plan, model);
    this.passes = [0, 1].map((from) => bindPasses(kernels, plan, this.resources, from));
    const { frameNodes, frameCells, frameFields } = this.resources.buffers;
    this.surface = { nodes: frameNodes[0], cells: frameCells[0], fields: frameFields[0] };
    this.batchSteps = Math.ceil(FIRST_BATCH_ELEMENT_STEPS / model.elementCount);
    // Some drivers compile a kernel on its first use. A step on the empty state keeps that out of the run's time.
    this.submit((pass) => encode(pass, this.passes[0].step));
    this.writeState(initialState(model));
  }

  beginStage({ stage, tools, beads, outlineCorners }: StageSetup): void {
    const { resources, plan } = this;
    const { heights, weights } = thicknessRule(this.model.layerPoints);
    const rule = Float32Array.from([...heights].flatMap((height, k) => [height, weights[k], 0, 0]));
    resources.write('setup', packRecords(STAGE, [stage]));
    this.forceScale = stage.forceScale;
    this.setTools(tools);
    resources.write('setup', packRecords(BEAD, beads), 0, 16 * (texelCount(STAGE) + plan.toolSlots * texelCount(TOOL)));
    resources.write('setup', rule, 0, plan.buffers.setup.bytes - rule.byteLength);
    resources.write('outlineCorners', Float32Array.from(outlineCorners));
    resources.write('tally', new Uint32Array(plan.buffers.tally.bytes / 4));
    const press = new Float32Array(plan.buffers.press.bytes / 4);
    press[1] = firstTimeStep(stage);
    resources.write('press', press, this.current);
  }

  setTools(tools: StageSetup['tools']): void {
    this.resources.write('setup', packRecords(TOOL, tools), 0, 16 * texelCount(STAGE));
  }

  async step(count: number, signal?: AbortSignal): Promise<number> {
    let done = 0;
    while (done < count && !signal?.aborted) {
      // One batch runs while the next waits, so the device never idles.
      while (this.batches.length > 1) await this.batches.shift();
      if (this.failure) throw this.failure;
      const steps = Math.min(this.batchSteps, count - done);
      const submitted = performance.now();
      this.submit((pass) => {
        for (let step = 0; step < steps; step++, this.current ^= 1) encode(pass, this.passes[this.current].step);
      });
      this.reported = false;
      this.batches.push(this.timeBatch(steps, submitted));
      done += steps;
    }
    return done;
  }

  async survey(): Promise<Survey> {
    const { findings, press, tally } = this.resources.buffers;
    const [found, pressed, tallied] = await this.report([findings[0], press[this.current], tally[0]]);
    const [pinch, breach] = [tallied[0], new Uint32Array(tallied.buffer)[1]];
    return { ...combineFindings(found, this.model.law.heated), tools: pressed.subarray(4), pinch, breach };
  }

  async frame(): Promise<FrameArrays & FrameStresses> {
    const names = ['frameNodes', 'frameCells', 'frameFields', 'frameStresses', 'pressures'] as const;
    const [nodes, cells, fields, vonMises, padded] = await this.report(
      names.map((name) => this.resources.buffers[name][0]),
    );
    return { nodes, cells, fields, vonMises, pressures: padded.slice(0, this.model.columnCount) };
  }

  readState(): Promise<State> {
    return this.guarded(() => this.resources.readState(this.current));
  }

  writeState(state: Partial<State>): void {
    this.resources.writeState(state, this.current);
    this.reported = false;
  }

  async readPress(): Promise<PressState> {
    const { buffers } = this.resources;
    const [press, tally] = await this.guarded(() =>
      this.resources.read([buffers.press[this.current], buffers.tally[0]]),
    );
    return unpackPress({ press, tally }, this.model.tools.length, this.forceScale);
  }

  writePress(state: PressState): void {
    const { press, tally } = packPress(state, this.model.tools.length, this.forceScale);
    this.resources.write('press', press, this.current);
    this.resources.write('tally', tally);
  }

  profile(steps: number): Promise<Profile> {
    const cycle = [this.current, this.current ^ 1].map((from) => this.passes[from].step);
    return profileSteps(this.device, cycle, steps);
  }

  dispose(): void {
    this.resources.destroy();
  }

  private submit(record: (pass: GPUComputePassEncoder) => void): void {
    const submission = checked(this.device, () => {
      const encoder = this.device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      record(pass);
      pass.end();
      this.device.queue.submit([encoder.finish()]);
    });
    submission.catch((error: unknown) => (this.failure ??= error as Error));
  }

  /** Sizes later batches by how long this one kept the device busy. */
  private async timeBatch(steps: number, submitted: number): Promise<void> {
    // A lost device shows in the next read.
    await this.device.queue.onSubmittedWorkDone().catch(() => undefined);
    const now = performance.now();
    const fitting = (steps * BATCH_MILLISECONDS) / (now - Math.max(submitted, this.lastCompletion));
    this.lastCompletion = now;
    this.batchSteps = Math.max(1, Math.floor(Math.min(fitting, 2 * this.batchSteps, 4096)));
  }

  private report(buffers: readonly GPUBuffer[]): Promise<Float32Array[]> {
    if (!this.reported) this.submit((pass) => encode(pass, this.passes[this.current].report));
    this.reported = true;
    return this.guarded(() => this.resources.read(buffers));
  }

  /** Reads from the device, and rejects if anything submitted before has gone wrong. */
  private async guarded<T>(read: () => Promise<T>): Promise<T> {
    try {
      const result = await checked(this.device, read);
      if (!this.failure) return result;
    } catch (error) {
      const lost = await Promise.race([this.device.lost, new Promise<void>((resolve) => setTimeout(resolve, 100))]);
      this.failure ??= lost
        ? new Error(`the GPU device was lost (${lost.message.trim() || lost.reason})`)
        : (error as Error);
    }
    throw this.failure;
  }
}
