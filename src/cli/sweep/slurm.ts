import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { version } from '../../../package.json';
import { BACKENDS, type BackendName } from '../../library/solve.ts';
import { InputError } from '../../scene/errors.ts';
import { openScene, type OpenScene } from '../../scene/open.ts';
import { readBytes } from '../inputs.ts';
import { packScene } from '../pack.ts';
import { warn } from '../text.ts';
import { type Cases, digest } from './cases.ts';
import { digestSchema, type Plan, readStored, type SweepFolder } from './folder.ts';

/** Holds the script, a file for each task, the files that the scenes name, and Slurm's logs. */
const SLURM = 'slurm';
const SCRIPT = 'job.sh';

const taskSchema = z.object({
  deepdraw: z.string(),
  key: digestSchema,
  backend: z.enum(BACKENDS),
  /** The folder from which the scene names its files. Tasks with the same files share one. */
  files: digestSchema,
  /** Those of reading the scene where it was written, which name the user's files and not the copies. */
  warnings: z.array(z.string()),
  notes: z.array(z.string()).default([]),
  scene: z.record(z.string(), z.unknown()),
});

/** One word of a POSIX shell, whatever it holds. */
export const shellWord = (text: string): string =>
  /^[\w./:@+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

/**
 * Slurm keeps its own copy of a script, so an array that is waiting runs the right cases even if the folder is given
 * another sweep. No text from the scene gets here, and paths come after the first command, where #SBATCH means nothing.
 */
export function jobScript(keys: readonly string[], folder: string, program: readonly string[]): string {
  return `#!/bin/sh
# Written by deepdraw sweep --slurm. Give sbatch your own options: sbatch --time=30 --gpus=1 ${SCRIPT}
#SBATCH --job-name=deepdraw
#SBATCH --array=0-${keys.length - 1}
set -eu

set -- \\
${keys.map((key) => `  ${key}`).join(' \\\n')}
shift "$SLURM_ARRAY_TASK_ID"

# A job starts where it was submitted: in this folder, wherever that has been copied to, or else anywhere.
[ -f "$1.json" ] || cd ${shellWord(folder)}

# DEEPDRAW names the program, if the nodes have it in another place.
[ -z "\${DEEPDRAW:-}" ] || exec "$DEEPDRAW" sweep-task "$1.json"
exec ${program.map(shellWord).join(' ')} sweep-task "$1.json"
`;
}

/** Writes a task for each case that has not finished, and the script. Returns the tasks' keys. */
export async function writeJob(folder: SweepFolder, plan: Plan, cases: Cases): Promise<string[]> {
  const [keys, warnings] = [new Set<string>(), new Set<string>()];
  for (const planned of plan.cases) {
    if (!('key' in planned) || folder.isFinished(planned.key)) continue;
    const opened = await cases.open(planned.values);
    const packed = packScene(opened);
    // A law's code is part of the material already, under the name that messages should give it.
    packed.scene.blank.material = opened.scene.blank.material;
    const files = digest([...packed.files].flat());
    for (const [path, bytes] of packed.files) {
      const copy = join(SLURM, files, path);
      if (!existsSync(join(folder.path, copy))) folder.write(copy, bytes);
    }
    const task: z.output<typeof taskSchema> = {
      deepdraw: version,
      key: planned.key,
      backend: cases.backend,
      files,
      warnings: [...(opened.assets.warnings ?? [])],
      notes: [...(opened.assets.notes ?? [])],
      scene: packed.scene,
    };
    folder.store(join(SLURM, `${task.key}.json`), task);
    keys.add(task.key);
    for (const warning of packed.warnings) warnings.add(warning);
  }
  warn([...warnings]);
  const program = [process.execPath, process.argv[1]];
  if (keys.size > 0) folder.write(join(SLURM, SCRIPT), jobScript([...keys], resolve(folder.path, SLURM), program));
  return [...keys];
}

/** The shell command that submits the array, or the tasks with these indices. */
export function submission(folder: SweepFolder, indices?: readonly number[]): string {
  const array = indices ? ` --array=${indices.join()}` : '';
  return `(cd ${shellWord(resolve(folder.path, SLURM))} && sbatch${array} ${SCRIPT})`;
}

/** A task's case, and the folder of its sweep. Throws `InputError`. */
export function readTask(file: string): {
  key: string;
  backend: BackendName;
  folder: string;
  open: () => Promise<OpenScene>;
} {
  const task = readStored(file, taskSchema);
  if (!task) throw new InputError(`${file} is missing or damaged, or is no task that sweep --slurm wrote.`);
  if (task.deepdraw !== version) {
    throw new InputError(`${file} was written by deepdraw ${task.deepdraw}, and this is ${version}; use one version.`);
  }
  const readFile = (path: string): Uint8Array => readBytes(resolve(dirname(file), task.files, path));
  const open = async (): Promise<OpenScene> => {
    const { scene, assets } = await openScene(task.scene, { file, readFile });
    return { scene, assets: { ...assets, warnings: task.warnings, notes: task.notes } };
  };
  return { key: task.key, backend: task.backend, folder: resolve(dirname(file), '..'), open };
}
