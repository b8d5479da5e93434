import type { Model } from '../model/model.ts';
import { FRAME_CELL, FRAME_NODE, type FrameArrays } from '../results/frame.ts';

/** The furthest that a node of the part has moved `from` an earlier frame's nodes, mm. Scrap does not count. */
export function largestSpringback(
  { quads, layers, levels }: Pick<Model, 'quads' | 'layers' | 'levels'>,
  { nodes, cells }: Pick<FrameArrays, 'nodes' | 'cells'>,
  from: Float32Array,
): number {
  let largest = 0;
  quads.forEach((column, slot) => {
    for (let level = 0; level < levels; level++) {
      const element = (slot >> 2) * layers + Math.min(level, layers - 1);
      if (cells[element * FRAME_CELL.stride + FRAME_CELL.intact] !== 1) continue;
      const at = (column * levels + level) * FRAME_NODE.stride;
      const moved = Math.hypot(nodes[at] - from[at], nodes[at + 1] - from[at + 1], nodes[at + 2] - from[at + 2]);
      largest = Math.max(largest, moved);
    }
  });
  return largest;
}
