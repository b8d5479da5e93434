import type { Law } from '../material/law.ts';
import type { Scene, Tool } from '../scene/schema.ts';

export type Vector3 = readonly [number, number, number];

/** The sheet as the solver starts with it. Units: mm, N, tonne. */
export interface Sheet {
  readonly nodeCount: number;
  readonly elementCount: number;
  /** x, y, z of each node, and of its unit normal. */
  readonly positions: Float64Array;
  readonly directors: Float64Array;
  readonly quads: Uint32Array;
  /** `CONSTRAINT` bits of each node. */
  readonly constraints: Uint16Array;
  /** A force and a moment on each node, which rise with the tools' forces. */
  readonly loads?: Float64Array;
  readonly thickness: number;
  readonly thicknessPoints: number;
  readonly rollingDirection: Vector3;
  /** tonne/mm³. */
  readonly density: number;
  readonly law: Law;
}

export interface ModelTool {
  readonly name: string;
  readonly tool: Tool;
  /** The unit vector along which it travels and its force is measured. */
  readonly direction: Vector3;
  readonly friction: number;
  /** The force on the whole part over the force on the modelled sector. */
  readonly forceFactor: number;
}

/** All that a back end needs to know. */
export interface Assembly extends Sheet {
  /** Punches, dies, holders and pads first, then grips. */
  readonly tools: readonly ModelTool[];
}

export interface StagePlan {
  readonly steps: number;
  /** Steps between rows of the history. It divides `steps`. */
  readonly rowSteps: number;
  /** Press time, s. */
  readonly duration: number;
  /** The time step between the ramps, s. */
  readonly timeStep: number;
  /** The name of the tool whose travel says how far the stage has got. */
  readonly leadTool: string;
}

/** A scene made ready to run: plain data that never changes. */
export interface Model extends Assembly {
  readonly scene: Scene;
  /** The nodes of the blank's outer edge, in order. */
  readonly rim: Uint32Array;
  /** Copies of the modelled sector in the whole part. */
  readonly sectors: number;
  readonly stages: readonly StagePlan[];
  readonly steps: number;
  /** The sum of the nodes' masses over Δt² at the start, N/mm. */
  readonly stableMass: number;
  /** The whole part's mass in kg, and the largest factor by which a stage scales it at the start. */
  readonly realMass: number;
  readonly massScale: number;
  readonly warnings: readonly string[];
}
