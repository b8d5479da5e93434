import { Box3, Triangle, Vector3 } from 'three/webgpu';
import { boundingBox, type ToolSurface } from '../../scene/surface.ts';

/**
 * Whether a surface is its own mirror image about the plane where the coordinate `axis` is `at`: the image of every
 * vertex and of every facet's centre lies within `tolerance` of a facet. The two sides need not be faceted alike.
 */
export function isMirrorImage({ points, triangles }: ToolSurface, axis: 0 | 1, at: number, tolerance: number): boolean {
  const { min, max } = boundingBox(points);
  if (Math.abs(min[axis] + max[axis] - 2 * at) > tolerance) return false;

  const cells = Math.ceil(Math.cbrt(triangles.length / 3));
  const cellsOf = (point: Vector3): number[] =>
    min.map((low, k) => {
      const share = (point.getComponent(k) - low) / (max[k] - low + tolerance);
      return Math.max(0, Math.min(cells - 1, Math.floor(share * cells)));
    });
  const unmatched = new Map<number, Vector3[]>();
  const addImage = (point: Vector3): void => {
    const [i, j, k] = cellsOf(point.setComponent(axis, 2 * at - point.getComponent(axis)));
    const key = (i * cells + j) * cells + k;
    if (!unmatched.get(key)?.push(point)) unmatched.set(key, [point]);
  };
  const facet = new Triangle();
  const facetAt = (first: number): Triangle => {
    [facet.a, facet.b, facet.c].forEach((corner, k) => corner.fromArray(points, 3 * triangles[first + k]));
    return facet;
  };
  for (let first = 0; first < points.length; first += 3) addImage(new Vector3().fromArray(points, first));
  for (let first = 0; first < triangles.length; first += 3) addImage(facetAt(first).getMidpoint(new Vector3()));

  const [box, nearest] = [new Box3(), new Vector3()];
  const isFar = (image: Vector3): boolean =>
    !box.containsPoint(image) || !(facet.closestPointToPoint(image, nearest).distanceTo(image) <= tolerance);
  for (let first = 0; first < triangles.length; first += 3) {
    const { a, b, c } = facetAt(first);
    box.setFromPoints([a, b, c]).expandByScalar(tolerance);
    const [low, high] = [cellsOf(box.min), cellsOf(box.max)];
    for (let i = low[0]; i <= high[0]; i++) {
      for (let j = low[1]; j <= high[1]; j++) {
        for (let k = low[2]; k <= high[2]; k++) {
          const key = (i * cells + j) * cells + k;
          const left = unmatched.get(key)?.filter(isFar);
          if (left?.length) unmatched.set(key, left);
          else unmatched.delete(key);
        }
      }
    }
  }
  return unmatched.size === 0;
}
