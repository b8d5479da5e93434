import { OUTLINE_CORNER, type ToolConstants } from '../constants.ts';
import type { CornerRun } from '../outlines.ts';

/** A point on an edge's line may lie this far past its end and still count as beside it, mm. */
export const EDGE_OVERLAP = 1e-3;

const CORNER = OUTLINE_CORNER.at;

/** A query and its answer: the signed distance from a surface, positive outside it, and the outward normal. */
export class Probe {
  x = NaN;
  y = NaN;
  /** How far the point lies in front of the tool's face. */
  clearance = NaN;
  distance = NaN;
  normalX = NaN;
  normalY = NaN;
  normalZ = NaN;
}

/** Turns the probe's x, y and clearance from the blank's axes into those of the tool's outline. */
export function inToolAxes({ across, along, axis }: ToolConstants, probe: Probe): void {
  const { x, y, clearance: z } = probe;
  probe.x = x * across[0] + y * across[1] + z * across[2];
  probe.y = x * along[0] + y * along[1] + z * along[2];
  probe.clearance = x * axis[0] + y * axis[1] + z * axis[2];
}

/** Turns the probe's normal back. */
export function fromToolAxes({ across, along, axis }: ToolConstants, probe: Probe): void {
  const { normalX: x, normalY: y, normalZ: z } = probe;
  probe.normalX = x * across[0] + y * along[0] + z * axis[0];
  probe.normalY = x * across[1] + y * along[1] + z * axis[1];
  probe.normalZ = x * across[2] + y * along[2] + z * axis[2];
}

/** The exact distance from a tool: its outline extruded away from the sheet, with the edge rounded. */
export function toolDistance(tool: ToolConstants, corners: Float64Array, probe: Probe): void {
  outlineDistance(tool, corners, probe);
  // A sleeve has an outer side as well as its opening.
  const outer = probe.distance > 0.5 * tool.wall;
  const outwards = outer ? 1 : tool.filled;
  // Measured from the centre of the edge radius: sideways, and towards the sheet.
  const side = (outer ? probe.distance - tool.wall : tool.filled * probe.distance) + tool.edgeRadius;
  const front = probe.clearance + tool.edgeRadius;
  let sideShare = side > front ? 1 : 0;
  let frontShare = 1 - sideShare;
  let length = side > front ? side : front;
  if (side > 0 && front > 0) {
    length = Math.sqrt(side * side + front * front);
    const inverse = 1 / length;
    sideShare = side * inverse;
    frontShare = front * inverse;
  }
  probe.distance = length - tool.edgeRadius;
  probe.normalX *= outwards * sideShare;
  probe.normalY *= outwards * sideShare;
  probe.normalZ = tool.facing * frontShare;
}

export function outlineDistance(tool: ToolConstants, corners: Float64Array, probe: Probe): void {
  if (tool.cornerCount > 0) polygonDistance(tool, corners, probe);
  else roundedBoxDistance(tool, probe);
}

function roundedBoxDistance(tool: ToolConstants, probe: Probe): void {
  const x = Math.abs(probe.x) - tool.halfSides[0];
  const y = Math.abs(probe.y) - tool.halfSides[1];
  let xShare = x > y ? 1 : 0;
  let yShare = 1 - xShare;
  let length = x > y ? x : y;
  if (x > 0 && y > 0) {
    length = Math.sqrt(x * x + y * y);
    const inverse = 1 / length;
    xShare = x * inverse;
    yShare = y * inverse;
  }
  probe.distance = length - tool.cornerRadius;
  probe.normalX = probe.x < 0 ? -xShare : xShare;
  probe.normalY = probe.y < 0 ? -yShare : yShare;
}

/** The nearest of the edges that the point lies beside and of the corners in whose wedge it lies. */
export function polygonDistance(run: CornerRun, corners: Float64Array, probe: Probe): void {
  probe.distance = Infinity;
  for (let k = run.firstCorner; k < run.firstCorner + run.cornerCount; k++) {
    const at = k * OUTLINE_CORNER.size;
    const x = probe.x - corners[at + CORNER.center];
    const y = probe.y - corners[at + CORNER.center + 1];
    const inX = corners[at + CORNER.incoming];
    const inY = corners[at + CORNER.incoming + 1];
    const outX = corners[at + CORNER.outgoing];
    const outY = corners[at + CORNER.outgoing + 1];
    const radius = corners[at + CORNER.radius];
    const along = x * outX + y * outY;
    let normalX = outY;
    let normalY = -outX;
    if (along < 0) {
      if (x * inX + y * inY < 0) continue;
      const convex = radius === 0 ? inX * outY > inY * outX : radius > 0;
      const inverse = (convex ? 1 : -1) / Math.sqrt(x * x + y * y);
      normalX = x * inverse;
      normalY = y * inverse;
    } else if (along > corners[at + CORNER.edgeLength] + EDGE_OVERLAP) continue;
    const distance = x * normalX + y * normalY - radius;
    if (Math.abs(distance) >= Math.abs(probe.distance)) continue;
    probe.distance = distance;
    probe.normalX = normalX;
    probe.normalY = normalY;
  }
}
