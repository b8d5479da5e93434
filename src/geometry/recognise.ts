import { outlineBounds, outlineCorners, signedDistance, type Outline } from './outline.ts';
import { advance, distance, lerp, minus, type Vector } from './plane.ts';
import type { Hole } from './sector.ts';
import { SHARP } from './span.ts';

/** Shares of the shape's extent: how far samples may lie from it, and how far their chords. */
const ON_SHAPE = 1e-5;
const SAG = 6e-4;

/** The circle or rounded rectangle that a polygon samples finely, with its centre; null if it is neither. */
function sampledShape(outline: Outline): Hole | null {
  if (outline.type !== 'polygon' || outline.cornerRadius) return null;
  const corners = outlineCorners(outline);
  if (corners.some(({ turn }) => Math.abs(turn) > SHARP)) return null;
  const points = corners.map((corner) => corner.start);
  const { min, max } = outlineBounds(outline);
  const [extent, center] = [distance(min, max), lerp(min, max, 0.5)];
  const [width, length] = minus(max, min);
  const local = points.map((point) => minus(point, center));

  // A point a and b short of the two sides lies on the corner of radius r = a + b + √(2ab).
  const [a, b] = local
    .map(([x, y]): Vector => [Math.max(0, width / 2 - Math.abs(x)), Math.max(0, length / 2 - Math.abs(y))])
    .reduce((best, next) => (next[0] * next[1] > best[0] * best[1] ? next : best));
  const cornerRadius = Math.min(a + b + Math.sqrt(2 * a * b), width / 2, length / 2);
  const diameter = (2 * local.reduce((sum, point) => sum + Math.hypot(...point), 0)) / local.length;
  const shapes: Outline[] = [
    { type: 'circle', diameter },
    { type: 'rectangle', width, length, cornerRadius },
  ];
  const shape = shapes.find((candidate) =>
    local.every((point, i) => {
      const middle = lerp(point, local[(i + 1) % local.length], 0.5);
      const [off, sag] = [point, middle].map((at) => Math.abs(signedDistance(candidate, ...at)) / extent);
      // Where a chord of a circle crossed a line of symmetry, `symmetrize` has put a point on the chord.
      const isOnAxis =
        candidate.type === 'circle' && Math.min(Math.abs(point[0]), Math.abs(point[1])) < ON_SHAPE * extent;
      return off < (isOnAxis ? SAG : ON_SHAPE) && sag < SAG;
    }),
  );
  return shape ? { ...shape, center } : null;
}

/** A hole, or an outline at its place, with a sampled circle or rounded rectangle replaced by the exact one. */
export function exactHole(hole: Hole): Hole {
  const shape = sampledShape(hole);
  if (!shape) return hole;
  const { min, max } = outlineBounds(shape);
  const [x, y] = advance(hole.center, shape.center, 1).map((at) =>
    Math.abs(at) < ON_SHAPE * distance(min, max) ? 0 : at,
  );
  return { ...shape, center: [x, y] };
}

/** The same for a blank's outline, which can be exact only about the origin. */
export function exactOutline(outline: Outline): Outline {
  const shape = exactHole({ ...outline, center: [0, 0] });
  return shape.type !== 'polygon' && shape.center.every((at) => at === 0) ? shape : outline;
}
