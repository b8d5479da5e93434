import type { FormedPart } from '../formats/formedPart.ts';
import { connectivity, nodesPerElement } from './connectivity.ts';
import { FRAME_CELL, FRAME_NODE, type FrameArrays } from './frame.ts';
import { isOnCut, mirroredAxes, type Sector } from './sector.ts';

/** The intact elements of the whole part: the modelled sector and its mirror images, joined at the symmetry cuts. */
export function wholePart(mesh: Sector, { nodes, cells }: Pick<FrameArrays, 'nodes' | 'cells'>): FormedPart {
  const [sectorNodes, corners] = [connectivity(mesh), nodesPerElement(mesh)];
  const nodeCount = nodes.length / FRAME_NODE.stride;
  const axes = mirroredAxes(mesh);
  const [points, elements, thickness, plasticStrain]: number[][] = [[], [], [], []];

  // Bit k of an image says whether it is mirrored in axes[k]. A node on that cut is its own image.
  const numbers = new Int32Array(mesh.sectors * nodeCount).fill(-1);
  const numberOf = (node: number, image: number): number => {
    const column = Math.floor(node / mesh.levels);
    const own = axes.reduce<number>((bits, axis, k) => (isOnCut(mesh, column, axis) ? bits & ~(1 << k) : bits), image);
    const slot = own * nodeCount + node;
    if (numbers[slot] < 0) {
      numbers[slot] = points.length / 3;
      const at = FRAME_NODE.stride * node + FRAME_NODE.position;
      const position = Array.from(nodes.subarray(at, at + 3));
      for (const [k, axis] of axes.entries()) if (own & (1 << k)) position[axis] *= -1;
      points.push(...position);
    }
    return numbers[slot];
  };

  for (let image = 0; image < mesh.sectors; image++) {
    // One reflection turns an element over, unless its corners are taken the other way round.
    const order = image === 1 || image === 2 ? [0, 3, 2, 1, 4, 7, 6, 5] : [0, 1, 2, 3, 4, 5, 6, 7];
    for (let element = 0; element < mesh.elementCount; element++) {
      const at = FRAME_CELL.stride * element;
      if (cells[at + FRAME_CELL.intact] !== 1) continue;
      for (let k = 0; k < corners; k++) elements.push(numberOf(sectorNodes[corners * element + order[k]], image));
      thickness.push(cells[at + FRAME_CELL.thickness]);
      plasticStrain.push(cells[at + FRAME_CELL.plasticStrain]);
    }
  }
  return { points, nodesPerElement: corners, elements, thickness, plasticStrain };
}
