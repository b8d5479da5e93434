import { loopTree, encloses } from '../geometry/free/segmentTree.ts';
import {
  distance,
  findCrossing,
  formatLength,
  formatPoint,
  lerp,
  polygonArea,
  type Vector,
} from '../geometry/plane.ts';
import { Welder } from '../geometry/weld.ts';
import type { DxfRecord } from './dxfRecords.ts';
import { faultAt } from './reading/lines.ts';

/** A sampled piece of curve, or a closed loop of them, with the entity that it starts in. */
export interface Chain {
  readonly points: readonly Vector[];
  readonly entity: DxfRecord;
}

interface Link extends Chain {
  readonly ends: readonly number[];
}

const middleOf = ({ points }: Chain): Vector => lerp(points[(points.length - 1) >> 1], points[points.length >> 1], 0.5);

/** The pieces that end at each joint, without repeats and without those too short to leave their joint. */
function joinEnds(pieces: readonly Chain[], welder: Welder, gap: number, advice: string): Link[][] {
  const joints: Link[][] = [];
  for (const piece of pieces) {
    const ends = [piece.points[0], piece.points[piece.points.length - 1]].map((end) => welder.numberOf(end));
    const [here, there] = ends.map((end) => (joints[end] ??= []));
    if (here === there && piece.points.every((point) => distance(point, piece.points[0]) <= 2 * gap)) continue;
    const repeats = (other: Link): boolean =>
      there.includes(other) && distance(middleOf(other), middleOf(piece)) <= 2 * gap;
    if (here.some(repeats)) continue;
    const link = { ...piece, ends };
    for (const end of ends) {
      if (joints[end].push(link) <= 2) continue;
      const [first, second] = joints[end].map(({ entity }) => `the ${entity.type} on line ${entity.line}`);
      const others = first === second ? first : `${first} and ${second}`;
      const where = formatPoint(welder.points[end]);
      throw faultAt(
        piece.entity,
        `the outline branches at ${where}, where this ${piece.entity.type} meets ${others}${advice}`,
      );
    }
  }
  return joints;
}

function requireClosed(joints: readonly Link[][], points: readonly Vector[], gap: number, advice: string): void {
  const [loose, ...others] = joints.flatMap((links, joint) => (links.length === 1 ? [joint] : []));
  if (others.length === 0) return;
  const away = (joint: number): number => distance(points[joint], points[loose]);
  const closest = others.reduce((best, joint) => (away(joint) < away(best) ? joint : best));
  const [{ entity }] = joints[loose];
  throw faultAt(
    entity,
    `the outline is open: this ${entity.type} ends at ${formatPoint(points[loose])}, and the nearest free end, on line ` +
      `${joints[closest][0].entity.line}, is ${formatLength(away(closest))} mm away, while gaps are closed up to ` +
      `${formatLength(gap)} mm${advice}`,
  );
}

/** Chains pieces of any order and direction into anticlockwise loops, largest first. `advice` ends each message. */
export function closeLoops(pieces: readonly Chain[], gap: number, advice: string): Chain[] {
  const welder = new Welder(gap);
  const joints = joinEnds(pieces, welder, gap, advice);
  requireClosed(joints, welder.points, gap, advice);
  const loops: (Chain & { area: number })[] = [];
  const used = new Set<Link>();
  for (const first of joints.flat()) {
    const points: Vector[] = [];
    let joint = first.ends[0];
    for (let link: Link | undefined = first; link && !used.has(link); link = joints[joint].find((l) => !used.has(l))) {
      used.add(link);
      const isForward = link.ends[0] === joint;
      const inner = link.points.slice(1, -1);
      // The joint may lie up to a gap from the piece's own end; samples as near as that could double back.
      const ends = link.ends.map((end) => welder.points[end]);
      const clear = inner.filter((point) => ends.every((end) => distance(point, end) > gap));
      points.push(welder.points[joint]);
      for (const point of isForward ? clear : clear.reverse()) points.push(point);
      joint = link.ends[isForward ? 1 : 0];
    }
    const area = polygonArea(points);
    if (points.length < 3) continue;
    loops.push({ points: area < 0 ? points.reverse() : points, entity: first.entity, area: Math.abs(area) });
  }
  return loops.sort((a, b) => b.area - a.area);
}

/** Requires that the loops bound one piece of sheet: the first holds all others, and those lie apart. */
export function requireOnePiece(loops: readonly Chain[], tolerance: number, advice: string): void {
  const polygons = loops.map((loop) => loop.points);
  const crossing = findCrossing(polygons, tolerance);
  if (crossing) {
    const [other, loop] = crossing.loops.map((index) => loops[index].entity);
    const what = crossing.loops[0] === crossing.loops[1] ? 'itself' : `that of line ${other.line}`;
    throw faultAt(loop, `the loop of this ${loop.type} meets ${what} at ${formatPoint(crossing.at)}${advice}`);
  }
  const tree = loopTree(polygons);
  for (const { points, entity } of loops.slice(1)) {
    // Just beyond the rightmost point of a hole there is sheet.
    const [x, y] = points.reduce((best, point) => (point[0] > best[0] ? point : best));
    if (encloses(tree, [x + tolerance / 2, y])) continue;
    throw faultAt(
      entity,
      `the drawing has several separate outlines: the loop of this ${entity.type}, at ${formatPoint([x, y])}, is not ` +
        `a hole in the largest, that of line ${loops[0].entity.line}${advice || '; keep one outline and its holes'}`,
    );
  }
}
