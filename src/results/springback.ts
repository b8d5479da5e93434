import { FRAME_NODE, type Frame } from './frame.ts';

/** The furthest that a node of the part has moved since springback began, mm, if it has. Scrap does not count. */
export function largestSpringback({ nodes, springbackFrom: from }: Frame): number | undefined {
  if (!from) return undefined;
  let largest = 0;
  for (let at = 0; at < nodes.length; at += FRAME_NODE.stride) {
    const moved = Math.hypot(nodes[at] - from[at], nodes[at + 1] - from[at + 1], nodes[at + 2] - from[at + 2]);
    if (nodes[at + FRAME_NODE.thickness] > 0 && moved > largest) largest = moved;
  }
  return largest;
}
