import { InputError } from '../scene/errors.ts';
import { extentOf } from './outline.ts';
import { angleBetween, formatLength, formatPoint, lerp, minus, polygonArea, type Vector } from './plane.ts';
import { Welder } from './weld.ts';

/** A surface as a mesh file gives it: x, y, z of each node, and three or four nodes a face. */
export interface Shell {
  readonly points: Float64Array;
  readonly triangles: Uint32Array;
  readonly quads: Uint32Array;
}

/** Convex faces in the plane, each anticlockwise. */
export interface FlatFaces {
  readonly points: readonly Vector[];
  readonly faces: readonly (readonly number[])[];
}

/** Shares of the mesh's extent. Fields of eight characters keep about five digits. */
export const COINCIDENT = 1e-5;
const FLAT = 1e-4;
/** A corner this near (1°) to 0° or 180° has almost no Jacobian, and would all but stop an explicit run. */
const DEGENERATE = Math.PI / 180;

export const meshFault = (problem: string): InputError => new InputError(`the blank's mesh ${problem}`);

export const centreOf = (corners: readonly Vector[]): Vector =>
  corners.reduce((mean, corner, i) => lerp(mean, corner, 1 / (i + 1)));

/** Each edge of a face or a loop, as its two nodes. */
export const edgesOf = (nodes: readonly number[]): [number, number][] =>
  nodes.map((node, i) => [node, nodes[(i + 1) % nodes.length]]);

const grouped = (nodes: Uint32Array, size: number): number[][] =>
  Array.from({ length: nodes.length / size }, (_, i) => [...nodes.subarray(size * i, size * (i + 1))]);

function requireFlat(heights: readonly number[], extent: number): void {
  const low = heights.reduce((a, b) => Math.min(a, b));
  const high = heights.reduce((a, b) => Math.max(a, b));
  if (high - low <= FLAT * extent) return;
  throw meshFault(
    `is not flat: z runs from ${formatLength(low)} to ${formatLength(high)} mm; ` +
      'give the mid-surface of the blank as shells, in a plane of constant z',
  );
}

/** The face anticlockwise. A quad with a repeated node is a triangle, as LS-DYNA writes them. */
function oriented(nodes: readonly number[], points: readonly Vector[]): number[] {
  const face = nodes.filter((node, i) => node !== nodes[(i + 1) % nodes.length]);
  if (polygonArea(face.map((node) => points[node])) < 0) face.reverse();
  const angles = face.map((node, i) => {
    const [ahead, behind] = [1, face.length - 1].map((steps) => points[face[(i + steps) % face.length]]);
    return angleBetween(minus(ahead, points[node]), minus(behind, points[node]));
  });
  if (face.length >= 3 && angles.every((angle) => angle > DEGENERATE && angle < Math.PI - DEGENERATE)) return face;
  const isInverted = angles.some((angle) => angle < -DEGENERATE && angle > DEGENERATE - Math.PI);
  const corners = nodes.map((node) => formatPoint(points[node])).join(', ');
  throw meshFault(
    `has ${isInverted ? 'an inverted' : 'a degenerate'} face, with the corners ${corners}; ` +
      'every angle must be between 1° and 179°',
  );
}

/** The faces of a flat shell, with coincident nodes merged and unused ones left out. */
export function flatten(shell: Shell): FlatFaces {
  const given = [...grouped(shell.quads, 4), ...grouped(shell.triangles, 3)];
  if (given.length === 0) throw meshFault('has no faces');
  const used = [...new Set(given.flat())];
  const place = (node: number): Vector => [shell.points[3 * node], shell.points[3 * node + 1]];
  const extent = extentOf(used.map(place));
  requireFlat(
    used.map((node) => shell.points[3 * node + 2]),
    extent,
  );
  const welder = new Welder(COINCIDENT * extent);
  const merged = new Uint32Array(shell.points.length / 3);
  for (const node of used) merged[node] = welder.numberOf(place(node));
  const faces = given.map((face) => face.map((node) => merged[node]));
  return { points: welder.points, faces: faces.map((face) => oriented(face, welder.points)) };
}

/** Cuts every face into one quad at each corner, which keeps a mesh with triangles conforming. */
export function splitIntoQuads(mesh: FlatFaces): FlatFaces {
  const points = [...mesh.points];
  const middles = new Map<number, number>();
  const middleOf = ([a, b]: [number, number]): number => {
    const key = Math.min(a, b) * mesh.points.length + Math.max(a, b);
    const middle = middles.get(key) ?? points.push(lerp(points[a], points[b], 0.5)) - 1;
    middles.set(key, middle);
    return middle;
  };
  const faces = mesh.faces.flatMap((face) => {
    const centre = points.push(centreOf(face.map((node) => points[node]))) - 1;
    const halves = edgesOf(face).map(middleOf);
    return face.map((node, i) => [node, halves[i], centre, halves[(i + face.length - 1) % face.length]]);
  });
  return { points, faces };
}

/** The loops of edges that have one face, with the sheet on their left. */
export function boundaryLoops({ points, faces }: FlatFaces): number[][] {
  const keyOf = (from: number, to: number): number => from * points.length + to;
  const edges = new Set<number>();
  for (const face of faces) {
    for (const [from, to] of edgesOf(face)) {
      if (edges.has(keyOf(from, to))) {
        const edge = `${formatPoint(points[from])} to ${formatPoint(points[to])}`;
        throw meshFault(`has faces that overlap at the edge from ${edge}: one is inverted, or there twice`);
      }
      edges.add(keyOf(from, to));
    }
  }
  const next = new Map<number, number>();
  for (const key of edges) {
    const [from, to] = [Math.floor(key / points.length), key % points.length];
    if (edges.has(keyOf(to, from))) continue;
    if (next.has(from)) throw meshFault(`has faces that meet at ${formatPoint(points[from])} without sharing an edge`);
    next.set(from, to);
  }
  const loops: number[][] = [];
  for (const first of next.keys()) {
    const loop: number[] = [];
    for (let node = first, to = next.get(node); to !== undefined; node = to, to = next.get(node)) {
      loop.push(node);
      next.delete(node);
    }
    loops.push(loop);
  }
  return loops;
}
