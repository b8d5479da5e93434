import { existsSync, readFileSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '../../report/format.ts';
import { InputError } from '../../scene/errors.ts';
import type { Checkpoint, Checkpoints } from '../../solver/checkpoint.ts';
import type { PackedScene } from '../pack.ts';
import type { FrameFile, ResultFolder } from '../resultFolder.ts';
import { warn } from '../text.ts';
import { CHECKPOINT_DRAFT, CHECKPOINT_FILE, readCheckpoint, writeCheckpoint } from './file.ts';
import { inexactness, misfit, type Origin } from './origin.ts';

export const DEFAULT_CHECKPOINT_SECONDS = 120;

/** The content of a checkpoint's file. */
export interface Saved extends Checkpoint {
  readonly origin: Origin;
  readonly frames: readonly FrameFile[];
}

/** Version 1 had one phase to a stage, no weight, and no watch on the press. Its open stage goes on as it began. */
function fromVersion1({ origin, run, log, arrays, frames }: Saved): Saved {
  return {
    origin: { ...origin, layout: { ...origin.layout, breach: [['code', 1]] } },
    run: { ...run, closing: false, asStated: true },
    log: { ...log, faults: [], weightWork: 0, firstMoment: [0, 0, 0] },
    arrays: { ...arrays, breach: new Float64Array(1) },
    frames,
  };
}

function hasFinished(folder: string): boolean {
  try {
    return (JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8')) as { status?: unknown }).status !== 'failed';
  } catch {
    return false;
  }
}

/** The folder's checkpoint, if it has one. Throws `InputError` if that is damaged, or if the run there needs no resuming. */
export function openSaved(folder: string): Saved | undefined {
  const path = join(folder, CHECKPOINT_FILE);
  if (existsSync(path)) {
    const { version, header, arrays } = readCheckpoint(path);
    const saved = { ...header, arrays } as Saved;
    return version === 1 ? fromVersion1(saved) : saved;
  }
  if (hasFinished(folder)) {
    throw new InputError(
      `The run in ${folder} has finished, so there is nothing to resume. Leave out --resume to replace it.`,
    );
  }
  return undefined;
}

/** What to resume from, with warnings if the result may not be exact. Throws `InputError` if it is of another run. */
export function requireFitting(saved: Saved, folder: string, origin: Origin, packed: PackedScene): Saved {
  const cause = misfit(saved.origin, origin, packed);
  if (cause)
    throw new InputError(`${join(folder, CHECKPOINT_FILE)} ${cause}, or delete the checkpoint to start again.`);
  return { ...saved, log: { ...saved.log, warnings: [...saved.log.warnings, ...inexactness(saved.origin, origin)] } };
}

/**
 * For a run that was not told to resume: the folder's checkpoint, if going on from it gives what starting afresh would.
 * Any other is replaced with the rest of the earlier run.
 */
export function exactlyFitting(folder: string, origin: Origin, packed: PackedScene): Saved | undefined {
  const path = join(folder, CHECKPOINT_FILE);
  if (!existsSync(path)) return undefined;
  try {
    const saved = openSaved(folder);
    const isWhole = ({ file, bytes }: FrameFile): boolean =>
      statSync(join(folder, file), { throwIfNoEntry: false })?.size === bytes;
    const fits = saved && !misfit(saved.origin, origin, packed) && inexactness(saved.origin, origin).length === 0;
    if (fits && saved.frames.every(isWhole)) return saved;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  warn([`This run cannot go on exactly from ${path}, so it starts afresh and replaces that unfinished run.`]);
  return undefined;
}

/** Keeps one checkpoint in a run's folder. */
export class CheckpointKeeper implements Checkpoints {
  readonly path: string;
  private readonly draft: string;
  private savedAt = performance.now();

  /** `seconds` is the time between checkpoints, or 0 for none. A run that is not `long` becomes so with its first. */
  constructor(
    private readonly files: ResultFolder,
    private readonly origin: Origin,
    private readonly seconds: number,
    private long: boolean,
  ) {
    this.path = join(files.folder, CHECKPOINT_FILE);
    this.draft = join(files.folder, CHECKPOINT_DRAFT);
  }

  wanted(interrupted: boolean): boolean {
    return this.seconds > 0 && ((interrupted && this.long) || performance.now() - this.savedAt >= 1000 * this.seconds);
  }

  /** A full disk must not end a run that may yet finish. */
  async save({ arrays, ...rest }: Checkpoint): Promise<void> {
    const header: Omit<Saved, 'arrays'> = { origin: this.origin, frames: this.files.frames, ...rest };
    await writeCheckpoint(this.path, this.draft, header, arrays).catch((error: unknown) => warn([messageOf(error)]));
    this.long = true;
    this.savedAt = performance.now();
  }

  async discard(): Promise<void> {
    for (const path of [this.draft, this.path]) await rm(path, { force: true });
  }
}
