import type { Model } from '../model/model.ts';
import { elapsedShare } from '../model/clock.ts';
import { REMOVED, TOOL_MOTION } from '../model/records.ts';
import type { Crack, HistoryRow, ToolReading } from '../results/types.ts';
import type { Sighting } from '../results/verdict.ts';
import type { Removal, Survey, Temperatures } from './backend.ts';
import { DRIVE, type StageSetup } from './constants.ts';

/** After a crack, a stage is over once its lead tool's force is below this share of its peak. */
const COLLAPSED = 0.1;

/** All that a log has gathered. The last two are the current stage's: by tool, and of its lead tool. */
export interface LogState extends Readonly<
  Pick<RunLog, 'history' | 'crack' | 'crackStep' | 'wrinkles' | 'pinch' | 'warnings' | 'temperatures'>
> {
  readonly impulses: readonly number[];
  readonly peakForce: number;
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
  /** With heat flow, the extremes over all rows. */
  temperatures: Temperatures | undefined;
  private stage = 0;
  private setup: StageSetup | undefined;
  private stageStart: HistoryRow | undefined;
  private impulses: number[] = [];
  private peakForce = 0;

  constructor(private readonly model: Model) {}

  get last(): HistoryRow | undefined {
    return this.history.at(-1);
  }

  /** The last row of the stages before. */
  rowBefore(stage: number): HistoryRow | undefined {
    return this.history.findLast((row) => row.stage < stage);
  }

  save(): LogState {
    const { history, crack, crackStep, wrinkles, pinch, warnings, temperatures, impulses, peakForce } = this;
    return structuredClone({ history, crack, crackStep, wrinkles, pinch, warnings, temperatures, impulses, peakForce });
  }

  restore(state: LogState): void {
    Object.assign(this, structuredClone(state));
  }

  beginStage(stage: number, setup: StageSetup): void {
    this.stage = stage;
    this.setup = setup;
    this.stageStart = this.rowBefore(stage);
    this.impulses = setup.tools.map(() => 0);
    this.peakForce = 0;
  }

  /** Adds the row for `step`. Throws, and adds nothing, if the survey shows a numerical fault. */
  record(step: number, survey: Survey): HistoryRow {
    const row = this.rowOf(step, survey);
    if (survey.crack && !this.crack && survey.crack.step <= (survey.fault?.step ?? Infinity)) {
      const { position, element } = survey.crack;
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
    const { steps, duration } = this.setup?.stage ?? this.model.stages[this.stage];
    return (this.stageStart?.time ?? 0) + duration * elapsedShare((step - (this.stageStart?.step ?? 0)) / steps);
  }

  /** Words for where in the run something happened. */
  whereabouts(travel = this.last ? this.lead(this.last).travel : 0): string {
    const stage = this.model.stages.length > 1 ? ` in stage ${this.stage}` : '';
    return `at ${travel.toFixed(2)} mm of ${this.model.stages[this.stage].leadTool} travel${stage}`;
  }

  private lead(row: HistoryRow): ToolReading {
    return row.tools[this.model.stages[this.stage].leadTool];
  }

  private rowOf(step: number, survey: Survey): HistoryRow {
    const { model, setup, stageStart } = this;
    if (!setup) throw new Error('no stage has begun');
    const { sectors } = model;
    const interval = Math.max(step - (this.last?.step ?? 0), 1);
    let work = 0;
    const readings = new Map(
      model.tools.map(({ name, tool, forceFactor }, k): [string, ToolReading] => {
        const motion = (key: keyof typeof TOOL_MOTION.at): number =>
          survey.tools[k * TOOL_MOTION.size + TOOL_MOTION.at[key]];
        const { origin, direction, drive } = setup.tools[k];
        const force = (forceFactor * (motion('impulse') - this.impulses[k])) / interval;
        const placed = tool.role !== 'grip' && tool.role !== 'fluid' && drive !== DRIVE.ABSENT;
        this.impulses[k] = motion('impulse');
        work += motion('work');
        const travel = (stageStart?.tools[name].travel ?? 0) + motion('travel');
        return [name, { travel, force, face: placed ? origin[2] + direction[2] * motion('travel') : null }];
      }),
    );
    const order = Object.keys(model.scene.tools);
    return {
      step,
      time: this.timeAt(step),
      stage: this.stage,
      tools: Object.fromEntries([...readings].sort(([a], [b]) => order.indexOf(a) - order.indexOf(b))),
      minThickness: survey.minThickness,
      maxThickness: survey.maxThickness,
      maxDamage: survey.maxDamage,
      maxPlasticStrain: survey.maxPlasticStrain,
      removedElements: survey.removedElements,
      ...(survey.temperatures && { maxTemperature: this.hottest(survey.temperatures) }),
      externalWork: (stageStart?.externalWork ?? 0) + sectors * work,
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
