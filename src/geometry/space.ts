import { mat3d, vec3d } from 'wgpu-matrix';

export type Vector3 = readonly [number, number, number];

export const ORIGIN: Vector3 = [0, 0, 0];
export const UP: Vector3 = [0, 0, 1];

export const dot3 = (a: Vector3, b: Vector3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross3 = (a: Vector3, b: Vector3): Vector3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** `from` plus `length` times `direction`. */
export const along = (from: Vector3, direction: Vector3, length: number): Vector3 => [
  from[0] + length * direction[0],
  from[1] + length * direction[1],
  from[2] + length * direction[2],
];

export const scaled = (vector: Vector3, factor: number): Vector3 => along(ORIGIN, vector, factor);

export const normalised = (vector: Vector3): Vector3 => {
  const length = Math.hypot(...vector);
  return [vector[0] / length, vector[1] / length, vector[2] / length];
};

export const pointAt = (points: ArrayLike<number>, index: number): Vector3 => [
  points[3 * index],
  points[3 * index + 1],
  points[3 * index + 2],
];

/** The images of the x, y and z axes under a rotation. */
export type Axes = readonly [Vector3, Vector3, Vector3];

/** A rotation about the origin, and then a translation in mm. */
export interface RigidMotion {
  readonly axes: Axes;
  readonly translation: Vector3;
}

/** A sine or cosine this near to a whole number is one, so that quarter turns leave a flat face flat. */
const EXACT = 1e-12;

export function snapped(vector: Vector3): Vector3 {
  const [x, y, z] = vector.map((value) =>
    Math.abs(value - Math.round(value)) < EXACT ? Math.round(value) + 0 : value,
  );
  return [x, y, z];
}

/** The rotation by so many degrees about x, then y, then z. */
export function axesOf([x, y, z]: Vector3): Axes {
  const radians = Math.PI / 180;
  const matrix = mat3d.rotateX(mat3d.rotateY(mat3d.rotationZ(z * radians), y * radians), x * radians);
  const image = (axis: Vector3): Vector3 => snapped(pointAt(vec3d.transformMat3([...axis], matrix), 0));
  return [image([1, 0, 0]), image([0, 1, 0]), image(UP)];
}

/** The shortest rotation that takes z to a unit vector that does not point down. */
export function axesAbout(axis: Vector3): Axes {
  const [x, y, z] = axis;
  const shared = (-x * y) / (1 + z);
  return [snapped([1 - (x * x) / (1 + z), shared, -x]), snapped([shared, 1 - (y * y) / (1 + z), -y]), axis];
}

export const turned = (axes: Axes, [x, y, z]: Vector3): Vector3 =>
  along(along(scaled(axes[0], x), axes[1], y), axes[2], z);

export const unturned = (axes: Axes, vector: Vector3): Vector3 => [
  dot3(axes[0], vector),
  dot3(axes[1], vector),
  dot3(axes[2], vector),
];

export const moved = ({ axes, translation }: RigidMotion, point: Vector3): Vector3 =>
  along(turned(axes, point), translation, 1);

export const unmoved = ({ axes, translation }: RigidMotion, point: Vector3): Vector3 =>
  unturned(axes, along(point, translation, -1));
