import type { RecordLayout } from '../layout/record.ts';
import type { Law } from '../material/law.ts';
import { recordsFor, TOOL_MOTION, type State } from '../model/records.ts';
import { FRAME_NODE } from '../results/frame.ts';
import type { PressState } from './backend.ts';
import { CLOCK } from './constants.ts';
import type { LogState } from './log.ts';

// These types are stored. A change to any of them, or to a row of the history, needs a new `CHECKPOINT_VERSION`.

/** What a stage has handed on so far, which decides what is due next. */
export interface Schedule {
  frames: number;
  inspections: number;
  crackShown: boolean;
}

/** `stageStart` is the nodes of the frame from which the phase was planned. `springbackFrom` is empty if there is none. */
type ArrayName = keyof State | keyof PressState | 'stageStart' | 'springbackFrom';

/** A run between two steps: with its model, all that it needs to go on. */
export interface Checkpoint {
  readonly run: {
    readonly stage: number;
    /** Whether the stage's tools are closing. */
    readonly closing: boolean;
    /** Whether its travels may pass home, as they did in version 1. */
    readonly asStated: boolean;
    /** The steps done in all, and before this phase. */
    readonly step: number;
    readonly firstStep: number;
    readonly seconds: number;
    readonly schedule: Readonly<Schedule>;
  };
  readonly log: LogState;
  readonly arrays: Readonly<Record<ArrayName, Float64Array>>;
}

export interface Checkpoints {
  /** Asked before the steps of each row, and when the run is `interrupted`. */
  wanted(interrupted: boolean): boolean;
  /** The run waits. A rejection ends it. */
  save(checkpoint: Checkpoint): Promise<void>;
}

/** For each array, the members of its records in order, with the floats that each takes. */
export type Layout = Readonly<Record<string, readonly (readonly [string, number])[]>>;

export function layoutOf(law: Law): Layout {
  const members = ({ fields }: RecordLayout): Layout[string] =>
    Object.entries(fields)
      .map(([name, { stored, count = 1 }]) => [name, stored * count] as const)
      .filter(([, floats]) => floats > 0);
  const { node, section, field, source, heat, track } = recordsFor(law);
  const places = Object.entries(FRAME_NODE).sort((a, b) => a[1] - b[1]);
  const frameNode = places.slice(0, -1).map(([name, at], k) => [name, places[k + 1][1] - at] as const);
  return {
    nodes: members(node),
    sections: members(section),
    points: members(law.point),
    fields: members(field),
    sources: members(source),
    heat: members(heat),
    tracks: members(track),
    clock: members(CLOCK),
    motion: members(TOOL_MOTION),
    reactions: [['force', 1]],
    pinch: [['excess', 1]],
    breach: [['code', 1]],
    stageStart: frameNode,
    springbackFrom: frameNode,
  } satisfies Record<ArrayName, Layout[string]>;
}
