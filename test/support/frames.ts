import { FRAME_CELL, FRAME_NODE, type Frame } from '../../src/results/frame.ts';

/** Two quadrilaterals side by side, neither of them a parallelogram. Nodes 2 and 5 belong to the second alone. */
export const twoQuads = {
  positions: Float64Array.of(0, 0, 0, 2, 0, 0, 5, 0, 0, 0, 2, 0, 2.5, 3, 0, 5, 2, 0),
  quads: Uint32Array.of(0, 1, 4, 3, 1, 2, 5, 4),
  rim: Uint32Array.of(2, 5, 4, 3),
};

/** `twoQuads`, 1 mm thick, with every node moved by `motion`. */
export function movedFrame(motion: (x: number, y: number) => number[], intact = [1, 1], director = [0, 0, 1]): Frame {
  const nodes = new Float32Array(6 * FRAME_NODE.stride);
  for (let node = 0; node < 6; node++) {
    const at = FRAME_NODE.stride * node;
    nodes.set(motion(twoQuads.positions[3 * node], twoQuads.positions[3 * node + 1]), at + FRAME_NODE.position);
    nodes.set(director, at + FRAME_NODE.director);
    nodes[at + FRAME_NODE.thickness] = 1;
  }
  const cells = new Float32Array(2 * FRAME_CELL.stride);
  intact.forEach((flag, element) => {
    const at = FRAME_CELL.stride * element;
    cells[at + FRAME_CELL.thickness] = 1 - element / 4;
    cells[at + FRAME_CELL.damage] = (element + 1) / 8;
    cells[at + FRAME_CELL.plasticStrain] = element + 0.5;
    cells[at + FRAME_CELL.intact] = flag;
  });
  return { step: 0, time: 0, nodes, cells };
}
