import type { Assets, ToolSurface } from '../scene/assets.ts';
import { InputError } from '../scene/errors.ts';
import type { MeshTool, Scene, Tool } from '../scene/schema.ts';
import { mirroredAxes } from './constraints.ts';
import { boundsOf } from './facetIndex.ts';
import type { ModelTool, Sheet, Surface, Vector3 } from './model.ts';
import { touchingFace, type Ball } from './placement.ts';

/** The kernels take the tools in this order. */
const KINDS = ['mesh', 'outline', 'grip', 'fluid'] as const;

function kindOf(tool: Tool): (typeof KINDS)[number] {
  if (tool.role === 'grip' || tool.role === 'fluid') return tool.role;
  return 'file' in tool ? 'mesh' : 'outline';
}

/** How many tools there are of this kind and of those before it. */
export function toolsUpTo(tools: readonly ModelTool[], kind: (typeof KINDS)[number]): number {
  return tools.filter(({ tool }) => KINDS.indexOf(kindOf(tool)) <= KINDS.indexOf(kind)).length;
}

export function modelTools(scene: Scene, assets: Assets): ModelTool[] {
  const tools = Object.entries(scene.tools).map(([name, tool]): ModelTool => {
    const along = tool.role === 'grip' ? tool.direction : [0, 0, tool.role === 'die' || tool.role === 'pad' ? 1 : -1];
    const length = Math.hypot(...along);
    const direction: Vector3 = [along[0] / length, along[1] / length, along[2] / length];
    // A mirror image that pulls the other way is a second grip, not more of this one.
    const images = mirroredAxes(scene.blank.symmetry).filter((axis) => direction[axis] === 0);
    const common = { name, tool, direction, forceFactor: 2 ** images.length };
    if (tool.role === 'grip' || tool.role === 'fluid') return { ...common, friction: 0 };
    const placed = { ...common, friction: tool.friction ?? scene.friction, givenFace: tool.translate?.[2] };
    if (!('file' in tool)) return placed;
    const given = assets.tools?.[name];
    if (!given) throw new InputError(`tools.${name}.file is "${tool.file}", which has not been loaded.`);
    const { surface, face } = faceAtZero(tool, given, direction[2]);
    return { ...placed, surface, givenFace: placed.givenFace === undefined ? undefined : placed.givenFace + face };
  });
  return tools.sort((a, b) => KINDS.indexOf(kindOf(a.tool)) - KINDS.indexOf(kindOf(b.tool)));
}

/** The surface translated in x and y, and along z so that its foremost point is at 0; and where that point was. */
function faceAtZero(
  tool: MeshTool,
  { points, triangles }: ToolSurface,
  sign: number,
): { surface: Surface; face: number } {
  const { min, max } = boundsOf(points);
  const face = sign > 0 ? max[2] : min[2];
  const shift = [tool.translate?.[0] ?? 0, tool.translate?.[1] ?? 0, -face];
  return { surface: { points: Float32Array.from(points, (value, i) => value + shift[i % 3]), triangles }, face };
}

/** Refuses a tool of the first stage whose `translate` puts it into the blank, or through it. */
export function requireClearStart(scene: Scene, sheet: Sheet, tools: readonly ModelTool[]): void {
  const [first] = scene.stages;
  function* balls(): Generator<Ball> {
    const { positions, thickness } = sheet;
    for (let at = 0; at < positions.length; at += 3) yield [positions[at], positions[at + 1], 0, thickness / 2];
  }
  for (const each of tools) {
    const { name, tool, direction, givenFace } = each;
    if (givenFace === undefined || !('translate' in tool) || first.type !== 'form' || !first.active.includes(name))
      continue;
    const depth = direction[2] * (givenFace - touchingFace(each, balls()));
    if (depth <= 0.05 * sheet.thickness) continue;
    const clear = Number(((tool.translate?.[2] ?? 0) - direction[2] * depth).toFixed(3));
    throw new InputError(
      `tools.${name}.translate is ${JSON.stringify(tool.translate)}, so the ${tool.role} starts inside the blank or beyond ` +
        `it, by ${depth.toPrecision(3)} mm; it touches at a z of ${clear}, which is also where it goes if z is left out.`,
    );
  }
}
