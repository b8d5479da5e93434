import { Ray, Vector3, type Plane } from 'three/webgpu';
import type { Model } from '../../model/model.ts';
import { FRAME_CELL, FRAME_NODE, type Frame } from '../../results/frame.ts';
import { mirrorSigns } from '../../results/sector.ts';
import type { Selection } from '../inspect/workbench.ts';

/** The corners of a quadrilateral, midway through the sheet. */
export function cornersOf({ quads, levels }: Model, { nodes }: Frame, quad: number, into: Vector3[] = []): Vector3[] {
  for (let corner = 0; corner < 4; corner++) {
    const lowest = FRAME_NODE.stride * quads[4 * quad + corner] * levels;
    const highest = lowest + FRAME_NODE.stride * (levels - 1);
    (into[corner] ??= new Vector3())
      .set(
        nodes[lowest] + nodes[highest],
        nodes[lowest + 1] + nodes[highest + 1],
        nodes[lowest + 2] + nodes[highest + 2],
      )
      .divideScalar(2);
  }
  return into;
}

/** Where a ray meets the part, and how far along it. */
export type Hit = Required<Selection> & { readonly distance: number };

/** The first element of the whole part that a ray meets, on the side of `cut` that is kept. */
export function pick(model: Model, frame: Frame, ray: Ray, cut?: Plane): Hit | undefined {
  // The ray is mirrored rather than the part.
  const images = mirrorSigns(model).map((mirror) => {
    const signs = new Vector3(...mirror, 1);
    return { mirror, signs, ray: new Ray(ray.origin.clone().multiply(signs), ray.direction.clone().multiply(signs)) };
  });
  const [corners, point]: [Vector3[], Vector3] = [[], new Vector3()];
  let nearest: Hit | undefined;
  for (let quad = 0; quad < model.quadCount; quad++) {
    let isLeft = false;
    for (let element = quad * model.layers; element < (quad + 1) * model.layers; element++) {
      isLeft ||= frame.cells[FRAME_CELL.stride * element + FRAME_CELL.intact] === 1;
    }
    if (!isLeft) continue;
    const [a, b, c, d] = cornersOf(model, frame, quad, corners);
    for (const { mirror, signs, ray: image } of images) {
      if (!image.intersectTriangle(a, b, c, false, point) && !image.intersectTriangle(a, c, d, false, point)) continue;
      const distance = point.multiply(signs).distanceTo(ray.origin);
      if (distance < (nearest?.distance ?? Infinity) && !(cut && cut.distanceToPoint(point) < 0))
        nearest = { quad, mirror, distance };
    }
  }
  return nearest;
}
