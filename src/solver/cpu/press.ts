import { elapsedShare, pace, smoothstep } from '../../model/clock.ts';
import { TOOL_MOTION } from '../../model/records.ts';
import { DRIVE, type StageConstants, type StageSetup, type ToolConstants } from '../constants.ts';

const { travel: TRAVEL, advance: ADVANCE, impulse: IMPULSE, work: WORK } = TOOL_MOTION.at;

/** The clock and the tools during one stage. */
export class Press {
  readonly stage: StageConstants;
  readonly tools: readonly ToolConstants[];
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
  /** The most by which the sheet has been thicker than the gap between a punch and a die, mm. */
  pinch = 0;

  constructor(
    setup: StageSetup,
    readonly surfaceCount: number,
  ) {
    ({ stage: this.stage, tools: this.tools, outlineCorners: this.outlineCorners } = setup);
    this.motion = new Float64Array(setup.tools.length * TOOL_MOTION.size);
    this.before = this.motion.slice();
    this.reactions = new Float64Array(setup.tools.length);
    this.timeStep = firstTimeStep(setup.stage);
  }
}

export function firstTimeStep(stage: StageConstants): number {
  return stage.timeStep * pace(0.5 / stage.steps);
}

/** Starts the next step: advances the clock, and moves each tool by its travel or under its force. */
export function moveTools(press: Press): void {
  const { stage, motion, before, reactions } = press;
  const step = ++press.step;
  press.timeStep = stage.timeStep * pace((step - 0.5) / stage.steps);
  press.loadShare = smoothstep(step / stage.forceRamp);
  before.set(motion);
  for (let k = 0; k < press.tools.length; k++) {
    const { drive, demand, opposite, room } = press.tools[k];
    const at = k * TOOL_MOTION.size;
    motion[at + IMPULSE] += reactions[k];
    motion[at + WORK] += reactions[k] * motion[at + ADVANCE];
    if (drive === DRIVE.BY_TRAVEL) {
      const travel = demand[0] * stage.duration * elapsedShare(step / stage.steps);
      motion[at + ADVANCE] = motion[at + TRAVEL] < demand[1] ? demand[0] * press.timeStep : 0;
      motion[at + TRAVEL] = Math.min(travel, demand[1]);
    } else if (drive === DRIVE.BY_FORCE) {
      const force = demand[0] + (demand[1] - demand[0]) * press.loadShare;
      const free = (1 - stage.damping) * motion[at + ADVANCE] + (force - reactions[k]) / stage.toolMass;
      const other = opposite * TOOL_MOTION.size;
      const spacer = room - before[other + TRAVEL] - before[other + ADVANCE] - motion[at + TRAVEL];
      motion[at + ADVANCE] = Math.min(free, stage.toolAdvanceLimit, spacer);
      motion[at + TRAVEL] += motion[at + ADVANCE];
    }
    reactions[k] = 0;
  }
}
