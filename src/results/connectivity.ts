import type { Sheet } from '../model/model.ts';

export type Topology = Pick<Sheet, 'quads' | 'layers' | 'levels' | 'elementCount'>;

export const nodesPerElement = ({ levels }: Topology): 4 | 8 => (levels > 1 ? 8 : 4);

/** The nodes of each element, in VTK's order: anticlockwise seen from above, and a solid's lower face first. */
export function connectivity(mesh: Topology): Uint32Array {
  const { quads, layers, levels } = mesh;
  const corners = nodesPerElement(mesh);
  return new Uint32Array(corners * mesh.elementCount).map((_, slot) => {
    const [element, corner] = [Math.floor(slot / corners), slot % corners];
    return quads[4 * Math.floor(element / layers) + (corner & 3)] * levels + (element % layers) + (corner >> 2);
  });
}
