import { defineRecord } from '../layout/record.ts';

// The state of a run, declared once for both back ends.
//
// Motion is kept per step, not per second: an `advance` is velocity times Δt, and a `mass` is the scaled mass over Δt²,
// in N/mm. Central differences then read advance += force/mass, and Δt matters only to viscosity.

export const NODE = defineRecord('Node', {
  position: 3,
  advance: 3,
  /** The unit fibre from the lower face to the upper, and its change over the last step. */
  director: 3,
  turn: 3,
  mass: 1,
  /** Work lost at the tools to friction and to the penalty, N·mm. */
  contactWork: 1,
  /** The rotary inertia that transverse shear needs. It follows the volume, so it never changes. */
  shearInertia: 1,
  /** A sum of `CONSTRAINT` bits. */
  constraint: 1,
});

/** Bits of a node's constraint. The node's grip is stored as `GRIP` times (the tool's index + 1). */
export const CONSTRAINT = { HOLD_X: 1, HOLD_Y: 2, HOLD_Z: 4, TURN_X: 8, TURN_Y: 16, TURN_Z: 32, GRIP: 64 } as const;

/** A shell element, apart from its thickness points. */
export const SECTION = defineRecord('Section', {
  /** mm; once the element has been removed, a `REMOVED` code. */
  thickness: 1,
  /** tan(φ/2), where φ is the angle from the element's ξ direction to the rolling direction. */
  axis: 1,
  internalWork: 1,
  hourglassWork: 1,
  /**
   * Covariant transverse shear strains: the means along ξ and η, then their slopes across the element.
   * A removed element keeps its centre and the step of its removal here.
   */
  shear: 4,
  /** Hourglass stresses, MPa: membrane along ξ and η, then bending along ξ and η. */
  hourglass: 4,
});

export const REMOVED = { CRACKED: -1, INVERTED: -2, NOT_FINITE: -3 } as const;

/** What an element gives each of its nodes in a step. */
export const CORNER = defineRecord('Corner', {
  /** Internal forces conjugate to the node's position and to its director. */
  force: 3,
  /** The mass that keeps the step stable. */
  mass: 1,
  moment: 3,
  /** 0 if the element has been removed. */
  thickness: 1,
});

/** A tool's one degree of freedom, since the start of the stage. */
export const TOOL_MOTION = defineRecord('ToolMotion', {
  travel: 1,
  advance: 1,
  /** The reaction summed over the steps, N, and its work, N·mm. */
  impulse: 1,
  work: 1,
});

/** The changing state, each array a run of the records above or of the law's points. */
export interface State {
  readonly nodes: Float64Array;
  readonly sections: Float64Array;
  /** The thickness points of element 0 from the lower face up, then those of element 1, and so on. */
  readonly points: Float64Array;
}
