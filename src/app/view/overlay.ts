import { Ray, Vector3, type Camera, type Plane } from 'three/webgpu';
import { unmoved } from '../../geometry/space.ts';
import type { Model } from '../../model/model.ts';
import type { Frame } from '../../results/frame.ts';
import { mirrorSigns } from '../../results/sector.ts';
import type { Workbench } from '../inspect/workbench.ts';
import { cornersOf, pick } from './picking.ts';

/** Shares of the canvas's width and height, from its top left corner. */
export interface ScreenPoint {
  readonly x: number;
  readonly y: number;
}

/** What the page draws over the last picture. */
export interface Overlay {
  readonly crack?: ScreenPoint;
  /** The corners of the selected element. */
  readonly element?: readonly ScreenPoint[];
  readonly section: readonly (readonly ScreenPoint[])[];
}

/** Testing whether a point is hidden costs a pass over the mesh in every picture. */
const MOST_QUADS_TESTED = 20_000;

/** Of a point's mirror images, the signs of one that can be seen, if there is any. */
function facingImage(
  model: Model,
  frame: Frame | undefined,
  point: Vector3,
  { position }: Camera,
  cut?: Plane,
): Vector3 {
  const imageOf = (signs: Vector3): Vector3 => point.clone().multiply(signs);
  const range = (signs: Vector3): number => imageOf(signs).distanceTo(position);
  const all = mirrorSigns(model).map((signs) => new Vector3(...signs, 1));
  const kept = all.filter((signs) => !cut || cut.distanceToPoint(imageOf(signs)) >= 0);
  // From above, the flange hides the near wall, and one looks into the cup at the far one.
  const images = (kept.length > 0 ? kept : all).sort((a, b) => Math.sign(position.z) * (range(b) - range(a)));
  if (!frame || images.length === 1 || model.quadCount > MOST_QUADS_TESTED) return images[0];
  const isSeen = (signs: Vector3): boolean => {
    const hit = pick(model, frame, new Ray(position, imageOf(signs).sub(position).normalize()), cut);
    return !hit || hit.distance > range(signs) - 2 * model.scene.blank.mesh.size;
  };
  return images.find(isSeen) ?? images[0];
}

export function overlayOf(bench: Workbench, camera: Camera, cut?: Plane): Overlay {
  const [run, frame, selection] = [bench.run.value, bench.timeline.frame.value, bench.selection.value];
  if (!run) return { section: [] };
  const { model } = run;
  const onScreen = (point: Vector3): ScreenPoint => {
    const { x, y } = point.clone().project(camera);
    return { x: (1 + x) / 2, y: (1 - y) / 2 };
  };
  const isAhead = (point: Vector3): boolean => Math.abs(point.clone().project(camera).z) < 1;

  const { following, index, crackIndex } = bench.timeline;
  const hasCracked = following.value || (crackIndex.value >= 0 && index.value >= crackIndex.value);
  const position = hasCracked ? run.progress.value?.crack?.position : undefined;
  const crack = position && new Vector3(...unmoved(model.placement, position));
  crack?.multiply(facingImage(model, frame, crack, camera, cut));

  const corners = selection && frame && cornersOf(model, frame, selection.quad);
  if (corners) {
    const signs = selection.mirror
      ? new Vector3(...selection.mirror, 1)
      : facingImage(model, frame, corners[0], camera, cut);
    for (const corner of corners) corner.multiply(signs);
  }
  return {
    crack: crack && isAhead(crack) ? onScreen(crack) : undefined,
    element: corners?.every(isAhead) ? corners.map(onScreen) : undefined,
    section: (bench.section.value ?? []).map((piece) =>
      piece
        .map(({ x, y, z }) => new Vector3(x, y, z))
        .filter(isAhead)
        .map(onScreen),
    ),
  };
}
