import {
  advance,
  angleBetween,
  cross,
  distance,
  dot,
  findCrossing,
  formatLength,
  formatPoint,
  lerp,
  minus,
  polygonArea,
  reflect,
  rotate,
  unit,
  type Point,
  type Vector,
} from './plane.ts';

/** A closed curve in the plane, in mm. Circles and rectangles are centred on the origin. */
export type Outline =
  | { readonly type: 'circle'; readonly diameter: number }
  | { readonly type: 'rectangle'; readonly width: number; readonly length: number; readonly cornerRadius?: number }
  | { readonly type: 'polygon'; readonly points: readonly Vector[]; readonly cornerRadius?: number };

/** An arc from `start` to `end`. A straight edge, which may have no length, joins its end to the next one's start. */
export interface Corner {
  readonly center: Point;
  /** 0 for a sharp corner, whose centre, start and end coincide. */
  readonly radius: number;
  /** The change of direction in radians, between −π and π; positive where the outline is convex. */
  readonly turn: number;
  readonly start: Point;
  readonly end: Point;
  /** The unit tangents at the start and at the end. */
  readonly incoming: Point;
  readonly outgoing: Point;
}

export interface Bounds {
  readonly min: Point;
  readonly max: Point;
}

/** Lengths below this share of the outline's extent, and angles below this many radians, are rounding error. */
export const ROUNDING = 1e-9;
/** The largest angle that one chord of a sampled arc spans. */
const CHORD_ANGLE = Math.PI / 16;

export function boundsOf(points: readonly Vector[]): Bounds {
  const extreme = (pick: (a: number, b: number) => number, start: number): Point =>
    points.reduce<Point>((best, [x, y]) => [pick(best[0], x), pick(best[1], y)], [start, start]);
  return { min: extreme(Math.min, Infinity), max: extreme(Math.max, -Infinity) };
}

/** The diagonal of the bounding box. */
export function extentOf(points: readonly Vector[]): number {
  const { min, max } = boundsOf(points);
  return distance(min, max);
}

const radiusOf = (outline: Outline): number =>
  outline.type === 'circle' ? outline.diameter / 2 : (outline.cornerRadius ?? 0);

/** The polygon before rounding: anticlockwise, without repeated or collinear points. A circle's is its square. */
function vertices(outline: Outline): Vector[] {
  if (outline.type !== 'polygon') {
    const [width, length] =
      outline.type === 'circle' ? [outline.diameter, outline.diameter] : [outline.width, outline.length];
    const [x, y] = [width / 2, length / 2];
    // prettier-ignore
    return [[x, y], [-x, y], [-x, -y], [x, -y]];
  }
  const tolerance = ROUNDING * extentOf(outline.points);
  const distinct = outline.points.filter((point, i, all) => distance(point, all[(i + 1) % all.length]) > tolerance);
  const kept = distinct.filter((point, i, all) => {
    const [before, after] = [all[(i + all.length - 1) % all.length], all[(i + 1) % all.length]];
    return Math.abs(angleBetween(minus(point, before), minus(after, point))) > ROUNDING;
  });
  return polygonArea(kept) < 0 ? kept.reverse() : kept;
}

/** How far from the vertex a corner's arc meets its edges. */
const setback = (radius: number, turn: number): number => {
  // Right angles stay exact, so that circles are centred exactly.
  return Math.abs(turn) === Math.PI / 2 ? radius : radius * Math.tan(Math.abs(turn) / 2);
};

const cornerCache = new WeakMap<Outline, readonly Corner[]>();

/** The exact boundary, anticlockwise. A circle is four quarter turns about one centre. */
export function outlineCorners(outline: Outline): readonly Corner[] {
  const known = cornerCache.get(outline);
  if (known) return known;
  const radius = radiusOf(outline);
  const corners = vertices(outline).map((vertex, i, all): Corner => {
    const incoming = unit(all[(i + all.length - 1) % all.length], vertex);
    const outgoing = unit(vertex, all[(i + 1) % all.length]);
    const turn = angleBetween(incoming, outgoing);
    const start = advance(vertex, incoming, -setback(radius, turn));
    const end = advance(vertex, outgoing, setback(radius, turn));
    const center = advance(start, [-incoming[1], incoming[0]], Math.sign(turn) * radius);
    return { center, radius, turn, start, end, incoming, outgoing };
  });
  cornerCache.set(outline, corners);
  return corners;
}

/** The point a share `t` of the way round a corner. */
function arcPoint(corner: Corner, t: number): Point {
  return advance(corner.center, rotate(minus(corner.start, corner.center), t * corner.turn), 1);
}

/** Points on the outline, anticlockwise and at most `maxSegment` apart, with every corner; the first is not repeated. */
export function outlinePoints(outline: Outline, maxSegment: number): Point[] {
  const corners = outlineCorners(outline);
  const tolerance = ROUNDING * extentOf(corners.map((corner) => corner.start));
  const points: Point[] = [];
  for (const [i, corner] of corners.entries()) {
    const angle = Math.abs(corner.turn);
    if (corner.radius * angle > tolerance) {
      const chords = Math.ceil(Math.max((corner.radius * angle) / maxSegment, angle / CHORD_ANGLE));
      for (let k = 0; k < chords; k++) points.push(arcPoint(corner, k / chords));
    }
    const next = corners[(i + 1) % corners.length].start;
    const length = distance(corner.end, next);
    const segments = length > tolerance ? Math.max(1, Math.ceil(length / maxSegment)) : 0;
    for (let k = 0; k < segments; k++) points.push(lerp(corner.end, next, k / segments));
  }
  return points;
}

/** The exact distance from the outline in mm, negative inside. */
export function signedDistance(outline: Outline, x: number, y: number): number {
  const corners = outlineCorners(outline);
  let nearest = Infinity;
  for (let i = 0; i < corners.length; i++) {
    const { center, radius, turn, end, incoming, outgoing } = corners[i];
    // An arc or an edge counts only where the foot of the perpendicular lies on it. The slack closes the seams.
    const spoke = minus([x, y], center);
    const reach = distance([x, y], center);
    const slack = 1e-14 * (reach + Math.abs(x) + Math.abs(y) + radius);
    if (dot(spoke, incoming) >= -slack && dot(spoke, outgoing) <= slack) {
      if (Math.abs(reach - radius) < Math.abs(nearest)) nearest = Math.sign(turn) * (reach - radius);
    }
    const offset = minus([x, y], end);
    const next = corners[(i + 1) % corners.length].start;
    if (dot(offset, outgoing) >= -slack && dot(minus([x, y], next), outgoing) <= slack) {
      const outwards = cross(offset, outgoing);
      if (Math.abs(outwards) < Math.abs(nearest)) nearest = outwards;
    }
  }
  return nearest;
}

/** The exact area in mm²: the polygon through the arcs' ends, plus each arc's circular segment r²(θ − sin θ)/2. */
export function outlineArea(outline: Outline): number {
  const corners = outlineCorners(outline);
  const segments = corners.reduce((sum, { radius, turn }) => sum + (radius ** 2 * (turn - Math.sin(turn))) / 2, 0);
  return polygonArea(corners.flatMap(({ start, end }) => [start, end])) + segments;
}

/** The exact bounding box. */
export function outlineBounds(outline: Outline): Bounds {
  // prettier-ignore
  const axes: Vector[] = [[1, 0], [0, 1], [-1, 0], [0, -1]];
  return boundsOf(
    outlineCorners(outline).flatMap(({ center, radius, start, end, incoming, outgoing }) => [
      start,
      end,
      ...axes
        .filter((axis) => dot(axis, incoming) > 0 && dot(axis, outgoing) < 0)
        .map((axis) => advance(center, axis, radius)),
    ]),
  );
}

/** What is wrong with an outline, worded to follow its name ("crosses itself at (1, 2)"), or null if nothing is. */
export function outlineFault(outline: Outline): string | null {
  const points = vertices(outline);
  const tolerance = ROUNDING * extentOf(points);
  if (points.length < 3) return 'has no area: it needs three points that are not on one line';
  if (outline.type !== 'polygon' && !(points[0][0] > 0 && points[0][1] > 0)) return 'has no area';
  const crossing = findCrossing([points], tolerance);
  if (crossing) return `crosses itself at ${formatPoint(crossing.at)}`;

  const radius = radiusOf(outline);
  if (radius === 0) return null;
  const corners = outlineCorners(outline);
  const tightest = points
    .map((from, i) => {
      const next = (i + 1) % points.length;
      const perRadius = setback(1, corners[i].turn) + setback(1, corners[next].turn);
      return { from, to: points[next], largest: distance(from, points[next]) / perRadius };
    })
    .reduce((a, b) => (b.largest < a.largest ? b : a));
  if (radius > tightest.largest * (1 + ROUNDING)) {
    const digit = 10 ** (Math.floor(Math.log10(tightest.largest)) - 3);
    const largest = Math.floor(tightest.largest / digit + ROUNDING) * digit;
    return (
      `has a corner radius of ${formatLength(radius)} mm, which does not fit the edge from ` +
      `${formatPoint(tightest.from)} to ${formatPoint(tightest.to)}; the largest that fits is ${formatLength(largest)} mm`
    );
  }
  const rounded = findCrossing([outlinePoints(outline, Infinity)], 0);
  return rounded && `crosses itself at ${formatPoint(rounded.at)} once its corners are rounded`;
}

/** Whether the outline is unchanged when the coordinate `axis` changes sign, to a millionth of its extent. */
export function isMirrored(outline: Outline, axis: 'x' | 'y'): boolean {
  if (outline.type !== 'polygon') return true;
  const points = outlinePoints(outline, Infinity);
  const tolerance = 1e-6 * extentOf(points);
  // A drawing's thousands of points mirror one to one, in reverse order, and that takes only one pass to see.
  const images = points.map((point) => reflect(point, axis === 'x' ? 0 : 1, 0)).reverse();
  const shift = images.findIndex((image) => distance(image, points[0]) <= tolerance);
  const matches = (point: Vector, i: number): boolean =>
    distance(point, images[(i + shift) % images.length]) <= tolerance;
  if (shift >= 0 && points.every(matches)) return true;
  return points.every((point, i) =>
    [point, ...(radiusOf(outline) === 0 ? [lerp(point, points[(i + 1) % points.length], 0.5)] : [])].every(
      ([x, y]) => Math.abs(axis === 'x' ? signedDistance(outline, -x, y) : signedDistance(outline, x, -y)) <= tolerance,
    ),
  );
}
