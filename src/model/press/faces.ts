import { formatLength } from '../../geometry/plane.ts';
import { along, type Vector3 } from '../../geometry/space.ts';
import { mapPoints, type Triangles } from '../../geometry/surface/facets.ts';
import { flangeOf } from '../../geometry/surface/flange.ts';
import { foldOf, offsetSurface } from '../../geometry/surface/offset.ts';
import type { Assets } from '../../scene/assets.ts';
import { placedMiddleOf } from '../../scene/blankPlacement.ts';
import { InputError } from '../../scene/errors.ts';
import type { MeshTool, Scene } from '../../scene/schema.ts';
import { extent, meshTools } from '../../scene/shapes.ts';
import { axesFor, directionsOf, isOnDieSide, medianSeparation, type Surfaces } from './sides.ts';
import { formatPlace } from './words.ts';

/** The tools in the scene's coordinates: the way that each faces, and the working surfaces of those from meshes. */
export interface ToolFaces {
  readonly directions: ReadonlyMap<string, Vector3>;
  readonly surfaces: Surfaces;
}

/** A die's entry is rounded more tightly than this many thicknesses, and a binder is curved more gently. */
const BINDER_RADIUS = 40;

/** Faces nearer than this many thicknesses have no room for the sheet between them. */
const NO_ROOM = 0.9;

/** A fold counts if it is as large as a strip across the blank, of this share of the offset in width. */
const FOLDED = 0.1;

const sourceOf = ({ file, part, scale, rotate }: MeshTool): string => JSON.stringify([file, part, scale, rotate]);

function translated(name: string, tool: MeshTool, assets: Assets): Triangles {
  const given = assets.tools?.[name];
  if (!given) throw new InputError(`tools.${name}.file is "${tool.file}", which has not been loaded.`);
  const [x = 0, y = 0, z = 0] = tool.translate ?? [];
  return { triangles: given.triangles, points: mapPoints(given.points, (point) => along(point, [x, y, z], 1)) };
}

/** The surface with only the points that its triangles use. */
function compacted({ points, triangles }: Triangles): Triangles {
  const used = [...new Set(triangles)];
  const numbers = new Map(used.map((point, number) => [point, number]));
  return {
    points: Float64Array.from({ length: 3 * used.length }, (_, i) => points[3 * used[Math.floor(i / 3)] + (i % 3)]),
    triangles: triangles.map((point) => numbers.get(point) ?? 0),
  };
}

/**
 * An offset moves a surface to the side on which the sheet lies. That is in front of a tool's own face. But where it
 * has the face of the tool opposite, the sheet can only lie between the two, so the tool backs away to make room.
 */
function workingSurface(scene: Scene, name: string, tool: MeshTool, { directions, surfaces }: ToolFaces): Triangles {
  const { thickness } = scene.blank;
  const [own, direction] = [surfaces.get(name) as Triangles, directions.get(name) as Vector3];
  const opposite = meshTools(scene).filter(([, { role }]) => role === (isOnDieSide(tool) ? 'punch' : 'die'));
  const isCopy = opposite.some(([, other]) => sourceOf(other) === sourceOf(tool));
  const isDrawn = scene.stages.some((stage) => stage.type === 'draw' && stage.active.includes(name));

  let surface = own;
  if (tool.role === 'holder' && isCopy && (tool.offset || isDrawn)) {
    const [x, y] = placedMiddleOf(scene.blank);
    const triangles = flangeOf(own, [x, y], BINDER_RADIUS * thickness);
    if (triangles.length > 0) surface = compacted({ ...own, triangles });
  }
  if (!tool.offset) return surface;

  const isShared = ([other]: [string, MeshTool]): boolean => {
    const separation = medianSeparation(own, surfaces.get(other) as Triangles, axesFor(direction));
    return Math.abs(separation ?? Infinity) < NO_ROOM * thickness;
  };
  const distance = isCopy || opposite.some(isShared) ? -Math.abs(tool.offset) : tool.offset;
  const offset = offsetSurface(surface, direction, distance);
  const fold = foldOf(surface, offset, extent(scene.blank.outline) * Math.abs(distance) * FOLDED);
  if (!fold) return compacted(offset);
  throw new InputError(
    `tools.${name}.offset is ${formatLength(tool.offset)} mm, more than the radius of its surface at ${formatPlace(fold)}, ` +
      'which folds over there; use a smaller offset, or give the tool a file of its own.',
  );
}

export function toolFaces(scene: Scene, assets: Assets): ToolFaces {
  const meshes = meshTools(scene);
  const surfaces = new Map(meshes.map(([name, tool]) => [name, translated(name, tool, assets)]));
  const given = { directions: directionsOf(scene, surfaces), surfaces };
  return {
    ...given,
    surfaces: new Map(meshes.map(([name, tool]) => [name, workingSurface(scene, name, tool, given)])),
  };
}
