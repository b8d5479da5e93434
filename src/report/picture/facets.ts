import { plus, pointAt, type Point } from '../../formats/reading/placement.ts';
import { FRAME_CELL, FRAME_NODE, type FrameArrays } from '../../results/frame.ts';
import { nextSlot, slotsByColumn, type Topology } from '../../results/connectivity.ts';
import { isOnCut, mirroredAxes, type Sector } from '../../results/sector.ts';

export type Mesh = Sector & Topology;

export interface Corner {
  readonly column: number;
  readonly position: Point;
  readonly director: Point;
}

/** A visible side of an element: one of the sheet's two faces, its edge, or what a crack or a trim has laid open. */
export interface Facet {
  readonly kind: 'face' | 'edge' | 'crack' | 'trim';
  readonly element: number;
  readonly corners: readonly Corner[];
}

/** Finds the quadrilateral beyond the edge that begins at a slot of `quads`, if there is one. */
function neighbourFinder({ quads, positions }: Mesh): (slot: number) => number | undefined {
  const { first, further } = slotsByColumn(quads, positions.length / 3);
  return (slot) => {
    let other = first[quads[nextSlot(slot)]];
    while (other >= 0 && quads[nextSlot(other)] !== quads[slot]) other = further[other];
    return other < 0 ? undefined : other >> 2;
  };
}

/** The surface of what is left of the modelled sector, at its true thickness and open at the symmetry cuts. */
export function* facetsOf(mesh: Mesh, { nodes, cells }: Pick<FrameArrays, 'nodes' | 'cells'>): Generator<Facet> {
  const { quads, layers, levels } = mesh;
  const neighbour = neighbourFinder(mesh);
  const axes = mirroredAxes(mesh);
  const intact = (element: number): number => cells[FRAME_CELL.stride * element + FRAME_CELL.intact];
  const openedBy = (element: number): Facet['kind'] | undefined =>
    intact(element) > 0 ? undefined : intact(element) < 0 ? 'trim' : 'crack';

  function corner(slot: number, level: number): Corner {
    const column = quads[slot];
    const at = FRAME_NODE.stride * (levels > 1 ? column * levels + level : column);
    const director = pointAt(nodes, at + FRAME_NODE.director);
    const offset = levels > 1 ? 0 : (level - 0.5) * nodes[at + FRAME_NODE.thickness];
    return { column, director, position: plus(pointAt(nodes, at + FRAME_NODE.position), director, offset) };
  }

  for (let element = 0; element < mesh.elementCount; element++) {
    if (openedBy(element)) continue;
    const layer = element % layers;
    const slots = [0, 1, 2, 3].map((k) => 4 * Math.floor(element / layers) + k);
    for (const level of [layer, layer + 1]) {
      const kind = level % layers === 0 ? 'face' : openedBy(level > layer ? element + 1 : element - 1);
      if (kind) yield { kind, element, corners: slots.map((slot) => corner(slot, level)) };
    }
    for (const from of slots) {
      const [to, quad] = [nextSlot(from), neighbour(from)];
      const kind = quad === undefined ? 'edge' : openedBy(quad * layers + layer);
      if (!kind || axes.some((axis) => isOnCut(mesh, quads[from], axis) && isOnCut(mesh, quads[to], axis))) continue;
      const corners = [corner(from, layer), corner(to, layer), corner(to, layer + 1), corner(from, layer + 1)];
      yield { kind, element, corners };
    }
  }
}
