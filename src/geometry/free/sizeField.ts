import { evenly } from '../draft.ts';
import { angleBetween, cross, lerp, minus, type Vector } from '../plane.ts';
import { spanPoint, type Span } from '../span.ts';
import { buildTree, nearest } from './segmentTree.ts';

/** The wanted element size in mm, by position. */
export type SizeField = (point: Vector) => number;

/** The sizes that the scene asks for, before the boundary's features lower them. */
export interface Sizing {
  readonly size: number;
  readonly smallest: number;
  readonly at: SizeField;
}

/** A place that needs elements of at most `size`. */
export interface Refinement {
  readonly at: Vector;
  readonly size: number;
  /** The feature that asks for it, as a message names it. */
  readonly cause: string;
}

/** The smallest elements that a feature may ask for, as a share of the size asked for there. */
export const FINEST = 1 / 16;
/** How fast the size grows with the distance from a refinement. */
export const GRADING = 0.2;
/** The most that the boundary turns at a node: 16 edges go round a hole, and 8 round a tip or a very small hole. */
const GENTLE_TURN = 0.4;
const TIGHT_TURN = 0.8;

/** h(x) = min(h₀(x), minᵢ (hᵢ + g |x − xᵢ|)): the largest field of slope g under h₀ that meets every refinement. */
export function gradedSize(asked: SizeField, refinements: readonly Refinement[]): SizeField {
  if (refinements.length === 0) return asked;
  const tree = buildTree(refinements.map(({ at, size }) => ({ a: at, b: at, handicap: size / GRADING })));
  return (point) => GRADING * nearest(tree, point, asked(point) / GRADING, (source) => source.handicap);
}

const samples = (span: Span, size: number): number[] =>
  evenly(0, span.length, Math.max(16, Math.ceil((4 * span.length) / size)));

/** The longest chords, up to `size`, that follow the span near `along`. */
function chordRefinement(span: Span, along: number, size: number): Refinement {
  let chord = Math.min(size, span.length / (span.closed ? 8 : 2));
  for (; ; chord *= 0.9) {
    const middle = span.closed ? along : Math.min(Math.max(along, chord), span.length - chord);
    const [before, at, after] = [-chord, 0, chord].map((offset) => spanPoint(span, middle + offset));
    const turn = angleBetween(minus(at, before), minus(after, at));
    // A convex tip is only trimmed by its chords, so it does not earn very small elements.
    const isSmall = chord < size / 3;
    const followed = turn > 0 ? isSmall || turn < TIGHT_TURN : -turn < (isSmall ? TIGHT_TURN : GENTLE_TURN);
    if (followed || chord < FINEST * size) {
      const isShort = !span.closed && chord === span.length / 2;
      if (isShort) return { at, size: 1.3 * chord, cause: 'short edge' };
      return { at, size: chord, cause: span.closed && turn < 0 ? 'hole' : 'tight curve' };
    }
  }
}

/** Where the sheet is narrow between two boundaries, or between distant parts of one. */
function ligamentRefinements(loops: readonly Span[][], size: number): Refinement[] {
  const chords = loops.flatMap((spans) => {
    const loop = { length: 0 };
    return spans.flatMap((span) => {
      const start = loop.length;
      loop.length += span.length;
      const marks = samples(span, size);
      const points = marks.map((along) => spanPoint(span, along));
      return points.slice(1).map((b, i) => ({ a: points[i], b, loop, along: start + marks[i] }));
    });
  });
  const tree = buildTree(chords);
  return chords.map(({ a, b, loop, along }) => {
    const width = nearest(tree, a, 2 * size, (other) => {
      const apart = Math.abs(other.along - along);
      const isNeighbour = other.loop === loop && Math.min(apart, loop.length - apart) < 3 * size;
      const middle = lerp(other.a, other.b, 0.5);
      const isAcrossSheet =
        cross(minus(b, a), minus(middle, a)) > 0 && cross(minus(other.b, other.a), minus(a, middle)) > 0;
      return isAcrossSheet && !isNeighbour ? 0 : Infinity;
    });
    return { at: a, size: 0.8 * width, cause: 'narrow ligament' };
  });
}

/** The places where short edges, tight curves and narrow ligaments need smaller elements than were asked for. */
export function featureRefinements(loops: readonly Span[][], { size, at }: Sizing): Refinement[] {
  const curves = loops
    .flat()
    .flatMap((span) => samples(span, size).map((along) => chordRefinement(span, along, at(spanPoint(span, along)))));
  return [...curves, ...ligamentRefinements(loops, size)].filter((refinement) => refinement.size < at(refinement.at));
}
