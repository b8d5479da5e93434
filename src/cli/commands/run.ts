import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { prepareModel, solve } from '../../library/solve.ts';
import { requireCompiles } from '../../material/user/interface.ts';
import type { Model } from '../../model/model.ts';
import type { Summary } from '../../results/types.ts';
import { InputError } from '../../scene/errors.ts';
import type { Gpu } from '../../solver/gpu/device.ts';
import type { SimulateOptions } from '../../solver/simulate.ts';
import {
  CheckpointKeeper,
  DEFAULT_CHECKPOINT_SECONDS,
  exactlyFitting,
  openSaved,
  requireFitting,
} from '../checkpoint/keeper.ts';
import { originOf } from '../checkpoint/origin.ts';
import { type Command, EXIT } from '../command.ts';
import { backendOption, withBackend } from '../device.ts';
import { loadScene, naming, SET_OPTION } from '../inputs.ts';
import { interruptible } from '../interrupt.ts';
import { packScene } from '../pack.ts';
import { ProgressDisplay } from '../progress.ts';
import { requireReplaceable, ResultFolder } from '../resultFolder.ts';
import { count, figure, table, warn } from '../text.ts';

export const run: Command = {
  name: 'run',
  operand: 'SCENE',
  summary: 'Simulate a scene and write its result files',
  options: {
    backend: backendOption('gpu'),
    out: { value: 'DIR', help: "The folder for the results (default results/<scene file's name>)" },
    set: SET_OPTION,
    checkpoint: {
      value: 'SECONDS',
      help: `The time between checkpoints, or 0 for none (default ${DEFAULT_CHECKPOINT_SECONDS})`,
    },
    resume: { help: "Insist on going on from the checkpoint in the results' folder, if there is one" },
  },

  async execute(args) {
    const [seconds, resuming] = [args.number('checkpoint') ?? DEFAULT_CHECKPOINT_SECONDS, args.flag('resume')];
    if (seconds < 0) throw new InputError(`--checkpoint is ${seconds}; it must be a time in seconds, or 0 for none.`);
    const opened = await loadScene(args.operand, args.list('set'));
    const packed = packScene(opened);
    const folder = args.text('out') ?? join('results', parse(args.operand).name);
    requireReplaceable(folder);
    const saved = resuming ? openSaved(folder) : undefined;

    return withBackend(args, 'gpu', async (gpu) => {
      const model = naming(args.operand, () => prepareModel(opened.scene, gpu, opened.assets));
      // Before the folder is touched, so that a slip in a law leaves the last results alone.
      if (gpu) await requireCompiles(gpu.device, opened.scene.blank.material.law);
      const origin = originOf(model, opened, packed, gpu);
      const resume = saved ? requireFitting(saved, folder, origin, packed) : exactlyFitting(folder, origin, packed);
      warn([...model.warnings, ...packed.warnings]);
      const files = new ResultFolder(folder, model, packed);
      if (resume) warn(await files.resume(resume.frames));
      else if (resuming) console.error(`There is no checkpoint in ${folder}, so the run starts from the beginning`);
      const checkpoints = new CheckpointKeeper(files, origin, seconds, resuming || resume !== undefined);
      const summary = await interruptible((signal) => runInto(files, model, gpu, { signal, checkpoints, resume }));
      if (summary.status !== 'failed') await checkpoints.discard();
      warn(summary.warnings.filter((warning) => !model.warnings.includes(warning)));
      console.log(report(summary, folder));
      if (summary.status !== 'failed') return EXIT.finished;
      console.error(`Error: ${summary.error ?? 'The run failed.'}`);
      if (existsSync(checkpoints.path))
        console.error(`To go on from ${checkpoints.path}, repeat the command with --resume.`);
      return EXIT.failed;
    });
  },
};

async function runInto(
  files: ResultFolder,
  model: Model,
  gpu: Gpu | undefined,
  options: SimulateOptions,
): Promise<Summary> {
  const from = options.resume ? `, resuming after step ${count(options.resume.run.step)}` : '';
  console.error(`Running ${count(model.elementCount)} elements for ${count(model.steps)} steps${from}`);
  const display = new ProgressDisplay(process.stderr);
  try {
    const result = await solve(model, gpu, {
      ...options,
      withStresses: true,
      onFrame: (frame) => files.addFrame(frame),
      onProgress: async (progress) => {
        display.update(progress);
        await setImmediate(); // Node delivers signals only between turns of its event loop.
      },
    });
    const warnings = await files.finish(result);
    display.clear();
    warn(warnings);
    return result.summary;
  } finally {
    display.clear();
  }
}

function report(
  { status, crack, tools, thickness, maxDamage, energy, verdict, ...effort }: Summary,
  folder: string,
): string {
  const percent = (ratio: number): string => `${figure(100 * ratio, 2)} %`;
  const rows: [string, string][] = [['Status', status]];
  if (crack) {
    const place = crack.position.map((coordinate) => coordinate.toFixed(1)).join(', ');
    rows.push(['First crack', `at ${crack.travel.toFixed(2)} mm of ${crack.tool} travel, at (${place}) mm`]);
  }
  for (const [name, { travel, peakForce }] of Object.entries(tools)) {
    rows.push([`Tool ${name}`, `peak force ${figure(peakForce / 1000)} kN, travel ${travel.toFixed(2)} mm`]);
  }
  rows.push(
    ['Thickness', `${thickness.min.toFixed(3)} to ${thickness.max.toFixed(3)} mm`],
    ['Largest damage', figure(maxDamage)],
    [
      'Energy',
      `kinetic ${percent(energy.kineticRatio)}, hourglass ${percent(energy.hourglassRatio)}, ` +
        `balance error ${percent(energy.balanceError)}`,
    ],
    ['Stepping', `${count(effort.steps)} steps in ${figure(effort.seconds)} s on ${effort.adapter}`],
    ['Results', folder],
  );
  return [table(rows), '', verdict.text, ...verdict.doubts.map((doubt) => `- ${doubt}`)].join('\n');
}
