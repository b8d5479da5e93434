/** The corners of each shape. All formats number them alike, and before any mid-side nodes. */
export const CORNERS = { triangle: 3, quad: 4, tetrahedron: 4, pyramid: 5, wedge: 6, hexahedron: 8 } as const;

export type Shape = keyof typeof CORNERS;

export interface Cell {
  readonly shape: Shape;
  readonly nodes: readonly number[];
}

/** Counter-clockwise seen from outside. */
// prettier-ignore
const SOLID_FACES: Partial<Record<Shape, readonly number[][]>> = {
  tetrahedron: [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]],
  pyramid: [[0, 3, 2, 1], [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]],
  wedge: [[0, 2, 1], [3, 4, 5], [0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]],
  hexahedron: [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]],
};

/** A repeated node makes a quadrilateral a triangle, and a triangle nothing. */
const distinct = (face: readonly number[]): number[] => face.filter((node, i) => face.indexOf(node) === i);

const keyOf = (face: readonly number[]): string => face.toSorted((a, b) => a - b).join();

/** The shells, then the faces of solids that neither a second solid nor a shell covers. */
export function facesOf(cells: Iterable<Cell>): number[][] {
  const shells: number[][] = [];
  const outer = new Map<string, number[]>();
  for (const { shape, nodes } of cells) {
    const sides = SOLID_FACES[shape];
    if (!sides) shells.push(distinct(nodes.slice(0, CORNERS[shape])));
    for (const side of sides ?? []) {
      const face = distinct(side.map((corner) => nodes[corner]));
      const key = keyOf(face);
      if (!outer.delete(key)) outer.set(key, face);
    }
  }
  if (outer.size > 0) for (const face of shells) outer.delete(keyOf(face));
  return [...shells, ...outer.values()].filter((face) => face.length >= 3);
}
