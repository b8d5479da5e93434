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

/** A slot is a place in `quads`: 4 × quadrilateral + corner. This is that of the next corner, anticlockwise. */
export const nextSlot = (slot: number): number => (slot & ~3) + ((slot + 1) & 3);

/** The slots that hold each column, as linked lists: `first` is by column and `further` by slot. −1 ends a list. */
export function slotsByColumn(quads: Uint32Array, columnCount: number): { first: Int32Array; further: Int32Array } {
  const [first, further] = [new Int32Array(columnCount).fill(-1), new Int32Array(quads.length)];
  quads.forEach((column, slot) => {
    further[slot] = first[column];
    first[column] = slot;
  });
  return { first, further };
}
