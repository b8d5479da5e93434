import { signal } from '@preact/signals';
import type { Report } from '../../bench/report.ts';
import { DEFAULT_SECONDS, runBench } from '../../bench/run.ts';
import { caseName } from '../../bench/tables.ts';
import type { Gpu } from '../../solver/gpu/device.ts';
import { createWorkerSide } from './workerSide.ts';

/** A page cannot learn what is free. Some browsers tell the machine's memory in GiB; others get a cautious guess. */
function memoryBytes(): number {
  const { deviceMemory = 4 } = navigator as { deviceMemory?: number };
  return 0.4 * deviceMemory * 2 ** 30;
}

/** The latest benchmark, as signals for the view to follow. */
export class BenchController {
  readonly report = signal<Report | undefined>();
  /** The case being measured, while the benchmark runs. */
  readonly current = signal<string | undefined>();
  private abort = new AbortController();

  async start(gpu: Gpu): Promise<void> {
    const abort = (this.abort = new AbortController());
    try {
      this.report.value = await runBench(gpu, createWorkerSide(abort.signal), {
        seconds: DEFAULT_SECONDS,
        memoryBytes: memoryBytes(),
        signal: abort.signal,
        onCase: (model, elements, report) => {
          this.current.value = caseName(model, elements);
          this.report.value = report;
        },
      });
    } finally {
      abort.abort();
      this.current.value = undefined;
    }
  }

  stop(): void {
    this.abort.abort();
  }
}
