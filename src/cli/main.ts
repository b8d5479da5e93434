#!/usr/bin/env node
import { version } from '../../package.json';
import { builtInPaths } from '../lab/paths/index.ts';
import { messageOf } from '../report/format.ts';
import { InputError } from '../scene/errors.ts';
import { builtInMaterials, builtInScenes } from '../scene/library.ts';
import { Arguments, type Command, EXIT, spelling, usage } from './command.ts';
import { bench } from './commands/bench.ts';
import { calibrate } from './commands/calibrate.ts';
import { check } from './commands/check.ts';
import { damageModel } from './commands/damageModel.ts';
import { fatigue } from './commands/fatigue.ts';
import { limits } from './commands/limits.ts';
import { mesh } from './commands/mesh.ts';
import { locus, path } from './commands/path.ts';
import { point } from './commands/point.ts';
import { run } from './commands/run.ts';
import { schemes } from './commands/schemes.ts';
import { serve } from './commands/serve.ts';
import { study } from './commands/study.ts';
import { sweep, sweepGather, sweepTask } from './commands/sweep.ts';
import { table } from './text.ts';

const COMMANDS: readonly Command[] = [
  run,
  check,
  mesh,
  sweep,
  sweepTask,
  sweepGather,
  study,
  point,
  path,
  locus,
  limits,
  calibrate,
  schemes,
  fatigue,
  damageModel,
  bench,
  serve,
];

const asksForHelp = (arg: string): boolean => arg === '--help' || arg === '-h';

function overview(): string {
  return [
    'deepdraw: sheet-metal forming on the GPU',
    table(
      COMMANDS.map(({ name, operand, summary }) => [`deepdraw ${name} ${operand}`, summary]),
      '  ',
    ),
    'SCENE, MATERIAL and a path FILE are files or built-in names.',
    table(
      [
        ['Scenes', [...builtInScenes.keys()].sort().join(', ')],
        ['Paths', [...builtInPaths.keys()].sort().join(', ')],
        ['Materials', [...builtInMaterials.keys()].sort().join(', ')],
      ],
      '  ',
    ),
    'deepdraw COMMAND --help lists its options; deepdraw --version prints the version.',
  ].join('\n\n');
}

function help(command: Command): string {
  const options = Object.entries(command.options).map(
    ([name, option]) => [spelling(name, option), option.help] as const,
  );
  return [`Usage: ${usage(command)}`, `${command.summary}.`, table(options, '  ')].join('\n\n');
}

async function main([name, ...args]: string[]): Promise<number> {
  if (!name) {
    console.error(overview());
    return EXIT.badInput;
  }
  if (asksForHelp(name) || name === '--version') {
    console.log(name === '--version' ? version : overview());
    return EXIT.finished;
  }
  const command = COMMANDS.find((known) => known.name === name);
  if (!command) {
    throw new InputError(`There is no command "${name}". The commands are ${COMMANDS.map((c) => c.name).join(', ')}.`);
  }
  if (args.some(asksForHelp)) {
    console.log(help(command));
    return EXIT.finished;
  }
  return command.execute(new Arguments(command, args));
}

// A reader that has gone, such as `head` or a closed terminal, must not end a run before its results are written.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && error.code !== 'EIO') process.exitCode = EXIT.failed;
  });
}

try {
  const status = await main(process.argv.slice(2));
  if (status !== EXIT.finished) process.exitCode = status;
} catch (error) {
  console.error(`Error: ${messageOf(error)}`);
  process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.failed;
}
