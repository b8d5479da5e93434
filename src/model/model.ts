import type { RigidMotion, Vector3 } from '../geometry/space.ts';
import type { Law } from '../material/law.ts';
import type { Scene, Stage, Tool } from '../scene/schema.ts';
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

export interface ModelTool {
  readonly name: string;
  readonly tool: Tool;
  /** The unit vector along which it travels and its force is measured. */
  readonly direction: Vector3;
  readonly friction: number;
  /** The force on the whole part over the force on the modelled sector. */
  readonly forceFactor: number;
  /** A mesh tool, translated in x and y, with its face (its foremost point towards the sheet) at z = 0. */
  readonly surface?: Surface;
  /** The z of its face when it becomes active, if the scene gives one. */
  readonly givenFace?: number;
}

/** All that a back end needs to know. */
export interface Assembly extends Sheet {
  /** Tools from meshes first, then those from outlines, then grips, then fluids. */
  readonly tools: readonly ModelTool[];
  /** The mesh tools' facets and spatial indices. */
  readonly meshes?: { readonly facets: Float32Array; readonly grids: readonly FacetGrid[] };
}

export interface StagePlan {
  readonly type: Stage['type'];
  /** A springback ends when the part is at rest: usually sooner, and at most `SPRINGBACK_PATIENCE` times later. */
  readonly steps: number;
  /** Steps between rows of the history. It divides `steps`. */
  readonly rowSteps: number;
  /** Press time, s. */
  readonly duration: number;
  /** The time step between the ramps, s. */
  readonly timeStep: number;
  /** The name of the tool whose travel says how far the stage has got; that of the stage before if none moves. */
  readonly leadTool: string;
}

/** A scene made ready to run: plain data that never changes. */
export interface Model extends Assembly {
  readonly scene: Scene;
  /**
   * From the blank's frame to the scene's coordinates. The solver, its frames and the tools are all in the blank's
   * frame, where the sheet starts flat at z = 0 and the planes of symmetry pass through the origin.
   */
  readonly placement: RigidMotion;
  /** The columns of the blank's outer edge, in order. */
  readonly rim: Uint32Array;
  /** Copies of the modelled sector in the whole part. */
  readonly sectors: number;
  readonly stages: readonly StagePlan[];
  readonly steps: number;
  /** The sum of the nodes' masses over Δt² at the start, N/mm. */
  readonly stableMass: number;
  /** A low estimate of the part's slowest free vibration, in radians a step. */
  readonly slowestFrequency: number;
  /** The whole part's mass in kg, and the largest factor by which a stage scales it at the start. */
  readonly realMass: number;
  readonly massScale: number;
  readonly warnings: readonly string[];
}
