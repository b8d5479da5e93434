import { mirroredAxes } from '../../model/constraints.ts';
import type { Model } from '../../model/model.ts';
import type { Blank } from '../../scene/schema.ts';

type SheetMesh = Pick<Model, 'quads' | 'positions' | 'columnCount' | 'quadCount' | 'layers' | 'levels'>;

/** Faces of elements, as vertices that hold no position: the shader looks that up. Each has four of its own. */
export interface Faces {
  /**
   * Node, element, corner and side of each vertex. The corner counts 0 to 3 round the face, from `WALL` on an edge wall.
   * The side is +1 at the element's top and −1 at its bottom.
   */
  readonly vertices: Float32Array;
  /** Up to four elements for each vertex; −1 fills the rest. */
  readonly neighbours: Float32Array;
  readonly triangles: Uint32Array;
}

export const WALL = 4;

/** Faces 0 to 3 of an element are the walls on its quadrilateral's edges. */
const [TOP, BOTTOM] = [4, 5];

/** Each face's corners, anticlockwise seen from outside. An element's corners 0 to 3 lie below its corners 4 to 7. */
// prettier-ignore
const CORNERS = [[0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7], [4, 5, 6, 7], [0, 3, 2, 1]];
/** Top and bottom are split along the same diagonal, or they would cross in a warped element. */
const TRIANGLES = [0, 1, 2, 0, 2, 3];

/** The columns at the ends of an edge, which is numbered 4 × quadrilateral + its first corner. */
const endsOf = (quads: Uint32Array, edge: number): number[] => [quads[edge], quads[(edge & ~3) + ((edge + 1) & 3)]];

/** The quadrilateral beyond each edge, or −1. */
function quadsAcross({ quads, columnCount }: SheetMesh): Int32Array {
  const across = new Int32Array(quads.length).fill(-1);
  const unpaired = new Map<number, number>();
  for (let edge = 0; edge < quads.length; edge++) {
    const [from, to] = endsOf(quads, edge);
    const twin = unpaired.get(to * columnCount + from);
    if (twin === undefined) unpaired.set(from * columnCount + to, edge);
    else [across[edge], across[twin]] = [twin >> 2, edge >> 2];
    unpaired.delete(to * columnCount + from);
  }
  return across;
}

/** `faces` are numbered 6 × element + face. */
function buildFaces(
  { quads, layers, levels }: SheetMesh,
  faces: readonly number[],
  neighboursOf: (index: number, column: number, layer: number) => number[],
): Faces {
  const vertices = new Float32Array(16 * faces.length);
  const neighbours = new Float32Array(16 * faces.length).fill(-1);
  faces.forEach((number, index) => {
    const [element, face] = [Math.floor(number / 6), number % 6];
    const [quad, layer] = [Math.floor(element / layers), element % layers];
    CORNERS[face].forEach((corner, turn) => {
      const [column, upper] = [quads[4 * quad + (corner & 3)], corner >> 2];
      const node = levels > 1 ? column * levels + layer + upper : column;
      vertices.set([node, element, face < TOP ? WALL + turn : turn, 2 * upper - 1], 16 * index + 4 * turn);
      neighbours.set(neighboursOf(index, column, layer), 16 * index + 4 * turn);
    });
  });
  const triangles = new Uint32Array(6 * faces.length).map((_, i) => 4 * Math.floor(i / 6) + TRIANGLES[i % 6]);
  return { vertices, neighbours, triangles };
}

/**
 * The surface of the uncracked sheet: both faces, and the walls of the rim and of holes. A vertex's neighbours are the
 * elements of its layer round its node, over which its colour is averaged.
 */
export function outerFaces(mesh: SheetMesh, symmetry: Blank['symmetry']): Faces {
  const { quads, positions, layers } = mesh;
  const faces: number[] = [];
  for (let quad = 0; quad < mesh.quadCount; quad++) {
    faces.push(6 * quad * layers + BOTTOM, 6 * ((quad + 1) * layers - 1) + TOP);
  }
  const cutAxes = mirroredAxes(symmetry);
  quadsAcross(mesh).forEach((other, edge) => {
    const onCut = (axis: number): boolean => endsOf(quads, edge).every((end) => positions[3 * end + axis] === 0);
    if (other >= 0 || cutAxes.some(onCut)) return;
    for (let layer = 0; layer < layers; layer++) faces.push(6 * ((edge >> 2) * layers + layer) + (edge & 3));
  });

  const around = Array.from({ length: mesh.columnCount }, (): number[] => []);
  quads.forEach((column, slot) => around[column].length < 4 && around[column].push(slot >> 2));
  return buildFaces(mesh, faces, (_, column, layer) => around[column].map((quad) => quad * layers + layer));
}

/** Every face between two elements, once: those that a crack can lay open. A vertex's neighbour is the other element. */
export function innerFaces(mesh: SheetMesh): Faces {
  const { layers } = mesh;
  const across = quadsAcross(mesh);
  const faces: number[] = [];
  const others: number[] = [];
  for (let element = 0; element < mesh.quadCount * layers; element++) {
    const [quad, layer] = [Math.floor(element / layers), element % layers];
    const beyond = Array.from(across.subarray(4 * quad, 4 * quad + 4), (other) => other * layers + layer);
    if (layer + 1 < layers) beyond[TOP] = element + 1;
    beyond.forEach((other, face) => {
      if (other < element) return;
      faces.push(6 * element + face);
      others.push(other);
    });
  }
  return buildFaces(mesh, faces, (index) => [others[index]]);
}
