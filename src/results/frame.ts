/** Offsets within a node's record in `Frame.nodes`. The director is the unit fibre from the lower face to the upper. */
export const FRAME_NODE = { position: 0, thickness: 3, director: 4, stride: 8 } as const;

/**
 * Offsets within an element's record in `Frame.cells`. Damage and plastic strain are the largest over the thickness
 * points. `intact` is 1, or 0 once the element has been removed.
 */
export const FRAME_CELL = { thickness: 0, damage: 1, plasticStrain: 2, intact: 3, stride: 4 } as const;

/** The modelled sector of the sheet at one step. */
export interface Frame {
  readonly step: number;
  /** Press time, s. */
  readonly time: number;
  readonly nodes: Float32Array;
  readonly cells: Float32Array;
}
