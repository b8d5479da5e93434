import type { Sheet } from '../../model/model.ts';
import { link, type Grid } from './grid.ts';

/** The most elements that meet at a node, and at least four so that most meshes share their shaders. */
export function valenceOf(sheet: Sheet): number {
  const counts = new Uint8Array(sheet.columnCount);
  let valence = 4;
  for (const node of sheet.quads) valence = Math.max(valence, ++counts[node]);
  return valence;
}

/** The `quads` texture of cells.wgsl. */
export function quadTexels(sheet: Sheet, elements: Grid, nodes: Grid): Uint32Array<ArrayBuffer> {
  const texels = new Uint32Array(4 * elements.width * elements.height);
  sheet.quads.forEach((node, corner) => (texels[corner] = link(nodes, node)));
  return texels;
}

/** The `adjacency` texture of cells.wgsl: each node's elements in rising order, then its loads if there are any. */
export function adjacencyTexels(sheet: Sheet, elements: Grid, nodes: Grid, layers: number): Uint32Array<ArrayBuffer> {
  const layer = 4 * nodes.width * nodes.height;
  const texels = new Uint32Array(layer * layers);
  const filled = new Uint8Array(sheet.columnCount);
  sheet.quads.forEach((node, corner) => {
    const slot = filled[node]++;
    texels[(slot >> 2) * layer + 4 * node + (slot & 3)] = link(elements, corner >> 2) | (((corner & 3) + 1) << 24);
  });
  const floats = new Float32Array(texels.buffer);
  sheet.loads?.forEach((load, index) => {
    const component = index % 6;
    floats[(layers - (component < 3 ? 2 : 1)) * layer + 4 * Math.floor(index / 6) + (component % 3)] = load;
  });
  return texels;
}
