import { outlineCorners, type Outline } from '../geometry/outline.ts';
import { packRecords } from '../layout/record.ts';
import type { ModelTool } from '../model/model.ts';
import { InputError } from '../scene/errors.ts';
import { MAX_OUTLINE_POINTS, type Bead } from '../scene/schema.ts';
import { OUTLINE_CORNER } from './constants.ts';

type Pair = readonly [number, number];

export interface CornerRun {
  readonly firstCorner: number;
  readonly cornerCount: number;
}

/** Every bead, with the tool that carries it. */
export function beadsOf(tools: readonly ModelTool[]): { bead: Bead; owner: ModelTool }[] {
  return tools.flatMap((owner) => (('beads' in owner.tool && owner.tool.beads) || []).map((bead) => ({ bead, owner })));
}

/** Collects the `OUTLINE_CORNER` records of a stage. */
export class CornerTable {
  readonly floats: number[] = [];

  addOutline(outline: Outline, [dx, dy]: Pair = [0, 0]): CornerRun {
    const corners = outlineCorners(outline);
    return this.add(
      corners.map(({ center, radius, turn, end, incoming, outgoing }, k) => {
        const { start } = corners[(k + 1) % corners.length];
        const edgeLength = Math.hypot(start[0] - end[0], start[1] - end[1]);
        return {
          center: [center[0] + dx, center[1] + dy],
          radius: turn < 0 ? -radius : radius,
          edgeLength,
          incoming,
          outgoing,
        };
      }),
    );
  }

  /** An open line has no inside, so only the size of the distance from it means anything. It ends square. */
  addLine(points: readonly Pair[]): CornerRun {
    const edges = points.slice(1).flatMap(([x, y], k) => {
      const edgeLength = Math.hypot(x - points[k][0], y - points[k][1]);
      const outgoing = [(x - points[k][0]) / edgeLength, (y - points[k][1]) / edgeLength];
      return edgeLength > 0 ? { center: points[k], radius: 0, edgeLength, outgoing } : [];
    });
    return this.add(edges.map((edge, k) => ({ ...edge, incoming: edges[Math.max(k - 1, 0)].outgoing })));
  }

  private add(records: Parameters<typeof packRecords<keyof typeof OUTLINE_CORNER.at>>[1]): CornerRun {
    const firstCorner = this.floats.length / OUTLINE_CORNER.size;
    if (firstCorner + records.length > MAX_OUTLINE_POINTS) {
      throw new InputError(`the tools and beads have more than ${MAX_OUTLINE_POINTS} corners in all`);
    }
    this.floats.push(...packRecords(OUTLINE_CORNER, records));
    return { firstCorner, cornerCount: records.length };
  }
}
