import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../scene/errors.ts';
import { valueAt } from '../../scene/faults.ts';
import { isSettled, type Result, resultSchema } from '../../sweep/result.ts';
import { systemCause } from '../inputs.ts';
import { LITTER, requireReplaceable } from '../resultFolder.ts';
import { warn } from '../text.ts';

/** Of every file that a sweep stores. */
const VERSION = 1;
const PLAN = 'sweep.json';
const FORMAT = 'deepdraw sweep';
/** What a process that was killed in the middle of a write leaves behind. */
const UNFINISHED = /\.[\da-f-]{36}\.part$/;

/** A digest of all that decides a result. It names files, so nothing else may pass for one. */
export const digestSchema = z.string().regex(/^[\da-f]{16}$/);

const values = z.array(z.string());
const planSchema = z.object({
  format: z.literal(FORMAT),
  title: z.string(),
  axes: z.array(z.object({ path: z.string(), values: values.readonly() })).min(1),
  /** In the order of the table. */
  cases: z.array(
    z.union([
      z.object({ values: values.readonly(), key: digestSchema }),
      z.object({ values: values.readonly(), refusal: z.string() }),
    ]),
  ),
  /** The key of each task of the job array, if one was written. */
  tasks: z.array(digestSchema).optional(),
});
export type Plan = Omit<z.output<typeof planSchema>, 'format'>;
export type PlannedCase = Plan['cases'][number];

/** Nothing if the file is missing, or is not what `schema` describes. Throws if a newer deepdraw wrote it. */
export function readStored<T>(path: string, schema: z.ZodType<T>): T | undefined {
  let stored: unknown;
  try {
    stored = JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
  const version = valueAt(stored, ['version']);
  if (typeof version === 'number' && version > VERSION) {
    throw new InputError(
      `${path} has version ${version}, and this deepdraw reads version ${VERSION}; update deepdraw.`,
    );
  }
  return version === VERSION ? schema.safeParse(stored).data : undefined;
}

/**
 * A sweep's folder: the plan, which marks it as ours, and a file for each result, named by the case's key. Files appear
 * whole or not at all, so a process may be killed at any point, and the tasks of a job array need no lock.
 */
export class SweepFolder {
  private readonly known = new Map<string, Result | undefined>();

  constructor(readonly path: string) {}

  /** Throws unless the folder is new, empty or a sweep's. Changes nothing. */
  requireOurs(): void {
    const names = existsSync(this.path) && statSync(this.path).isDirectory() ? readdirSync(this.path) : [];
    if (names.length === 0) requireReplaceable(this.path);
    const foreign = names.find((name) => !LITTER.test(name) && !UNFINISHED.test(name));
    if (foreign === undefined || readStored(join(this.path, PLAN), planSchema)) return;
    throw new InputError(
      `${this.path} holds ${foreign}, and no ${PLAN} of an earlier sweep. Give --out a new or empty folder.`,
    );
  }

  readPlan(): Plan {
    const plan = readStored(join(this.path, PLAN), planSchema);
    if (plan) return plan;
    throw new InputError(`${this.path} is not the folder of a sweep: its ${PLAN} is missing or damaged.`);
  }

  writePlan(plan: Plan): void {
    this.store(PLAN, { format: FORMAT, ...plan });
  }

  result(key: string): Result | undefined {
    if (!this.known.has(key)) {
      const path = join(this.path, 'cases', `${key}.json`);
      const there = existsSync(path);
      this.known.set(key, there ? readStored(path, resultSchema) : undefined);
      if (there && !this.known.get(key)) warn([`${path} is damaged, so its case counts as not run.`]);
    }
    return this.known.get(key);
  }

  isFinished(key: string): boolean {
    return isSettled(this.result(key));
  }

  keep(key: string, result: Result): void {
    this.store(join('cases', `${key}.json`), result);
    this.known.set(key, result);
  }

  store(file: string, content: object): void {
    this.write(file, `${JSON.stringify({ version: VERSION, ...content }, null, 2)}\n`);
  }

  write(file: string, content: string | Uint8Array): void {
    const path = join(this.path, file);
    const draft = `${path}.${crypto.randomUUID()}.part`;
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(draft, content);
      renameSync(draft, path);
    } catch (error) {
      throw new Error(`Cannot write ${path}: ${systemCause(error)}.`, { cause: error });
    }
  }

  remove(file: string): void {
    rmSync(join(this.path, file), { force: true });
  }
}
