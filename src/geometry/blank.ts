import { InputError } from '../scene/errors.ts';
import { turnBetween } from './curve.ts';
import { HOLE_EDGES, meshAnnulus, meshDisc } from './disc.ts';
import { divisions, mirror, type Draft } from './draft.ts';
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
import { findCrossing, formatPoint, reflect, type Vector } from './plane.ts';
import { exactHole, exactOutline } from './recognise.ts';
import { addedElements, columnCounts, zonedSize, zonesOf, type Region, type Zone } from './regions.ts';
import { sectorLoops, type Hole, type Symmetry } from './sector.ts';
import { locate } from './span.ts';
import { meshStrip } from './strip.ts';

/** What the mesher needs of a scene's blank. The outline and the holes are those of the whole part. */
export interface Blank {
  readonly outline: Outline;
  readonly holes: readonly Hole[];
  readonly symmetry: Symmetry;
  readonly mesh: {
    readonly size: number;
    /** For a rectangle: the rows of elements across y, whatever their size. */
    readonly rows?: number;
    readonly refine?: readonly Region[];
  };
  /** Asks for one row of elements across y. Only for a rectangle without holes. */
  readonly planeStrain?: boolean;
}

const SECTORS = { none: 1, half: 2, quarter: 4 };
/** A left turn of more than this (136°) leaves a sharp wedge of sheet. */
const WEDGE = 2.37;

const finerRegions = ({ mesh }: Blank): Region[] => (mesh.refine ?? []).filter((region) => region.size < mesh.size);
const zonesIn = (blank: Blank): Zone[] => zonesOf(finerRegions(blank), blank.symmetry);

/** The smallest element size that the scene asks for anywhere. */
export function smallestSize(blank: Blank): number {
  return Math.min(blank.mesh.size, ...finerRegions(blank).map((region) => region.size));
}

/** The row of a plane-strain blank: how many columns it has, and where a share of them ends. */
function rowColumns(blank: Blank): { count: number; xAt: (share: number) => number } {
  const { min, max } = outlineBounds(blank.outline);
  const [marks, counts] = columnCounts(
    blank.symmetry === 'quarter' ? 0 : min[0],
    max[0],
    blank.mesh.size,
    zonesIn(blank),
  );
  const total = counts[counts.length - 1];
  const xAt = (share: number): number => {
    const [i, within] = locate(counts, share * total);
    return share === 1 ? max[0] : marks[i] + within * (marks[i + 1] - marks[i]);
  };
  return { count: divisions(total, 1), xAt };
}

/** About how many elements `meshBlank` gives: ∫ dA / h² over the sector, with h the size asked for. */
export function estimateElements(blank: Blank): number {
  const { outline, holes, symmetry, mesh } = blank;
  if (blank.planeStrain || blank.mesh.rows) return rowColumns(blank).count * (blank.mesh.rows ?? 1);
  const area = holes.reduce((left, hole) => left - outlineArea(hole), outlineArea(outline));
  const added = addedElements(blank, mesh.size, zonesIn(blank));
  return Math.max(1, Math.round(area / SECTORS[symmetry] / mesh.size ** 2 + added));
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
function meshRow(blank: Blank): Draft {
  const { min, max } = outlineBounds(blank.outline);
  const { count, xAt } = rowColumns(blank);
  const { rows = 1 } = blank.mesh;
  const low = blank.symmetry === 'none' ? min[1] : 0;
  return meshGrid(count, rows, blank.symmetry, (i, j) => [xAt(i / count), low + ((max[1] - low) * j) / rows]);
}

function isBlankMirrored(blank: Blank, axis: 'x' | 'y'): boolean {
  const { outline, holes, mesh } = blank;
  const zones = zonesIn(blank);
  const hasImage = ({ loop, size }: Zone): boolean =>
    zones.some(
      (other) =>
        other.size === size &&
        loop.every((point) => Math.abs(other.offset(reflect(point, axis === 'x' ? 0 : 1, 0), size)) < size / 2),
    );
  const [sx, sy] = axis === 'x' ? [-1, 1] : [1, -1];
  const isImage = (hole: Hole, image: Hole): boolean => {
    const [dx, dy] = [sx * hole.center[0] - image.center[0], sy * hole.center[1] - image.center[1]];
    return outlinePoints(hole, mesh.size).every(
      ([x, y]) => Math.abs(signedDistance(image, sx * x + dx, sy * y + dy)) < ROUNDING * mesh.size,
    );
  };
  return (
    isMirrored(outline, axis) &&
    zones.every(hasImage) &&
    holes.every((hole) => holes.some((image) => isImage(hole, image)))
  );
}

/**
 * An unstructured mesh. A blank with more symmetry than the scene uses still gets a mirrored mesh, so that the whole
 * agrees with its quarter, unless the cuts would leave a sharp wedge or call for smaller elements.
 */
function meshUnstructured(blank: Blank): Draft {
  const { outline, holes, symmetry, mesh } = blank;
  const sizing = { size: mesh.size, smallest: smallestSize(blank), at: zonedSize(mesh.size, zonesIn(blank)) };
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
    const enough = Math.max(FINEST * sizing.smallest, 0.7 * finestSize(modelled, sizing));
    if (hasWedge || finestSize(loops, sizing) < enough) continue;
    return unfold(meshFreely(loops, sizing), symmetry, sector);
  }
  return meshFreely(modelled, sizing);
}

function requireRegionsOnBlank({ outline, mesh }: Blank): void {
  const rim = outlinePoints(outline, Infinity);
  for (const [i, region] of (mesh.refine ?? []).entries()) {
    const [{ loop, offset }] = zonesOf([region], 'none');
    if (signedDistance(outline, ...loop[0]) < 0 || offset(rim[0], 1) < 0 || findCrossing([rim, loop], 0)) continue;
    throw new InputError(
      `blank.mesh.refine[${i}] lies outside the blank, at ${formatPoint(loop[0])}; check its center.`,
    );
  }
}

function draftOf(given: Blank): Draft {
  if (given.planeStrain || given.mesh.rows) return meshRow(given);
  const blank = { ...given, outline: exactOutline(given.outline), holes: given.holes.map(exactHole) };
  return (finerRegions(blank).length > 0 ? null : meshStructured(blank)) ?? meshUnstructured(blank);
}

/**
 * Meshes the sector of the blank that symmetry leaves with convex quadrilaterals of about `mesh.size`. The scene's
 * checks must have passed: sound outlines, holes that lie inside and apart, and a symmetry that the blank has.
 * Throws an `InputError` if a feature is too small for the size.
 */
export function meshBlank(blank: Blank): BlankMesh {
  requireRegionsOnBlank(blank);
  const draft = draftOf(blank);
  return {
    points: Float64Array.from(draft.points),
    quads: Uint32Array.from(draft.quads),
    rim: Uint32Array.from(draft.rim),
  };
}
