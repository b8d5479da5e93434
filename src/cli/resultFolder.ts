import { accessSync, constants, type Dirent, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { formatHistory } from '../formats/history.ts';
import { PART_FILES } from '../formats/partFiles.ts';
import { formatPvd, PVD_SIGNATURE, type PvdEntry } from '../formats/pvd.ts';
import { formatFrame, formatJson, formatRim, frameFile } from '../formats/runFiles.ts';
import type { StressedResult } from '../library/solve.ts';
import type { Model } from '../model/model.ts';
import { formatReport } from '../report/report.ts';
import { messageOf } from '../report/format.ts';
import type { Frame } from '../results/frame.ts';
import type { RunResult } from '../results/types.ts';
import { wholePart } from '../results/wholePart.ts';
import { InputError } from '../scene/errors.ts';
import { CHECKPOINT_FILE, isCheckpoint } from './checkpoint/file.ts';
import { COPY_INDEX, listedCopies, removeCopy } from './copies.ts';
import { systemCause } from './inputs.ts';
import type { PackedScene } from './pack.ts';

const RUN_FILE =
  /^(summary\.json|checkpoint\.(bin|tmp)|history\.csv|rim\.csv|report\.html|scene\.json|results\.pvd|part\.(stl|inp|k)|frame-\d{4,}\.vtu)$/;
/** File managers drop these into any folder that they show. They are left alone. */
export const LITTER = /^(\.DS_Store|Thumbs\.db|desktop\.ini)$/;

/** A frame that has been written. */
export interface FrameFile extends PvdEntry {
  readonly step: number;
  readonly bytes: number;
}

/** The files of an earlier run in a folder. Throws if it holds anything else, or cannot be written. Changes nothing. */
export function requireReplaceable(folder: string): string[] {
  const top = listWritable(folder);
  // A name alone proves nothing: a lone scene.json is more likely someone's work than our copy of it.
  const isRun = holdsRun(folder);
  const copies = listedCopies(folder);
  const [ours, foreign]: string[][] = [[], []];
  const sort = (entries: Dirent[], above: string): void => {
    for (const entry of entries.filter(({ name }) => !LITTER.test(name))) {
      const path = above + entry.name;
      if (isRun && entry.isDirectory() && copies.folders.has(path)) sort(listWritable(join(folder, path)), `${path}/`);
      else (isRun && entry.isFile() && (RUN_FILE.test(path) || copies.files.has(path)) ? ours : foreign).push(path);
    }
  };
  sort(top, '');
  if (foreign.length > 0) {
    const others = foreign.length > 1 ? ` and ${foreign.length - 1} more` : '';
    throw new InputError(
      `${folder} holds ${foreign[0]}${others}, which no earlier run wrote. Give --out a new or empty folder.`,
    );
  }
  return ours;
}

function listWritable(folder: string): Dirent[] {
  let nearest = resolve(folder);
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  try {
    const entries = readdirSync(nearest, { withFileTypes: true });
    accessSync(nearest, constants.W_OK);
    return nearest === resolve(folder) ? entries : [];
  } catch (error) {
    throw new InputError(`Cannot write results to ${folder}: ${systemCause(error)}. Give --out another folder.`);
  }
}

/**
 * The collection is written first, so it marks even a run that was killed. The summary marks one without frames,
 * and the checkpoint one that was killed while it rewrote the collection.
 */
function holdsRun(folder: string): boolean {
  const holds = (file: string, mark: string): boolean => {
    try {
      return readFileSync(join(folder, file), 'utf8').includes(mark);
    } catch {
      return false;
    }
  };
  return (
    holds('results.pvd', PVD_SIGNATURE) ||
    holds('summary.json', '"hourglassRatio"') ||
    isCheckpoint(join(folder, CHECKPOINT_FILE))
  );
}

/** Writes one run's files. An earlier run stays in the folder until this one has its first frame. */
export class ResultFolder {
  readonly folder: string;
  readonly frames: FrameFile[] = [];
  private readonly model: Model;
  private readonly packed: PackedScene;
  /** Frames from before a resumption that are no longer there. */
  private lost: readonly FrameFile[] = [];

  constructor(folder: string, model: Model, packed: PackedScene) {
    this.folder = folder;
    this.model = model;
    this.packed = packed;
  }

  async addFrame(frame: Frame): Promise<void> {
    if (this.frames.length === 0) await this.begin(requireReplaceable(this.folder));
    if (this.frames.at(-1)?.step === frame.step) return;
    const file = frameFile(this.frames.length);
    await this.write(file, formatFrame(this.model, frame));
    this.frames.push({ step: frame.step, time: frame.time, file, bytes: statSync(join(this.folder, file)).size });
    await this.writeCollection();
  }

  /** Takes the folder back to the moment of a checkpoint, which lists its `frames`. Returns warnings. */
  async resume(frames: readonly FrameFile[]): Promise<string[]> {
    const earlier = requireReplaceable(this.folder);
    this.frames.push(...frames);
    this.lost = frames.filter(
      ({ file, bytes }) => !earlier.includes(file) || statSync(join(this.folder, file)).size !== bytes,
    );
    const kept = new Set([CHECKPOINT_FILE, ...frames.map(({ file }) => file)]);
    await this.begin(earlier.filter((path) => !kept.has(path)));
    const names = this.lost.map(({ file }) => file).join(', ');
    return names ? [`results.pvd leaves out the frames that are missing or cut short: ${names}.`] : [];
  }

  /** The summary comes last: where it exists, the other files are whole. Returns warnings. */
  async finish(result: StressedResult): Promise<string[]> {
    const { summary, history, frame, stresses } = result;
    const { scene } = this.model;
    await this.addFrame(frame);
    await this.write('history.csv', formatHistory(Object.keys(scene.tools), history));
    await this.write('rim.csv', formatRim(this.model, frame));
    const part = wholePart(this.model, frame, stresses);
    for (const [name, format] of Object.entries(PART_FILES)) await this.write(name, format(part));
    const warnings = await this.writeReport(result);
    if (!stresses) warnings.push("part.inp and part.k hold no stress, since the solver's state could not be read.");
    await this.write('summary.json', formatJson(summary));
    return warnings;
  }

  /** The results do not depend on the report, and must not be lost with it. */
  private async writeReport(result: RunResult): Promise<string[]> {
    try {
      await this.write('report.html', formatReport(this.model, result));
      return [];
    } catch (error) {
      await rm(join(this.folder, 'report.html'), { force: true }).catch(() => undefined);
      return [`There is no report.html: ${messageOf(error)}`];
    }
  }

  private async writeCollection(): Promise<void> {
    await this.write('results.pvd', formatPvd(this.frames.filter((frame) => !this.lost.includes(frame))));
  }

  private async begin(earlier: readonly string[]): Promise<void> {
    const { scene, files } = this.packed;
    await this.writeCollection();
    const kept = new Set(['results.pvd', 'scene.json', ...files.keys(), ...(files.size > 0 ? [COPY_INDEX] : [])]);
    // The index goes after the copies that it lists, and comes before them, so a run may be killed at any point.
    const stale = earlier.filter((path) => !kept.has(path)).sort((a, b) => +(a === COPY_INDEX) - +(b === COPY_INDEX));
    for (const path of stale) removeCopy(this.folder, path, LITTER);
    if (files.size > 0) await this.write(COPY_INDEX, formatJson({ copied: [...files.keys()] }));
    for (const [path, bytes] of [...files, ['scene.json', Buffer.from(formatJson(scene))] as const]) {
      // When a run is repeated or resumed in its own folder, the copy may be the only one there is.
      const isThere = earlier.includes(path) && (await readFile(join(this.folder, path))).equals(bytes);
      if (!isThere) await this.write(path, bytes);
    }
  }

  private async write(file: string, content: string | Uint8Array | Iterable<string | Uint8Array>): Promise<void> {
    const path = join(this.folder, file);
    try {
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, content);
    } catch (error) {
      throw new Error(`Cannot write ${path}: ${systemCause(error)}.`, { cause: error });
    }
  }
}
