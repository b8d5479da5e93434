import { evenly } from '../draft.ts';
import { advance, distance, lerp, minus, type Vector } from '../plane.ts';
import { locate, spanPoint, type Span } from '../span.ts';
import { boundaryNode, innerNode, position, type Node } from './faces.ts';
import { boxDistance, encloses, loopTree, nearest, type Segment, type SegmentTree } from './segmentTree.ts';
import type { SizeField, Sizing } from './sizeField.ts';

/** The least distance, in spacings, from a new node to the boundary and (in the maximum norm) to other nodes. */
const BOUNDARY_CLEARANCE = 0.55;
const NODE_CLEARANCE = 0.68;

/** Nodes round a loop, such that ∫ ds / spacing is the same over every edge of a span. */
export function placeOnBoundary(loop: readonly Span[], spacing: SizeField): Node[] {
  return loop.flatMap((span, index) => {
    const [marks, counts] = [[0], [0]];
    for (let along = 0, count = 0; along < span.length;) {
      const local = spacing(spanPoint(span, along));
      const next = Math.min(span.length, along + local / 8);
      counts.push((count += (next - along) / local));
      marks.push((along = next));
    }
    const total = counts[counts.length - 1];
    // Rounding up a little early keeps edges as far above the spacing, by ratio, as below it.
    const edges = span.closed ? 2 * Math.max(2, Math.round(total / 2)) : Math.max(1, Math.round(total + 0.07));
    return evenly(0, total, edges)
      .slice(0, -1)
      .map((count, i) => {
        const [k, share] = locate(counts, count);
        const along = marks[k] + share * (marks[k + 1] - marks[k]);
        return boundaryNode(span, along, spacing(spanPoint(span, along)), i === 0 ? loop.at(index - 1) : undefined);
      });
  });
}

/**
 * The direction of a cross field that follows the boundary: a quarter of the argument of ∮ exp(4iθ) ds / d⁴, with θ
 * the boundary's direction and d its distance. Distant stretches are summed as one (Barnes and Hut, 1986).
 */
function crossField(boundary: SegmentTree<Segment>): (point: Vector) => Vector {
  const lumps = new Map<SegmentTree<Segment>, { at: Vector; extent: number; sum: Vector }>();
  const lumpOf = (tree: SegmentTree<Segment>): { at: Vector; extent: number; sum: Vector } => {
    const known = lumps.get(tree);
    if (known) return known;
    const [min, max]: Vector[] = [
      [tree.box[0], tree.box[1]],
      [tree.box[2], tree.box[3]],
    ];
    let sum: Vector;
    if (tree.children) sum = advance(lumpOf(tree.children[0]).sum, lumpOf(tree.children[1]).sum, 1);
    else {
      const [dx, dy] = minus(tree.segment.b, tree.segment.a);
      const angle = 4 * Math.atan2(dy, dx);
      sum = advance([0, 0], [Math.cos(angle), Math.sin(angle)], distance(min, max));
    }
    const lump = { at: lerp(min, max, 0.5), extent: distance(min, max), sum };
    lumps.set(tree, lump);
    return lump;
  };
  return (point) => {
    let [real, imaginary] = [0, 0];
    const visit = (tree: SegmentTree<Segment>): void => {
      const { at, extent, sum } = lumpOf(tree);
      if (tree.children && 2 * extent > boxDistance(tree, point)) {
        tree.children.forEach(visit);
        return;
      }
      const squared = (at[0] - point[0]) ** 2 + (at[1] - point[1]) ** 2;
      real += sum[0] / (squared * squared);
      imaginary += sum[1] / (squared * squared);
    };
    visit(boundary);
    const angle = Math.atan2(imaginary, real) / 4;
    return [Math.cos(angle), Math.sin(angle)];
  };
}

/**
 * Nodes inside the loops, on a locally square lattice: each node, oldest first, tries to add a neighbour along the
 * four arms of the cross field (after Baudouin, Remacle, Marchandise, Henrotte and Geuzaine, 2014). A refined
 * region is filled as soon as it is reached, so that it gets one lattice instead of several that collide.
 */
export function placeInside(loops: readonly Node[][], spacing: SizeField, sizing: Sizing): Node[] {
  const boundary = loopTree(loops.map((loop) => loop.map(position)));
  const direction = crossField(boundary);
  const nodes = loops.flat();
  const boundaryCount = nodes.length;

  // Cells of the mean spacing, by ratio, are neither crowded where it is fine nor many where it is coarse.
  const cell = 2 * Math.sqrt(sizing.size * sizing.smallest);
  const stride = Math.ceil((boundary.box[3] - boundary.box[1]) / cell) + 8;
  const cellOf = (value: number, axis: number): number => Math.floor((value - boundary.box[axis]) / cell);
  const cells = new Map<number, Node[]>();
  const register = (node: Node): void => {
    const key = cellOf(node.x, 0) * stride + cellOf(node.y, 1);
    cells.set(key, [...(cells.get(key) ?? []), node]);
  };
  const isCrowded = ([x, y]: Vector, [cos, sin]: Vector, clearance: number): boolean => {
    const reach = Math.SQRT2 * clearance;
    for (let i = cellOf(x - reach, 0); i <= cellOf(x + reach, 0); i++) {
      for (let j = cellOf(y - reach, 1); j <= cellOf(y + reach, 1); j++) {
        for (const node of cells.get(i * stride + j) ?? []) {
          const [dx, dy] = [node.x - x, node.y - y];
          if (Math.max(Math.abs(dx * cos + dy * sin), Math.abs(dy * cos - dx * sin)) < clearance) return true;
        }
      }
    }
    return false;
  };

  /** Adds the node's neighbours, and returns those in a refined region. */
  const grow = (node: Node): Node[] => {
    const grown: Node[] = [];
    let arm = direction(position(node));
    for (let turn = 0; turn < 4; turn++, arm = [-arm[1], arm[0]]) {
      const step = spacing(advance(position(node), arm, node.size / 2));
      const point = advance(position(node), arm, step);
      if (isCrowded(point, arm, NODE_CLEARANCE * step) || !encloses(boundary, point)) continue;
      if (nearest(boundary, point, step) < BOUNDARY_CLEARANCE * step) continue;
      const added = innerNode(point, spacing(point));
      nodes.push(added);
      register(added);
      // Only inside a refined region is the size both small and constant.
      if (added.size === node.size && sizing.at(point) < sizing.size) grown.push(added);
    }
    return grown;
  };

  nodes.forEach(register);
  for (const node of nodes) {
    const region = grow(node);
    for (const next of region) region.push(...grow(next));
  }
  return nodes.slice(boundaryCount);
}
