import { InputError } from '../../scene/errors.ts';
import { turnBetween, type Curve } from '../curve.ts';
import { addNode, emptyDraft, type Draft } from '../draft.ts';
import { inSpatialOrder } from '../order.ts';
import { angleBetween, distance, findCrossing, formatLength, formatPoint, lerp, minus, type Vector } from '../plane.ts';
import { splitLoop, type Span } from '../span.ts';
import { cleanUp } from './cleanUp.ts';
import { smooth } from './energy.ts';
import { following, nodesOf, position, subdivide, type Face, type FaceMesh, type Node } from './faces.ts';
import { pairTriangles, triangulate } from './pairing.ts';
import { placeInside, placeOnBoundary } from './placement.ts';
import { featureRefinements, FINEST, gradedSize, type Refinement, type SizeField, type Sizing } from './sizeField.ts';

/** The angles that every element keeps within, 30° to 150°, except near a sharp tip of the outline. */
const SMALLEST_ANGLE = Math.PI / 6;
/** In degrees. */
const SHARPEST_TIP = 4;
/** How much smaller the elements get, at the next try, where a try has failed. */
const SHRINK = 0.75;

function improve(mesh: FaceMesh, allowTriangles: boolean): void {
  smooth(nodesOf(mesh.faces), 8);
  for (let round = 0; round < 3; round++) smooth(cleanUp(mesh, allowTriangles), 8);
}

function selfContact(loops: readonly Node[][], tolerance: number): Vector[] {
  const crossing = findCrossing(
    loops.map((loop) => loop.map(position)),
    tolerance,
  );
  return crossing ? [crossing.at] : [];
}

/** The smallest angle that can be asked of elements at a boundary node. */
const achievable = (node: Node): number => 0.7 * node.rightAngles * (Math.PI / 2);

function isWellShaped(face: Face, tips: readonly Node[]): boolean {
  const near = tips.filter((tip) => distance(position(tip), position(face[0])) < 4 * tip.size);
  const smallest = Math.min(SMALLEST_ANGLE, ...near.map(achievable));
  return face.every((node) => {
    const [ahead, behind] = [1, -1].map((steps) => minus(position(following(face, node, steps)), position(node)));
    const angle = angleBetween(ahead, behind);
    return angle > smallest && angle < Math.PI - smallest;
  });
}

/** A mesh to the size field, or the places where it came out badly. */
function tryMesh(spans: readonly Span[][], size: SizeField, sizing: Sizing): FaceMesh | Vector[] {
  const tolerance = 1e-6 * sizing.size;
  const spacing: SizeField = (point) => 2 * size(point);
  const loops = spans.map((loop) => placeOnBoundary(loop, spacing));
  const collapsed = loops.filter((loop) => loop.length < 3).flatMap((loop) => loop.map(position));
  const contacts = collapsed.length > 0 ? collapsed : selfContact(loops, tolerance);
  if (contacts.length > 0) return contacts;

  const coarse = triangulate(loops, placeInside(loops, spacing, sizing));
  pairTriangles(coarse);
  improve(coarse, true);
  const fine = subdivide(coarse);
  improve(fine, false);
  const tips = fine.loops.flat().filter((node) => achievable(node) < SMALLEST_ANGLE);
  const faults = [...fine.faces].filter((face) => !isWellShaped(face, tips)).map((face) => position(face[0]));
  faults.push(...selfContact(fine.loops, tolerance));
  return faults.length > 0 ? faults : fine;
}

function rimNodes({ loops }: FaceMesh): Node[] {
  const startsRimEdge = (node?: Node): boolean => node?.anchor?.span.curves[0].role === 'rim';
  const loop = loops.find((nodes) => nodes.some(startsRimEdge)) ?? [];
  const first = loop.findIndex((node, i) => startsRimEdge(node) && !startsRimEdge(loop.at(i - 1)));
  if (first < 0) return loop;
  const turned = [...loop.slice(first), ...loop.slice(0, first)];
  return turned.slice(0, turned.findIndex((node) => !startsRimEdge(node)) + 1);
}

function toDraft(mesh: FaceMesh): Draft {
  const draft = emptyDraft();
  const numbers = new Map<Node, number>();
  const numberOf = (node: Node): number => {
    const number = numbers.get(node) ?? addNode(draft, position(node));
    numbers.set(node, number);
    return number;
  };
  for (const face of inSpatialOrder([...mesh.faces], (face) => lerp(position(face[0]), position(face[2]), 0.5)))
    draft.quads.push(...face.map(numberOf));
  return { ...draft, rim: rimNodes(mesh).map(numberOf) };
}

const spansOf = (boundary: readonly Curve[][], size: number): Span[][] =>
  boundary.map((loop) => splitLoop(loop, size, 1.5 * size));

/** The smallest element size that the boundary's features ask for. */
export function finestSize(boundary: readonly Curve[][], sizing: Sizing): number {
  const refinements = featureRefinements(spansOf(boundary, sizing.size), sizing);
  return refinements.reduce((least, next) => Math.min(least, next.size), sizing.smallest);
}

/** A needle looks the same at every scale, so no element size would help. */
function requireBluntTips(boundary: readonly Curve[][]): void {
  for (const loop of boundary) {
    for (const [i, curve] of loop.entries()) {
      const degrees = 180 - (turnBetween(curve, loop[(i + 1) % loop.length]) * 180) / Math.PI;
      if (degrees >= SHARPEST_TIP) continue;
      throw new InputError(
        `blank has a tip of ${degrees.toFixed(1)}° at ${formatPoint(curve.to)}; the sharpest that can be meshed is ` +
          `${SHARPEST_TIP}°. Cut the tip off, or round it with cornerRadius.`,
      );
    }
  }
}

function requireResolvable(refinements: readonly Refinement[], { size, at }: Sizing): void {
  const unresolved = refinements.filter((refinement) => refinement.size < FINEST * at(refinement.at));
  if (unresolved.length === 0) return;
  const finest = unresolved.reduce((a, b) => (a.size <= b.size ? a : b));
  throw new InputError(
    `blank.mesh.size is ${formatLength(size)} mm, too coarse for the ${finest.cause} near ${formatPoint(finest.at)}, ` +
      `which needs elements of ${formatLength(finest.size)} mm or less. Elements shrink locally to 1/${1 / FINEST} ` +
      `of the size at most: lower the size, refine there, or enlarge or remove that feature.`,
  );
}

/**
 * Meshes any region with quads. Nodes go on a lattice of twice the size that follows the boundary; their Delaunay
 * triangles are paired, and one subdivision leaves only quads. Wherever the result is poor, the size is lowered.
 */
export function meshFreely(boundary: readonly Curve[][], sizing: Sizing): Draft {
  requireBluntTips(boundary);
  const spans = spansOf(boundary, sizing.size);
  let refinements = featureRefinements(spans, sizing);
  for (;;) {
    requireResolvable(refinements, sizing);
    const field = gradedSize(sizing.at, refinements);
    const result = tryMesh(spans, field, sizing);
    if (!Array.isArray(result)) return toDraft(result);
    refinements = refinements.concat(result.map((at) => ({ at, size: SHRINK * field(at), cause: 'fine detail' })));
  }
}
