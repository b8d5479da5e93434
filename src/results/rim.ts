import { FRAME_CELL, FRAME_NODE, type Frame } from './frame.ts';

/** One node of the blank's outer edge. Lengths are in mm. */
export interface RimPoint {
  /** About z from the rolling direction, 0 to 360 degrees. */
  readonly angle: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** Above the part's lowest outer surface: what a height gauge reads with the cup standing on its base. */
  readonly height: number;
}

/** The outer edge of the modelled sector, in order. `rollingDirection` is in degrees from x. */
export function rimProfile(
  mesh: { readonly quads: Uint32Array; readonly rim: Uint32Array },
  rollingDirection: number,
  frame: Frame,
): RimPoint[] {
  const base = lowestSurface(mesh.quads, frame);
  return Array.from(mesh.rim, (node) => {
    const start = FRAME_NODE.stride * node + FRAME_NODE.position;
    const [x, y, z] = frame.nodes.subarray(start, start + 3);
    const turn = (Math.atan2(y, x) * 180) / Math.PI - rollingDirection;
    return { angle: turn - 360 * Math.floor(turn / 360), x, y, z, height: z - base };
  });
}

/** Nodes that only removed elements held are no longer part of the sheet. */
function lowestSurface(quads: Uint32Array, { nodes, cells }: Frame): number {
  let lowest = Infinity;
  quads.forEach((node, corner) => {
    if (!cells[FRAME_CELL.stride * (corner >> 2) + FRAME_CELL.intact]) return;
    const at = FRAME_NODE.stride * node;
    const reach = (nodes[at + FRAME_NODE.thickness] / 2) * Math.abs(nodes[at + FRAME_NODE.director + 2]);
    lowest = Math.min(lowest, nodes[at + FRAME_NODE.position + 2] - reach);
  });
  return lowest;
}
