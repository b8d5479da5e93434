import { curveLength, curvePart, curvePoint, turnBetween, type Curve } from './curve.ts';
import type { Vector } from './plane.ts';

/** A change of direction beyond this (20.6°) is a corner and always gets a node; a lesser one may sample a curve. */
export const SHARP = 0.36;
/** A bend shorter than this many elements is a corner, with its node in the middle of the bend. */
const TIGHT_BEND = 0.6;
/** A bend of more than this (170°) is the end of a slot or a tab, however short. */
const U_TURN = 2.97;

/** A smooth stretch of boundary between two points that must be nodes, or a whole loop that has none. */
export interface Span {
  readonly curves: readonly Curve[];
  /** The distance along the span at which each curve starts, and last its length. */
  readonly marks: readonly number[];
  readonly length: number;
  readonly closed: boolean;
  readonly startsAtCorner: boolean;
}

function makeSpan(curves: Curve[], closed: boolean, startsAtCorner: boolean): Span {
  const marks = [0];
  for (const [i, curve] of curves.entries()) marks.push(marks[i] + curveLength(curve));
  return { curves, marks, length: marks[curves.length], closed, startsAtCorner };
}

/** The interval of an ascending list that holds `value`, and the share of it that lies below. */
export function locate(marks: readonly number[], value: number): [index: number, share: number] {
  let [low, high] = [0, marks.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (marks[middle] <= value) low = middle;
    else high = middle;
  }
  return [low, (value - marks[low]) / (marks[low + 1] - marks[low])];
}

/** The point at a distance along the span; on a closed span the distance wraps round. */
export function spanPoint(span: Span, along: number): Vector {
  const [index, share] = locate(span.marks, span.closed ? (along + span.length) % span.length : along);
  return curvePoint(span.curves[index], share);
}

/** The curves that start at a corner, with tight bends cut in two so that one starts at their middle. */
function markCorners(loop: readonly Curve[], size: number): { curves: Curve[]; corners: Set<Curve> } {
  const at = (i: number): Curve => loop[(i + loop.length) % loop.length];
  const corners = new Set(
    loop.filter((curve, i) => curve.role !== at(i - 1).role || Math.abs(turnBetween(at(i - 1), curve)) > SHARP),
  );
  // A bend lies between curves that are long, either against an element or against the bend's own pieces.
  const isLong = (i: number): boolean =>
    curveLength(at(i)) >= Math.min(TIGHT_BEND * size, 1.5 * curveLength(at(i - 1)), 1.5 * curveLength(at(i + 1)));
  const halved = new Map<Curve, number>();
  for (const [i, before] of loop.entries()) {
    if (!isLong(i)) continue;
    const bend: Curve[] = [];
    while (!isLong(i + 1 + bend.length)) bend.push(at(i + 1 + bend.length));
    const onwards = [...bend, at(i + 1 + bend.length)];
    const turn = onwards.reduce((sum, curve, k) => sum + turnBetween(at(i + k), curve) + (at(i + k).arc?.turn ?? 0), 0);
    const bent = Math.abs(turn - (before.arc?.turn ?? 0));
    const { marks, length } = makeSpan(bend, false, false);
    if (length === 0 || length >= TIGHT_BEND * size || bent <= SHARP || bent >= U_TURN) continue;
    if (onwards.some((curve) => corners.has(curve))) continue;
    const [index, share] = locate(marks, length / 2);
    if (share < 0.01 || share > 0.99) corners.add(onwards[index + Math.round(share)]);
    else halved.set(bend[index], share);
  }
  const curves = loop.flatMap((curve) => {
    const share = halved.get(curve);
    if (share === undefined) return [curve];
    const halves = [curvePart(curve, 0, share), curvePart(curve, share, 1)];
    corners.add(halves[1]);
    return halves;
  });
  return { curves, corners };
}

/** Cuts a loop at its corners, and at gentler joints where the curves on both sides are at least `shortest` long. */
export function splitLoop(loop: readonly Curve[], size: number, shortest: number): Span[] {
  const { curves, corners } = markCorners(loop, size);
  const starts = curves.flatMap((curve, i) => {
    const before = curves[(i + curves.length - 1) % curves.length];
    return corners.has(curve) || Math.min(curveLength(before), curveLength(curve)) >= shortest ? [i] : [];
  });
  if (starts.length === 0) return [makeSpan(curves, true, false)];
  const twice = [...curves, ...curves];
  return starts.map((start, k) =>
    makeSpan(twice.slice(start, starts[k + 1] ?? starts[0] + curves.length), false, corners.has(curves[start])),
  );
}
