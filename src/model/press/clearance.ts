import { signedDistance } from '../../geometry/outline.ts';
import { along, type Vector3 } from '../../geometry/space.ts';
import { distanceFromFacets } from '../facetIndex.ts';
import type { Assembly, PressModel } from '../model.ts';
import { toolOrigin } from '../tools.ts';
import { samplesOn, spansBetween } from './gaps.ts';
import { distanceFromOutline, type Standing } from './shape.ts';
import type { Workpiece } from './sheet.ts';

/** The distance of a point from a tool's surface. Only that from an outline has a sign. */
export function distanceFrom({ tools, meshes }: Assembly, standing: Standing, point: Vector3): number {
  const { tool } = standing.tool;
  if ('radius' in tool) return distanceFromOutline(standing, tool, point);
  const grid = meshes?.grids.at(tools.indexOf(standing.tool));
  const relative = along(point, toolOrigin(standing.tool, standing.face), -1);
  return meshes && grid ? distanceFromFacets(meshes.facets, grid, relative) : Infinity;
}

/** The gap between two tools at a place; negative where they overlap. */
export interface Clearance {
  readonly gap: number;
  readonly point: Vector3;
}

/** Whether a point is in line with the flat blank, as a tool travels. */
export function isOverBlank({ scene }: PressModel, point: Vector3, direction: Vector3): boolean {
  const [x, y] = along(point, direction, -point[2] / direction[2]);
  return direction[2] !== 0 && signedDistance(scene.blank.outline, x, y) < 0;
}

/**
 * The gaps between two tools over the blank, the narrowest first. Spans find floors and overlaps; upright walls, which
 * no span joins, are measured from the facets of one tool.
 */
export function clearancesBetween(model: PressModel, a: Standing, b: Standing, blank: Workpiece): Clearance[] {
  const spans = spansBetween(a, b, blank.samples).map(({ point, length, cosine }) => ({ point, gap: length * cosine }));
  const [meshed, other] = a.tool.surface ? [a, b] : [b, a];
  const points = meshed.tool.surface ? samplesOn(meshed) : [];
  const walls = points
    .filter((point) => isOverBlank(model, point, meshed.tool.direction))
    .map((point) => ({ point, gap: distanceFrom(model, other, point) }));
  return [...spans, ...walls].filter(({ gap }) => gap < Infinity).sort((p, q) => p.gap - q.gap);
}
