import { elapsedShare } from '../model/clock.ts';
import type { Model, Stroke } from '../model/model.ts';
import { workpieceOf } from '../model/press/sheet.ts';
import { planStroke } from '../model/press/stroke.ts';
import { recordsFor } from '../model/records.ts';
import { isTorn, type Frame } from '../results/frame.ts';
import { summarise } from '../results/summary.ts';
import type { Progress, RunResult } from '../results/types.ts';
import { watchWrinkles } from '../results/verdict.ts';
import type { Backend, Survey } from './backend.ts';
import type { Checkpoint, Checkpoints, Schedule } from './checkpoint.ts';
import type { StageSetup } from './constants.ts';
import { heatWarnings } from './heatWatch.ts';
import { RunLog, SolverFault } from './log.ts';
import { describeBreach, describeCrossing, toolGaps, unreachedForces } from './pressWatch.ts';
import { hasSettled } from './settling.ts';
import { setUpStroke, toolsAt, type StageStart } from './setup.ts';
import { trim } from './trim.ts';

/** How often in a stage the sheet is searched for wrinkles and faults, however many frames are asked for. */
const INSPECTIONS = 20;

/** A draw lays the sheet into its tools unless it is there to within this, mm. */
const LAID = 1e-3;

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
    let open = options.resume ? await run.resume(options.resume) : await run.beginStroke(0);
    while ((await run.runStroke(open)) && open.stroke.phase + 1 < model.phases.length)
      open = await run.beginStroke(open.stroke.phase + 1);
  } catch (cause) {
    const travel = cause instanceof SolverFault ? cause.travel : undefined;
    const message = (cause instanceof Error ? cause.message : String(cause)).replace(/\.$/, '');
    error = `The run ended at ${run.log.whereabouts(travel)}: ${message}.`;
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

/** A stroke that has begun. */
interface OpenStroke {
  readonly stroke: Stroke;
  readonly asStated: boolean;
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
  /** The share of the rehearsed steps that is done at a step of the current stroke. */
  private fractionAt: (step: number) => number = () => 0;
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
  async runStroke(open: OpenStroke): Promise<boolean> {
    const { model, backend, log } = this;
    const { signal, checkpoints } = this.options;
    const { stroke, start, setup } = open;
    const { rowSteps } = stroke;
    const end = start.step + setup.stage.steps;
    const settles = setup.stage.settling > 0;
    const rests = (): boolean => settles && hasSettled(model, stroke, log.strokeRows);
    // An interruption may split a row's steps. They were decided on as a whole, so they are finished as one.
    const intoRow = (): number => (this.step - start.step) % rowSteps;

    let interruption: Error | undefined;
    while (intoRow() > 0 || (this.step < end && !log.torn && !rests())) {
      if (checkpoints?.wanted(signal?.aborted ?? false)) await checkpoints.save(await this.checkpoint(open));
      if (signal?.aborted) {
        interruption = abortError(signal);
        if (intoRow() > 0) this.requestRow();
        break;
      }
      const varied = toolsAt(model, stroke, setup, this.step - intoRow() + rowSteps / 2);
      if (varied) backend.setTools(varied);
      const left = rowSteps - intoRow();
      const done = await this.timed(() => backend.step(left, signal));
      this.step += done;
      // A checkpoint holds no unread row, unless it can be surveyed again.
      await (done < left ? this.readRows(0) : this.endRow(open));
    }
    const torn = log.torn;
    const isRestless = settles && this.step >= end && !rests();
    await this.readRows(0);
    if (isRestless) this.warnOfMotion(open);
    if (stroke.kind === 'form' && !interruption && !log.crack) {
      const unreached = unreachedForces(model, stroke, log.strokeRows);
      for (const text of unreached) log.complain(text, start.step, text);
    }
    await this.inspect(stroke, interruption !== undefined);
    await this.takeFrame();
    if (interruption) throw interruption;
    return !torn;
  }

  private warnOfMotion({ stroke: { kind, stage }, setup }: OpenStroke): void {
    const steps = `${setup.stage.steps} steps`;
    if (kind === 'springback') {
      this.log.warnings.push(
        `The springback of stage ${stage} had not come to rest after ${steps}, so its shape is doubtful.`,
      );
      return;
    }
    const text = `In stages.${stage}, the blank had not come to rest under its weight after ${steps}. Check that tools carry it.`;
    this.log.complain(text, this.step, text);
  }

  /** Reads the rows, and makes the inspection and the frame, that are due once a row's steps are under way. */
  private async endRow({ stroke, start, schedule }: OpenStroke): Promise<void> {
    const { log } = this;
    const { onFrame, frames = 20 } = this.options;
    this.requestRow();
    await this.readRows(1);
    if (log.crack) await this.readRows(0);
    // Only forming needs many frames.
    const share = ((log.last?.step ?? 0) - start.step) / stroke.steps;
    const progress = stroke.kind === 'form' ? elapsedShare(share) : share / 4;
    if (Math.floor(INSPECTIONS * progress) > schedule.inspections) {
      schedule.inspections = Math.floor(INSPECTIONS * progress);
      await this.inspect(stroke, true);
    }
    const due = Math.floor(frames * progress);
    if (due > schedule.frames || (log.crack && !schedule.crackShown)) {
      Object.assign(schedule, { frames: due, crackShown: log.crack !== null });
      if (onFrame) await this.takeFrame();
    }
  }

  private plan(phase: number, { nodes }: StageStart, asStated = false): Stroke | undefined {
    const { model, log } = this;
    const row = log.rowBefore(phase);
    const faces = model.tools.map(({ name }) => row?.tools[name].face ?? null);
    return planStroke(model, phase, workpieceOf(model, nodes), { phase: row && log.phaseOf(row), faces }, asStated);
  }

  private open(stroke: Stroke, start: StageStart, asStated = false): OpenStroke {
    const { model, backend, log } = this;
    const setup = setUpStroke(model, stroke, start.step);
    backend.beginStage(setup);
    log.beginStroke(stroke, setup);
    const [before, after] = [stroke.phase, stroke.phase + 1].map((end) =>
      model.strokes.reduce((sum, { phase, steps }) => sum + (phase < end ? steps : 0), 0),
    );
    this.fractionAt = (step) =>
      (before + (after - before) * Math.min((step - start.step) / stroke.steps, 1)) / model.steps;
    return { stroke, asStated, start, setup, schedule: { frames: 0, inspections: 0, crackShown: log.crack !== null } };
  }

  private async checkpoint({ stroke, asStated, start, schedule }: OpenStroke): Promise<Checkpoint> {
    const [state, press] = await Promise.all([this.backend.readState(), this.backend.readPress()]);
    const [stageStart, springbackFrom] = [start.nodes, this.springbackFrom ?? []].map(
      (nodes) => new Float64Array(nodes),
    );
    const phase = { stage: stroke.stage, closing: stroke.kind === 'close', asStated };
    return {
      run: { ...phase, step: this.step, firstStep: start.step, seconds: this.seconds, schedule: { ...schedule } },
      log: this.log.save(),
      arrays: { ...state, ...press, stageStart, springbackFrom },
    };
  }

  async resume({ run, log, arrays }: Checkpoint): Promise<OpenStroke> {
    // Opening the stroke reads the history, and clears the log's sums for the stroke.
    this.log.restore(log);
    const start = { step: run.firstStep, nodes: new Float32Array(arrays.stageStart) };
    const stroke = this.plan(this.log.phaseOf(run), start, run.asStated);
    if (!stroke) throw new Error('the checkpoint is of a closing that this run does not have');
    const open = this.open(stroke, start, run.asStated);
    this.log.restore(log);
    this.backend.writeState(arrays);
    this.backend.writePress(arrays);
    ({ step: this.step, seconds: this.seconds } = run);
    if (arrays.springbackFrom.length > 0) this.springbackFrom = new Float32Array(arrays.springbackFrom);
    await this.readFrame(true);
    const endsRow = (run.step - run.firstStep) % stroke.rowSteps === 0;
    if (endsRow && this.log.last?.step !== run.step) this.requestRow();
    return { ...open, schedule: { ...run.schedule } };
  }

  /** Begins the phase, or the next one if it is a closing with nothing to close. */
  async beginStroke(phase: number): Promise<OpenStroke> {
    const { model, backend, log } = this;
    let stroke = this.plan(phase, this.frame);
    if (stroke && Math.hypot(...stroke.shift) > LAID) {
      await this.shiftSheet(stroke.shift);
      stroke = this.plan(phase, this.frame);
    }
    if (!stroke) return this.beginStroke(phase + 1);

    const stage = model.scene.stages[stroke.stage];
    const open = this.open(stroke, this.frame);
    for (const text of stroke.faults) log.complain(text, this.step + stroke.steps, text);
    if (stage.type === 'springback') this.springbackFrom = this.frame.nodes;
    else if (stage.type !== 'trim') this.springbackFrom = undefined;
    if (stage.type === 'trim') {
      const { sections } = await backend.readState();
      if (trim(model, stage, this.frame, sections) === 0)
        log.warnings.push(`The trim of stage ${stroke.stage} cut nothing off.`);
      backend.writeState({ sections });
    }
    if (!log.last) {
      this.requestRow();
      await this.readRows(0);
      await this.takeFrame();
    }
    return open;
  }

  private async shiftSheet(shift: Stroke['shift']): Promise<void> {
    const { nodes } = await this.backend.readState();
    const { size, at } = recordsFor(this.model.law).node;
    for (let node = 0; node < nodes.length; node += size)
      shift.forEach((mm, i) => (nodes[node + at.position + i] += mm));
    this.backend.writeState({ nodes });
    this.log.shift(shift);
    await this.readFrame(true);
  }

  /** Reads the state after the last step submitted; once for a step, unless it has been `changed` by hand. */
  private async readFrame(changed = false): Promise<Frame> {
    if (this.frame.step === this.step && !changed) return this.frame;
    const arrays = await this.timed(() => this.backend.frame());
    this.frame = { ...arrays, step: this.step, time: this.log.timeAt(this.step), springbackFrom: this.springbackFrom };
    return this.frame;
  }

  private async inspect({ kind, phase }: Stroke, moving: boolean): Promise<void> {
    const { model, log } = this;
    const [row, frame] = [log.last, await this.readFrame()];
    // A blank that sags or is being wrapped waves elastically, and a free part has no tools to tell their shape by.
    const gaps = row && (kind === 'form' || kind === 'trim') ? toolGaps(model, row) : undefined;
    log.wrinkles = watchWrinkles(model, log.wrinkles, frame, gaps, moving);
    // The flaps of a torn sheet go where they like.
    if (isTorn(model, frame)) return;
    const { breach } = await this.timed(() => this.backend.survey());
    const when = `By ${log.whereabouts()}`;
    if (breach > 0) log.complain(`breach ${phase}`, this.step, `${when}, ${describeBreach(model, breach, frame)}`);
    const crossing = log.faults.some((fault) => fault.kind === 'crossing') ? undefined : describeCrossing(model, frame);
    if (crossing) log.complain('crossing', this.step, `${when}, ${crossing}`);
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
      await this.options.onProgress?.({ fraction: this.fractionAt(step), row, crack: this.log.crack });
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
