import { type SheetFields, unpackFrame } from '../results/fields.ts';
import type { Crack, HistoryRow, Summary } from '../results/types.ts';
import { openScene } from '../scene/open.ts';
import { type BackendOptions, withBackend } from './backend.ts';
import { sceneContent, type Source } from './parse.ts';
import { prepareModel, solve } from './solve.ts';

/** A row of `history.csv`. Time is in s, travel and thickness in mm, forces in N, energies in N·mm. */
export interface Row {
  readonly time: number;
  readonly stage: number;
  readonly tools: Readonly<Record<string, { readonly travel: number; readonly force: number }>>;
  readonly minThickness: number;
  readonly maxDamage: number;
  readonly externalWork: number;
  readonly internalEnergy: number;
  readonly kineticEnergy: number;
  readonly hourglassEnergy: number;
  readonly contactEnergy: number;
  /** In the modelled sector, so far. */
  readonly removedElements: number;
}

export interface Progress {
  /** The share of the planned steps that is done, 0 to 1. */
  readonly fraction: number;
  readonly row: Row;
  /** The first crack, once there is one. */
  readonly crack: Crack | null;
}

export interface RunOptions extends BackendOptions {
  /** Reads a file that the scene names, by the path written there, or a file that such a file includes. */
  readonly readFile?: (path: string) => Uint8Array;
  /** Aborting ends the run with status `failed` and what was computed; it does not reject. */
  readonly signal?: AbortSignal;
  /** Called with every row of the history. The run waits for a promise that it returns. */
  readonly onProgress?: (progress: Progress) => unknown;
  /** Called at the start, at even intervals, at the first crack and at the end. The run waits likewise. */
  readonly onFrame?: (frame: SheetFields) => unknown;
}

export interface RunResult {
  /** The content of `summary.json`. */
  readonly summary: Summary;
  readonly history: readonly Row[];
  /** The last state that could be read, also after a failure. */
  readonly frame: SheetFields;
}

/**
 * Simulates a scene, by default on the GPU. Rejects if the run cannot start. Once it has started, a failure is a
 * result: see `summary.status`.
 */
export async function run(scene: Source, options: RunOptions = {}): Promise<RunResult> {
  const { readFile, signal, onProgress, onFrame } = options;
  const [content, file] = sceneContent(scene);
  const { scene: parsed, assets } = await openScene(content, { file, readFile });

  return withBackend(options, 'gpu', async (gpu) => {
    const model = prepareModel(parsed, gpu, assets);
    const { summary, history, frame } = await solve(model, gpu, {
      signal,
      onProgress: async ({ fraction, row, crack }) => {
        await onProgress?.({ fraction, row: publicRow(row), crack });
      },
      onFrame:
        onFrame &&
        (async (packed) => {
          await onFrame(unpackFrame(model, packed));
        }),
    });
    return { summary, history: history.map(publicRow), frame: unpackFrame(model, frame) };
  });
}

/** Leaves out what only the solver and the app use, so that it stays free to change. */
function publicRow(row: HistoryRow): Row {
  return {
    time: row.time,
    stage: row.stage,
    tools: Object.fromEntries(Object.entries(row.tools).map(([name, { travel, force }]) => [name, { travel, force }])),
    minThickness: row.minThickness,
    maxDamage: row.maxDamage,
    externalWork: row.externalWork,
    internalEnergy: row.internalEnergy,
    kineticEnergy: row.kineticEnergy,
    hourglassEnergy: row.hourglassEnergy,
    contactEnergy: row.contactEnergy,
    removedElements: row.removedElements,
  };
}
