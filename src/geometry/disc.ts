import { addBand, addNode, divisions, emptyDraft, evenly, nodeAt, type Draft } from './draft.ts';
import { lerp, type Point } from './plane.ts';

/** Where a round blank's rings become true circles, as a share of its radius: inside any usual punch radius. */
const CIRCLES_FROM = 0.4;
/** How far the core's corner is pulled in; the three elements that meet there get about 120° each. */
const BULGE = 0.15;
/** The fewest edges on a quarter of a hole. */
export const HOLE_EDGES = 4;

/** Node `i` of a quarter circle of `count` edges. The two halves mirror exactly about the 45° line. */
function circlePoint(radius: number, i: number, count: number): Point {
  const sine = (k: number): number => Math.sin((Math.PI / 2) * (k / count));
  return [radius * sine(count - i), radius * sine(i)];
}

function addCircle(draft: Draft, radius: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => addNode(draft, circlePoint(radius, i, count)));
}

/** Adds a ring of elements out to each radius, and returns the last circle's nodes. */
function addRings(draft: Draft, inner: number[], radii: readonly number[]): number[] {
  return radii.reduce((ring, radius) => {
    const next = addCircle(draft, radius, ring.length - 1);
    addBand(draft, ring, next);
    return next;
  }, inner);
}

/** A bulged square of `cells`² elements, then `layers` that blend it into a circle, whose nodes are returned. */
function addCentre(draft: Draft, side: number, cells: number, radius: number, layers: number): number[] {
  const steps = evenly(0, 1, cells);
  const columns = steps.map((u) =>
    steps.map((v) => addNode(draft, [side * u * (1 - BULGE * v * v), side * v * (1 - BULGE * u * u)])),
  );
  for (let i = 0; i < cells; i++) addBand(draft, columns[i], columns[i + 1]);
  const top = columns.slice(0, cells).map((column) => column[cells]);
  const edge = [...columns[cells], ...top.reverse()];
  let ring = edge;
  for (let layer = 1; layer < layers; layer++) {
    const next = edge.map((node, i) =>
      addNode(draft, lerp(nodeAt(draft, node), circlePoint(radius, i, 2 * cells), layer / layers)),
    );
    addBand(draft, ring, next);
    ring = next;
  }
  return addRings(draft, ring, [radius]);
}

/** A quarter disc whose elements are as even as three blocks allow; only its rim is a circle. */
export function meshEvenQuarter(radius: number, size: number): Draft {
  const draft = emptyDraft();
  const across = radius / size;
  if (across < 1.5) {
    const rim = addCircle(draft, radius, 2);
    return { ...draft, quads: [addNode(draft, [0, 0]), ...rim], rim };
  }
  const layers = Math.max(1, Math.round(0.36 * across));
  const cells = Math.round(0.64 * across + 0.1);
  return { ...draft, rim: addCentre(draft, (0.88 * radius * cells) / (cells + layers), cells, radius, layers) };
}

/**
 * A quarter of a round blank: a square core, then concentric rings with a constant number of elements, so that no
 * irregular node passes over a tool radius. Rings have edges of `size` at half the radius, where a cup's wall ends
 * up; those outside start wider and narrow as the flange draws in.
 */
export function meshDisc(radius: number, size: number): Draft {
  const across = radius / size;
  if (across < 7) return meshEvenQuarter(radius, size);
  const draft = emptyDraft();
  const cells = Math.round((Math.PI / 8) * across);
  const layers = divisions(0.12 * radius, size);
  const rings = Math.round(((Math.PI / 4) * across ** 2 - cells ** 2) / (2 * cells)) - layers;
  const centre = addCentre(draft, 0.26 * radius, cells, CIRCLES_FROM * radius, layers);
  return { ...draft, rim: addRings(draft, centre, evenly(CIRCLES_FROM * radius, radius, rings).slice(1)) };
}

/** A ring that turns each two edges inside into four outside, with six elements. Returns its outer nodes. */
function addDoubling(draft: Draft, inner: readonly number[], from: number, to: number): number[] {
  const count = 2 * (inner.length - 1);
  const outer = addCircle(draft, to, count);
  for (let i = 0; i < count; i += 4) {
    const middle = [0.45, 0.52, 0.45].map((height, k) =>
      addNode(draft, circlePoint(from + height * (to - from), i + k + 1, count)),
    );
    addBand(draft, inner.slice(i / 2, i / 2 + 3), middle);
    addBand(draft, [inner[i / 2], ...middle, inner[i / 2 + 2]], outer.slice(i, i + 5));
  }
  return outer;
}

/** A quarter of a round blank with a concentric hole: rings, whose element count doubles on the way out if need be. */
export function meshAnnulus(holeRadius: number, radius: number, size: number): Draft {
  const edgeAt = (r: number, count: number): number => ((Math.PI / 2) * r) / count;
  const width = radius - holeRadius;
  // As on a whole disc, edges are of `size` at half the radius; on a narrow ring, at its mean radius.
  const reference = Math.max(radius / 2, Math.sqrt(holeRadius * radius));
  let wanted = edgeAt(reference, 1) / Math.min(size, 1.5 * width);
  let doublings = 0;
  for (; edgeAt(holeRadius, wanted) < 0.5 * size && wanted / 2 > HOLE_EDGES - 0.5; wanted /= 2) doublings++;

  const draft = emptyDraft();
  let r = holeRadius;
  let ring = addCircle(draft, r, Math.max(HOLE_EDGES, 2 * Math.round(wanted / 2)));
  for (;;) {
    const edge = edgeAt(r, ring.length - 1);
    const doubles = doublings > 0 && edge >= size;
    const next = r + (doubles ? 1.25 * edge : Math.min(size, 1.3 * edge));
    if ((doublings === 0 && edge >= 0.6 * size) || radius - next < 0.7 * (next - r)) break;
    ring = doubles ? addDoubling(draft, ring, r, next) : addRings(draft, ring, [next]);
    if (doubles) doublings--;
    r = next;
  }
  const stretch = edgeAt((r + radius) / 2, ring.length - 1) / size;
  const rings = divisions(radius - r, size / Math.min(1.2, Math.max(1, stretch)));
  return { ...draft, rim: addRings(draft, ring, evenly(r, radius, rings).slice(1)) };
}
