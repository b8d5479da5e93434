/** Points and segments in the plane of the blank, in mm. */
export type Point = [number, number];
export type Vector = readonly [number, number];

export const minus = (a: Vector, b: Vector): Point => [a[0] - b[0], a[1] - b[1]];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Vector, b: Vector): number => a[0] * b[1] - a[1] * b[0];
export const distance = (a: Vector, b: Vector): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
/** The point `from + length · direction`. */
export const advance = (from: Vector, direction: Vector, length: number): Point => [
  from[0] + length * direction[0],
  from[1] + length * direction[1],
];
export const lerp = (a: Vector, b: Vector, t: number): Point => advance(a, minus(b, a), t);
/** The angle from `a` to `b`, in (−π, π], positive anticlockwise. */
export const angleBetween = (a: Vector, b: Vector): number => Math.atan2(cross(a, b), dot(a, b));

/** The mirror image about the line where the coordinate `axis` equals `level`. */
export const reflect = ([x, y]: Vector, axis: number, level: number): Point =>
  axis === 0 ? [2 * level - x, y] : [x, 2 * level - y];

export function unit(from: Vector, to: Vector): Point {
  const length = distance(from, to);
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

export function rotate([x, y]: Vector, angle: number): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [x * cos - y * sin, x * sin + y * cos];
}

/** Positive for an anticlockwise loop. */
export function polygonArea(loop: readonly Vector[]): number {
  return loop.reduce((sum, point, i) => sum + cross(point, loop[(i + 1) % loop.length]), 0) / 2;
}

export function segmentDistance(point: Vector, a: Vector, b: Vector): number {
  const [dx, dy, px, py] = [b[0] - a[0], b[1] - a[1], point[0] - a[0], point[1] - a[1]];
  const t = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
  return Math.sqrt((px - t * dx) ** 2 + (py - t * dy) ** 2);
}

/** Where the segments ab and cd cross, or come within `tolerance` of each other. */
function meeting(a: Vector, b: Vector, c: Vector, d: Vector, tolerance: number): Vector | null {
  for (const end of [a, b]) if (segmentDistance(end, c, d) <= tolerance) return end;
  for (const end of [c, d]) if (segmentDistance(end, a, b) <= tolerance) return end;
  const side = (point: Vector, from: Vector, to: Vector): number => {
    const offset = cross(unit(from, to), minus(point, from));
    return Math.abs(offset) <= tolerance ? 0 : offset;
  };
  const [sideA, sideB] = [side(a, c, d), side(b, c, d)];
  return sideA * sideB < 0 && side(c, a, b) * side(d, a, b) < 0 ? lerp(a, b, sideA / (sideA - sideB)) : null;
}

/** A place where closed loops cross or touch themselves or each other, with the two loops' numbers; a sweep along x. */
export function findCrossing(
  loops: readonly (readonly Vector[])[],
  tolerance: number,
): { at: Vector; loops: [number, number] } | null {
  const edges = loops
    .flatMap((points, loop) =>
      points.map((a, index) => {
        const b = points[(index + 1) % points.length];
        return { a, b, loop, index, left: Math.min(a[0], b[0]), right: Math.max(a[0], b[0]) + tolerance };
      }),
    )
    .sort((p, q) => p.left - q.left);
  for (const [i, p] of edges.entries()) {
    const [low, high] = [Math.min(p.a[1], p.b[1]) - tolerance, Math.max(p.a[1], p.b[1]) + tolerance];
    for (let j = i + 1; j < edges.length && edges[j].left <= p.right; j++) {
      const q = edges[j];
      if (Math.max(q.a[1], q.b[1]) < low || Math.min(q.a[1], q.b[1]) > high) continue;
      const apart = Math.abs(p.index - q.index);
      if (p.loop === q.loop && (apart === 1 || apart === loops[p.loop].length - 1)) continue;
      const at = meeting(p.a, p.b, q.a, q.b, tolerance);
      if (at) return { at, loops: [Math.min(p.loop, q.loop), Math.max(p.loop, q.loop)] };
    }
  }
  return null;
}

/** A length as a message shows it. */
export const formatLength = (value: number): string => String(Number(Number(value.toFixed(9)).toPrecision(4)));
export const formatPoint = ([x, y]: Vector): string => `(${formatLength(x)}, ${formatLength(y)})`;
