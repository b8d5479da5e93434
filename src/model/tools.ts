import { along, dot3, normalised, ORIGIN, snapped, unmoved, unturned, UP } from '../geometry/space.ts';
import type { Axes, RigidMotion, Vector3 } from '../geometry/space.ts';
import { mapPoints, type Triangles } from '../geometry/surface/facets.ts';
import { blankPlacement, middleOf } from '../scene/blankPlacement.ts';
import type { Scene, Tool } from '../scene/schema.ts';
import { hasSurface } from '../scene/shapes.ts';
import { mirroredAxes } from './constraints.ts';
import type { ModelTool, Surface } from './model.ts';
import type { ToolFaces } from './press/faces.ts';
import { axesFor } from './press/sides.ts';

/** The kernels take the tools in this order. Pins count as outlines. */
const KINDS = ['mesh', 'outline', 'grip', 'fluid'] as const;

function kindOf(tool: Tool): (typeof KINDS)[number] {
  if (tool.role === 'grip' || tool.role === 'fluid') return tool.role;
  return 'file' in tool ? 'mesh' : 'outline';
}

/** How many tools there are of this kind and of those before it. */
export function toolsUpTo(tools: readonly ModelTool[], kind: (typeof KINDS)[number]): number {
  return tools.filter(({ tool }) => KINDS.indexOf(kindOf(tool)) <= KINDS.indexOf(kind)).length;
}

/** Whether the axes of the tool's outline are others than the blank's. */
export const isTurned = ({ axes }: ModelTool): boolean => axes[0][0] !== 1 || axes[2][2] !== 1;

/** 1 if the tool faces along its third axis, and −1 if against it. */
export const facingOf = ({ axes, direction }: Pick<ModelTool, 'axes' | 'direction'>): number =>
  dot3(axes[2], direction) < 0 ? -1 : 1;

/** Where the middle of a tool's outline, or the origin of its surface, is when its face is at `face`. */
export const toolOrigin = ({ anchor, axes }: ModelTool, face: number): Vector3 => along(anchor, axes[2], face);

/** The tools in the frame of a blank that is placed so. */
export function modelTools(scene: Scene, faces: ToolFaces, placement = blankPlacement(scene.blank)): ModelTool[] {
  const tools = Object.entries(scene.tools).map(([name, tool]): ModelTool => {
    const facing = faces.directions.get(name) ?? UP;
    const turn = (vector: Vector3): Vector3 => snapped(unturned(placement.axes, vector));
    const [across, lengthwise, axis] = axesFor(facing).map(turn);
    const axes: Axes = [across, lengthwise, axis];
    const [x = 0, y = 0, z] = ('translate' in tool && tool.translate) || [];
    const given = unmoved(placement, [x, y, z ?? scene.blank.translate?.[2] ?? 0]);
    const anchor = along(given, axis, -dot3(given, axis));
    const direction = hasSurface(tool)
      ? turn(facing)
      : directionOf(tool, placement, along(middleOf(scene.blank), anchor, -1));
    // A mirror image that pushes the other way is a second tool, not more of this one.
    const images = mirroredAxes(scene.blank.symmetry).filter((each) => direction[each] === 0);
    const common = { name, tool, direction, axes, anchor, forceFactor: 2 ** images.length };
    if (!hasSurface(tool)) return { ...common, friction: ('friction' in tool ? tool.friction : undefined) ?? 0 };

    const friction = tool.friction ?? scene.friction;
    const mesh = faces.surfaces.get(name);
    const { surface, face } = mesh
      ? faceAtZero(mesh, placement, common)
      : { surface: undefined, face: dot3(given, axis) };
    const givenFace = z === undefined ? undefined : face;
    if (!surface) return { ...common, friction, givenFace, homeFace: givenFace };
    return { ...common, friction, surface, anchor: ORIGIN, givenFace, homeFace: face };
  });
  return tools.sort((a, b) => KINDS.indexOf(kindOf(a.tool)) - KINDS.indexOf(kindOf(b.tool)));
}

/** A pin does not travel, and its force is measured towards the middle of the blank. */
function directionOf(tool: Tool, { axes }: RigidMotion, inwards: Vector3): Vector3 {
  if (tool.role === 'grip') return snapped(unturned(axes, normalised(tool.direction)));
  return tool.role === 'pin' && Math.hypot(...inwards) > 0 ? snapped(normalised(inwards)) : [0, 0, -1];
}

/** The surface in the blank's frame, moved along its axis so that its foremost point is at 0; and where that point was. */
function faceAtZero(
  { points, triangles }: Triangles,
  placement: RigidMotion,
  tool: Pick<ModelTool, 'axes' | 'direction'>,
): { surface: Surface; face: number } {
  const [axis, facing] = [tool.axes[2], facingOf(tool)];
  let foremost = -Infinity;
  const placed = mapPoints(points, (given) => {
    const point = unmoved(placement, given);
    foremost = Math.max(foremost, facing * dot3(point, axis));
    return point;
  });
  const face = facing * foremost;
  return {
    surface: { points: new Float32Array(mapPoints(placed, (point) => along(point, axis, -face))), triangles },
    face,
  };
}
