import { addNode, emptyDraft, mirror, nodeAt, type Draft } from './draft.ts';
import {
  boundaryLoops,
  centreOf,
  COINCIDENT,
  edgesOf,
  flatten,
  meshFault,
  splitIntoQuads,
  type FlatFaces,
  type Shell,
} from './flatFaces.ts';
import type { BlankMesh } from './mesh.ts';
import { inSpatialOrder } from './order.ts';
import { extentOf, outlineCorners, type Outline } from './outline.ts';
import { distance, findCrossing, formatPoint, polygonArea, type Vector } from './plane.ts';
import { cutAxes, type Hole, type Symmetry } from './sector.ts';
import { areMirrored } from './symmetrize.ts';

/** How far, in mean edges, a boundary's mirror image may miss it: the two sides' chords cut a curve differently. */
const LOPSIDED = 0.1;

const placed = ({ points }: FlatFaces, nodes: readonly number[]): Vector[] => nodes.map((node) => points[node]);

function meanEdge({ points, faces }: FlatFaces): number {
  let [sum, count] = [0, 0];
  for (const face of faces) {
    for (const [from, to] of edgesOf(face)) sum += distance(points[from], points[to]);
    count += face.length;
  }
  return sum / count;
}

/** The faces where the coordinate `axis` is positive, with exact zeros on the cut. */
function upperSide(given: FlatFaces, axis: number, symmetry: Symmetry): FlatFaces {
  const tolerance = COINCIDENT * extentOf(given.points);
  const points = given.points.map((point): Vector => {
    if (Math.abs(point[axis]) > tolerance) return point;
    return axis === 0 ? [0, point[1]] : [point[0], 0];
  });
  const name = 'xy'[axis];
  const fault = (problem: string, remedy: string): Error =>
    meshFault(`${problem}, which ${symmetry} symmetry does not allow; ${remedy}, or set blank.symmetry to "none"`);

  const faces = given.faces.filter((face) => face.some((node) => points[node][axis] > 0));
  const across = faces.find((face) => face.some((node) => points[node][axis] < 0));
  if (across) {
    const where = formatPoint(centreOf(placed(given, across)));
    throw fault(`has a face across ${name} = 0, at ${where}`, 'mesh it with element edges along that line');
  }
  if (!faces.some((face) => face.filter((node) => points[node][axis] === 0).length > 1)) {
    throw fault(`has no face on the side ${name} > 0 with an edge on ${name} = 0`, 'move it there');
  }
  if (faces.length < given.faces.length) {
    const loops = boundaryLoops(given).map((loop) => placed(given, loop));
    if (!areMirrored(loops, axis, 0, LOPSIDED * meanEdge(given))) {
      throw fault(`is not its own mirror image about ${name} = 0`, 'mend it');
    }
  }
  return { points, faces };
}

function renumbered(mesh: FlatFaces): Draft {
  const draft = emptyDraft();
  const numbers = new Int32Array(mesh.points.length).fill(-1);
  for (const face of inSpatialOrder(mesh.faces, (nodes) => centreOf(placed(mesh, nodes)))) {
    for (const node of face) {
      if (numbers[node] < 0) numbers[node] = addNode(draft, mesh.points[node]);
      draft.quads.push(numbers[node]);
    }
  }
  return draft;
}

/** The whole blank. The sector's nodes keep their numbers. */
function unfolded(sector: Draft, symmetry: Symmetry): FlatFaces {
  const whole: Draft = { points: [...sector.points], quads: [...sector.quads], rim: [] };
  for (const axis of cutAxes(symmetry)) mirror(whole, axis === 0 ? 'x' : 'y');
  return {
    points: Array.from({ length: whole.points.length / 2 }, (_, node) => nodeAt(whole, node)),
    faces: Array.from({ length: whole.quads.length / 4 }, (_, i) => whole.quads.slice(4 * i, 4 * i + 4)),
  };
}

/** The outer loop, then those of the holes. */
function loopsOfOnePiece(whole: FlatFaces): number[][] {
  const loops = boundaryLoops(whole)
    .map((nodes) => ({ nodes, points: placed(whole, nodes) }))
    .map((loop) => ({ ...loop, area: polygonArea(loop.points) }))
    .sort((a, b) => b.area - a.area);
  const contact = findCrossing(
    loops.map((loop) => loop.points),
    COINCIDENT * extentOf(loops[0].points),
  );
  if (contact) throw meshFault(`has faces that touch or overlap at ${formatPoint(contact.at)} without sharing nodes`);
  if (loops.length > 1 && loops[1].area > 0) {
    throw meshFault(`is in several pieces; one apart from the largest is at ${formatPoint(loops[1].points[0])}`);
  }
  return loops.map((loop) => loop.nodes);
}

/** The stretch of the outer loop that runs through the first `count` nodes. */
function rimOf(loop: readonly number[], count: number): number[] {
  const first = loop.findIndex((node, i) => node < count && (loop.at(i - 1) ?? 0) >= count);
  return [...loop.slice(first), ...loop.slice(0, first)].filter((node) => node < count);
}

/**
 * Turns a flat shell mesh into a blank. With symmetry it may be the sector, or more of the blank if element edges run
 * along the cuts. The outline and holes are those of the whole blank; `size` is the mean edge.
 */
export function blankFromMesh(
  part: Shell,
  symmetry: Symmetry,
): { mesh: BlankMesh; outline: Outline; holes: Hole[]; size: number } {
  const kept = cutAxes(symmetry).reduce((mesh, axis) => upperSide(mesh, axis, symmetry), flatten(part));
  const quads = kept.faces.every((face) => face.length === 4) ? kept : splitIntoQuads(kept);
  const sector = renumbered(quads);
  const whole = unfolded(sector, symmetry);
  const loops = loopsOfOnePiece(whole);
  const [outline, ...holes] = loops.map((loop): Outline => {
    const corners = outlineCorners({ type: 'polygon', points: placed(whole, loop) });
    return { type: 'polygon', points: corners.map((corner) => corner.start) };
  });
  return {
    mesh: {
      points: Float64Array.from(sector.points),
      quads: Uint32Array.from(sector.quads),
      rim: Uint32Array.from(rimOf(loops[0], sector.points.length / 2)),
    },
    outline,
    holes: holes.map((hole) => ({ ...hole, center: [0, 0] })),
    size: meanEdge(quads),
  };
}
