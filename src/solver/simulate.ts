import { elapsedShare } from '../model/clock.ts';
import type { Model } from '../model/model.ts';
import type { Frame } from '../results/frame.ts';
import { summarise } from '../results/summary.ts';
import type { Progress, RunResult } from '../results/types.ts';
import { watchWrinkles } from '../results/verdict.ts';
import type { Backend, Survey } from './backend.ts';
import type { StageSetup } from './constants.ts';
import { heatWarnings } from './heatWatch.ts';
import { RunLog, SolverFault } from './log.ts';
import { isAtRest } from './settling.ts';
import { setUpStage, toolsAt } from './setup.ts';
import { toolGaps } from './toolGaps.ts';
import { trim } from './trim.ts';

/** How often in a stage the sheet is searched for wrinkles, however many frames are asked for. */
const INSPECTIONS = 20;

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
  if (log.temperatures) log.warnings.push(...heatWarnings(model, log.temperatures));
  const summary = summarise(model, log, frame, {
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
  /** The step at which the stage was planned to end, and the planned steps that earlier stages did not need. */
  private plannedEnd = 0;
  private stepsAhead = 0;
  private springbackFrom: Float32Array | undefined;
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
  async runStage(index: number): Promise<boolean> {
    const { model, backend, log } = this;
    const { signal, onFrame, frames = 20 } = this.options;
    const { steps, rowSteps, type } = model.stages[index];
    const setup = await this.beginStage(index);
    const end = this.step + setup.stage.steps;
    const firstRow = log.history.length - 1;
    const rests = (): boolean =>
      type === 'springback' &&
      log.history.length > firstRow + 2 &&
      isAtRest(log.history.slice(firstRow), model.sectors * model.stableMass, model.slowestFrequency, model.thickness);

    let [framesTaken, inspections] = [0, 0];
    let crackShown = log.crack !== null;
    while (this.step < end && !log.torn && !signal?.aborted && !rests()) {
      const varied = toolsAt(model, index, setup, this.step + rowSteps / 2);
      if (varied) backend.setTools(varied);
      const done = await this.timed(() => backend.step(rowSteps, signal));
      this.step += done;
      if (done > 0) this.requestRow();
      await this.readRows(1);
      if (log.crack) await this.readRows(0);
      // A springback does most of its moving early, and needs few frames.
      const share = ((log.last?.step ?? 0) - setup.stage.firstStep) / steps;
      const progress = type === 'form' ? elapsedShare(share) : share / 4;
      if (Math.floor(INSPECTIONS * progress) > inspections) {
        inspections = Math.floor(INSPECTIONS * progress);
        await this.inspect(setup);
      }
      const due = Math.floor(frames * progress);
      if (onFrame && (due > framesTaken || (log.crack && !crackShown))) {
        framesTaken = due;
        crackShown = log.crack !== null;
        await this.takeFrame();
      }
    }
    const [torn, finished] = [log.torn, this.step >= end || rests()];
    if (type === 'springback' && this.step >= end && !rests()) {
      log.warnings.push(
        `The springback of stage ${index} had not come to rest after ${setup.stage.steps} steps, so its shape is doubtful.`,
      );
    }
    await this.readRows(0);
    await this.inspect(setup);
    await this.takeFrame();
    if (signal?.aborted && !torn && !(finished && index === model.stages.length - 1)) throw abortError(signal);
    return !torn;
  }

  private async beginStage(index: number): Promise<StageSetup> {
    const { model, backend, log } = this;
    const stage = model.scene.stages[index];
    const faces = model.tools.map(({ name }) => log.last?.tools[name].face ?? null);
    const setup = setUpStage(model, index, this.frame, faces);
    backend.beginStage(setup);
    log.beginStage(index, setup);
    this.stepsAhead = model.stages.slice(0, index).reduce((sum, { steps }) => sum + steps, 0) - this.step;
    this.plannedEnd = this.step + model.stages[index].steps;
    if (stage.type === 'form') this.springbackFrom = undefined;
    if (stage.type === 'springback') this.springbackFrom = this.frame.nodes;
    if (stage.type === 'trim') {
      const { sections } = await backend.readState();
      if (trim(model, stage, this.frame, sections) === 0)
        log.warnings.push(`The trim of stage ${index} cut nothing off.`);
      backend.writeState({ sections });
    }
    if (index === 0) {
      this.requestRow();
      await this.readRows(0);
      await this.takeFrame();
    }
    return setup;
  }

  /** Reads the state after the last step submitted. */
  private async readFrame(): Promise<Frame> {
    if (this.frame.step === this.step) return this.frame;
    const arrays = await this.timed(() => this.backend.frame());
    this.frame = { ...arrays, step: this.step, time: this.log.timeAt(this.step), springbackFrom: this.springbackFrom };
    return this.frame;
  }

  private async inspect(setup: StageSetup): Promise<void> {
    const { model, log } = this;
    const gaps = log.last ? toolGaps(model, setup, log.last) : [];
    log.wrinkles = watchWrinkles(model, log.wrinkles, await this.readFrame(), gaps);
  }

  async takeFrame(): Promise<void> {
    if (this.frameSent === this.step) return;
    const frame = await this.readFrame();
    this.frameSent = this.step;
    await this.options.onFrame?.(frame);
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
      const fraction = (Math.min(step, this.plannedEnd) + this.stepsAhead) / this.model.steps;
      await this.options.onProgress?.({ fraction, row, crack: this.log.crack, springbackFrom: this.springbackFrom });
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
