import type { FormedPart } from '../formats/formedPart.ts';
import { type Axes, pointAt, scaled, turned } from '../geometry/space.ts';
import { turnedTensor } from '../geometry/turnedTensor.ts';
import { TENSOR_SIZE } from '../material/tensor.ts';
import type { Model } from '../model/model.ts';
import { connectivity, nodesPerElement } from './connectivity.ts';
import { FRAME_CELL, FRAME_NODE, type FrameArrays } from './frame.ts';
import { placedPoints } from './placed.ts';
import type { PointStresses } from './pointStresses.ts';
import { isOnCut, mirroredAxes, type Sector } from './sector.ts';

/**
 * The intact elements of the whole part, in the scene's coordinates: the modelled sector and its mirror images, joined
 * at the symmetry cuts.
 */
export function wholePart(
  mesh: Sector & Pick<Model, 'placement'>,
  { nodes, cells }: Pick<FrameArrays, 'nodes' | 'cells'>,
  stresses?: PointStresses,
): FormedPart {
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

  const intact = [...Array(mesh.elementCount).keys()].filter(
    (element) => cells[FRAME_CELL.stride * element + FRAME_CELL.intact] === 1,
  );
  for (let image = 0; image < mesh.sectors; image++) {
    // One reflection turns an element over, unless its corners are taken the other way round.
    const order = image === 1 || image === 2 ? [0, 3, 2, 1, 4, 7, 6, 5] : [0, 1, 2, 3, 4, 5, 6, 7];
    for (const element of intact) {
      const at = FRAME_CELL.stride * element;
      for (let k = 0; k < corners; k++) elements.push(numberOf(sectorNodes[corners * element + order[k]], image));
      thickness.push(cells[at + FRAME_CELL.thickness]);
      plasticStrain.push(cells[at + FRAME_CELL.plasticStrain]);
    }
  }
  const images = Array.from({ length: mesh.sectors }, (_, image): Axes => {
    const isMirrored = (axis: number): boolean => axes.some((each, k) => each === axis && image & (1 << k));
    const [x, y, z] = mesh.placement.axes.map((direction, axis) => scaled(direction, isMirrored(axis) ? -1 : 1));
    return [x, y, z];
  });
  return {
    points: placedPoints(mesh.placement, points),
    nodesPerElement: corners,
    elements,
    thickness,
    plasticStrain,
    stresses: stresses && inImages(stresses, intact, images),
  };
}

/** The stresses of some `elements` in one image after another. Each image is given by where it takes x, y and z. */
function inImages(sector: PointStresses, elements: readonly number[], images: readonly Axes[]): PointStresses {
  const { count } = sector;
  const total = images.length * elements.length;
  const [stress, plasticStrain, rolling] = [TENSOR_SIZE * count, count, 3].map(
    (size) => new Float32Array(size * total),
  );
  let copy = 0;
  for (const axes of images) {
    for (const element of elements) {
      rolling.set(turned(axes, pointAt(sector.rolling, element)), 3 * copy);
      for (let k = 0; k < count; k++) {
        const [from, to] = [element * count + k, copy * count + k];
        stress.set(turnedTensor(axes, sector.stress.subarray(TENSOR_SIZE * from)), TENSOR_SIZE * to);
        plasticStrain[to] = sector.plasticStrain[from];
      }
      copy++;
    }
  }
  return { count, stress, plasticStrain, rolling };
}
