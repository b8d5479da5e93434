import type { Axes, RigidMotion, Vector3 } from '../geometry/space.ts';
import type { Law } from '../material/law.ts';
import type { DrawStage, Drive, Scene, Tool } from '../scene/schema.ts';
import type { Heat } from './heat.ts';

export type { Vector3 };

/**
 * How a mid-surface of quadrilaterals becomes elements. A shell is one quadrilateral, with one node at each of its
 * points. Solids stand in stacks of `layers` on the quadrilaterals, with columns of `levels` nodes at the points, both
 * counted from the lower face: element = quad × layers + layer, and node = column × levels + level.
 */
export interface Stacking {
  readonly columnCount: number;
  readonly quadCount: number;
  readonly layers: number;
  readonly levels: number;
  readonly nodeCount: number;
  readonly elementCount: number;
  /** Material points through one element. */
  readonly layerPoints: number;
}

/** `layers` is as in a scene: a shell's thickness points, or the layers of solids. */
export function stacking(columnCount: number, quadCount: number, solid: boolean, layers: number): Stacking {
  const through = solid
    ? { layers, levels: layers + 1, layerPoints: 2 }
    : { layers: 1, levels: 1, layerPoints: layers };
  const [nodeCount, elementCount] = [columnCount * through.levels, quadCount * through.layers];
  return { columnCount, quadCount, ...through, nodeCount, elementCount };
}

/** The sheet as the solver starts with it. `law.solid` says whether it is made of solids. Units: mm, N, tonne. */
export interface Sheet extends Stacking {
  /** x, y, z of each column's point on the mid-surface, and of the unit normal there. */
  readonly positions: Float64Array;
  readonly directors: Float64Array;
  /** Four column numbers a quadrilateral, anticlockwise seen from above. */
  readonly quads: Uint32Array;
  /** `CONSTRAINT` bits of each column. */
  readonly constraints: Uint16Array;
  /** A force and a moment on each column, which rise with the tools' forces. */
  readonly loads?: Float64Array;
  /** Whether any stage gives the sheet its weight. */
  readonly weighs?: boolean;
  readonly thickness: number;
  readonly rollingDirection: Vector3;
  /** tonne/mm³. */
  readonly density: number;
  readonly law: Law;
  /** Present if `law.heated`. */
  readonly heat?: Heat;
}

export interface Surface {
  /** x, y, z of each point. */
  readonly points: Float32Array;
  readonly triangles: Uint32Array;
}

/** A mesh tool's spatial index: a grid in the coordinates of its surface, and the texel at which its seeds start. */
export interface FacetGrid {
  readonly origin: Vector3;
  readonly cellSize: number;
  readonly size: Vector3;
  readonly firstSeed: number;
}

/**
 * A tool in the blank's frame. It has one degree of freedom, its `face`: the coordinate, along its third axis, of its
 * foremost point towards the sheet.
 */
export interface ModelTool {
  readonly name: string;
  readonly tool: Tool;
  /** The unit vector along which it faces and travels, and its force is measured. */
  readonly direction: Vector3;
  /** Those of its outline and its beads. The third is its line of travel, and in the scene does not point down. */
  readonly axes: Axes;
  /** The middle of its outline when its face is at 0. */
  readonly anchor: Vector3;
  readonly friction: number;
  /** The force on the whole part over the force on the modelled sector. */
  readonly forceFactor: number;
  /** A mesh tool with its face at 0. */
  readonly surface?: Surface;
  /** Its face when it becomes active, if the scene gives one. */
  readonly givenFace?: number;
  /** Its face where its file or its `translate` puts it, which a draw takes for home. */
  readonly homeFace?: number;
}

/** All that a back end needs to know. */
export interface Assembly extends Sheet {
  /** Tools from meshes first, then those from outlines, then grips, then fluids. */
  readonly tools: readonly ModelTool[];
  /** The mesh tools' facets and spatial indices. */
  readonly meshes?: { readonly facets: Float32Array; readonly grids: readonly FacetGrid[] };
}

/** A part of a stage that is planned, damped and judged on its own. A `close` with nothing to close is left out. */
export interface Phase {
  readonly stage: number;
  readonly kind: 'gravity' | 'close' | 'form' | 'trim' | 'springback';
  readonly active: readonly string[];
  readonly drives: Readonly<Record<string, Drive>>;
  /** The tool whose travel says how far the stage has got; that of the stage before if none moves. */
  readonly leadTool: string;
  /** Whether the sheet has its weight: from a gravity stage until a springback. */
  readonly weighs: boolean;
  /** The draw that it belongs to, or in whose open press the blank sags. */
  readonly draw?: DrawStage;
}

/** How a phase is stepped. */
export interface Pacing {
  /** A phase that ends when the part is at rest usually does so sooner, and at most `PATIENCE` times later. */
  readonly steps: number;
  /** Steps between rows of the history. It divides `steps`. */
  readonly rowSteps: number;
  /** Press time, s. */
  readonly duration: number;
  /** The time step between the ramps, s. */
  readonly timeStep: number;
  /** In a closing: how far the tools have to go, and the advance a step that leaves no mark on the sheet. */
  readonly closing?: { readonly travel: number; readonly advance: number };
}

/** A drive whose travel is known. */
export type Motion = Exclude<Drive, { until: 'closed' }>;

/** The tool that another comes up against, and the travel with which it is at home there. */
export interface Stop {
  readonly opposite: number;
  readonly home: number;
  /** The travel at which the spacer stops it. */
  readonly room: number;
}

export interface ToolStroke {
  readonly present: boolean;
  /** Its face at the start; null if it is absent, or has none. */
  readonly face: number | null;
  readonly drive?: Motion;
  /** Only for a driven tool that has something in its way. */
  readonly stop?: Stop;
}

/** A phase as it runs, given the sheet and the tools that it finds. */
export interface Stroke extends Pacing, Omit<Phase, 'drives'> {
  /** The number of its phase, and of the one that ran before it. */
  readonly phase: number;
  readonly after?: number;
  /** In the order of the model's tools. */
  readonly tools: readonly ToolStroke[];
  /** What must be added to the sheet's position first, to lay it into a draw's tools. */
  readonly shift: Vector3;
  /** Travels that were cut short at home. */
  readonly faults: readonly string[];
}

/** A stage's last phase, as the scene states it. A draw is of the type `form`. */
export interface StagePlan extends Pacing {
  readonly type: Exclude<Phase['kind'], 'close'>;
  readonly leadTool: string;
}

/** What a phase is planned from. */
export interface PressModel extends Assembly {
  readonly scene: Scene;
  /**
   * From the blank's frame to the scene's coordinates. The solver, its frames and the tools are all in the blank's
   * frame, where the sheet starts flat at z = 0 and the planes of symmetry pass through the origin.
   */
  readonly placement: RigidMotion;
  readonly phases: readonly Phase[];
  /** Copies of the modelled sector in the whole part. */
  readonly sectors: number;
  /** The modelled sector's area in mm², and the sum of its nodes' masses over Δt² at the start, N/mm. */
  readonly area: number;
  readonly stableMass: number;
  /** The largest conduction number that a second gives any node, 1/s. */
  readonly conductionRate: number;
}

/** A scene made ready to run: plain data that never changes. */
export interface Model extends PressModel {
  /** The columns of the blank's outer edge, in order. */
  readonly rim: Uint32Array;
  readonly stages: readonly StagePlan[];
  /** The press rehearsed on the flat blank. A run plans each phase again, from the part as it has become. */
  readonly strokes: readonly Stroke[];
  readonly steps: number;
  /** A low estimate of the part's slowest free vibration, in radians a step. */
  readonly slowestFrequency: number;
  /** The whole part's mass in kg, and the largest factor by which a stage scales it at the start. */
  readonly realMass: number;
  readonly massScale: number;
  readonly warnings: readonly string[];
  /** Those of the warnings that mean a broken set-up, and those that are harmless. */
  readonly faults: readonly string[];
  readonly notes: readonly string[];
}
