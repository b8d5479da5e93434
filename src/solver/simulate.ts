import { elapsedShare } from '../model/clock.ts';
import type { Model } from '../model/model.ts';
import type { Frame } from '../results/frame.ts';
import { summarise } from '../results/summary.ts';
import type { Progress, RunResult } from '../results/types.ts';
import { watchWrinkles } from '../results/verdict.ts';
import type { Backend, Survey } from './backend.ts';
import type { Checkpoint, Checkpoints, Schedule } from './checkpoint.ts';
import type { StageSetup } from './constants.ts';
import { heatWarnings } from './heatWatch.ts';
import { RunLog, SolverFault } from './log.ts';
import { isAtRest } from './settling.ts';
import { setUpStage, toolsAt, type StageStart } from './setup.ts';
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
  readonly checkpoints?: Checkpoints;
  /** Goes on from a checkpoint of this model and kind of back end. Only what follows it is reported. */
  readonly resume?: Checkpoint;
}

/** Runs the stages. A failure does not reject: the summary tells of it, and the results up to it are kept. */
export async function simulate(model: Model, backend: Backend, options: SimulateOptions = {}): Promise<RunResult> {
  const run = new Run(model, backend, options, { ...(await backend.frame()), step: 0, time: 0 });
  let error: string | undefined;
  try {
    let stage = options.resume ? await run.resume(options.resume) : await run.beginStage(0);
    while ((await run.runStage(stage)) && stage.index + 1 < model.stages.length)
      stage = await run.beginStage(stage.index + 1);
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

/** A stage that has begun. */
interface OpenStage {
  readonly index: number;
  readonly start: StageStart;
  readonly setup: StageSetup;
  readonly schedule: Schedule;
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
  async runStage(stage: OpenStage): Promise<boolean> {
    const { model, backend, log } = this;
    const { signal, checkpoints } = this.options;
    const { index, start, setup } = stage;
    const { rowSteps, type } = model.stages[index];
    const end = start.step + setup.stage.steps;
    const firstRow = Math.max(
      log.history.findLastIndex((row) => row.stage < index),
      0,
    );
    const rests = (): boolean =>
      type === 'springback' &&
      log.history.length > firstRow + 2 &&
      isAtRest(log.history.slice(firstRow), model.sectors * model.stableMass, model.slowestFrequency, model.thickness);
    // An interruption may split a row's steps. They were decided on as a whole, so they are finished as one.
    const intoRow = (): number => (this.step - start.step) % rowSteps;

    let interruption: Error | undefined;
    while (intoRow() > 0 || (this.step < end && !log.torn && !rests())) {
      if (checkpoints?.wanted(signal?.aborted ?? false)) await checkpoints.save(await this.checkpoint(stage));
      if (signal?.aborted) {
        interruption = abortError(signal);
        if (intoRow() > 0) this.requestRow();
        break;
      }
      const varied = toolsAt(model, index, setup, this.step - intoRow() + rowSteps / 2);
      if (varied) backend.setTools(varied);
      const left = rowSteps - intoRow();
      const done = await this.timed(() => backend.step(left, signal));
      this.step += done;
      // A checkpoint holds no unread row, unless it can be surveyed again.
      await (done < left ? this.readRows(0) : this.endRow(stage));
    }
    const torn = log.torn;
    if (type === 'springback' && this.step >= end && !rests()) {
      log.warnings.push(
        `The springback of stage ${index} had not come to rest after ${setup.stage.steps} steps, so its shape is doubtful.`,
      );
    }
    await this.readRows(0);
    await this.inspect(setup);
    await this.takeFrame();
    if (interruption) throw interruption;
    return !torn;
  }

  /** Reads the rows, and makes the inspection and the frame, that are due once a row's steps are under way. */
  private async endRow({ index, start, setup, schedule }: OpenStage): Promise<void> {
    const { log } = this;
    const { onFrame, frames = 20 } = this.options;
    const { steps, type } = this.model.stages[index];
    this.requestRow();
    await this.readRows(1);
    if (log.crack) await this.readRows(0);
    // A springback does most of its moving early, and needs few frames.
    const share = ((log.last?.step ?? 0) - start.step) / steps;
    const progress = type === 'form' ? elapsedShare(share) : share / 4;
    if (Math.floor(INSPECTIONS * progress) > schedule.inspections) {
      schedule.inspections = Math.floor(INSPECTIONS * progress);
      await this.inspect(setup);
    }
    const due = Math.floor(frames * progress);
    if (due > schedule.frames || (log.crack && !schedule.crackShown)) {
      Object.assign(schedule, { frames: due, crackShown: log.crack !== null });
      if (onFrame) await this.takeFrame();
    }
  }

  private openStage(index: number, start: StageStart): OpenStage {
    const { model, backend, log } = this;
    const before = log.rowBefore(index);
    const faces = model.tools.map(({ name }) => before?.tools[name].face ?? null);
    const setup = setUpStage(model, index, start, faces);
    backend.beginStage(setup);
    log.beginStage(index, setup);
    this.stepsAhead = model.stages.slice(0, index).reduce((sum, { steps }) => sum + steps, 0) - start.step;
    this.plannedEnd = start.step + model.stages[index].steps;
    return { index, start, setup, schedule: { frames: 0, inspections: 0, crackShown: log.crack !== null } };
  }

  private async checkpoint({ index, start, schedule }: OpenStage): Promise<Checkpoint> {
    const [state, press] = await Promise.all([this.backend.readState(), this.backend.readPress()]);
    const [stageStart, springbackFrom] = [start.nodes, this.springbackFrom ?? []].map(
      (nodes) => new Float64Array(nodes),
    );
    return {
      run: { stage: index, step: this.step, firstStep: start.step, seconds: this.seconds, schedule: { ...schedule } },
      log: this.log.save(),
      arrays: { ...state, ...press, stageStart, springbackFrom },
    };
  }

  async resume({ run, log, arrays }: Checkpoint): Promise<OpenStage> {
    // Opening the stage reads the history, and clears the log's sums for the stage.
    this.log.restore(log);
    const stage = this.openStage(run.stage, { step: run.firstStep, nodes: new Float32Array(arrays.stageStart) });
    this.log.restore(log);
    this.backend.writeState(arrays);
    this.backend.writePress(arrays);
    ({ step: this.step, seconds: this.seconds } = run);
    if (arrays.springbackFrom.length > 0) this.springbackFrom = new Float32Array(arrays.springbackFrom);
    await this.readFrame();
    const endsRow = (run.step - run.firstStep) % this.model.stages[run.stage].rowSteps === 0;
    if (endsRow && this.log.last?.step !== run.step) this.requestRow();
    return { ...stage, schedule: { ...run.schedule } };
  }

  async beginStage(index: number): Promise<OpenStage> {
    const { model, backend, log } = this;
    const stage = model.scene.stages[index];
    const opened = this.openStage(index, this.frame);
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
    return opened;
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
    const row = log.last;
    const gaps = row && model.stages[row.stage].type !== 'springback' ? toolGaps(model, setup, row) : undefined;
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
      await this.options.onProgress?.({ fraction, row, crack: this.log.crack });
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
