import { FRAME_CELL, FRAME_NODE } from '../results/frame.ts';
import type { Backend } from '../solver/backend.ts';
import { createCpuBackend } from '../solver/cpu/backend.ts';
import { createGpuBackend, type GpuBackend } from '../solver/gpu/backend.ts';
import type { Gpu } from '../solver/gpu/device.ts';
import { begin, STEADY_STEPS, type Workload } from './workload.ts';

/** What some steps did: the plastic strain that each element gained, and the x, y, z by which each node moved. */
export interface Answer {
  readonly plasticStrain: Float32Array;
  readonly displacement: Float32Array;
}

export interface Timed {
  /** Takes at most `STEADY_STEPS`, and resolves with their wall time in seconds. */
  time(steps: number): Promise<number>;
}

/** A workload on one back end. */
export class Trial<B extends Backend = Backend> implements Timed {
  private taken = 0;

  /** `finished` resolves once the back end has done the steps that are under way. */
  constructor(
    readonly workload: Workload,
    readonly backend: B,
    private readonly finished: () => Promise<unknown>,
  ) {
    this.restart();
  }

  restart(): void {
    begin(this.backend, this.workload);
    this.taken = 0;
  }

  /** Goes back to the start, if these further steps would pass the end of steady flow. */
  async makeRoom(steps: number): Promise<void> {
    if (this.taken + steps > STEADY_STEPS) this.restart();
    this.taken += steps;
    await this.finished();
  }

  /** `clock` reads seconds. */
  async time(steps: number, clock = (): number => performance.now() / 1000): Promise<number> {
    await this.makeRoom(steps);
    const start = clock();
    await this.backend.step(steps);
    await this.finished();
    return clock() - start;
  }

  async answer(steps: number): Promise<Answer> {
    await this.makeRoom(steps);
    const before = await this.backend.frame();
    await this.backend.step(steps);
    const after = await this.backend.frame();
    const { elementCount, nodeCount } = this.workload.model;
    return {
      plasticStrain: new Float32Array(elementCount).map((_, element) => {
        const at = element * FRAME_CELL.stride + FRAME_CELL.plasticStrain;
        return after.cells[at] - before.cells[at];
      }),
      displacement: new Float32Array(3 * nodeCount).map((_, k) => {
        const at = Math.floor(k / 3) * FRAME_NODE.stride + FRAME_NODE.position + (k % 3);
        return after.nodes[at] - before.nodes[at];
      }),
    };
  }

  /** Rejects if the device has failed or an element has been removed, since the times would then mean nothing. */
  async requireIntact(): Promise<void> {
    const { removedElements } = await this.backend.survey();
    if (removedElements > 0) throw new Error(`the ${this.backend.kind} back end removed ${removedElements} elements`);
  }
}

export function cpuTrial(workload: Workload): Trial {
  return new Trial(workload, createCpuBackend(workload.model), () => Promise.resolve());
}

export async function gpuTrial(workload: Workload, gpu: Gpu): Promise<Trial<GpuBackend>> {
  const backend = await createGpuBackend(workload.model, gpu);
  try {
    return new Trial(workload, backend, () => gpu.device.queue.onSubmittedWorkDone());
  } catch (error) {
    backend.dispose();
    throw error;
  }
}

/** The larger of the two root-mean-square differences, each as a share of the reference's root mean square. */
export function difference(answer: Answer, reference: Answer): number {
  const shares = (['plasticStrain', 'displacement'] as const).map((key) => {
    let [error, size] = [0, 0];
    reference[key].forEach((value, k) => {
      error += (answer[key][k] - value) ** 2;
      size += value ** 2;
    });
    return Math.sqrt(error / size);
  });
  return Math.max(...shares);
}

export function flowingShare({ plasticStrain }: Answer): number {
  return plasticStrain.reduce((count, gain) => count + Number(gain > 0), 0) / plasticStrain.length;
}
