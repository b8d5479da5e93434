import { along, ORIGIN, pointAt, type Vector3 } from '../../geometry/space.ts';
import { FRAME_NODE } from '../../results/frame.ts';
import { nodePositions } from '../initialState.ts';
import type { Sheet } from '../model.ts';

/** A node as a tool meets it: a ball of half the thickness for a shell, a point for a solid. */
export type Ball = readonly [x: number, y: number, z: number, radius: number];

/** The sheet as the press finds it when a stroke begins. */
export interface Workpiece {
  balls(): Iterable<Ball>;
  /** Points spread over it, whatever its mesh. Gaps between tools are measured in line with them. */
  readonly samples: readonly Vector3[];
  readonly thinnest: number;
  readonly thickest: number;
}

/** About so many samples put a few on every wall of a panel, and take a few milliseconds a tool. */
const SAMPLES = 6000;

/** The flat blank's nodes, in the layout of a frame. */
export function flatNodes(sheet: Sheet): Float32Array {
  const [positions, nodes] = [nodePositions(sheet), new Float32Array(FRAME_NODE.stride * sheet.nodeCount)];
  for (let node = 0; node < sheet.nodeCount; node++) {
    nodes.set([...pointAt(positions, node), sheet.thickness, 0, 0, 1], FRAME_NODE.stride * node);
  }
  return nodes;
}

/** `nodes` are those of a frame. */
export function workpieceOf({ law, quads, quadCount, levels }: Sheet, nodes: Float32Array): Workpiece {
  const thicknessAt = (at: number): number => nodes[at + FRAME_NODE.thickness];
  const samples: Vector3[] = [];
  const parts = Math.ceil(Math.sqrt(SAMPLES / quadCount));
  for (let quad = 0; quad < quadCount; quad += Math.max(Math.floor(quadCount / SAMPLES), 1)) {
    const starts = [...quads.subarray(4 * quad, 4 * quad + 4)].map((column) => column * levels * FRAME_NODE.stride);
    if (!starts.every((at) => thicknessAt(at) > 0)) continue;
    const corners = starts.map((at): Vector3 => [nodes[at], nodes[at + 1], nodes[at + 2]]);
    for (let k = 0; k < parts * parts; k++) {
      const [u, v] = [k % parts, Math.floor(k / parts)].map((part) => (part + 0.5) / parts);
      const weights = [(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v];
      samples.push(corners.reduce((sum, corner, i) => along(sum, corner, weights[i]), ORIGIN));
    }
  }

  let [thinnest, thickest] = [Infinity, 0];
  for (let at = 0; at < nodes.length; at += FRAME_NODE.stride) {
    if (thicknessAt(at) > 0)
      [thinnest, thickest] = [Math.min(thinnest, thicknessAt(at)), Math.max(thickest, thicknessAt(at))];
  }
  function* balls(): Generator<Ball> {
    for (let at = 0; at < nodes.length; at += FRAME_NODE.stride) {
      if (thicknessAt(at) > 0) yield [nodes[at], nodes[at + 1], nodes[at + 2], law.solid ? 0 : thicknessAt(at) / 2];
    }
  }
  return { balls, samples, thinnest, thickest };
}
