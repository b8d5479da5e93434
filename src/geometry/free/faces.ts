import { turnBetween } from '../curve.ts';
import type { Vector } from '../plane.ts';
import { spanPoint, type Span } from '../span.ts';

/** A node of a mesh that is still being edited. */
export interface Node {
  x: number;
  y: number;
  /** The edge length wanted here. */
  size: number;
  faces: Face[];
  /** How many right angles of sheet surround the node: the number of quads that would suit it. */
  readonly rightAngles: number;
  /** Where a boundary node lies. It may slide along its span, unless it is the first. */
  readonly anchor: { readonly span: Span; along: number } | null;
}

/** A triangle or a quad, anticlockwise. */
export type Face = readonly Node[];

export interface FaceMesh {
  readonly faces: Set<Face>;
  /** The boundary's nodes, with the sheet on the left. */
  readonly loops: readonly Node[][];
}

export const position = (node: Node): Vector => [node.x, node.y];

export function innerNode([x, y]: Vector, size: number): Node {
  return { x, y, size, faces: [], rightAngles: 4, anchor: null };
}

/** A node on `span`. The first node of a span also takes the span before, to know its corner's angle. */
export function boundaryNode(span: Span, along: number, size: number, before?: Span): Node {
  const [x, y] = spanPoint(span, along);
  const last = before?.curves.at(-1);
  const turn = last ? turnBetween(last, span.curves[0]) : 0;
  return { x, y, size, faces: [], rightAngles: 2 - turn / (Math.PI / 2), anchor: { span, along } };
}

export function addFace(mesh: FaceMesh, face: Face): void {
  mesh.faces.add(face);
  for (const node of face) node.faces.push(face);
}

export function removeFace(mesh: FaceMesh, face: Face): void {
  mesh.faces.delete(face);
  for (const node of face) node.faces.splice(node.faces.indexOf(face), 1);
}

/** The node `steps` places after `node`, going round the face. */
export const following = (face: Face, node: Node, steps = 1): Node =>
  face[(face.indexOf(node) + steps + face.length) % face.length];

/** The face that has the edge from → to, if any. */
export const faceWithEdge = (from: Node, to: Node): Face | undefined =>
  from.faces.find((face) => following(face, from) === to);

/** The outline of two faces that share the edge from → to of the first, starting at `to`. */
export function union(face: Face, other: Face, from: Node, to: Node): Node[] {
  const path = (of: Face, start: Node): Node[] => of.slice(1).map((_, k) => following(of, start, k));
  return [...path(face, to), ...path(other, from)];
}

export function nodesOf(faces: Iterable<Face>): Set<Node> {
  const nodes = new Set<Node>();
  for (const face of faces) for (const node of face) nodes.add(node);
  return nodes;
}

export function facesOf(nodes: Iterable<Node>): Set<Face> {
  const faces = new Set<Face>();
  for (const node of nodes) for (const face of node.faces) faces.add(face);
  return faces;
}

/** Cuts every face into quads, one at each corner, which halves every edge and leaves no triangle. */
export function subdivide(coarse: FaceMesh): FaceMesh {
  const middles = new Map<Node, Map<Node, Node>>();
  const remember = (from: Node, to: Node, middle: Node): Node => {
    middles.set(from, (middles.get(from) ?? new Map<Node, Node>()).set(to, middle));
    return middle;
  };
  const between = (nodes: Face): Node => {
    const mean = (key: 'x' | 'y' | 'size'): number => nodes.reduce((sum, node) => sum + node[key], 0) / nodes.length;
    return innerNode([mean('x'), mean('y')], mean('size'));
  };
  const middleOf = (a: Node, b: Node): Node =>
    middles.get(a)?.get(b) ?? middles.get(b)?.get(a) ?? remember(a, b, between([a, b]));

  for (const node of nodesOf(coarse.faces)) {
    node.size /= 2;
    node.faces = [];
  }
  const loops = coarse.loops.map((loop) =>
    loop.flatMap((node, i) => {
      const next = loop[(i + 1) % loop.length];
      if (!node.anchor || !next.anchor) throw new Error('A boundary node has no place on the outline.');
      const { span, along } = node.anchor;
      const end = next.anchor.along === 0 ? span.length : next.anchor.along;
      return [node, remember(node, next, boundaryNode(span, (along + end) / 2, (node.size + next.size) / 2))];
    }),
  );
  const fine = { faces: new Set<Face>(), loops };
  for (const face of coarse.faces) {
    const centre = between(face);
    for (const node of face) {
      addFace(fine, [node, middleOf(node, following(face, node)), centre, middleOf(following(face, node, -1), node)]);
    }
  }
  return fine;
}
