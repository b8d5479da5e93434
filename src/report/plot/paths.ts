import type { Box, Layout } from './layout.ts';
import type { Series } from './types.ts';

export type Pixel = readonly [x: number, y: number];

/** px. A point this near to the last one adds nothing to a line, and one this near to the box counts as in it. */
const NEAR = 0.3;

export const place = ([x, y]: Pixel): string => `${Number(x.toFixed(1))} ${Number(y.toFixed(1))}`;

export const isInside = ({ left, right, top, bottom }: Box, x: number, y: number): boolean =>
  x >= left - NEAR && x <= right + NEAR && y >= top - NEAR && y <= bottom + NEAR;

/** The part of a segment that lies in the box (Liang and Barsky 1984). */
function clipped(box: Box, from: Pixel, to: Pixel): [Pixel, Pixel] | undefined {
  if (isInside(box, ...from) && isInside(box, ...to)) return [from, to];
  let [enters, leaves] = [0, 1];
  for (const [axis, low, high] of [
    [0, box.left, box.right],
    [1, box.top, box.bottom],
  ]) {
    const [a, b] = [low, high].map((side) => (side - from[axis]) / (to[axis] - from[axis]));
    [enters, leaves] = [Math.max(enters, Math.min(a, b)), Math.min(leaves, Math.max(a, b))];
  }
  const at = (share: number): Pixel => [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
  return enters < leaves ? [enters > 0 ? at(enters) : from, leaves < 1 ? at(leaves) : to] : undefined;
}

/** The unbroken runs of a line, cut to the box. */
export function runsOf({ x, y }: Series, layout: Layout): Pixel[][] {
  const runs: Pixel[][] = [];
  let last: Pixel | undefined;
  for (let i = 0; i < x.length; i++) {
    const point: Pixel = [layout.x(x[i]), layout.y(y[i])];
    if (!Number.isFinite(point[0] + point[1])) last = undefined;
    else if (!last) last = point;
    else if (Math.abs(point[0] - last[0]) + Math.abs(point[1] - last[1]) > NEAR) {
      const [segment, run] = [clipped(layout.box, last, point), runs.at(-1)];
      if (segment && run?.at(-1) === segment[0]) run.push(segment[1]);
      else if (segment) runs.push(segment);
      last = point;
    }
  }
  return runs;
}

/** A stroke of no length, which a round cap turns into a dot, at each pixel that holds a point. */
export function dotsOf({ x, y }: Series, layout: Layout): string {
  const { box } = layout;
  const columns = Math.ceil(box.right) + 2;
  const taken = new Uint8Array(columns * (Math.ceil(box.bottom) + 2));
  let path = '';
  for (let i = 0; i < x.length; i++) {
    const across = layout.x(x[i]);
    const down = layout.y(y[i]);
    const pixel = Math.round(down) * columns + Math.round(across);
    if (!isInside(box, across, down) || taken[pixel]) continue;
    taken[pixel] = 1;
    path += `M${Math.round(across)} ${Math.round(down)}h0`;
  }
  return path;
}
