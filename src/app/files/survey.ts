import type { Point } from '../../geometry/plane.ts';
import { axesAbout, UP } from '../../geometry/space.ts';
import { Relief, type Crossing } from '../../geometry/surface/relief.ts';
import { boundingBox, type ToolSurface } from '../../scene/surface.ts';

// Dropped tools as they are seen along the press's axis, on one grid of upright rays.

/** Along each side. It is odd, so that a row and a column run through the middle. */
export const RAYS = 95;

/** A gap is measured only where the sheet would slope by less than 45°. */
const LEVEL = Math.SQRT1_2;

/** Where a ray meets a tool's lowest and its highest surface. `at` is z. */
export interface Column {
  readonly low: Crossing;
  readonly high: Crossing;
}

/** A tool's column on each ray, row by row; undefined where the ray misses it. */
export type Columns = readonly (Column | undefined)[];

export interface Survey {
  /** Between neighbouring rays, along x and y. */
  readonly pitch: Point;
  readonly placeOf: (ray: number) => Point;
  readonly tools: readonly Columns[];
}

export function survey(surfaces: readonly ToolSurface[]): Survey {
  const boxes = surfaces.map(({ points }) => boundingBox(points));
  const from = [0, 1].map((axis) => Math.min(...boxes.map(({ min }) => min[axis])));
  const [across, along] = [0, 1].map((axis) => (Math.max(...boxes.map(({ max }) => max[axis])) - from[axis]) / RAYS);
  const placeOf = (ray: number): Point => [
    from[0] + across * ((ray % RAYS) + 0.5),
    from[1] + along * (Math.floor(ray / RAYS) + 0.5),
  ];
  const tools = surfaces.map((surface) => {
    const relief = new Relief(surface, axesAbout(UP));
    return Array.from({ length: RAYS * RAYS }, (_, ray) => {
      const [low, high] = [1, -1].map((sign) => relief.crossing(...placeOf(ray), sign));
      return low && high && { low, high: { ...high, at: -high.at } };
    });
  });
  return { pitch: [across, along], placeOf, tools };
}

/** How one tool lies against another. */
export interface Facing {
  readonly above: boolean;
  /** The median distance between them, normal to their surfaces, mm. */
  readonly gap: number;
  /** Whether most of the area that they share has that gap, as closed tools have. */
  readonly even: boolean;
}

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Undefined if the two do not cover one another. */
export function facing(tool: Columns, other: Columns): Facing | undefined {
  const pairs = tool.flatMap((own, ray) => (own && other[ray] ? [[own, other[ray]] as const] : []));
  if (pairs.length === 0) return undefined;
  const above = median(pairs.map(([a, b]) => a.low.at + a.high.at - b.low.at - b.high.at)) > 0;
  const gaps = pairs.flatMap(([a, b]) => {
    const [upper, lower] = above ? [a.low, b.high] : [b.low, a.high];
    return upper.cosine > LEVEL ? (upper.at - lower.at) * upper.cosine : [];
  });
  if (gaps.length === 0) return undefined;
  const gap = median(gaps);
  return { above, gap, even: gaps.filter((each) => Math.abs(each - gap) < gap / 4).length > gaps.length / 2 };
}
