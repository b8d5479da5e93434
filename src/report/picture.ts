import { cross, minus, type Point } from '../formats/reading/placement.ts';
import type { Model } from '../model/model.ts';
import { FRAME_CELL, type FrameArrays } from '../results/frame.ts';
import { CRACK_COLOUR, rgbOf, type Scale } from './fields.ts';
import { camerasFor, homeDirection, type Camera } from './picture/camera.ts';
import { facetsOf, type Facet, type Mesh } from './picture/facets.ts';
import { encodePng } from './picture/png.ts';
import { Raster } from './picture/raster.ts';

type Part = Mesh & Pick<Model, 'scene' | 'thickness'>;
type Shape = Pick<FrameArrays, 'nodes' | 'cells'>;

export interface Framing {
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** The direction from the part to the viewer; by default that of the app's home view. */
  readonly from?: Point;
}

export interface PictureOptions extends Framing {
  /** One for each element of the modelled sector. */
  readonly values: ArrayLike<number>;
  /** `#rrggbb`, evenly spaced over the scale. For categories 0 to n − 1, give n colours and the scale 0, (n − 1)/2, n − 1. */
  readonly colours: readonly string[];
  readonly scale: Pick<Scale, 'low' | 'middle' | 'high'>;
  /** Each element in its own colour. Otherwise the values are averaged at the nodes. */
  readonly flat?: boolean;
}

/** Samples along each side of a pixel. */
const SAMPLES = 3;
const TRIMMED_COLOUR = '#9ea3ab';
// prettier-ignore
const TRIANGLES = [[0, 1, 2], [0, 2, 3]];

function camerasOf(part: Part, frame: Shape, from: Point | undefined, { width, height }: Raster): Camera[] {
  return camerasFor(facetsOf(part, frame), part.sectors, from ?? homeDirection(part.scene), width, height);
}

/** The mean over the intact elements of one layer round each column: at column × layers + layer. */
function nodalMeans(
  { quads, layers, positions, elementCount }: Mesh,
  { cells }: Shape,
  values: ArrayLike<number>,
): Float64Array {
  const [sums, counts] = [0, 1].map(() => new Float64Array((positions.length / 3) * layers));
  for (let element = 0; element < elementCount; element++) {
    if (cells[FRAME_CELL.stride * element + FRAME_CELL.intact] <= 0) continue;
    for (let k = 0; k < 4; k++) {
      const at = quads[4 * Math.floor(element / layers) + k] * layers + (element % layers);
      sums[at] += values[element];
      counts[at]++;
    }
  }
  return sums.map((sum, at) => sum / counts[at]);
}

function normalsOf({ kind, corners }: Facet): Point[] {
  if (kind === 'face') return corners.map(({ director }) => director);
  const [a, b, c, d] = corners.map(({ position }) => position);
  return new Array<Point>(4).fill(cross(minus(c, a), minus(d, b)));
}

/** The app's lighting, for a normal of any length and either sign: a key light over the left shoulder, and a headlight. */
function lightOn(x: number, y: number, z: number): number {
  const length = (z < 0 ? -1 : 1) * Math.sqrt(x * x + y * y + z * z) || 1;
  const key = Math.max(0, (-0.45 * x + 0.7 * y + 0.55 * z) / length);
  const sheen = Math.max(0, (-0.26 * x + 0.4 * y + 0.88 * z) / length) ** 40;
  return 0.56 + 0.26 * key + (0.3 * z) / length + 0.1 * sheen;
}

/** A PNG of the whole part on a transparent ground. Removed elements are left out, and a crack's faces are cyan. */
export function pictureOf(part: Part, frame: Shape, options: PictureOptions): Uint8Array<ArrayBuffer> {
  const { values, scale, flat, width, height, from } = options;
  const raster = new Raster(width, height, SAMPLES);
  const cameras = camerasOf(part, frame, from, raster);
  const means = flat ? undefined : nodalMeans(part, frame, values);
  const map = options.colours.map(rgbOf);
  const maps = { face: map, edge: map, crack: [rgbOf(CRACK_COLOUR)], trim: [rgbOf(TRIMMED_COLOUR)] };

  for (const facet of facetsOf(part, frame)) {
    const { kind, element, corners } = facet;
    const [colours, normals] = [maps[kind], normalsOf(facet)];
    const shown = corners.map(
      ({ column }) => means?.[column * part.layers + (element % part.layers)] ?? values[element],
    );
    for (const camera of cameras) {
      const points = corners.map(({ position }) => camera.project(position));
      const n = normals.map((normal) => camera.turn(normal));
      for (const [i, j, k] of TRIANGLES) {
        raster.triangle(points[i], points[j], points[k], (a, b, c) => {
          const along = (axis: number): number => a * n[i][axis] + b * n[j][axis] + c * n[k][axis];
          const light = kind === 'crack' ? 1 : lightOn(along(0), along(1), along(2)) * (kind === 'edge' ? 0.8 : 1);
          const excess = a * shown[i] + b * shown[j] + c * shown[k] - scale.middle;
          const share = excess / (excess < 0 ? scale.middle - scale.low : scale.high - scale.middle) || 0;
          const place = ((Math.min(Math.max(share, -1), 1) + 1) / 2) * (colours.length - 1);
          const [below, above] = [colours[Math.floor(place)], colours[Math.ceil(place)]];
          const channel = (h: number): number =>
            Math.min(Math.round(light * (below[h] + (place % 1) * (above[h] - below[h]))), 255);
          return (channel(0) << 16) | (channel(1) << 8) | channel(2);
        });
      }
    }
  }
  return encodePng(raster.resolve(), width, height);
}

/**
 * Where a point of the modelled sector falls in the picture, in pixels from its top left corner. Of the point's mirror
 * images this is the nearest one in sight or, if all are `hidden`, the nearest.
 */
export function placeInPicture(
  part: Part,
  frame: Shape,
  framing: Framing,
  point: Point,
): { x: number; y: number; hidden: boolean } {
  const raster = new Raster(framing.width, framing.height);
  const cameras = camerasOf(part, frame, framing.from, raster);
  for (const { corners } of facetsOf(part, frame)) {
    for (const camera of cameras) {
      const points = corners.map(({ position }) => camera.project(position));
      for (const [i, j, k] of TRIANGLES) raster.triangle(points[i], points[j], points[k]);
    }
  }
  const places = cameras
    .map((camera) => camera.project(point))
    .sort((a, b) => b[2] - a[2])
    .map(([x, y, z]) => {
      // The point lies inside the sheet, which may be seen at a slant.
      const cover = raster.depth[Math.floor(y) * raster.width + Math.floor(x)] - z;
      return { x, y, hidden: cover > 4 * part.thickness };
    });
  return places.find(({ hidden }) => !hidden) ?? places[0];
}
