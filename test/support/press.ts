import { panelTools } from '../../scripts/panel.ts';
import { arc, type Profile } from '../../scripts/sweep.ts';
import { moved, pointAt, type Vector3 } from '../../src/geometry/space.ts';
import { mapPoints } from '../../src/geometry/surface/facets.ts';
import { buildModel } from '../../src/model/build.ts';
import type { Model } from '../../src/model/model.ts';
import { FRAME_NODE, type Frame } from '../../src/results/frame.ts';
import type { ToolSurface } from '../../src/scene/assets.ts';
import { parseScene } from '../../src/scene/parse.ts';

export type Files = Record<string, ToolSurface>;

/** A scene whose tools name their surfaces in `files`. */
export function pressOf(scene: object, files: Files, ...set: string[]): Model {
  const parsed = parseScene(scene, { set });
  const meshes = Object.entries(parsed.tools).flatMap(([name, tool]) =>
    'file' in tool ? [[name, files[tool.file]]] : [],
  );
  return buildModel(parsed, { tools: Object.fromEntries(meshes) });
}

/** A profile in x and z, drawn out along y. */
export function extruded(profile: Profile, half = 15): ToolSurface {
  const triangles = profile.slice(1).flatMap((_, k) => [2 * k, 2 * k + 2, 2 * k + 3, 2 * k, 2 * k + 3, 2 * k + 1]);
  const points = profile.flatMap(([x, z]) => [x, -half, z, x, half, z]);
  return { points: Float64Array.from(points), triangles: Uint32Array.from(triangles) };
}

export const mapped = (files: Files, map: (point: Vector3) => Vector3): Files =>
  Object.fromEntries(
    Object.entries(files).map(([name, each]) => [name, { ...each, points: mapPoints(each.points, map) }]),
  );

export const turnedOver = (files: Files) => mapped(files, ([x, y, z]) => [x, -y, -z]);

export const PANEL_FILES: Files = panelTools(4);

export const PANEL_SCENE = {
  blank: {
    outline: { type: 'rectangle', width: 280, length: 210, cornerRadius: 60 },
    thickness: 0.8,
    symmetry: 'quarter',
    mesh: { size: 9, layers: 3 },
    material: 'mild-steel',
  },
  friction: 0.12,
  tools: {
    die: { role: 'die', file: 'die' },
    punch: { role: 'punch', file: 'punch' },
    binder: { role: 'holder', file: 'binder' },
  },
  stages: [{ type: 'draw', action: 'single', holderForce: 60_000 }],
};

export const STRIP = {
  outline: { type: 'rectangle', width: 40, length: 10 },
  thickness: 1,
  planeStrain: true,
  mesh: { size: 2 },
  material: 'mild-steel',
};

/** Two cylinders with a gap of 1 mm, whose mid-surface has this radius. */
export const ARC_RADIUS = 80;
export const ARCS: Files = {
  upper: extruded(arc(0, ARC_RADIUS, ARC_RADIUS - 0.5, -110, -70, 40)),
  lower: extruded(arc(0, ARC_RADIUS, ARC_RADIUS + 0.5, -110, -70, 40)),
};

/** The travel from touching the flat strip to home: the height of its ends on the arc. */
export const ARC_TRAVEL = ARC_RADIUS - Math.sqrt(ARC_RADIUS ** 2 - 20 ** 2);

export const arcScene = (role: string, drive: object, ...later: object[]) => ({
  blank: STRIP,
  tools: { upper: { role, file: 'upper' }, die: { role: 'die', file: 'lower' } },
  stages: [{ type: 'form', tools: { upper: drive } }, ...later],
});

/** The nodes of a frame in the scene's coordinates. */
export const nodesOf = ({ placement, nodeCount }: Model, { nodes }: Frame): Vector3[] =>
  Array.from({ length: nodeCount }, (_, node) =>
    moved(placement, pointAt(nodes.subarray(FRAME_NODE.stride * node), 0)),
  );
