import { nodePositions } from '../../src/model/initialState.ts';
import type { Model } from '../../src/model/model.ts';
import { connectivity, nodesPerElement } from '../../src/results/connectivity.ts';
import { FRAME_CELL, FRAME_NODE, type Frame } from '../../src/results/frame.ts';

/** Of an element, by the x and y of its centre in the flat blank and by its layer. */
type Property = (x: number, y: number, layer: number) => number;

/** A model's sheet with each point moved by `motion`, which also gives the directors. */
export function shapedFrame(
  model: Model,
  motion: (x: number, y: number, z: number) => number[],
  { thickness = () => model.thickness, intact = () => 1 }: { thickness?: Property; intact?: Property } = {},
): Frame {
  const flat = nodePositions(model);
  const nodes = new Float32Array(FRAME_NODE.stride * model.nodeCount);
  for (let node = 0; node < model.nodeCount; node++) {
    const [x, y, z] = flat.subarray(3 * node);
    const [here, above] = [motion(x, y, z), motion(x, y, z + 1e-4)];
    const fibre = above.map((value, axis) => value - here[axis]);
    nodes.set([...here, 0, ...fibre.map((value) => value / Math.hypot(...fibre))], FRAME_NODE.stride * node);
  }
  const [all, corners] = [connectivity(model), nodesPerElement(model)];
  const cells = new Float32Array(FRAME_CELL.stride * model.elementCount);
  for (let element = 0; element < model.elementCount; element++) {
    const own = [...all.subarray(corners * element, corners * (element + 1))];
    const [x, y] = [0, 1].map((axis) => own.reduce((sum, node) => sum + flat[3 * node + axis], 0) / corners);
    const [state, value] = [intact, thickness].map((property) => property(x, y, element % model.layers));
    cells.set([state === 1 ? value : 0, 0, 0, state], FRAME_CELL.stride * element);
    if (state === 1) for (const node of own) nodes[FRAME_NODE.stride * node + FRAME_NODE.thickness] = value;
  }
  const [vonMises, pressures] = [model.elementCount, model.columnCount].map((count) => new Float32Array(count));
  return { step: 0, time: 0, nodes, cells, fields: new Float32Array(4), vonMises, pressures };
}

/** Rolls the sheet up about an axis along y at z = `radius`, without stretching its mid-surface. */
export const rolled = (radius: number) => (x: number, y: number, z: number) => [
  (radius - z) * Math.sin(x / radius),
  y,
  radius - (radius - z) * Math.cos(x / radius),
];

/** Overrides that give the scene `cup` a blank of 80 × 20 mm. */
export const STRIP = ['blank.outline={"type":"rectangle","width":80,"length":20}', 'blank.mesh.size=2'];
/** And one of radius 60 mm. */
export const DISC = 'blank.outline.diameter=120';
