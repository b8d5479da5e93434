import { moved, ORIGIN, pointAt, type RigidMotion } from '../geometry/space.ts';

const isIdentity = ({ axes, translation }: RigidMotion): boolean =>
  axes.every((axis, i) => axis.every((value, k) => value === Number(i === k)) && translation[i] === 0);

/** Whether the blank starts other than level, either way up. */
export const isTilted = ({ axes }: RigidMotion): boolean => Math.abs(axes[2][2]) !== 1;

/** x, y, z of points, taken from the blank's frame to the scene's coordinates. They keep every bit if the two are one. */
export function placedPoints<Points extends Float32Array | Float64Array | number[]>(
  placement: RigidMotion,
  points: Points,
): Points {
  if (isIdentity(placement)) return points;
  const placed = points.slice() as Points;
  for (let point = 0; 3 * point < points.length; point++) {
    moved(placement, pointAt(points, point)).forEach((value, axis) => (placed[3 * point + axis] = value));
  }
  return placed;
}

/** The same for vectors, which only turn. */
export const placedVectors = ({ axes }: RigidMotion, vectors: Float32Array): Float32Array =>
  placedPoints({ axes, translation: ORIGIN }, vectors);
