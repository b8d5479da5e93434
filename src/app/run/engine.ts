import type { Model } from '../../model/model.ts';
import type { Frame, FrameArrays } from '../../results/frame.ts';
import type { PointStresses } from '../../results/pointStresses.ts';
import type { Progress, Summary } from '../../results/types.ts';
import type { Scene } from '../../scene/schema.ts';
import type { Gate } from './gate.ts';

/** The sheet's records: the solver's own buffers, or a frame from the worker. */
export type Surface = Readonly<Record<keyof FrameArrays, GPUBuffer>> | FrameArrays;

/** Reads the stresses at the end of a run. There are none once the device has been lost. */
export type StressSource = () => Promise<PointStresses | undefined>;

export const FRAMES = 100;

export interface RunControl {
  readonly signal: AbortSignal;
  readonly gate: Gate;
  /** Called with every history row. The solver works ahead, so `surface` may show the row after. */
  readonly onProgress: (progress: Progress, surface: Surface) => void;
  /** Called at the start, `FRAMES` times a stage, at the first crack, and with the last state that could be read. */
  readonly onFrame?: (frame: Frame) => void;
  /** Called at the end. Like the surface, the source stays valid until the signal aborts. */
  readonly onStresses?: (source: StressSource) => void;
}

/** Where the solver runs. */
export interface Engine {
  /** The solver's device, which the renderer shares. There is none without WebGPU. */
  readonly device?: GPUDevice;
  readonly name: string;
  /** What the user should know about this engine's speed. */
  readonly caveat?: string;
  /** The least time between updates of the page during a run, ms. */
  readonly refreshInterval: number;
  /** Throws an InputError for a scene that is too large, before it is meshed. */
  check(scene: Scene): void;
  /** Runs to the end. The surface stays valid until the signal aborts, which frees the run. */
  run(model: Model, control: RunControl): Promise<Summary>;
}
