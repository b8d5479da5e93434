import { InputError } from '../scene/errors.ts';
import type { BlankMesh } from './mesh.ts';
import type { Outline } from './outline.ts';
import type { Hole, Symmetry } from './sector.ts';

/** Turns a flat shell mesh into a blank. */
export function blankFromMesh(
  part: { points: Float64Array; triangles: Uint32Array; quads: Uint32Array },
  symmetry: Symmetry,
): { mesh: BlankMesh; outline: Outline; holes: Hole[]; size: number } {
  throw new InputError(`a mesh of ${part.points.length / 3} nodes (symmetry ${symmetry}) cannot be imported yet`);
}
