import { outlineBounds, outlineCorners, ROUNDING, type Outline } from './outline.ts';
import { advance, angleBetween, distance, lerp, minus, rotate, unit, type Vector } from './plane.ts';

/** A straight edge or an arc of a boundary, with the sheet on its left. */
export interface Curve {
  readonly from: Vector;
  readonly to: Vector;
  /** The arc's centre and its angle, positive to the left; absent on a straight edge. */
  readonly arc?: { readonly center: Vector; readonly turn: number };
  readonly role: 'rim' | 'hole' | 'cut';
}

export function curveLength({ from, to, arc }: Curve): number {
  return arc ? distance(arc.center, from) * Math.abs(arc.turn) : distance(from, to);
}

/** The point a share `t` of the way along. */
export function curvePoint({ from, to, arc }: Curve, t: number): Vector {
  if (t <= 0) return from;
  if (t >= 1) return to;
  return arc ? advance(arc.center, rotate(minus(from, arc.center), t * arc.turn), 1) : lerp(from, to, t);
}

export function curveTangent({ from, to, arc }: Curve, t: number): Vector {
  return arc ? rotate(unit(arc.center, from), t * arc.turn + (Math.sign(arc.turn) * Math.PI) / 2) : unit(from, to);
}

/** The change of direction where one curve meets the next, positive to the left. */
export const turnBetween = (before: Curve, after: Curve): number =>
  angleBetween(curveTangent(before, 1), curveTangent(after, 0));

/** The part between the shares `start` and `end`. */
export function curvePart(curve: Curve, start: number, end: number): Curve {
  const arc = curve.arc && { center: curve.arc.center, turn: curve.arc.turn * (end - start) };
  return { from: curvePoint(curve, start), to: curvePoint(curve, end), arc, role: curve.role };
}

/** The shares, in order and strictly between 0 and 1, at which the coordinate `axis` passes through `level`. */
export function curveCrossings({ from, to, arc }: Curve, axis: number, level: number): number[] {
  const within = (t: number): boolean => t > 0 && t < 1;
  if (!arc) return [(level - from[axis]) / (to[axis] - from[axis])].filter(within);
  const [x, y] = minus(from, arc.center);
  const phase = Math.atan2(y, x) - (axis * Math.PI) / 2;
  const angle = Math.acos((level - arc.center[axis]) / distance(from, arc.center));
  return [angle, -angle]
    .flatMap((root) => [-1, 0, 1].map((lap) => (root + 2 * Math.PI * lap - phase) / arc.turn))
    .filter(within)
    .sort((a, b) => a - b);
}

/** An outline moved to `offset`, as a closed loop: anticlockwise for the rim, clockwise for a hole. */
export function outlineCurves(outline: Outline, offset: Vector, role: 'rim' | 'hole'): Curve[] {
  const { min, max } = outlineBounds(outline);
  const moved = (point: Vector): Vector => advance(point, offset, 1);
  const loop = outlineCorners(outline)
    .flatMap((corner, i, all): Curve[] => {
      const [start, end, center] = [corner.start, corner.end, corner.center].map(moved);
      return [
        { from: start, to: end, arc: { center, turn: corner.turn }, role },
        { from: end, to: moved(all[(i + 1) % all.length].start), role },
      ];
    })
    .filter((curve) => curveLength(curve) > 10 * ROUNDING * distance(min, max));
  if (role === 'rim') return loop;
  return loop
    .reverse()
    .map(({ from, to, arc }) => ({ from: to, to: from, arc: arc && { center: arc.center, turn: -arc.turn }, role }));
}
