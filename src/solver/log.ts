import { along, dot3, moved, ORIGIN, pointAt, type Vector3 } from '../geometry/space.ts';
import type { Model, Stroke } from '../model/model.ts';
import { elapsedIn } from '../model/clock.ts';
import { facingOf } from '../model/tools.ts';
import { REMOVED, TOOL_MOTION } from '../model/records.ts';
import type { Crack, HistoryRow, ToolReading } from '../results/types.ts';
import type { PressFault, Sighting } from '../results/verdict.ts';
import type { Removal, Survey, Temperatures } from './backend.ts';
import type { StageSetup } from './constants.ts';

/** After a crack, a stage is over once its lead tool's force is below this share of its peak. */
const COLLAPSED = 0.1;

/** All that a log has gathered. */
export interface LogState extends Readonly<
  Pick<RunLog, 'history' | 'crack' | 'crackStep' | 'wrinkles' | 'pinch' | 'warnings' | 'faults' | 'temperatures'>
> {
  /** Of the current stroke: by tool, of its lead tool, and of the modelled sector's weight. */
  readonly impulses: readonly number[];
  readonly peakForce: number;
  readonly weightWork: number;
  /** As last surveyed. */
  readonly firstMoment: Vector3;
}

/** Turns the back end's surveys of the modelled sector into the history of the whole part. */
export class RunLog {
  readonly history: HistoryRow[] = [];
  crack: Crack | null = null;
  crackStep = Infinity;
  wrinkles: readonly Sighting[] = [];
  /** The first row, and the largest excess, at which the sheet was thicker than the gap between punch and die. */
  pinch: { row: HistoryRow; excess: number } | null = null;
  readonly warnings: string[] = [];
  readonly faults: PressFault[] = [];
  /** With heat flow, the extremes over all rows. */
  temperatures: Temperatures | undefined;
  private stage = 0;
  private stroke: Stroke | undefined;
  private setup: StageSetup | undefined;
  private stageStart: HistoryRow | undefined;
  private impulses: number[] = [];
  private peakForce = 0;
  private weightWork = 0;
  private firstMoment = ORIGIN;

  constructor(private readonly model: Model) {}

  get last(): HistoryRow | undefined {
    return this.history.at(-1);
  }

  /** The number of the phase that a row belongs to. */
  phaseOf({ stage, closing = false }: { stage: number; closing?: boolean }): number {
    return this.model.phases.findIndex((phase) => phase.stage === stage && (phase.kind === 'close') === closing);
  }

  /** The last row of the phases before. */
  rowBefore(phase: number): HistoryRow | undefined {
    return this.history.findLast((row) => this.phaseOf(row) < phase);
  }

  /** The rows of the current stroke, from the one with which it began. */
  get strokeRows(): HistoryRow[] {
    return this.history.slice(this.history.findLastIndex(({ step }) => step <= (this.stageStart?.step ?? 0)));
  }

  save(): LogState {
    const { history, crack, crackStep, wrinkles, pinch, warnings, faults, temperatures } = this;
    const { impulses, peakForce, weightWork, firstMoment } = this;
    const gathered = { history, crack, crackStep, wrinkles, pinch, warnings, faults, temperatures };
    return structuredClone({ ...gathered, impulses, peakForce, weightWork, firstMoment });
  }

  /** Notes that the press does not work as it should, once for each `kind`. The check may have said so already. */
  complain(kind: string, step: number, text: string): void {
    if (this.faults.some((fault) => fault.kind === kind)) return;
    this.faults.push({ kind, step, text });
    if (!this.model.warnings.includes(text)) this.warnings.push(text);
  }

  /** Notes that the whole sheet was moved by hand, which is no work of its weight. */
  shift(shift: Vector3): void {
    if (this.model.weighs) this.firstMoment = along(this.firstMoment, shift, this.model.area * this.model.thickness);
  }

  restore(state: LogState): void {
    Object.assign(this, structuredClone(state));
  }

  beginStroke(stroke: Stroke, setup: StageSetup): void {
    this.stage = stroke.stage;
    this.stroke = stroke;
    this.setup = setup;
    this.stageStart = this.rowBefore(stroke.phase);
    this.impulses = setup.tools.map(() => 0);
    this.peakForce = this.weightWork = 0;
  }

  /** Adds the row for `step`. Throws, and adds nothing, if the survey shows a numerical fault. */
  record(step: number, survey: Survey): HistoryRow {
    const row = this.rowOf(step, survey);
    if (survey.crack && !this.crack && survey.crack.step <= (survey.fault?.step ?? Infinity)) {
      const { element } = survey.crack;
      const position = moved(this.model.placement, survey.crack.position);
      const tool = this.model.stages[this.stage].leadTool;
      const travel = this.travelAt(survey.crack.step, row);
      this.crack = { stage: this.stage, tool, travel, position, initialPosition: this.initialCentre(element) };
      this.crackStep = survey.crack.step;
    }
    if (survey.fault) throw new SolverFault(this.describeFault(survey.fault), this.travelAt(survey.fault.step, row));
    if (!Number.isFinite(row.externalWork + row.internalEnergy + row.kineticEnergy + row.contactEnergy)) {
      throw new Error('the energies are no longer finite numbers');
    }
    if (survey.pinch > 0.02 * this.model.thickness) {
      this.pinch = { row: this.pinch?.row ?? row, excess: Math.max(survey.pinch, this.pinch?.excess ?? 0) };
    }
    if (survey.temperatures) {
      const [now, before = now] = [survey.temperatures, this.temperatures];
      this.temperatures = { ...now, min: Math.min(now.min, before.min), max: Math.max(now.max, before.max) };
    }
    this.peakForce = Math.max(this.peakForce, this.lead(row).force);
    this.history.push(row);
    return row;
  }

  /** Whether the crack ends the run. */
  get torn(): boolean {
    const { last, model, stage } = this;
    if (!last || last.removedElements === (this.stageStart?.removedElements ?? 0)) return false;
    // A fluid escapes through the first crack.
    if (model.scene.solver.stopAtCrack || model.scene.tools[model.stages[stage].leadTool].role === 'fluid') return true;
    return model.stages[stage].type === 'form' && this.lead(last).force < COLLAPSED * this.peakForce;
  }

  /** The press time at a step of the current stage, s. */
  timeAt(step: number): number {
    const stage = this.setup?.stage ?? { ...this.model.stages[this.stage], braking: 0 };
    return (
      (this.stageStart?.time ?? 0) +
      stage.duration * elapsedIn(stage, (step - (this.stageStart?.step ?? 0)) / stage.steps)
    );
  }

  /** Words for where in the run something happened. */
  whereabouts(travel = this.last ? this.lead(this.last).travel : 0): string {
    const stage = this.model.stages.length > 1 ? ` in stage ${this.stage}` : '';
    return `${travel.toFixed(2)} mm of ${this.model.stages[this.stage].leadTool} travel${stage}`;
  }

  private lead(row: HistoryRow): ToolReading {
    return row.tools[this.model.stages[this.stage].leadTool];
  }

  private rowOf(step: number, survey: Survey): HistoryRow {
    const { model, setup, stroke, stageStart } = this;
    if (!setup || !stroke) throw new Error('no stage has begun');
    const { sectors } = model;
    const interval = Math.max(step - (this.last?.step ?? 0), 1);
    let work = 0;
    const readings = new Map(
      model.tools.map((tool, k): [string, ToolReading] => {
        const { name, forceFactor } = tool;
        const motion = (key: keyof typeof TOOL_MOTION.at): number =>
          survey.tools[k * TOOL_MOTION.size + TOOL_MOTION.at[key]];
        const { face } = stroke.tools[k];
        const force = (forceFactor * (motion('impulse') - this.impulses[k])) / interval;
        this.impulses[k] = motion('impulse');
        work += motion('work');
        const travel = (stageStart?.tools[name].travel ?? 0) + motion('travel');
        return [name, { travel, force, face: face === null ? null : face + facingOf(tool) * motion('travel') }];
      }),
    );
    if (this.last)
      this.weightWork += dot3(pointAt(setup.stage.weight, 0), along(survey.firstMoment, this.firstMoment, -1));
    this.firstMoment = survey.firstMoment;
    const order = Object.keys(model.scene.tools);
    return {
      step,
      time: this.timeAt(step),
      stage: this.stage,
      ...(stroke.kind === 'close' && { closing: true }),
      tools: Object.fromEntries([...readings].sort(([a], [b]) => order.indexOf(a) - order.indexOf(b))),
      minThickness: survey.minThickness,
      maxThickness: survey.maxThickness,
      maxDamage: survey.maxDamage,
      maxPlasticStrain: survey.maxPlasticStrain,
      removedElements: survey.removedElements,
      ...(survey.temperatures && { maxTemperature: this.hottest(survey.temperatures) }),
      externalWork: (stageStart?.externalWork ?? 0) + sectors * (work + this.weightWork),
      internalEnergy: sectors * survey.internalEnergy,
      kineticEnergy: sectors * survey.kineticEnergy,
      hourglassEnergy: sectors * survey.hourglassEnergy,
      contactEnergy: sectors * survey.contactEnergy,
    };
  }

  /** Once no element is left, the last reading stands. */
  private hottest({ min, max }: Temperatures): number | undefined {
    return min <= max ? max : this.last?.maxTemperature;
  }

  /** The lead tool's travel at a step between the last row and `next`. */
  private travelAt(step: number, next: HistoryRow): number {
    const before = this.last ?? next;
    const share = (step - before.step) / Math.max(next.step - before.step, 1);
    return this.lead(before).travel + share * (this.lead(next).travel - this.lead(before).travel);
  }

  private initialCentre(element: number): [number, number] {
    const { quads, positions, layers } = this.model;
    const quad = Math.floor(element / layers);
    const mean = (axis: number): number =>
      [...quads.subarray(4 * quad, 4 * quad + 4)].reduce((sum, node) => sum + positions[3 * node + axis], 0) / 4;
    return [mean(0), mean(1)];
  }

  private describeFault({ element, cause, step }: Removal): string {
    const place = this.initialCentre(element).map((value) => value.toFixed(1));
    const what = cause === REMOVED.INVERTED ? 'turned inside out' : 'gave a result that is not a number (NaN)';
    return `element ${element}, which started at (${place.join(', ')}), ${what} in step ${step}`;
  }
}

/** A numerical fault, and the lead tool's travel when it struck. */
export class SolverFault extends Error {
  constructor(
    message: string,
    readonly travel: number,
  ) {
    super(message);
  }
}
