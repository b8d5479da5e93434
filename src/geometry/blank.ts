import { turnBetween } from './curve.ts';
import { HOLE_EDGES, meshAnnulus, meshDisc } from './disc.ts';
import { divisions, evenly, mirror, type Draft } from './draft.ts';
import { finestSize, meshFreely } from './free/mesher.ts';
import { FINEST } from './free/sizeField.ts';
import { meshGrid, meshRectangle, meshRoundedQuarter } from './grid.ts';
import type { BlankMesh } from './mesh.ts';
import {
  isMirrored,
  outlineArea,
  outlineBounds,
  outlinePoints,
  ROUNDING,
  signedDistance,
  type Outline,
} from './outline.ts';
import type { Vector } from './plane.ts';
import { sectorLoops, type Hole, type Symmetry } from './sector.ts';
import { meshStrip } from './strip.ts';

/** A part of the blank that gets elements of at most `size`. */
export interface Region {
  readonly outline: Outline & { readonly center?: Vector };
  readonly size: number;
}

/** What the mesher needs of a scene's blank. The outline and the holes are those of the whole part. */
export interface Blank {
  readonly outline: Outline;
  readonly holes: readonly Hole[];
  readonly symmetry: Symmetry;
  readonly mesh: { readonly size: number; readonly refine?: readonly Region[] };
  /** Asks for one row of elements across y. Only for a rectangle without holes. */
  readonly planeStrain?: boolean;
}

const SECTORS = { none: 1, half: 2, quarter: 4 };
/** A left turn of more than this (136°) leaves a sharp wedge of sheet. */
const WEDGE = 2.37;

/** About how many elements `meshBlank` gives: the sector's area over size². */
export function estimateElements({ outline, holes, symmetry, mesh, planeStrain }: Blank): number {
  if (planeStrain) {
    const { min, max } = outlineBounds(outline);
    return divisions(max[0] - (symmetry === 'quarter' ? 0 : min[0]), mesh.size);
  }
  const area = holes.reduce((left, hole) => left - outlineArea(hole), outlineArea(outline));
  return Math.max(1, Math.round(area / SECTORS[symmetry] / mesh.size ** 2));
}

/** Mirrors the mesh of a smaller sector until it covers the modelled one. */
function unfold(draft: Draft, symmetry: Symmetry, meshed: Symmetry = 'quarter'): Draft {
  if (meshed === 'quarter' && symmetry !== 'quarter') mirror(draft, 'x');
  if (meshed !== 'none' && symmetry === 'none') mirror(draft, 'y');
  return draft;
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

/** One row of elements over the modelled width. */
function meshRow({ outline, symmetry, mesh }: Blank): Draft {
  const { min, max } = outlineBounds(outline);
  const from = symmetry === 'quarter' ? 0 : min[0];
  const xs = evenly(from, max[0], divisions(max[0] - from, mesh.size));
  const ys = [symmetry === 'none' ? min[1] : 0, max[1]];
  return meshGrid(xs.length - 1, 1, symmetry, (i, j) => [xs[i], ys[j]]);
}

function isBlankMirrored({ outline, holes, mesh }: Blank, axis: 'x' | 'y'): boolean {
  const [sx, sy] = axis === 'x' ? [-1, 1] : [1, -1];
  const isImage = (hole: Hole, image: Hole): boolean => {
    const [dx, dy] = [sx * hole.center[0] - image.center[0], sy * hole.center[1] - image.center[1]];
    return outlinePoints(hole, mesh.size).every(
      ([x, y]) => Math.abs(signedDistance(image, sx * x + dx, sy * y + dy)) < ROUNDING * mesh.size,
    );
  };
  return isMirrored(outline, axis) && holes.every((hole) => holes.some((image) => isImage(hole, image)));
}

/**
 * An unstructured mesh. A blank with more symmetry than the scene uses still gets a mirrored mesh, so that the whole
 * agrees with its quarter, unless the cuts would leave a sharp wedge or call for smaller elements.
 */
function meshUnstructured(blank: Blank): Draft {
  const { outline, holes, symmetry, mesh } = blank;
  const modelled = sectorLoops(outline, holes, symmetry);
  for (const sector of ['quarter', 'half'] as const) {
    if (SECTORS[sector] <= SECTORS[symmetry] || !isBlankMirrored(blank, 'y')) break;
    if (sector === 'quarter' && !isBlankMirrored(blank, 'x')) continue;
    const loops = sectorLoops(outline, holes, sector);
    const hasWedge = loops.some((loop) =>
      loop.some((curve, i) => {
        const next = loop[(i + 1) % loop.length];
        return (curve.role === 'cut' || next.role === 'cut') && turnBetween(curve, next) > WEDGE;
      }),
    );
    const enough = Math.max(FINEST * mesh.size, 0.7 * finestSize(modelled, mesh.size));
    if (hasWedge || finestSize(loops, mesh.size) < enough) continue;
    return unfold(meshFreely(loops, mesh.size), symmetry, sector);
  }
  return meshFreely(modelled, mesh.size);
}

/**
 * Meshes the sector of the blank that symmetry leaves with convex quadrilaterals of about `mesh.size`. The scene's
 * checks must have passed: sound outlines, holes that lie inside and apart, and a symmetry that the blank has.
 * Throws an `InputError` if a feature is too small for the size.
 */
export function meshBlank(blank: Blank): BlankMesh {
  const draft = blank.planeStrain ? meshRow(blank) : (meshStructured(blank) ?? meshUnstructured(blank));
  return {
    points: Float64Array.from(draft.points),
    quads: Uint32Array.from(draft.quads),
    rim: Uint32Array.from(draft.rim),
  };
}

/** The smallest element size that the scene asks for anywhere. */
export function smallestSize({ mesh }: Blank): number {
  return Math.min(mesh.size, ...(mesh.refine ?? []).map((region) => region.size));
}
