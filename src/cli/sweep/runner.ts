import type { BackendName } from '../../library/solve.ts';
import type { OpenScene } from '../../scene/open.ts';
import type { Gpu } from '../../solver/gpu/device.ts';
import { type Result, runCase } from '../../sweep/result.ts';
import { announceGpu } from '../device.ts';
import { interruptible } from '../interrupt.ts';
import { solverOn } from '../solver.ts';
import type { SweepFolder } from './folder.ts';

/** Runs cases into a folder, all on one device, whose pipelines they share. A device that is lost is replaced. */
export class Runner {
  private gpu: Gpu | undefined;
  private readonly ran = new Set<string>();

  constructor(
    private readonly folder: SweepFolder,
    private readonly backend: BackendName,
    private readonly signal: AbortSignal,
    private readonly openGpu = announceGpu,
  ) {}

  /** The folder's result, or else that of a run, which `heading` announces. A run that is interrupted has none. */
  async settle(key: string, heading: string, open: () => Promise<OpenScene>): Promise<Result | undefined> {
    const { folder, signal } = this;
    if (folder.isFinished(key) || this.ran.has(key)) return folder.result(key);
    if (signal.aborted) return undefined;
    const gpu = this.backend === 'gpu' ? await this.liveGpu() : undefined;
    console.error(heading);
    const result = await runCase(open, (assets) => solverOn(gpu, assets), signal);
    if (!result) return undefined;
    folder.keep(key, result);
    this.ran.add(key);
    console.error(result.error === undefined ? result.verdict : `Error: ${result.error}`);
    return result;
  }

  close(): void {
    this.gpu?.device.destroy();
  }

  private async liveGpu(): Promise<Gpu> {
    const turn = new Promise((resolve) => setTimeout(resolve));
    if (!this.gpu || (await Promise.race([this.gpu.device.lost, turn]))) this.gpu = await this.openGpu();
    return this.gpu;
  }
}

/** Runs an action with a runner that Ctrl-C stops. */
export function withRunner<T>(
  folder: SweepFolder,
  backend: BackendName,
  action: (runner: Runner) => Promise<T>,
): Promise<T> {
  return interruptible(async (signal) => {
    const runner = new Runner(folder, backend, signal);
    try {
      return await action(runner);
    } finally {
      runner.close();
    }
  });
}
