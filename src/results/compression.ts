import type { Sheet } from '../model/model.ts';
import { FRAME_CELL, FRAME_NODE, type Frame } from './frame.ts';
import type { InitialMesh } from './strains.ts';

/** Where and along which direction the sheet is compressed, by quadrilateral. Vectors are x, y in the flat blank. */
export interface Compression {
  readonly centres: Float64Array;
  /** The root of the initial area, mm. */
  readonly sizes: Float64Array;
  /** The unit vector of the minor strain. */
  readonly directions: Float64Array;
  /** Present over initial length along it; 0 where the sheet is not compressed, or is gone. */
  readonly stretch: Float64Array;
  /** The normal's tilt along it, in radians for each mm of the flat blank; 0 on a bend that is crossed aslant. */
  readonly turn: Float64Array;
}

/** A minor strain above this is rounding. */
const LEAST_STRAIN = -1e-4;
/** The sheet counts as compressed where it has narrowed more than an isotropic tensile specimen would: ε2 < −ε1/2. */
export function compressionOf(
  { quads, positions, layers, levels, quadCount }: InitialMesh & Pick<Sheet, 'quadCount'>,
  { nodes, cells }: Pick<Frame, 'nodes' | 'cells'>,
): Compression {
  const [centres, directions] = [0, 1].map(() => new Float64Array(2 * quadCount));
  const [sizes, stretch, turn] = [0, 1, 2].map(() => new Float64Array(quadCount));
  // The derivatives along x and y of the position (0 to 2) and of the director (4 to 6), as in a node's record.
  const [alongX, alongY] = [0, 1].map(() => new Float64Array(FRAME_NODE.stride));

  for (let quad = 0; quad < quadCount; quad++) {
    const [a, b, c, d] = quads.subarray(4 * quad, 4 * quad + 4);
    // A bilinear function's gradient at the centre follows from its differences along the two diagonals.
    const [x1, y1] = [positions[3 * c] - positions[3 * a], positions[3 * c + 1] - positions[3 * a + 1]];
    const [x2, y2] = [positions[3 * d] - positions[3 * b], positions[3 * d + 1] - positions[3 * b + 1]];
    const twiceArea = x1 * y2 - x2 * y1;
    sizes[quad] = Math.sqrt(twiceArea / 2);
    for (let axis = 0; axis < 2; axis++) {
      const sum = positions[3 * a + axis] + positions[3 * b + axis] + positions[3 * c + axis] + positions[3 * d + axis];
      centres[2 * quad + axis] = sum / 4;
    }
    if (cells[FRAME_CELL.stride * quad * layers + FRAME_CELL.intact] !== 1) continue;

    const middle = (column: number, offset: number): number =>
      (nodes[FRAME_NODE.stride * column * levels + offset] +
        nodes[FRAME_NODE.stride * (column * levels + levels - 1) + offset]) /
      2;
    for (let offset = 0; offset < FRAME_NODE.director + 3; offset++) {
      const [first, second] = [middle(c, offset) - middle(a, offset), middle(d, offset) - middle(b, offset)];
      alongX[offset] = (first * y2 - second * y1) / twiceArea;
      alongY[offset] = (second * x1 - first * x2) / twiceArea;
    }
    const [xx, yy, xy] = [dot(alongX, alongX), dot(alongY, alongY), dot(alongX, alongY)];
    const radius = Math.hypot((xx - yy) / 2, xy);
    const [major, minor] = [Math.log((xx + yy) / 2 + radius) / 2, Math.log((xx + yy) / 2 - radius) / 2];
    if (!(minor < Math.min(LEAST_STRAIN, -major / 2))) continue;

    const angle = Math.atan2(2 * xy, xx - yy) / 2;
    const [x, y] = [-Math.sin(angle), Math.cos(angle)];
    directions.set([x, y], 2 * quad);
    stretch[quad] = Math.exp(minor);
    let [tilt, twist] = [0, 0];
    for (let axis = 0; axis < 3; axis++) {
      const change = x * alongX[FRAME_NODE.director + axis] + y * alongY[FRAME_NODE.director + axis];
      tilt += (change * (x * alongX[axis] + y * alongY[axis])) / stretch[quad];
      twist += (change * (y * alongX[axis] - x * alongY[axis])) / Math.exp(major);
    }
    // A wrinkle's ridge lies across the compression. A bend that is crossed at under 45° is a tool's edge.
    if (Math.abs(twist) < Math.abs(tilt)) turn[quad] = tilt;
  }
  return { centres, sizes, directions, stretch, turn };
}

const dot = (a: Float64Array, b: Float64Array): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
