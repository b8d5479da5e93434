/** A named surface from a mesh or CAD file. Solid elements give their outer faces. */
export interface Part {
  name: string;
  /** x, y, z of each node that a face uses, in the file's units; STEP is converted to mm. */
  points: Float64Array;
  /** Three indices into `points` a triangle. */
  triangles: Uint32Array;
  /** Four indices into `points` a quadrilateral. */
  quads: Uint32Array;
}

export interface MeshFile {
  /** At least one; each has faces and a name of its own. */
  parts: Part[];
  /** Each begins with the file's name. */
  warnings: string[];
  /** Those of the warnings that leave the surfaces as they are meant. */
  notes?: string[];
}
