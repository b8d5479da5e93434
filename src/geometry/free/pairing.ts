import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { faceEnergy } from './energy.ts';
import { addFace, faceWithEdge, following, removeFace, union, type Face, type FaceMesh, type Node } from './faces.ts';

/** Two triangles stay apart if their quad would be more distorted than this. */
const WORST_PAIR = 6;

/** The constrained Delaunay triangulation of the loops, which must not cross, and the nodes inside them. */
export function triangulate(loops: readonly Node[][], inside: readonly Node[]): FaceMesh {
  const nodes = [...loops.flat(), ...inside];
  for (const node of nodes) node.faces = [];
  // Four distant points keep straight edges, whose nodes are collinear only to rounding, off the convex hull.
  const far = 3 * nodes.reduce((largest, { x, y }) => Math.max(largest, Math.abs(x), Math.abs(y)), 0);
  const frame = [far, far, -far, far, -far, -far, far, -far];
  const delaunay = new Delaunator(Float64Array.from([...nodes.flatMap(({ x, y }) => [x, y]), ...frame]));

  const successor: number[] = [];
  for (const loop of loops) {
    const first = successor.length;
    loop.forEach((_, i) => successor.push(first + ((i + 1) % loop.length)));
  }
  new Constrainautor(delaunay).constrainAll(successor.map((to, from) => [from, to]));

  // Delaunator's triangles run clockwise, so those on the sheet hold a boundary edge backwards. Flood from them.
  const { triangles, halfedges } = delaunay;
  const onBoundary = (edge: number): boolean =>
    successor[triangles[edge + (edge % 3 === 2 ? -2 : 1)]] === triangles[edge];
  const reached = new Set<number>();
  for (let edge = 0; edge < triangles.length; edge++) if (onBoundary(edge)) reached.add(edge - (edge % 3));
  const mesh = { faces: new Set<Face>(), loops };
  for (const first of reached) {
    const edges = [first + 2, first + 1, first];
    addFace(
      mesh,
      edges.map((edge) => nodes[triangles[edge]]),
    );
    for (const edge of edges) if (!onBoundary(edge)) reached.add(halfedges[edge] - (halfedges[edge] % 3));
  }
  return mesh;
}

/** Joins neighbouring triangles into quads, the squarest first. */
export function pairTriangles(mesh: FaceMesh): void {
  const pairs: { face: Face; other: Face; quad: Face; energy: number }[] = [];
  const seen = new Set<Face>();
  for (const face of mesh.faces) {
    seen.add(face);
    for (const from of face) {
      const to = following(face, from);
      const other = faceWithEdge(to, from);
      if (!other || seen.has(other)) continue;
      const quad = union(face, other, from, to);
      const energy = faceEnergy(quad);
      if (energy < WORST_PAIR) pairs.push({ face, other, quad, energy });
    }
  }
  for (const { face, other, quad } of pairs.sort((a, b) => a.energy - b.energy)) {
    if (!mesh.faces.has(face) || !mesh.faces.has(other)) continue;
    removeFace(mesh, face);
    removeFace(mesh, other);
    addFace(mesh, quad);
  }
}
