import type { Model } from '../model/model.ts';
import type { Frame } from '../results/frame.ts';
import { summarise } from '../results/summary.ts';
import type { Progress, RunResult } from '../results/types.ts';
import type { Backend, Survey } from './backend.ts';
import { RunLog, SolverFault } from './log.ts';
import { setUpStage } from './setup.ts';

export interface SimulateOptions {
  /** Aborting ends the run as failed, with what it had computed. */
  readonly signal?: AbortSignal;
  /** Called with every row of the history. The run waits for a promise, which is how it is paused. */
  readonly onProgress?: (progress: Progress) => void | Promise<void>;
  /** Called at the start, `frames` times a stage, just after the first crack, and at the end. */
  readonly onFrame?: (frame: Frame) => void | Promise<void>;
  readonly frames?: number;
}

/** Runs the stages. A failure does not reject: the summary tells of it, and the results up to it are kept. */
export async function simulate(model: Model, backend: Backend, options: SimulateOptions = {}): Promise<RunResult> {
  const run = new Run(model, backend, options, { ...(await backend.frame()), step: 0, time: 0 });
  let error: string | undefined;
  try {
    for (let stage = 0; stage < model.stages.length; stage++) if (!(await run.runStage(stage))) break;
  } catch (cause) {
    const travel = cause instanceof SolverFault ? cause.travel : undefined;
    const message = (cause instanceof Error ? cause.message : String(cause)).replace(/\.$/, '');
    error = `The run ended ${run.log.whereabouts(travel)}: ${message}.`;
    // The device may be gone, and then the last frame stands.
    await run.takeFrame().catch(() => undefined);
  }
  const { log, frame, seconds } = run;
  const summary = summarise(model, log, {
    backend: backend.kind,
    adapter: backend.adapter,
    software: backend.software,
    seconds,
    error,
  });
  return { summary, history: log.history, frame };
}

/**
 * Rows, frames and stop tests fall on fixed step numbers, so results do not depend on how steps are batched. Each row's
 * steps are submitted before the row before is read, which keeps a GPU busy; so the first crack is seen one row
 * late, on every back end alike. From then on rows are read at once, and the run stops where the force has collapsed.
 */
class Run {
  readonly log: RunLog;
  seconds = 0;
  private step = 0;
  private frameSent = -1;
  private unread: { step: number; survey: Promise<Survey> }[] = [];

  constructor(
    private readonly model: Model,
    private readonly backend: Backend,
    private readonly options: SimulateOptions,
    public frame: Frame,
  ) {
    this.log = new RunLog(model);
  }

  /** Resolves with whether the run goes on. */
  async runStage(stage: number): Promise<boolean> {
    const { model, backend, log } = this;
    const { signal, onFrame, frames = 20 } = this.options;
    const { steps, rowSteps, duration } = model.stages[stage];
    const faces = model.tools.map(({ name }) => log.last?.tools[name].face ?? null);
    const setup = setUpStage(model, stage, this.frame, faces);
    backend.beginStage(setup);
    log.beginStage(stage, setup);
    const startTime = log.last?.time ?? 0;
    if (stage === 0) {
      this.requestRow();
      await this.readRows(0);
      await this.takeFrame();
    }

    let framesTaken = 0;
    let crackShown = log.crack !== null;
    while (this.step < setup.stage.firstStep + steps && !log.torn && !signal?.aborted) {
      const done = await this.timed(() => backend.step(rowSteps, signal));
      this.step += done;
      if (done > 0) this.requestRow();
      await this.readRows(1);
      if (log.crack) await this.readRows(0);
      const due = Math.floor((frames * ((log.last?.time ?? 0) - startTime)) / duration);
      if (onFrame && (due > framesTaken || (log.crack && !crackShown))) {
        framesTaken = due;
        crackShown = log.crack !== null;
        await this.takeFrame();
      }
    }
    const torn = log.torn;
    await this.readRows(0);
    await this.takeFrame();
    if (signal?.aborted && !torn && this.step < model.steps) throw abortError(signal);
    return !torn;
  }

  /** Reads the state after the last step submitted, and hands it on. */
  async takeFrame(): Promise<void> {
    if (this.frameSent === this.step) return;
    const arrays = await this.timed(() => this.backend.frame());
    this.frame = { ...arrays, step: this.step, time: this.log.timeAt(this.step) };
    this.frameSent = this.step;
    await this.options.onFrame?.(this.frame);
  }

  private requestRow(): void {
    const survey = this.timed(() => this.backend.survey(), false);
    // It is awaited later, or never if an earlier row fails.
    survey.catch(() => undefined);
    this.unread.push({ step: this.step, survey });
  }

  private async readRows(leave: number): Promise<void> {
    for (const { step, survey } of this.unread.splice(0, this.unread.length - leave)) {
      const row = this.log.record(step, await this.timed(() => survey));
      await this.options.onProgress?.({ fraction: step / this.model.steps, row, crack: this.log.crack });
    }
  }

  /** Counts the time of `work` as stepping: until it settles, or just that of the call. */
  private async timed<T>(work: () => Promise<T>, untilSettled = true): Promise<T> {
    const start = performance.now();
    const pending = work();
    if (untilSettled) await pending;
    this.seconds += (performance.now() - start) / 1000;
    return pending;
  }
}

function abortError({ reason }: AbortSignal): Error {
  if (reason instanceof Error && reason.name !== 'AbortError') return reason;
  return new Error(typeof reason === 'string' ? reason : 'it was interrupted');
}
