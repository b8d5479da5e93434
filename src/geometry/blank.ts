import { InputError } from '../scene/errors.ts';
import { HOLE_EDGES, meshAnnulus, meshDisc } from './disc.ts';
import { mirror, type Draft } from './draft.ts';
import { meshRectangle, meshRoundedQuarter } from './grid.ts';
import type { BlankMesh } from './mesh.ts';
import { outlineArea, type Outline } from './outline.ts';
import type { Vector } from './plane.ts';
import type { Hole, Symmetry } from './sector.ts';
import { meshStrip } from './strip.ts';

/** What the mesher needs of a scene's blank. The outline and the holes are those of the whole part. */
export interface Blank {
  readonly outline: Outline;
  readonly holes: readonly Hole[];
  readonly symmetry: Symmetry;
  readonly mesh: { readonly size: number };
}

const SECTORS = { none: 1, half: 2, quarter: 4 };
const FINEST = 1 / 16;

/** About how many elements `meshBlank` gives: the sector's area over size². */
export function estimateElements({ outline, holes, symmetry, mesh }: Blank): number {
  const area = holes.reduce((left, hole) => left - outlineArea(hole), outlineArea(outline));
  return Math.max(1, Math.round(area / SECTORS[symmetry] / mesh.size ** 2));
}

/** Mirrors a quarter until it covers the modelled sector. */
function unfold(quarter: Draft, symmetry: Symmetry): Draft {
  if (symmetry !== 'quarter') mirror(quarter, 'x');
  if (symmetry === 'none') mirror(quarter, 'y');
  return quarter;
}

/** A block-structured mesh, or null if the blank has none with good elements. */
function meshStructured({ outline, holes, symmetry, mesh: { size } }: Blank): Draft | null {
  if (outline.type === 'circle') {
    const radius = outline.diameter / 2;
    if (holes.length === 0) return unfold(meshDisc(radius, size), symmetry);
    const [hole] = holes;
    if (holes.length > 1 || hole.type !== 'circle' || hole.center.some((value) => value !== 0)) return null;
    const holeRadius = hole.diameter / 2;
    const finest = Math.min(((Math.PI / 2) * holeRadius) / HOLE_EDGES, radius - holeRadius);
    return finest < FINEST * size ? null : unfold(meshAnnulus(holeRadius, radius, size), symmetry);
  }
  if (holes.length > 0) return null;
  if (outline.type === 'polygon') return meshStrip(outline, symmetry, size);
  const half: Vector = [outline.width / 2, outline.length / 2];
  const radius = outline.cornerRadius ?? 0;
  const grid = meshRectangle(half, radius, symmetry, size);
  if (grid) return grid;
  const quarter = meshRoundedQuarter(half, radius, size);
  return quarter && unfold(quarter, symmetry);
}

/** Meshes the sector of the blank that symmetry leaves with convex quadrilaterals of about `mesh.size`. */
export function meshBlank(blank: Blank): BlankMesh {
  const draft = meshStructured(blank);
  if (!draft) throw new InputError('blank.outline: only circles, rectangles and strips can be meshed');
  return {
    points: Float64Array.from(draft.points),
    quads: Uint32Array.from(draft.quads),
    rim: Uint32Array.from(draft.rim),
  };
}
