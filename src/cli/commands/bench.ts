import { freemem } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { MODEL_LABELS } from '../../bench/cases.ts';
import { createCpuSide } from '../../bench/cpuSide.ts';
import { type Report, reportJson } from '../../bench/report.ts';
import { DEFAULT_SECONDS, runBench } from '../../bench/run.ts';
import { adapterLine, caseName, faults, omissions, type Table, tablesOf } from '../../bench/tables.ts';
import { InputError } from '../../scene/errors.ts';
import { requestGpu } from '../adapter.ts';
import { type Command, EXIT } from '../command.ts';
import { interruptible } from '../interrupt.ts';
import { count, figure } from '../text.ts';

/** The share of the free memory that one case may take. */
const MEMORY_SHARE = 0.7;
const BAR_WIDTH = 40;

export const bench: Command = {
  name: 'bench',
  operand: '',
  summary: 'Time the GPU against the CPU, from a thousand to a million elements',
  options: {
    json: { help: 'Print the report as JSON' },
    seconds: {
      value: 'N',
      help: `The time allowed; sizes that would not fit are dropped (default ${DEFAULT_SECONDS})`,
    },
  },

  async execute(args) {
    const seconds = args.number('seconds') ?? DEFAULT_SECONDS;
    if (seconds <= 0) throw new InputError(`--seconds is ${seconds}; it must be above 0.`);
    const gpu = await requestGpu();
    console.error(`Adapter: ${gpu.name}${gpu.software ? ', a software adapter that runs on the processor' : ''}`);
    const report = await interruptible((signal) =>
      runBench(gpu, createCpuSide(), {
        seconds,
        memoryBytes: MEMORY_SHARE * Math.min(freemem(), process.constrainedMemory() || Infinity),
        signal,
        onCase(model, elements) {
          console.error(caseName(model, elements));
          return setImmediate(); // Lets Ctrl-C through.
        },
      }),
    ).finally(() => gpu.device.destroy());

    process.stdout.write(args.flag('json') ? reportJson(report) : reportText(report));
    const errors = faults(report);
    for (const error of errors) console.error(`Error: ${error}`);
    return errors.length > 0 || report.dropped.some(({ cause }) => cause === 'stopped') ? EXIT.failed : EXIT.finished;
  },
};

function reportText(report: Report): string {
  const [speed, ...others] = tablesOf(report).map(tableText);
  const figures = report.measurements.length > 0 ? [speed, speedUpPlot(report), ...others] : [];
  return `${[adapterLine(report), ...figures, ...omissions(report)].join('\n\n')}\n`;
}

function tableText({ title, headings, rows }: Table): string {
  const lines = [headings, ...rows];
  const widths = headings.map((_, k) => Math.max(...lines.map((cells) => cells[k].length)));
  const align = (cell: string, k: number): string => (k === 0 ? cell.padEnd(widths[k]) : cell.padStart(widths[k]));
  return [title, ...lines.map((cells) => cells.map(align).join('  '))].join('\n');
}

function speedUpPlot({ measurements }: Report): string {
  const largest = Math.max(...measurements.map(({ speedUp }) => speedUp));
  const labelWidth = Math.max(...measurements.map(({ model }) => MODEL_LABELS[model].length));
  const bars = measurements.map(({ model, elements, speedUp }, k) => {
    const label = model === measurements[k - 1]?.model ? '' : MODEL_LABELS[model];
    const bar = '█'.repeat(Math.round((BAR_WIDTH * speedUp) / largest));
    return `${label.padEnd(labelWidth)}  ${count(elements).padStart(9)}  ${bar} ${figure(speedUp)}×`;
  });
  return ['Speed-up against size', ...bars].join('\n');
}
