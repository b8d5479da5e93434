import { axesOf, ORIGIN } from '../../src/geometry/space.ts';
import { stacking } from '../../src/model/model.ts';
import { FRAME_CELL, FRAME_FIELD, FRAME_NODE, type Frame } from '../../src/results/frame.ts';

/** Two quadrilaterals side by side, neither of them a parallelogram. Nodes 2 and 5 belong to the second alone. */
export const twoQuads = {
  ...stacking(6, 2, false, 5),
  positions: Float64Array.of(0, 0, 0, 2, 0, 0, 5, 0, 0, 0, 2, 0, 2.5, 3, 0, 5, 2, 0),
  quads: Uint32Array.of(0, 1, 4, 3, 1, 2, 5, 4),
  rim: Uint32Array.of(2, 5, 4, 3),
  sectors: 1,
  placement: { axes: axesOf(ORIGIN), translation: ORIGIN },
  law: { fields: [] as number[] },
};

/** `twoQuads` as two stacks of solids. */
export const twoStacks = (layers: number) => ({ ...twoQuads, ...stacking(6, 2, true, layers) });

/**
 * `twoQuads`, 1 mm thick, with every node moved by `motion`; or `twoStacks`, if `intact` lists more than two elements.
 * Micromorphic field f has the value 10 f + c at column c, and the contact pressure is c.
 */
export function movedFrame(
  motion: (x: number, y: number, z: number) => number[],
  intact = [1, 1],
  director = [0, 0, 1],
): Frame {
  const { nodeCount, layers, levels, positions } = intact.length > 2 ? twoStacks(intact.length / 2) : twoQuads;
  const nodes = new Float32Array(nodeCount * FRAME_NODE.stride);
  for (let node = 0; node < nodeCount; node++) {
    const [at, column] = [FRAME_NODE.stride * node, Math.floor(node / levels)];
    const z = ((node % levels) - (levels - 1) / 2) / layers;
    nodes.set(motion(positions[3 * column], positions[3 * column + 1], z), at + FRAME_NODE.position);
    nodes.set(director, at + FRAME_NODE.director);
    nodes[at + FRAME_NODE.thickness] = 1;
  }
  const cells = new Float32Array(intact.length * FRAME_CELL.stride);
  intact.forEach((flag, element) => {
    const at = FRAME_CELL.stride * element;
    cells[at + FRAME_CELL.thickness] = 1 - element / 4;
    cells[at + FRAME_CELL.damage] = (element + 1) / 8;
    cells[at + FRAME_CELL.plasticStrain] = element + 0.5;
    cells[at + FRAME_CELL.intact] = flag;
  });
  const { stride } = FRAME_FIELD;
  const fields = new Float32Array(6 * stride).map((_, i) => 10 * (i % stride) + Math.floor(i / stride));
  const vonMises = Float32Array.from(intact, (_, element) => 100 * (element + 1));
  return { step: 0, time: 0, nodes, cells, fields, vonMises, pressures: Float32Array.of(0, 1, 2, 3, 4, 5) };
}
