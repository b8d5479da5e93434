import { elapsedIn, paceIn, smoothstep } from '../../model/clock.ts';
import type { Assembly } from '../../model/model.ts';
import { TOOL_MOTION } from '../../model/records.ts';
import { toolsUpTo } from '../../model/tools.ts';
import type { PressState } from '../backend.ts';
import { DRIVE, type BeadConstants, type StageConstants, type StageSetup, type ToolConstants } from '../constants.ts';

const { travel: TRAVEL, advance: ADVANCE, impulse: IMPULSE, work: WORK } = TOOL_MOTION.at;

/** The clock and the tools during one stage. */
export class Press {
  readonly stage: StageConstants;
  tools: readonly ToolConstants[];
  readonly beads: readonly BeadConstants[];
  readonly facets: Float32Array;
  /** Where the tools from meshes end, where those with any surface end, and where the fluids begin. */
  readonly meshCount: number;
  readonly surfaceCount: number;
  readonly firstFluid: number;
  readonly outlineCorners: Float64Array;
  readonly motion: Float64Array;
  /** What the sheet did to each tool in the last step, N. */
  readonly reactions: Float64Array;
  /** `motion` as the step found it. */
  readonly before: Float64Array;
  step = 0;
  timeStep = NaN;
  /** How far forces have risen, 0 to 1. */
  loadShare = 0;
  /** The share of the stage's time that has passed. */
  elapsed = 0;
  /** The share of its advance that a node keeps in this step. */
  kept = NaN;
  /** The most by which the sheet has been thicker than the gap between a punch and a die, mm. */
  pinch = 0;
  /** As in `Survey`. */
  breach = 0;

  constructor(setup: StageSetup, { tools, meshes }: Assembly) {
    ({ stage: this.stage, tools: this.tools, beads: this.beads, outlineCorners: this.outlineCorners } = setup);
    this.facets = meshes?.facets ?? new Float32Array();
    this.meshCount = toolsUpTo(tools, 'mesh');
    this.surfaceCount = toolsUpTo(tools, 'outline');
    this.firstFluid = toolsUpTo(tools, 'grip');
    this.motion = new Float64Array(setup.tools.length * TOOL_MOTION.size);
    this.before = this.motion.slice();
    this.reactions = new Float64Array(setup.tools.length);
    this.timeStep = firstTimeStep(setup.stage);
  }

  read(): PressState {
    return {
      clock: Float64Array.of(this.step, this.timeStep, this.loadShare, this.elapsed),
      motion: this.motion.slice(),
      reactions: this.reactions.slice(),
      pinch: Float64Array.of(this.pinch),
      breach: Float64Array.of(this.breach),
    };
  }

  write({ clock, motion, reactions, pinch, breach }: PressState): void {
    [, this.timeStep, this.loadShare, this.elapsed] = clock;
    // As an integer, which V8 keeps unboxed.
    this.step = clock[0] | 0;
    this.motion.set(motion);
    this.reactions.set(reactions);
    this.pinch = pinch[0];
    this.breach = breach[0] | 0;
  }
}

export function firstTimeStep(stage: StageConstants): number {
  return stage.timeStep * paceIn(stage, 0.5 / stage.steps);
}

/** The share of its force at which a closing tool would come to a stop. Being above 1, it is still moving at 1. */
export const STALL = 1.2;

function closingAdvance(tool: ToolConstants, stage: StageConstants, spacer: number, carried: number): number {
  const braked = Math.sqrt(tool.creep * tool.creep + 2 * stage.braking * Math.max(spacer - tool.slack, 0));
  return Math.min(stage.toolAdvanceLimit, braked) * Math.min(Math.max(STALL - carried, 0), 1);
}

/** Starts the next step: advances the clock, and moves each tool by its travel or under its force. */
export function moveTools(press: Press): void {
  const { stage, motion, before, reactions } = press;
  const step = ++press.step;
  press.timeStep = stage.timeStep * paceIn(stage, (step - 0.5) / stage.steps);
  press.loadShare = smoothstep(step / stage.forceRamp);
  const earlier = press.elapsed;
  press.elapsed = elapsedIn(stage, step / stage.steps);
  press.kept = 1 - stage.damping - stage.settling / (step + 4 * stage.settling);
  before.set(motion);
  for (let k = 0; k < press.tools.length; k++) {
    const { drive, demand, opposite, room, coupling } = press.tools[k];
    const at = k * TOOL_MOTION.size;
    if (drive === DRIVE.BY_PRESSURE) {
      // A fluid's tally is the volume that the sheet swept.
      const { area, volumeScale } = press.tools[k];
      motion[at + TRAVEL] += motion[at + ADVANCE] = reactions[k] / (volumeScale * area);
      reactions[k] = (demand[0] + (demand[1] - demand[0]) * earlier) * area;
    }
    motion[at + IMPULSE] += reactions[k];
    motion[at + WORK] += reactions[k] * motion[at + ADVANCE];
    if (drive === DRIVE.BY_TRAVEL) {
      const stroke = Math.abs(demand[1]);
      const sign = Math.sign(demand[1]);
      motion[at + ADVANCE] = Math.abs(motion[at + TRAVEL]) < stroke ? sign * demand[0] * press.timeStep : 0;
      motion[at + TRAVEL] = sign * Math.min(demand[0] * stage.duration * press.elapsed, stroke);
    } else if (drive === DRIVE.BY_FORCE) {
      const force = demand[0] + (demand[1] - demand[0]) * press.loadShare;
      const carried = step === 1 ? press.tools[k].preload : reactions[k];
      const free = (1 - stage.damping) * motion[at + ADVANCE] + (force - carried) / stage.toolMass;
      const other = opposite * TOOL_MOTION.size;
      const spacer =
        room - coupling * before[other + TRAVEL] - coupling * before[other + ADVANCE] - motion[at + TRAVEL];
      const share = carried / Math.max(force, 1e-20);
      const limit = stage.braking > 0 ? closingAdvance(press.tools[k], stage, spacer, share) : stage.toolAdvanceLimit;
      motion[at + ADVANCE] = Math.min(free, limit, spacer);
      motion[at + TRAVEL] += motion[at + ADVANCE];
    }
    reactions[k] = 0;
  }
}
