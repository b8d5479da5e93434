import type { Model } from '../model/model.ts';
import type { Crack, HistoryRow, Progress, Summary } from '../results/types.ts';
import type { Scene } from '../scene/schema.ts';
import type { Case } from './plan.ts';

/** What a case has yielded so far. */
export interface Outcome extends Case {
  readonly status: 'waiting' | 'running' | 'stopped' | Summary['status'];
  /** Share of the planned steps that is done. */
  readonly fraction: number;
  readonly elements?: number;
  /** The stage in which the sheet cracked, or else the last one reached, and the tool that leads it. */
  readonly lead?: Pick<Crack, 'stage' | 'tool'>;
  readonly history: readonly HistoryRow[];
  readonly crack: Crack | null;
  readonly warnings: readonly string[];
  readonly error?: string;
}

/** Where the cases run. Either method may throw, which fails that case alone. */
export interface Solver {
  prepare(scene: Scene): Model;
  run(model: Model, signal: AbortSignal, onProgress: (progress: Progress) => void): Promise<Summary>;
}

/** Told of every change, with the one outcome that changed. */
export type Listener = (outcomes: readonly Outcome[], changed: Outcome) => void;

export function waiting(planned: Case): Outcome {
  return { ...planned, status: 'waiting', fraction: 0, history: [], crack: null, warnings: [] };
}

export const isFinished = ({ status }: Outcome): boolean => status === 'completed' || status === 'cracked';

/** Runs the cases one after another. After an abort, the case under way is `stopped` and the rest stay `waiting`. */
export async function runStudy(
  cases: readonly Case[],
  solver: Solver,
  signal: AbortSignal,
  listener?: Listener,
): Promise<readonly Outcome[]> {
  let outcomes = cases.map(waiting);
  for (const [k, { scene }] of cases.entries()) {
    if (signal.aborted) break;
    const update = (change: Partial<Outcome>): void => {
      outcomes = outcomes.with(k, { ...outcomes[k], ...change });
      listener?.(outcomes, outcomes[k]);
    };
    update({ status: 'running' });
    const ending = await runCase(scene, solver, signal, update);
    update(ending.status === 'failed' && signal.aborted ? { status: 'stopped' } : ending);
  }
  return outcomes;
}

async function runCase(
  scene: Scene,
  solver: Solver,
  signal: AbortSignal,
  update: (change: Partial<Outcome>) => void,
): Promise<Partial<Outcome>> {
  try {
    const model = solver.prepare(scene);
    let history: HistoryRow[] = [];
    const { status, crack, warnings, error } = await solver.run(model, signal, ({ fraction, row, crack }) => {
      history = [...history, row];
      const { stage } = crack ?? row;
      update({
        fraction,
        history,
        crack,
        elements: model.elementCount,
        lead: { stage, tool: model.stages[stage].leadTool },
      });
    });
    return { status, crack, warnings, error };
  } catch (error) {
    return { status: 'failed', error: error instanceof Error ? error.message : String(error) };
  }
}
