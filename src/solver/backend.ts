import type { Vector3 } from '../model/model.ts';
import type { State } from '../model/records.ts';
import type { FrameArrays, FrameStresses } from '../results/frame.ts';
import type { StageSetup } from './constants.ts';

/** The removal of an element. */
export interface Removal {
  readonly element: number;
  readonly step: number;
  /** A `REMOVED` code. */
  readonly cause: number;
  readonly position: Vector3;
}

/** The extremes of the sheet that is left, °C, and the most by which conduction has passed its stable limit. */
export interface Temperatures {
  readonly min: number;
  readonly max: number;
  readonly overload: number;
}

/** What the host learns about the modelled sector between batches. Energies are in N·mm. */
export interface Survey {
  /** A `TOOL_MOTION` record for each tool. */
  readonly tools: ArrayLike<number>;
  readonly minThickness: number;
  readonly maxThickness: number;
  readonly maxDamage: number;
  readonly maxPlasticStrain: number;
  readonly removedElements: number;
  readonly internalEnergy: number;
  readonly hourglassEnergy: number;
  readonly kineticEnergy: number;
  readonly contactEnergy: number;
  /** The most by which the sheet has been thicker than the gap between a punch and a die, mm. */
  readonly pinch: number;
  /** 0, or a column that has passed into a tool in this stroke: column × `MAX_TOOLS` + tool + 1. */
  readonly breach: number;
  /** The sum of volume times position, mm⁴. It is 0 unless the sheet has weight. */
  readonly firstMoment: Vector3;
  /** Only with heat flow. */
  readonly temperatures?: Temperatures;
  /** The first element removed by damage, and the first one removed by a numerical fault. */
  readonly crack: Removal | null;
  readonly fault: Removal | null;
}

/** All that a stage has changed besides the sheet. Friction needs nothing here: it has no history. */
export interface PressState {
  /** One `CLOCK` record. */
  readonly clock: Float64Array;
  /** A `TOOL_MOTION` record for each tool. */
  readonly motion: Float64Array;
  /** What the sheet did to the tools in the last step, N, in partial sums: a row of all the tools for each. */
  readonly reactions: Float64Array;
  /** One number each, as in `Survey`. */
  readonly pinch: Float64Array;
  readonly breach: Float64Array;
}

/**
 * Steps one model. Calls take effect in the order they are made: `survey` and `frame` report the state after the steps
 * asked for so far, and further steps may be asked for before their promises settle.
 */
export interface Backend {
  readonly kind: 'gpu' | 'cpu';
  readonly adapter: string;
  readonly software: boolean;
  beginStage(setup: StageSetup): void;
  /** Changes the tools' demands within a stage. */
  setTools(tools: StageSetup['tools']): void;
  /** Resolves once the steps are under way, with their number: fewer than `count` only if `signal` aborts. */
  step(count: number, signal?: AbortSignal): Promise<number>;
  survey(): Promise<Survey>;
  frame(): Promise<FrameArrays & FrameStresses>;
  readState(): Promise<State>;
  writeState(state: Partial<State>): void;
  readPress(): Promise<PressState>;
  /** After `beginStage`, and with `writeState`, takes the stage up where another back end of this kind left it. */
  writePress(press: PressState): void;
  dispose(): void;
}
