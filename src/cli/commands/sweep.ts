import { join, parse } from 'node:path';
import { BACKENDS } from '../../library/solve.ts';
import { InputError } from '../../scene/errors.ts';
import { type Axis, combinations, overridesOf, parseAxis, requireGrid } from '../../sweep/grid.ts';
import { DEFAULT_TOLERANCE, firstTrials, type Range, rangeOf } from '../../sweep/limit.ts';
import { type Arguments, type Command, EXIT } from '../command.ts';
import { backendOption } from '../device.ts';
import { SET_OPTION } from '../inputs.ts';
import { Cases } from '../sweep/cases.ts';
import { type Plan, SweepFolder } from '../sweep/folder.ts';
import { adopt, conclude, writeTables } from '../sweep/report.ts';
import { type Runner, withRunner } from '../sweep/runner.ts';
import { search } from '../sweep/search.ts';
import { readTask, shellWord, submission, writeJob } from '../sweep/slurm.ts';
import { table, warn } from '../text.ts';

export const sweep: Command = {
  name: 'sweep',
  operand: 'SCENE',
  summary: 'Map the values at which a scene forms, or search for their limits',
  options: {
    vary: {
      value: 'PATH=V1,V2,...',
      help: 'A key of the scene and its values; every combination is run',
      repeatable: true,
    },
    limit: { value: 'PATH=LOW,HIGH', help: 'Search this range for the smallest and the largest value that forms' },
    tolerance: {
      value: 'WIDTH',
      help: `How closely to bracket a limit: a number or a percentage (default ${DEFAULT_TOLERANCE})`,
    },
    slurm: { help: 'Run nothing here, and write a job array for Slurm' },
    backend: backendOption('gpu'),
    out: { value: 'DIR', help: "The folder for the results (default results/<scene file's name>-sweep)" },
    set: SET_OPTION,
  },

  async execute(args) {
    const [varied, limit] = [args.list('vary').map(parseAxis), parseLimit(args)];
    const axes = limit ? [...varied, limit.axis] : varied;
    if (axes.length === 0) throw new InputError('sweep needs --vary PATH=V1,V2,... or --limit PATH=LOW,HIGH.');
    requireGrid(axes);
    const cases = new Cases(args.operand, args.list('set'), axes, args.choice('backend', BACKENDS) ?? 'gpu');
    const folder = new SweepFolder(args.text('out') ?? join('results', `${parse(args.operand).name}-sweep`));
    folder.requireOurs();
    const planned = await cases.planAll(combinations(axes));
    warn([...new Set(planned.flatMap((each) => ('refusal' in each ? each.refusal : [])))]);
    if (limit) {
      return withRunner(folder, cases.backend, (runner) => search(cases, varied, limit.range, { folder, runner }));
    }

    const plan = { title: `Process window: ${cases.name ?? ''}`, axes, cases: planned };
    adopt(folder, plan);
    const finished = planned.filter((each) => 'key' in each && folder.isFinished(each.key)).length;
    if (finished > 0) console.error(`${folder.path} holds ${finished} of the ${planned.length} cases already.`);
    if (args.flag('slurm')) return prepareJob(folder, plan, cases);
    await withRunner(folder, cases.backend, (runner) => runAll(folder, plan, cases, runner));
    return conclude(folder, plan);
  },
};

export const sweepTask: Command = {
  name: 'sweep-task',
  operand: 'FILE',
  summary: "Run one task of a sweep's job array",
  options: {},

  async execute({ operand }) {
    const { key, backend, folder, open } = readTask(operand);
    const result = await withRunner(new SweepFolder(folder), backend, (runner) =>
      runner.settle(key, `Task ${operand}`, open),
    );
    if (!result) console.error('Error: The task was interrupted.');
    return result && result.status !== 'failed' ? EXIT.finished : EXIT.failed;
  },
};

export const sweepGather: Command = {
  name: 'sweep-gather',
  operand: 'DIR',
  summary: "Table the results of a sweep's job array, and list the missing tasks",
  options: {},

  execute({ operand }) {
    const folder = new SweepFolder(operand);
    const plan = folder.readPlan();
    const missing = (plan.tasks ?? []).flatMap((key, index) => (folder.isFinished(key) ? [] : index));
    const status = conclude(folder, plan);
    if (missing.length > 0) {
      console.error(`Once squeue no longer lists the job, submit what is left:\n  ${submission(folder, missing)}`);
    }
    return status;
  },
};

/** The range of `--limit`, and as an axis the values with which its search begins. */
function parseLimit(args: Arguments): { axis: Axis; range: Range } | undefined {
  const [text, tolerance] = [args.text('limit'), args.text('tolerance')];
  if (text === undefined) {
    if (tolerance !== undefined) throw new InputError('--tolerance goes with --limit.');
    return undefined;
  }
  if (args.flag('slurm')) {
    throw new InputError('Each trial of --limit depends on the last, so it cannot be a job array. Leave out --slurm.');
  }
  const { path, values } = parseAxis(text);
  const range = rangeOf(
    Number(values[0]),
    values.length === 2 ? Number(values[1]) : NaN,
    tolerance ?? DEFAULT_TOLERANCE,
  );
  return { axis: { path, values: firstTrials(range).map(String) }, range };
}

async function runAll(folder: SweepFolder, plan: Plan, cases: Cases, runner: Runner): Promise<void> {
  for (const [k, planned] of plan.cases.entries()) {
    if (!('key' in planned) || folder.isFinished(planned.key)) continue;
    const heading = `Case ${k + 1} of ${plan.cases.length}: ${overridesOf(plan.axes, planned.values).join(' ')}`;
    if (!(await runner.settle(planned.key, heading, () => cases.open(planned.values)))) return;
    writeTables(folder, plan);
  }
}

async function prepareJob(folder: SweepFolder, plan: Plan, cases: Cases): Promise<number> {
  const tasks = await writeJob(folder, plan, cases);
  if (tasks.length === 0) return conclude(folder, plan);
  folder.writePlan({ ...plan, tasks });
  console.log(
    table([
      ['Tasks', String(tasks.length)],
      ['To submit', submission(folder)],
      ['To gather', `deepdraw sweep-gather ${shellWord(folder.path)}`],
    ]),
  );
  return EXIT.finished;
}
