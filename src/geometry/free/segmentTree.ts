import { segmentDistance, type Vector } from '../plane.ts';

export interface Segment {
  readonly a: Vector;
  readonly b: Vector;
}

/** A hierarchy of bounding boxes; a leaf holds one segment. */
export type SegmentTree<S extends Segment> = {
  readonly box: readonly [left: number, bottom: number, right: number, top: number];
} & (
  | { readonly segment: S; readonly children?: undefined }
  | { readonly children: readonly [SegmentTree<S>, SegmentTree<S>] }
);

export function buildTree<S extends Segment>(segments: readonly S[]): SegmentTree<S> {
  const box: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { a, b } of segments) {
    for (const axis of [0, 1]) {
      box[axis] = Math.min(box[axis], a[axis], b[axis]);
      box[axis + 2] = Math.max(box[axis + 2], a[axis], b[axis]);
    }
  }
  if (segments.length === 1) return { box, segment: segments[0] };
  const axis = box[2] - box[0] > box[3] - box[1] ? 0 : 1;
  const sorted = segments.toSorted((p, q) => p.a[axis] + p.b[axis] - q.a[axis] - q.b[axis]);
  const half = sorted.length >> 1;
  return { box, children: [buildTree(sorted.slice(0, half)), buildTree(sorted.slice(half))] };
}

/** The tree of the edges of closed loops. */
export const loopTree = (loops: readonly (readonly Vector[])[]): SegmentTree<Segment> =>
  buildTree(loops.flatMap((loop) => loop.map((a, i) => ({ a, b: loop[(i + 1) % loop.length] }))));

export function boxDistance({ box }: SegmentTree<Segment>, point: Vector): number {
  const dx = Math.max(box[0] - point[0], 0, point[0] - box[2]);
  const dy = Math.max(box[1] - point[1], 0, point[1] - box[3]);
  return Math.sqrt(dx * dx + dy * dy);
}

/** The least of `limit` and, over all segments, the distance from `point` plus the segment's handicap (≥ 0). */
export function nearest<S extends Segment>(
  tree: SegmentTree<S>,
  point: Vector,
  limit: number,
  handicap: (segment: S) => number = () => 0,
): number {
  if (boxDistance(tree, point) >= limit) return limit;
  if (!tree.children) {
    return Math.min(limit, segmentDistance(point, tree.segment.a, tree.segment.b) + handicap(tree.segment));
  }
  return nearest(tree.children[1], point, nearest(tree.children[0], point, limit, handicap), handicap);
}

/** Whether a ray from `point` along +x crosses the segments an odd number of times. */
export function encloses(tree: SegmentTree<Segment>, point: Vector): boolean {
  const [x, y] = point;
  if (y < tree.box[1] || y > tree.box[3] || x > tree.box[2]) return false;
  if (tree.children) return encloses(tree.children[0], point) !== encloses(tree.children[1], point);
  const { a, b } = tree.segment;
  return a[1] > y !== b[1] > y && x < a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]);
}
