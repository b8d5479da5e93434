export const WORKGROUP = 64;

/** The side of a texture that every WebGPU device allows. A link has 12 bits for each coordinate. */
export const MAX_SIDE = 4096;

/** How nodes or elements fill the rows of a texture. One invocation handles one texel. */
export interface Grid {
  readonly count: number;
  readonly width: number;
  readonly height: number;
}

/** Drivers pad a texture to whole tiles, so prefer heights that are multiples of this. */
const TILE = 4;

/** The grid that wastes the fewest texels. */
export function gridFor(count: number): Grid {
  const groups = Math.ceil(count / WORKGROUP);
  let best = { count, width: MAX_SIDE, height: Math.ceil(count / MAX_SIDE) };
  const cost = ({ width, height }: Grid): number => width * (height + TILE * Math.ceil(height / TILE));
  for (let columns = MAX_SIDE / WORKGROUP; columns > 0; columns--) {
    const grid = { count, width: columns * WORKGROUP, height: Math.ceil(groups / columns) };
    // Wide rows keep neighbours together, so a narrower grid must save more than a hundredth.
    if (grid.height <= MAX_SIDE && cost(grid) < 0.99 * cost(best)) best = grid;
  }
  return best;
}

/** The texel of a node or element, as `linked` in cells.wgsl reads it. */
export function link(grid: Grid, index: number): number {
  return (index % grid.width) | (Math.floor(index / grid.width) << 12);
}
