import { outlineBounds, outlinePoints, signedDistance, type Outline } from '../../geometry/outline.ts';
import { advance, distance, lerp, type Point } from '../../geometry/plane.ts';
import { along, dot3, ORIGIN, turned, unmoved, unturned, type Vector3 } from '../../geometry/space.ts';
import { mapPoints } from '../../geometry/surface/facets.ts';
import type { Model, ModelTool } from '../../model/model.ts';
import { frontOf } from '../../model/press/shape.ts';
import { facingOf } from '../../model/tools.ts';
import { longestTravel, partReach, plannedTravel } from '../../report/curve.ts';
import type { OutlineTool, Pin } from '../../scene/schema.ts';
import { beadsOf } from '../../scene/shapes.ts';
import { meshShape } from './meshShape.ts';
import { toolShape, type ToolShape } from './toolShape.ts';

// What is drawn of a tool, in the blank's frame and with the tool's face at 0.

/** What the picture of a press is made from. */
export type Press = Pick<Model, 'scene' | 'placement' | 'tools' | 'strokes' | 'positions' | 'thickness' | 'sectors'>;

export function sizeOf(outline: Outline): number {
  const { min, max } = outlineBounds(outline);
  return distance(min, max);
}

/** An outline as a line that ends where it began. */
export function loopOf(outline: Outline, centre: Point = [0, 0]): Point[] {
  const points = outlinePoints(outline, sizeOf(outline) / 64).map((point) => advance(point, centre, 1));
  return [...points, points[0]];
}

/** A point of a tool's outline. */
export const onTool = ({ anchor, axes }: ModelTool, [x, y]: Point): Vector3 =>
  along(anchor, turned(axes, [x, y, 0]), 1);

/** A shape that was made about z, at the tool's place, and `lift` along its axis. */
function placed({ anchor, axes }: ModelTool, shape: ToolShape, lift = 0): ToolShape {
  const origin = along(anchor, axes[2], lift);
  const map = (values: number[], from: Vector3): number[] => [
    ...mapPoints(values, (point) => along(from, turned(axes, point), 1)),
  ];
  const { positions, normals, triangles, edges } = shape;
  return { positions: map(positions, origin), normals: map(normals, ORIGIN), triangles, edges: map(edges, origin) };
}

/** A tool from an outline, with a body of this height, and for a plate of this width. */
export const outlineBody = (modelTool: ModelTool, tool: OutlineTool, height: number, width: number): ToolShape =>
  placed(modelTool, toolShape(tool, -facingOf(modelTool), height, width));

/** The scene gives a tool's working surface alone. The rest of its body is drawn in proportion to the blank. */
function proportioned(press: Press, modelTool: ModelTool, tool: OutlineTool): ToolShape {
  const { outline } = press.scene.blank;
  const size = sizeOf(outline);
  const overhangs = outlinePoints(outline, size / 32).map((point) => {
    const [x, y] = unturned(modelTool.axes, along([...point, 0], modelTool.anchor, -1));
    return signedDistance(tool.outline, x, y);
  });
  // In a single action the punch stays put, and must still reach down past the holder.
  const isDrawn = press.strokes.some(({ draw }) => draw?.active.includes(modelTool.name));
  const punchHeight = Math.max(plannedTravel(press, modelTool.name), isDrawn ? Math.abs(partReach(press)) : 0);
  const stroke = tool.role === 'punch' ? punchHeight : tool.wall ? longestTravel(press, 'punch') / 2 : 0;
  const height = Math.max(tool.radius + 0.03 * size, stroke);
  return outlineBody(modelTool, tool, height, Math.max(...overhangs, tool.radius) + 0.02 * size);
}

/** A pin has no ends. It is drawn over the height through which the blank's edge moves. */
function pinBody(press: Press, modelTool: ModelTool, { outline }: Pin): ToolShape {
  const [reach, spare] = [partReach(press), 0.04 * sizeOf(press.scene.blank.outline)];
  const shape = toolShape({ role: 'punch', outline, radius: 0 }, 1, Math.abs(reach) + 2 * spare, 0);
  return placed(modelTool, shape, Math.min(reach, 0) - spare);
}

/** Undefined for a grip or a fluid. */
export function bodyOf(press: Press, modelTool: ModelTool): ToolShape | undefined {
  const { tool, surface, direction } = modelTool;
  if (surface) return meshShape(surface.points, surface.triangles, direction);
  if (tool.role === 'pin') return pinBody(press, modelTool, tool);
  return 'radius' in tool ? proportioned(press, modelTool, tool) : undefined;
}

/** The tool's beads, laid on its surface. They are given in its axes, about the scene's origin. */
export function beadLines({ placement, scene }: Pick<Press, 'placement' | 'scene'>, modelTool: ModelTool): Vector3[][] {
  const { tool, axes, direction } = modelTool;
  const [origin, spacing] = [unmoved(placement, ORIGIN), sizeOf(scene.blank.outline) / 100];
  return beadsOf(tool).map((bead) => {
    const front = frontOf({ tool: modelTool, face: 0 });
    const line = 'points' in bead ? bead.points : loopOf(bead.outline, bead.outline.center);
    const points = line.slice(1).flatMap((to, i) => {
      const count = Math.min(Math.ceil(distance(line[i], to) / spacing), 200);
      return Array.from({ length: count }, (_, k) => lerp(line[i], to, (k + 1) / count));
    });
    return [line[0], ...points].map(([x, y]) => {
      const point = along(origin, turned(axes, [x, y, 0]), 1);
      return along(point, direction, (front(point)?.at ?? 0) - dot3(point, direction));
    });
  });
}
