/** The flat blank, or the sector of it that symmetry leaves, as quadrilaterals. */
export interface BlankMesh {
  /** x, y of each node, in mm. A node on a symmetry cut has that coordinate exactly 0. */
  readonly points: Float64Array;
  /** Four node numbers an element, anticlockwise seen from +z. */
  readonly quads: Uint32Array;
  /** The nodes of the outer edge, anticlockwise, with symmetry cuts left out but their end nodes kept. */
  readonly rim: Uint32Array;
}
