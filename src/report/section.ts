import { dot3, moved, scaled, turned, UP } from '../geometry/space.ts';
import type { Model } from '../model/model.ts';
import { FRAME_CELL, FRAME_NODE, type FrameArrays } from '../results/frame.ts';
import { isOnCut, mirroredAxes, mirrorSigns, type Sector } from '../results/sector.ts';

/** An upright plane in the blank's frame. It holds the points with y cos(angle) − x sin(angle) = offset. */
export interface SectionPlane {
  /** Degrees from x. */
  readonly angle: number;
  /** mm from the z axis, to the left when looking along the plane. */
  readonly offset: number;
}

/** The plane through the z axis and a point, at 0 to 180 degrees. */
export const planeThrough = ([x, y]: readonly number[]): SectionPlane => ({
  angle: ((Math.atan2(y, x) * 180) / Math.PI + 180) % 180,
  offset: 0,
});

/** A point of the sheet's mid-surface in the plane. Lengths are in mm. */
export interface SectionPoint {
  /** Arc length from the section's start. A gap counts as a straight line. */
  readonly distance: number;
  /** From the scene's origin: in the direction of the cut, and up. That is the scene's z, unless the blank is tilted. */
  readonly along: number;
  readonly height: number;
  /** In the blank's frame. */
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly thickness: number;
  /** In the modelled sector; the highest solid that is left of a stack. */
  readonly element: number;
}

/** The unbroken pieces of a section in order, parted by holes and cracks. None if the plane misses the part. */
export type Section = readonly (readonly SectionPoint[])[];

type Shape = Pick<FrameArrays, 'nodes' | 'cells'>;

/** Where the plane meets an element's edge. */
interface Crossing {
  /** The same for both elements at the edge, across symmetry cuts too. */
  readonly edge: number;
  readonly position: readonly number[];
  /** `along`, as it was in the flat blank. Unlike the present one it rises through walls and undercuts. */
  readonly flat: number;
}

interface Segment {
  readonly from: Crossing;
  readonly to: Crossing;
  readonly element: number;
}

/** mm. A node this near to the plane lies in it, and a segment this short is a point. */
const TOUCHING = 1e-4;

/** x, y, z of each column, halfway between the outermost nodes that still belong to the sheet. */
function midSurface({ levels, positions }: Sector, nodes: Float32Array): Float64Array {
  const middles = new Float64Array(positions.length);
  const isLoose = (node: number): boolean => nodes[FRAME_NODE.stride * node + FRAME_NODE.thickness] === 0;
  for (let column = 0; 3 * column < middles.length; column++) {
    let [low, high] = [column * levels, (column + 1) * levels - 1];
    while (low < high && isLoose(low)) low++;
    while (low < high && isLoose(high)) high--;
    for (let axis = 0, at = FRAME_NODE.position; axis < 3; axis++, at++) {
      middles[3 * column + axis] = (nodes[FRAME_NODE.stride * low + at] + nodes[FRAME_NODE.stride * high + at]) / 2;
    }
  }
  return middles;
}

/**
 * The plane's way through each intact quadrilateral of the whole part. Nodes in the plane count as lying on the side
 * that `tie` gives, so a plane along mesh lines cuts one row of elements, once. All segments run the same way.
 */
function segmentsOf(mesh: Sector, { nodes, cells }: Shape, { angle, offset }: SectionPlane, tie: boolean): Segment[] {
  const { quads, layers, positions, sectors } = mesh;
  const middles = midSurface(mesh, nodes);
  const columns = positions.length / 3;
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const segments: Segment[] = [];

  for (const signs of mirrorSigns(mesh)) {
    const heights = new Float64Array(columns).map((_, column) => {
      const height = signs[1] * middles[3 * column + 1] * cos - signs[0] * middles[3 * column] * sin - offset;
      return Math.abs(height) < TOUCHING ? 0 : height;
    });
    const isLeft = (column: number): boolean => heights[column] > 0 || (tie && heights[column] === 0);
    const numberOf = (column: number): number =>
      mirroredAxes(mesh).reduce((sum, axis) => 2 * sum + +(signs[axis] < 0 && !isOnCut(mesh, column, axis)), column);
    const crossing = (a: number, b: number): Crossing => {
      const share = heights[a] / (heights[a] - heights[b]);
      const between = (points: Float64Array, axis: number): number =>
        (signs.at(axis) ?? 1) * ((1 - share) * points[3 * a + axis] + share * points[3 * b + axis]);
      return {
        edge: numberOf(a) * sectors * columns + numberOf(b),
        position: [0, 1, 2].map((axis) => between(middles, axis)),
        flat: between(positions, 0) * cos + between(positions, 1) * sin,
      };
    };

    for (let slot = 0; slot < quads.length; slot += 4) {
      const side = isLeft(quads[slot]);
      if (isLeft(quads[slot + 1]) === side && isLeft(quads[slot + 2]) === side && isLeft(quads[slot + 3]) === side)
        continue;
      const first = (slot / 4) * layers;
      let element = first + layers - 1;
      while (element >= first && cells[FRAME_CELL.stride * element + FRAME_CELL.intact] !== 1) element--;
      if (element < first) continue;
      // Going anticlockwise, the plane enters by an edge that leaves its left side, and leaves by the next that returns.
      const corner = (k: number): number => quads[slot + ((signs[0] * signs[1] * k) & 3)];
      for (let k = 0; k < 4; k++) {
        if (!isLeft(corner(k)) || isLeft(corner(k + 1))) continue;
        let back = k + 2;
        while (!isLeft(corner(back))) back++;
        segments.push({
          from: crossing(corner(k), corner(k + 1)),
          to: crossing(corner(back), corner(back - 1)),
          element,
        });
      }
    }
  }
  return segments;
}

const span = (a: readonly number[], b: readonly number[]): number => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
const lengthOf = ({ from, to }: Segment): number => span(from.position, to.position);

/** Joins the segments end to end: first those chains that start at a free edge, then any closed loops. */
function chainsOf(segments: readonly Segment[]): Segment[][] {
  const unused = new Map(segments.map((segment) => [segment.from.edge, segment]));
  const reached = new Set(segments.map(({ to }) => to.edge));
  return [...segments.filter(({ from }) => !reached.has(from.edge)), ...segments]
    .map(({ from }) => {
      const chain: Segment[] = [];
      for (let next = unused.get(from.edge); next; next = unused.get(next.to.edge)) {
        unused.delete(next.from.edge);
        if (lengthOf(next) > TOUCHING) chain.push(next);
      }
      return chain;
    })
    .filter((chain) => chain.length > 0)
    .sort((a, b) => a[0].from.flat - b[0].from.flat);
}

/**
 * The whole part, cut by a plane. There is a point in the middle of each element's stretch, with that element's
 * thickness, and one at each edge, with the thickness interpolated between those.
 */
export function sectionOf(mesh: Sector & Pick<Model, 'placement'>, frame: Shape, plane: SectionPlane): Section {
  const [cos, sin] = [Math.cos((plane.angle * Math.PI) / 180), Math.sin((plane.angle * Math.PI) / 180)];
  const thicknessOf = ({ element }: Segment): number => frame.cells[FRAME_CELL.stride * element + FRAME_CELL.thickness];
  let chains = chainsOf(segmentsOf(mesh, frame, plane, false));
  // A plane along a free edge has the sheet on one side only.
  if (chains.length === 0) chains = chainsOf(segmentsOf(mesh, frame, plane, true));

  const { placement } = mesh;
  const [forwards, normal] = [turned(placement.axes, [cos, sin, 0]), turned(placement.axes, UP)];
  const up = scaled(normal, normal[2] < 0 ? -1 : 1);
  let distance = 0;
  let last: readonly number[] | undefined;
  const point = (position: readonly number[], thickness: number, { element }: Segment): SectionPoint => {
    const [x, y, z] = position;
    distance += span(last ?? position, position);
    last = position;
    const placed = moved(placement, [x, y, z]);
    return { distance, along: dot3(placed, forwards), height: dot3(placed, up), x, y, z, thickness, element };
  };
  return chains.map((chain) => [
    point(chain[0].from.position, thicknessOf(chain[0]), chain[0]),
    ...chain.flatMap((segment, k) => {
      const next = chain.at(k + 1) ?? segment;
      const share = lengthOf(segment) / (lengthOf(segment) + lengthOf(next));
      const middle = segment.from.position.map((value, axis) => (value + segment.to.position[axis]) / 2);
      return [
        point(middle, thicknessOf(segment), segment),
        point(segment.to.position, (1 - share) * thicknessOf(segment) + share * thicknessOf(next), segment),
      ];
    }),
  ]);
}
