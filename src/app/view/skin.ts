/** The two faces of every element, as vertices that hold no position: the shader looks that up. */
export interface Skin {
  /** Node, element, corner (0 to 3) and side (+1 upper, −1 lower) of each vertex. */
  readonly vertices: Float32Array;
  /** Up to four elements round each vertex's node, over which its colour is averaged; −1 fills the rest. */
  readonly neighbours: Float32Array;
  readonly triangles: Uint32Array;
}

const UPPER = [0, 1, 2, 0, 2, 3];
const LOWER = [4, 6, 5, 4, 7, 6];

/** Elements share no vertex, so that one can vanish alone. */
export function buildSkin(quads: Uint32Array, nodeCount: number): Skin {
  const around = new Float32Array(4 * nodeCount).fill(-1);
  const counts = new Uint8Array(nodeCount);
  quads.forEach((node, slot) => {
    if (counts[node] < 4) around[4 * node + counts[node]++] = slot >> 2;
  });

  const vertices = new Float32Array(8 * quads.length);
  const neighbours = new Float32Array(8 * quads.length);
  for (let vertex = 0; vertex < 2 * quads.length; vertex++) {
    const [element, corner] = [vertex >> 3, vertex & 3];
    const node = quads[4 * element + corner];
    vertices.set([node, element, corner, vertex & 4 ? -1 : 1], 4 * vertex);
    neighbours.set(around.subarray(4 * node, 4 * node + 4), 4 * vertex);
  }

  const pattern = [...UPPER, ...LOWER];
  const triangles = new Uint32Array(3 * quads.length).map((_, i) => 8 * Math.floor(i / 12) + pattern[i % 12]);
  return { vertices, neighbours, triangles };
}
