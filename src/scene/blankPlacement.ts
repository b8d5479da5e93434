import { outlineBounds } from '../geometry/outline.ts';
import type { Point, Vector } from '../geometry/plane.ts';
import {
  along,
  axesOf,
  moved,
  ORIGIN,
  unmoved,
  unturned,
  UP,
  type RigidMotion,
  type Vector3,
} from '../geometry/space.ts';
import type { Blank } from './schema.ts';

type Placed = Pick<Blank, 'rotate' | 'translate'>;

/** From the blank's frame to the scene's coordinates, as the scene gives it. */
export function blankPlacement({ rotate = [...ORIGIN], translate = [0, 0] }: Placed): RigidMotion {
  return { axes: axesOf(rotate), translation: [translate[0], translate[1], translate[2] ?? 0] };
}

/** The point of the blank's plane that lies over or under a point of the scene's plan; NaN if the blank stands upright. */
export function inBlank(blank: Placed, [x, y]: Vector): Point {
  if (!blank.rotate && !blank.translate) return [x, y];
  const placement = blankPlacement(blank);
  const [point, up] = [unmoved(placement, [x, y, 0]), unturned(placement.axes, UP)];
  const met = along(point, up, up[2] === 0 ? NaN : -point[2] / up[2]);
  return [met[0], met[1]];
}

/** The middle of the blank's bounding box, in the blank's frame. */
export function middleOf({ outline }: Pick<Blank, 'outline'>): Vector3 {
  const { min, max } = outlineBounds(outline);
  return [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2, 0];
}

/** The same point where the scene puts it. */
export const placedMiddleOf = (blank: Blank): Vector3 => moved(blankPlacement(blank), middleOf(blank));
