import { along, cross3, dot3, pointAt, type Vector3 } from '../geometry/space.ts';
import { boundsOf } from '../geometry/surface/facets.ts';
import type { Sheet } from '../model/model.ts';
import { FRAME_CELL, FRAME_NODE, type Frame } from './frame.ts';
import { midPoint } from './rim.ts';
import { mirroredAxes, type Sector } from './sector.ts';

type Mesh = Sector & Pick<Sheet, 'quadCount' | 'thickness'>;

/** Two layers touch at one thickness between their middles, and have passed into each other at this share of it. */
const MERGED = 0.5;

/** Elements that are nearer than so many thicknesses in the flat blank are one layer. */
const APART = 3;

/** The share of a triangle by which a point may lie beside it, so that the edges of a strip meet. */
const BESIDE = 0.01;

/** A sheet whose normals all rise more steeply than this overhangs nowhere, and cannot meet itself. */
const RISING = 0.02;

type Bounds = ReturnType<typeof boundsOf>;

const areWithin = (a: Bounds, b: Bounds, reach: number): boolean =>
  a.min.every((low, i) => low <= b.max[i] + reach && b.min[i] <= a.max[i] + reach);

interface Patch {
  readonly corners: readonly Vector3[];
  readonly bounds: Bounds;
  /** Its bounds in the flat blank. */
  readonly flat: Bounds;
  readonly thickness: number;
}

function patchOf(mesh: Mesh, frame: Frame, quad: number): Patch {
  const columns = [...mesh.quads.subarray(4 * quad, 4 * quad + 4)];
  const corners = columns.map((column) => pointAt(midPoint(mesh, frame, column), 0));
  const flat = boundsOf(columns.flatMap((column) => pointAt(mesh.positions, column)));
  const thickness = frame.cells[FRAME_CELL.stride * quad * mesh.layers + FRAME_CELL.thickness];
  return { corners, bounds: boundsOf(corners.flat()), flat, thickness };
}

/** Where an edge of one patch pierces the other, or a corner lies within `reach` of it. */
function meeting({ corners }: Patch, { corners: [a, b, c, d] }: Patch, reach: number): Vector3 | undefined {
  for (const triangle of [
    [a, b, c],
    [a, c, d],
  ]) {
    const normal = cross3(along(triangle[1], a, -1), along(triangle[2], a, -1));
    const isOver = (point: Vector3): boolean =>
      triangle.every(
        (from, k) =>
          dot3(cross3(along(triangle[(k + 1) % 3], from, -1), along(point, from, -1)), normal) >=
          -BESIDE * dot3(normal, normal),
      );
    const heights = corners.map((corner) => dot3(along(corner, a, -1), normal) / Math.hypot(...normal));
    for (const [k, corner] of corners.entries()) {
      const [here, next] = [heights[k], heights[(k + 1) % 4]];
      if (Math.abs(here) < reach && isOver(corner)) return corner;
      const pierced = along(corner, along(corners[(k + 1) % 4], corner, -1), here / (here - next));
      if (here * next < 0 && isOver(pierced)) return pierced;
    }
  }
  return undefined;
}

/** A place at which the sheet has passed into itself, or into its own mirror image. */
export function selfCrossing(mesh: Mesh, frame: Frame): Vector3 | undefined {
  const { quads, layers, levels, thickness } = mesh;
  const intact = Array.from({ length: mesh.quadCount }, (_, quad) => quad).filter(
    (quad) => frame.cells[FRAME_CELL.stride * quad * layers + FRAME_CELL.intact] === 1,
  );
  const overhangs = (column: number): boolean =>
    frame.nodes[FRAME_NODE.stride * column * levels + FRAME_NODE.director + 2] < RISING;
  const steep = intact
    .filter((quad) => quads.subarray(4 * quad, 4 * quad + 4).some(overhangs))
    .map((quad) => patchOf(mesh, frame, quad));
  if (steep.length === 0) return undefined;

  const cellSize =
    2 *
    (thickness +
      steep.reduce((sum, { flat }) => sum + Math.max(flat.max[0] - flat.min[0], flat.max[1] - flat.min[1]), 0) /
        steep.length);
  const cellsOf = ({ bounds: { min, max } }: Patch, margin: number): string[] => {
    const [xs, ys, zs] = min.map((low, i) => {
      const [first, last] = [low - margin, max[i] + margin].map((value) => Math.floor(value / cellSize));
      return Array.from({ length: Math.min(last - first + 1, 16) }, (_, k) => first + k);
    });
    return xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => `${x} ${y} ${z}`)));
  };
  const cells = new Map<string, Patch[]>();
  for (const patch of steep) {
    for (const key of cellsOf(patch, MERGED * thickness)) cells.set(key, [...(cells.get(key) ?? []), patch]);
  }

  for (const quad of intact) {
    const patch = patchOf(mesh, frame, quad);
    const reach = MERGED * Math.min(patch.thickness, thickness);
    for (const axis of mirroredAxes(mesh).filter((each) => 2 * patch.flat.min[each] > APART * thickness)) {
      const beyond = patch.corners.find((corner) => 2 * corner[axis] < reach);
      if (beyond) return beyond;
    }
    for (const other of cellsOf(patch, 0).flatMap((key) => cells.get(key) ?? [])) {
      if (areWithin(patch.flat, other.flat, APART * thickness) || !areWithin(patch.bounds, other.bounds, reach))
        continue;
      const place = meeting(patch, other, reach) ?? meeting(other, patch, reach);
      if (place) return place;
    }
  }
  return undefined;
}
