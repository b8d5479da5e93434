import { cross, unit, type Point } from '../../formats/reading/placement.ts';
import type { Scene } from '../../scene/schema.ts';
import type { Facet } from './facets.ts';
import type { Projected } from './raster.ts';

/** The share of the image's shorter side that stays clear all round. */
const MARGIN = 0.03;

/**
 * Towards the viewer, in the app and in pictures. A strip in plane strain is its profile, so it is seen from the side; a
 * flat specimen from above, with enough slant to show a crack's faces; and a drawn part from low enough to show its wall.
 */
export function homeDirection({ blank, tools }: Scene): Point {
  if (blank.planeStrain) return [0.16, -0.95, 0.24];
  return Object.values(tools).every(({ role }) => role === 'grip') ? [0.24, -0.54, 0.8] : [0.42, -0.8, 0.42];
}

/** Looks at one mirror image of the modelled sector, without perspective. */
export interface Camera {
  /** A vector's components to the right, upwards and towards the viewer. */
  turn(vector: Point): Point;
  /** z stays in mm. */
  project(point: Point): Projected;
}

const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** A camera for each of the part's `sectors`, such that the whole fills the image. From below, it is seen turned over. */
export function camerasFor(
  facets: Iterable<Facet>,
  sectors: number,
  from: Point,
  width: number,
  height: number,
): Camera[] {
  const towards = unit(from) ?? [0, 0, 1];
  const right = unit(cross([0, 0, towards[2] < 0 ? -1 : 1], towards)) ?? [1, 0, 0];
  const up = cross(towards, right);
  const turns = Array.from({ length: sectors }, (_, image) => ([x, y, z]: Point): Point => {
    const mirrored: Point = [image & 2 ? -x : x, image & 1 ? -y : y, z];
    return [dot(mirrored, right), dot(mirrored, up), dot(mirrored, towards)];
  });

  const [min, max] = [Infinity, -Infinity].map((start) => [start, start]);
  for (const { corners } of facets) {
    for (const point of corners.flatMap(({ position }) => turns.map((turn) => turn(position)))) {
      if (!Number.isFinite(point[0] + point[1])) continue;
      for (const k of [0, 1]) [min[k], max[k]] = [Math.min(min[k], point[k]), Math.max(max[k], point[k])];
    }
  }
  const margins = 2 * MARGIN * Math.min(width, height);
  const zoom = Math.min((width - margins) / (max[0] - min[0]), (height - margins) / (max[1] - min[1]));
  return turns.map((turn) => ({
    turn,
    project(point) {
      const [x, y, z] = turn(point);
      return [width / 2 + zoom * (x - (min[0] + max[0]) / 2), height / 2 - zoom * (y - (min[1] + max[1]) / 2), z];
    },
  }));
}
