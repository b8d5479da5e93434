import { ellipsePaths, linePath, type Path } from '../geometry/path.ts';
import { advance, distance, lerp, minus, unit, type Vector } from '../geometry/plane.ts';
import { fittedPaths, nurbsPaths } from '../geometry/spline.ts';
import { numberIn, numberOf, numbersOf, pointOf, pointsOf, type DxfRecord } from './dxfRecords.ts';
import { faultAt } from './reading/lines.ts';

/** An entity; a POLYLINE has its VERTEX records with it. */
export interface Entity extends DxfRecord {
  readonly vertices: DxfRecord[];
}

export const DEGREE = Math.PI / 180;
const FULL_TURN = 2 * Math.PI;
/** A slope against the xy plane that is more than rounding. */
const TILT = 1e-3;
const HIGHEST_DEGREE = 15;

function requireLevel(record: DxfRecord, isLevel: boolean): void {
  if (isLevel) return;
  throw faultAt(record, `this ${record.type} is not parallel to the xy plane; export a flat view of the outline`);
}

function requireOneHeight(record: DxfRecord, points: readonly Vector[], heights: readonly number[]): void {
  const reach = points.reduce((most, point) => Math.max(most, distance(point, points[0])), 0);
  requireLevel(
    record,
    heights.every((z) => Math.abs(z - heights[0]) <= TILT * reach + 1e-6),
  );
}

/** −1 if the entity is seen from below (extrusion −z): its own x axis is then the drawing's −x. Else 1. */
export function handedness(record: DxfRecord): number {
  const z = numberOf(record, 230, 1);
  requireLevel(record, Math.hypot(...pointOf(record, 210, 0)) < TILT * Math.abs(z));
  return Math.sign(z);
}

/** The angle anticlockwise from `start` to `end`. Ends that are whole turns apart make a full turn. */
function sweepBetween(start: number, end: number): number {
  const sweep = (((end - start) % FULL_TURN) + FULL_TURN) % FULL_TURN;
  return sweep < 1e-4 && Math.abs(end - start) > Math.PI ? FULL_TURN : sweep;
}

function line(entity: Entity): Path[] {
  const [from, to] = [pointOf(entity, 10), pointOf(entity, 11)];
  requireOneHeight(entity, [from, to], [numberOf(entity, 30, 0), numberOf(entity, 31, 0)]);
  return [linePath(from, to)];
}

function arc(entity: Entity): Path[] {
  const [side, [x, y], radius] = [handedness(entity), pointOf(entity, 10), numberOf(entity, 40)];
  if (radius < 0) throw faultAt(entity, `this ${entity.type} has a negative radius, ${radius}`);
  const [start, end] = entity.type === 'CIRCLE' ? [0, 360] : [numberOf(entity, 50), numberOf(entity, 51)];
  const sweep = sweepBetween(start * DEGREE, end * DEGREE);
  return ellipsePaths([side * x, y], [side * radius, 0], [0, radius], start * DEGREE, sweep);
}

/** Unlike an arc's, an ellipse's centre and axis are in the drawing's own coordinates. */
function ellipse(entity: Entity): Path[] {
  const major = pointOf(entity, 11);
  const minor = advance([0, 0], [-major[1], major[0]], handedness(entity) * numberOf(entity, 40));
  const [start, end] = [numberOf(entity, 41, 0), numberOf(entity, 42, FULL_TURN)];
  return ellipsePaths(pointOf(entity, 10), major, minor, start, sweepBetween(start, end) || FULL_TURN);
}

/** The bulge is tan(θ/4) of an arc that turns left by θ. */
function bulged(from: Vector, to: Vector, bulge: number): Path[] {
  if (Math.abs(bulge) < 1e-7) return [linePath(from, to)];
  const [dx, dy] = minus(to, from);
  const center = advance(lerp(from, to, 0.5), [-dy, dx], (1 / bulge - bulge) / 4);
  const spoke = minus(from, center);
  return ellipsePaths(center, spoke, [-spoke[1], spoke[0]], 0, 4 * Math.atan(bulge));
}

function throughVertices(entity: Entity, points: readonly Vector[], bulges: readonly number[], side: number): Path[] {
  const placed = points.map(([x, y]): Vector => [side * x, y]);
  const isClosed = numberOf(entity, 70, 0) & 1;
  return (isClosed ? placed : placed.slice(0, -1)).flatMap((from, i) =>
    bulged(from, placed[(i + 1) % placed.length], side * bulges[i]),
  );
}

function lightPolyline(entity: Entity): Path[] {
  const points = pointsOf(entity, 10);
  const declared = numberOf(entity, 90, points.length);
  if (declared !== points.length) {
    throw faultAt(entity, `this LWPOLYLINE declares ${declared} vertices but has ${points.length}`);
  }
  const bulges: number[] = [];
  for (const group of entity.groups) {
    if (group.code === 10) bulges.push(0);
    if (group.code === 42 && bulges.length > 0) bulges[bulges.length - 1] = numberIn(group, entity);
  }
  return throughVertices(entity, points, bulges, handedness(entity));
}

function polyline(entity: Entity): Path[] | null {
  const flags = numberOf(entity, 70, 0);
  const [isSpatial, isMesh] = [flags & 8, flags & (16 | 64)];
  if (isMesh) return null;
  // Flag 16 marks the control frame of a smoothed polyline, which is not drawn.
  const drawn = entity.vertices.filter((vertex) => !(numberOf(vertex, 70, 0) & 16));
  const points = drawn.map((vertex) => pointOf(vertex, 10));
  const [heights, bulges] = [30, 42].map((code) => drawn.map((vertex) => numberOf(vertex, code, 0)));
  if (isSpatial) requireOneHeight(entity, points, heights);
  return throughVertices(entity, points, bulges, isSpatial ? 1 : handedness(entity));
}

function fittedSpline(entity: Entity): Path[] {
  const points = pointsOf(entity, 11).filter((point, i, all) => i === 0 || distance(point, all[i - 1]) > 0);
  if (points.length < 2) throw faultAt(entity, 'this SPLINE has neither control points nor two fit points');
  requireOneHeight(entity, points, numbersOf(entity, 31));
  const isClosed = (numberOf(entity, 70, 0) & 1) === 1;
  if (isClosed && distance(points[0], points[points.length - 1]) < 1e-9 * distance(points[0], points[1])) points.pop();
  const tangents = [12, 13].map((code) => pointOf(entity, code, 0));
  const ends = tangents.map((tangent) => (Math.hypot(...tangent) > 0 ? unit([0, 0], tangent) : null));
  return fittedPaths(points, isClosed, ends);
}

function spline(entity: Entity): Path[] {
  const controls = pointsOf(entity, 10);
  if (controls.length === 0) return fittedSpline(entity);
  requireOneHeight(entity, controls, numbersOf(entity, 30));
  const [degree, knots, given] = [numberOf(entity, 71), numbersOf(entity, 40), numbersOf(entity, 41)];
  const weights = given.length > 0 ? given : controls.map(() => 1);
  const require = (holds: boolean, problem: string): void => {
    if (!holds)
      throw faultAt(entity, `this SPLINE of degree ${degree} with ${controls.length} control points ${problem}`);
  };
  require(Number.isInteger(degree) &&
    degree >= 1 &&
    degree <= HIGHEST_DEGREE &&
    degree <
      controls.length, `cannot be drawn: the degree must be from 1 to ${HIGHEST_DEGREE}, and less than the number of points`);
  const needed = controls.length + degree + 1;
  require(knots.length === needed, `needs ${needed} knots but has ${knots.length}`);
  require(knots.every((knot, i) => i === 0 || knot >= knots[i - 1]) &&
    knots[controls.length] > knots[degree], 'has knots that do not rise');
  require(weights.length === controls.length && weights.every((w) => w > 0), 'needs a positive weight for each');
  return nurbsPaths(degree, knots, controls, weights);
}

const READERS = new Map<string, (entity: Entity) => Path[] | null>([
  ['LINE', line],
  ['ARC', arc],
  ['CIRCLE', arc],
  ['ELLIPSE', ellipse],
  ['LWPOLYLINE', lightPolyline],
  ['POLYLINE', polyline],
  ['SPLINE', spline],
]);

/** An entity's curve in the coordinates of its block, or null if it is not a curve. */
export const entityPaths = (entity: Entity): Path[] | null => READERS.get(entity.type)?.(entity) ?? null;
