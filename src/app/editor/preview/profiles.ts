import type { Point } from '../../../geometry/plane.ts';
import type { OutlineTool } from '../../../scene/schema.ts';
import { inBlank } from '../../../scene/blankPlacement.ts';
import { distanceTo, holeShape, toolShape } from '../../../scene/shapes.ts';
import type { Blank } from '../../../scene/schema.ts';

// Where blank and tools meet an upright plane through the origin. `along` is the axis that lies in it: x is 0, y is 1.

export type Axis = 0 | 1;
export type Span = [from: number, to: number];

const SAMPLES = 600;

const pointAt = (s: number, along: Axis): Point => (along === 0 ? [s, 0] : [0, s]);

/** The stretches within `range` where `depth` is not negative. */
function spansOf(depth: (s: number) => number, [low, high]: Span): Span[] {
  const at = (i: number): number => low + ((high - low) * i) / SAMPLES;
  const ends = depth(low) >= 0 ? [low] : [];
  for (let i = 0; i < SAMPLES; i++) {
    let [a, b] = [at(i), at(i + 1)];
    const inside = ends.length % 2 === 1;
    if (depth(b) >= 0 === inside) continue;
    for (let k = 0; k < 30; k++) {
      if (depth((a + b) / 2) >= 0 === inside) a = (a + b) / 2;
      else b = (a + b) / 2;
    }
    ends.push(inside ? a : b);
  }
  return ends.flatMap((from, i): Span[] => (i % 2 === 0 ? [[from, ends[i + 1] ?? high]] : []));
}

/** The stretches of `range` that lie over the blank, whose origin is the plane's. */
export function blankSpans({ outline, holes, rotate }: Blank, along: Axis, range: Span): Span[] {
  const depth = (s: number): number => {
    const point = inBlank({ rotate }, pointAt(s, along));
    const shapes = holes.map((hole) => distanceTo(holeShape(hole), point));
    return Math.min(-distanceTo({ outline, offset: [0, 0] }, point), ...shapes);
  };
  return spansOf(depth, range);
}

/** The working surface of each piece of a tool that the plane cuts: [s, height behind the tool's face]. */
export function outlineProfiles(tool: OutlineTool, along: Axis, range: Span): Point[][] {
  const { role, radius, wall = Infinity } = tool;
  const depth = (s: number): number => {
    const outside = distanceTo(toolShape(tool), pointAt(s, along));
    return role === 'punch' || role === 'pad' ? -outside : Math.min(outside, wall - outside);
  };
  const height = (s: number): number =>
    radius - Math.sqrt(Math.max(0, radius ** 2 - Math.max(0, radius - depth(s)) ** 2));
  // The points crowd towards the ends, where the surface turns.
  const shares = Array.from({ length: 161 }, (_, i) => (1 - Math.cos((Math.PI * i) / 160)) / 2);
  return spansOf(depth, range).map(([from, to]) =>
    shares.map((share): Point => [from + share * (to - from), height(from + share * (to - from))]),
  );
}

/** The segments in which the plane cuts a mesh: [s, z]. */
export function meshProfile(
  { points, triangles }: { points: ArrayLike<number>; triangles: ArrayLike<number> },
  along: Axis,
): Point[][] {
  const segments: Point[][] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    const ends = [0, 1, 2].flatMap((k): Point[] => {
      const [a, b] = [3 * triangles[first + k], 3 * triangles[first + ((k + 1) % 3)]];
      const [offA, offB] = [points[a + 1 - along], points[b + 1 - along]];
      if (offA > 1e-6 === offB > 1e-6) return [];
      const mix = (axis: number): number =>
        points[a + axis] + (offA / (offA - offB)) * (points[b + axis] - points[a + axis]);
      return [[mix(along), mix(2)]];
    });
    if (ends.length === 2) segments.push(ends);
  }
  return segments;
}
