import type { Gpu } from '../solver/gpu/device.ts';
import { MODEL_NAMES, type ModelName } from './cases.ts';
import type { CpuSide } from './cpuSide.ts';
import { measure, type Measured } from './measure.ts';
import type { Dropped, Measurement, Report } from './report.ts';
import type { Seed } from './workload.ts';

export const SIZES = [1000, 10_000, 100_000, 1_000_000];
export const DEFAULT_SECONDS = 120;

const REPEATS = 5;
/** The share of the time allowed that one repeat takes. */
const REPEAT_SHARE = 1 / 800;

export interface BenchOptions {
  /** The time allowed for everything, and the memory for one case, on the device and the host together. */
  readonly seconds: number;
  readonly memoryBytes: number;
  readonly models?: readonly ModelName[];
  /** Numbers of elements, rising. */
  readonly sizes?: readonly number[];
  /** Aborting keeps what has been measured. */
  readonly signal?: AbortSignal;
  /** Called before each case, with the report so far. */
  readonly onCase?: (model: ModelName, elements: number, report: Report) => void | Promise<void>;
}

/** Measures every model at one size before the next. The cost of a case is forecast from the size before it. */
export async function runBench(gpu: Gpu, cpu: CpuSide, options: BenchOptions): Promise<Report> {
  const { models = MODEL_NAMES, sizes = SIZES, signal } = options;
  const sampling = { repeats: REPEATS, seconds: REPEAT_SHARE * options.seconds, signal };
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  const measurements: Measurement[] = [];
  const dropped: Dropped[] = [];
  const known = new Map<ModelName, { seed: Seed; forecast: Measured['forecast'] }>();
  const report = (): Report => ({
    version: 1,
    adapter: gpu.name,
    software: gpu.software,
    seconds: elapsed(),
    measurements: measurements.toSorted((a, b) => models.indexOf(a.model) - models.indexOf(b.model)),
    dropped: [...dropped],
  });

  const obstacle = (model: ModelName, elements: number): Omit<Dropped, 'model' | 'elements'> | undefined => {
    if (signal?.aborted) return { cause: 'stopped' };
    const earlier = dropped.find((each) => each.model === model);
    if (earlier) return earlier;
    const { seconds = 0, bytes = 0 } = known.get(model)?.forecast(elements) ?? {};
    if (bytes > options.memoryBytes) return { cause: 'memory' };
    return measurements.length > 0 && elapsed() + seconds > options.seconds ? { cause: 'time' } : undefined;
  };

  for (const elements of sizes) {
    for (const model of models) {
      const reason = obstacle(model, elements);
      if (reason) {
        dropped.push({ ...reason, model, elements });
        continue;
      }
      await options.onCase?.(model, elements, report());
      try {
        const seed = known.get(model)?.seed ?? (await cpu.seed(model));
        const { measurement, forecast } = await measure({ model, elements, seed }, gpu, cpu, sampling);
        measurements.push(measurement);
        known.set(model, { seed, forecast });
      } catch (cause) {
        const error = cause instanceof Error ? cause.message : String(cause);
        dropped.push({ model, elements, ...(signal?.aborted ? { cause: 'stopped' } : { cause: 'failed', error }) });
      }
    }
  }
  return report();
}
