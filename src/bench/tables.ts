import { MODEL_LABELS, type ModelName } from './cases.ts';
import { AGREEMENT, type Dropped, type Measurement, type Report } from './report.ts';

// The report in words and cells, for the terminal and the page alike.

export interface Table {
  readonly title: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const figure = (value: number, digits = 3): string =>
  value.toLocaleString('en-US', { maximumSignificantDigits: digits });

export const caseName = (model: ModelName, elements: number): string =>
  `${MODEL_LABELS[model]}, ${elements.toLocaleString('en-US')} elements`;

export function adapterLine({ adapter, software }: Pick<Report, 'adapter' | 'software'>): string {
  const caveat =
    ', a software adapter. Both back ends run on the processor, so the figures say nothing of a graphics card';
  return `GPU: WGSL in f32 on ${adapter}${software ? caveat : ''}. CPU: TypeScript in f64 on one thread.`;
}

export function tablesOf({ measurements }: Report): Table[] {
  const table = (title: string, columns: Record<string, (each: Measurement) => string>): Table => ({
    title,
    headings: ['Model', 'Elements', ...Object.keys(columns)],
    rows: measurements.map((each) => [
      MODEL_LABELS[each.model],
      each.elements.toLocaleString('en-US'),
      ...Object.values(columns).map((cell) => cell(each)),
    ]),
  });
  const kernels = [...new Set(measurements.flatMap((each) => Object.keys(each.kernels.secondsPerStep)))];
  const stamped = measurements.every((each) => each.kernels.clock === 'timestamps');
  const clock = stamped ? 'by timestamps' : 'each kernel alone by the wall clock (the adapter has no timestamps)';
  const kernelTime = (name: string) => (each: Measurement) => figure(1e6 * each.kernels.secondsPerStep[name]);
  return [
    table('Speed, in millions of element-steps a second', {
      GPU: ({ gpu }) => figure(gpu.elementStepsPerSecond / 1e6),
      CPU: ({ cpu }) => figure(cpu.elementStepsPerSecond / 1e6),
      'Speed-up': ({ speedUp }) => figure(speedUp),
      Flowing: ({ flowingShare }) => `${Math.round(100 * flowingShare)} %`,
      Answers: ({ agrees, difference }) => `${agrees ? 'agree to' : 'DIFFER by'} ${difference.toExponential(0)}`,
    }),
    table(`A step on the GPU in µs, ${clock}`, {
      ...Object.fromEntries(kernels.map((name) => [name, kernelTime(name)])),
      'Host encoding': (each) => figure(1e6 * each.encodeSecondsPerStep),
      Dispatches: (each) => figure(each.dispatchesPerStep),
    }),
    table('Device memory', {
      MB: (each) => figure(each.deviceBytes / 1e6),
      'Bytes an element': (each) => figure(each.deviceBytes / each.elements),
      'Moved an element-step': (each) => figure(each.bytesPerElementStep),
    }),
  ];
}

const CAUSES: Record<Exclude<Dropped['cause'], 'failed'>, string> = {
  time: 'Dropped for want of time',
  memory: 'Dropped for want of memory',
  stopped: 'Stopped before',
};

/** The sizes that were left out, a sentence for each cause. */
export function omissions({ dropped }: Report): string[] {
  return Object.entries(CAUSES).flatMap(([cause, words]) => {
    const models = Object.entries(MODEL_LABELS).flatMap(([model, label]) => {
      const sizes = dropped.filter((each) => each.cause === cause && each.model === model);
      return sizes.length ? `${label} (${sizes.map(({ elements }) => figure(elements, 7)).join(', ')})` : [];
    });
    return models.length ? `${words}: ${models.join('; ')}.` : [];
  });
}

/** What went wrong: answers that differ, and each model's first failure. */
export function faults({ measurements, dropped }: Report): string[] {
  const differing = measurements.filter(({ agrees }) => !agrees);
  const failed = dropped.filter((each) => each.error && each === dropped.find(({ model }) => model === each.model));
  return [
    ...differing.map(
      ({ model, elements }) => `${caseName(model, elements)}: the back ends differ by more than ${100 * AGREEMENT} %.`,
    ),
    ...failed.map(({ model, elements, error }) => `${caseName(model, elements)}, failed: ${error ?? ''}`),
  ];
}
