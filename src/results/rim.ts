import type { Model } from '../model/model.ts';
import { connectivity, nodesPerElement, type Topology } from './connectivity.ts';
import { FRAME_CELL, FRAME_NODE, type Frame } from './frame.ts';
import type { Sector } from './sector.ts';
import { trimmedEdge } from './trimmedEdge.ts';

/** One point of the blank's outer edge, on the mid-surface. Lengths are in mm. */
export interface RimPoint {
  /** About z from the rolling direction, 0 to 360 degrees. */
  readonly angle: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** Above the part's lowest outer surface: what a height gauge reads with the cup standing on its base. */
  readonly height: number;
}

type Rimmed = Sector & { readonly rim: Uint32Array };

/** The columns of the modelled sector's outer edge, as trimmed, in order. */
export const rimColumns = (mesh: Rimmed, { cells }: Frame): ArrayLike<number> => trimmedEdge(mesh, cells) ?? mesh.rim;

/** x, y, z of a column on the mid-surface. With an odd number of layers, that lies between two nodes. */
export function midPoint({ levels }: Topology, { nodes }: Frame, column: number): number[] {
  const middle = column * levels + (levels - 1) / 2;
  const [below, above] = [Math.floor(middle), Math.ceil(middle)].map(
    (node) => FRAME_NODE.stride * node + FRAME_NODE.position,
  );
  return [0, 1, 2].map((axis) => (nodes[below + axis] + nodes[above + axis]) / 2);
}

/** The outer edge of the modelled sector, as trimmed, in order. `rollingDirection` is in degrees from x. */
export function rimProfile(
  mesh: Rimmed & Partial<Pick<Model, 'tools'>>,
  rollingDirection: number,
  frame: Frame,
): RimPoint[] {
  // A cup that is drawn upwards is turned over to stand on its base.
  const punch = mesh.tools?.find(({ tool }) => tool.role === 'punch');
  const up = punch && punch.direction[2] > 0 ? -1 : 1;
  const base = lowestSurface(mesh, frame, up);
  return Array.from(rimColumns(mesh, frame), (column) => {
    const [x, y, z] = midPoint(mesh, frame, column);
    const turn = (Math.atan2(y, x) * 180) / Math.PI - rollingDirection;
    return { angle: turn - 360 * Math.floor(turn / 360), x, y, z, height: up * z - base };
  });
}

/** Nodes that only removed or trimmed elements held are no longer part of the sheet. */
function lowestSurface(mesh: Topology, { nodes, cells }: Frame, up: number): number {
  const corners = nodesPerElement(mesh);
  // A solid's faces have nodes of their own. A shell's lie half a thickness along the director.
  const offset = mesh.levels > 1 ? 0 : 0.5;
  let lowest = Infinity;
  connectivity(mesh).forEach((node, slot) => {
    if (cells[FRAME_CELL.stride * Math.floor(slot / corners) + FRAME_CELL.intact] !== 1) return;
    const at = FRAME_NODE.stride * node;
    const reach = offset * nodes[at + FRAME_NODE.thickness] * Math.abs(nodes[at + FRAME_NODE.director + 2]);
    lowest = Math.min(lowest, up * nodes[at + FRAME_NODE.position + 2] - reach);
  });
  return lowest;
}
