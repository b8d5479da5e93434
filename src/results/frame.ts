/**
 * Offsets within a node's record in `Frame.nodes`. The thickness is that of the whole sheet, or 0 once the node's
 * elements have all been removed. The director is the unit fibre from the lower face to the upper. A shell's node lies
 * on the mid-surface; see `Stacking` for the numbering of solids.
 */
export const FRAME_NODE = { position: 0, thickness: 3, director: 4, stride: 8 } as const;

/**
 * Offsets within an element's record in `Frame.cells`. The thickness is that of the whole sheet, for solids too.
 * Damage and plastic strain are the largest over the element's points. `intact` is 1; 0 once a crack has removed it; −1 once trimmed off.
 */
export const FRAME_CELL = { thickness: 0, damage: 1, plasticStrain: 2, intact: 3, stride: 4 } as const;

/** Offsets of the micromorphic fields within a column's record in `Frame.fields`. A field that is off is 0. */
export const FRAME_FIELD = { damage: 0, hardening: 1, plasticStrain: 2, stride: 4 } as const;

/** What `stressAt` reads, in MPa. They lie apart from the records, whose texels of four floats would cost the device more. */
export interface FrameStresses {
  /** Of each element: the largest von Mises stress of its points. */
  readonly vonMises: Float32Array;
  /** Of each column: the contact pressure in the last step of the latest row of the history. */
  readonly pressures: Float32Array;
}

/** The modelled sector of the sheet at one step. */
export interface Frame extends FrameStresses {
  readonly step: number;
  /** Press time, s. */
  readonly time: number;
  readonly nodes: Float32Array;
  /**
   * The elements' records, and after them any extra fields, four to a plane (`extraAt`). To add a field, list it in
   * `extraFields` (extraFields.ts) with its value in WGSL and in f64. It then shows in the app, the .vtu files and the
   * library's frames, and costs nothing to a law that does not list it.
   */
  readonly cells: Float32Array;
  /** One record of zeros if the material has no micromorphic field. */
  readonly fields: Float32Array;
  /** In a springback and until forming goes on: `nodes` as they were when the springback began. */
  readonly springbackFrom?: Float32Array;
}

export type FrameArrays = Omit<Frame, 'step' | 'time' | 'springbackFrom' | keyof FrameStresses>;

/** Whether a crack has removed any element. */
export function isTorn({ elementCount }: { readonly elementCount: number }, { cells }: Pick<Frame, 'cells'>): boolean {
  for (let element = 0; element < elementCount; element++) {
    if (cells[FRAME_CELL.stride * element + FRAME_CELL.intact] === 0) return true;
  }
  return false;
}
