export type Point = readonly [number, number, number];

/** Takes a point from local to global coordinates. */
export type Placement = (point: Point) => Point;

export const IN_PLACE: Placement = (point) => point;

const RADIAN = Math.PI / 180;

export const plus = (a: Point, b: Point, times = 1): Point => [
  a[0] + times * b[0],
  a[1] + times * b[1],
  a[2] + times * b[2],
];

export const minus = (a: Point, b: Point): Point => plus(a, b, -1);

export const cross = (a: Point, b: Point): Point => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const pointAt = (values: ArrayLike<number>, at: number): Point => [values[at], values[at + 1], values[at + 2]];

export function unit(a: Point): Point | undefined {
  const length = Math.hypot(...a);
  return length > 0 ? [a[0] / length, a[1] / length, a[2] / length] : undefined;
}

/** Right-handed axes along two perpendicular directions; undefined if either vanishes. */
export function axesAt(origin: Point, alongX: Point, alongZ: Point): Placement | undefined {
  const [x, z] = [unit(alongX), unit(alongZ)];
  if (!x || !z) return undefined;
  const y = cross(z, x);
  return (point) => plus(plus(plus(origin, x, point[0]), y, point[1]), z, point[2]);
}

/** A right-handed turn about the line from `a` to `b` (Rodrigues); undefined if they coincide. */
export function turnAbout(a: Point, b: Point, degrees: number): Placement | undefined {
  const axis = unit(minus(b, a));
  if (!axis) return undefined;
  return (point) => {
    const across = cross(axis, minus(point, a));
    return plus(plus(point, across, Math.sin(degrees * RADIAN)), cross(axis, across), 1 - Math.cos(degrees * RADIAN));
  };
}

/** From r, θ in degrees, z. */
export const cylindrical: Placement = ([r, theta, z]) => [
  r * Math.cos(theta * RADIAN),
  r * Math.sin(theta * RADIAN),
  z,
];

/** From r, θ from the z axis and φ about it, in degrees. */
export const spherical: Placement = ([r, theta, phi]) =>
  cylindrical([r * Math.sin(theta * RADIAN), phi, r * Math.cos(theta * RADIAN)]);
