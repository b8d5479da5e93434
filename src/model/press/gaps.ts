import { outlineBounds } from '../../geometry/outline.ts';
import { along, dot3, turned, type Vector3 } from '../../geometry/space.ts';
import { centroidOf, facetCount } from '../../geometry/surface/facets.ts';
import { toolOrigin } from '../tools.ts';
import { areOpposed, casterFor, frontOf, type Standing } from './shape.ts';

/** The way from one tool's surface to another's, along the first one's direction. */
export interface Span {
  /** Where it ends. */
  readonly point: Vector3;
  /** Negative where the two have passed each other. */
  readonly length: number;
  /** Between the direction and the normal of the less steep surface: the gap there is `length` times this. */
  readonly cosine: number;
}

/** A surface that slopes by more than 60° is a wall. Walls may iron the sheet, to this share of the gap on a floor. */
export const WALL = { cosine: 0.5, share: 0.5 };

/** Keeps the allowance for a nearly upright wall finite: that of 3° of draft. */
const LEAST_COSINE = 0.05;

/** Whether one tool can come up against the other: those on one side of the sheet only slide past each other. */
export const canMeet = (a: Vector3, b: Vector3): boolean => dot3(a, b) < 0.9;

/** The spans from `mover` to `other` that are in line with the samples. */
export function spansBetween(mover: Standing, other: Standing, samples: readonly Vector3[]): Span[] {
  const { direction } = mover.tool;
  const [front, cast] = [frontOf(mover), casterFor(other, direction)];
  const opposed = areOpposed(direction, other.tool.direction);
  const spans: Span[] = [];
  for (const sample of samples) {
    const from = front(sample);
    const to = from && cast(sample, opposed ? -Infinity : from.at);
    if (!from || !to) continue;
    const point = along(sample, direction, to.at - dot3(sample, direction));
    spans.push({ point, length: to.at - from.at, cosine: Math.max(from.cosine, to.cosine) });
  }
  return spans;
}

/** How far a tool travels until it is `gap` from the other, and where; an infinite way if it passes. */
export interface Closure {
  readonly travel: number;
  readonly point?: Vector3;
}

export function closureOf(spans: readonly Span[], gap: number): Closure {
  let closure: Closure = { travel: Infinity };
  for (const { point, length, cosine } of spans) {
    const travel = length - ((cosine < WALL.cosine ? WALL.share : 1) * gap) / Math.max(cosine, LEAST_COSINE);
    if (travel < closure.travel) closure = { travel, point };
  }
  return closure;
}

const OWN_SAMPLES = 4096;

/** Points spread over a tool itself. */
export function samplesOn({ tool: modelTool, face }: Standing): Vector3[] {
  const { tool, surface, axes } = modelTool;
  const origin = toolOrigin(modelTool, face);
  if (surface) {
    const count = Math.min(facetCount(surface), OWN_SAMPLES);
    const facetAt = (k: number): number => Math.floor((k * facetCount(surface)) / count);
    return Array.from({ length: count }, (_, k) => along(origin, centroidOf(surface, facetAt(k)), 1));
  }
  if (!('outline' in tool)) return [];
  const [{ min, max }, side] = [outlineBounds(tool.outline), Math.sqrt(OWN_SAMPLES)];
  return Array.from({ length: OWN_SAMPLES }, (_, k) => {
    const [x, y] = [k % side, Math.floor(k / side)].map(
      (i, axis) => min[axis] + ((i + 0.5) / side) * (max[axis] - min[axis]),
    );
    return along(origin, turned(axes, [x, y, 0]), 1);
  });
}
