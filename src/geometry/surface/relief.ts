import { unturned, type Axes } from '../space.ts';
import { boundsOf, facetCount, mapPoints, type Triangles } from './facets.ts';

/** Where a ray meets a surface: its coordinate along the ray, and the cosine between the ray and the normal there. */
export interface Crossing {
  readonly at: number;
  readonly cosine: number;
}

const MOST_BINS = 128;

/** A ray along a shared edge must not slip between its two facets. */
const EDGE_SLACK = 1e-7;

/** A surface as it is seen along the third of some axes. Its methods take and give coordinates in those axes. */
export class Relief implements Triangles {
  readonly points: Float64Array;
  readonly triangles: Uint32Array;
  readonly bounds: ReturnType<typeof boundsOf>;
  private readonly side: number;
  private readonly bins: number[][];

  constructor(surface: Triangles, axes: Axes) {
    const { triangles } = surface;
    const points = mapPoints(surface.points, (point) => unturned(axes, point));
    [this.points, this.triangles, this.bounds] = [points, triangles, boundsOf(points)];
    this.side = Math.min(Math.ceil(Math.sqrt(facetCount(surface))), MOST_BINS);
    this.bins = Array.from({ length: this.side ** 2 }, (): number[] => []);
    for (let facet = 0; facet < facetCount(surface); facet++) {
      const [a, b, c] = [3 * triangles[3 * facet], 3 * triangles[3 * facet + 1], 3 * triangles[3 * facet + 2]];
      const extreme = (pick: typeof Math.min, i: number): number => pick(points[a + i], points[b + i], points[c + i]);
      const [left, right] = [extreme(Math.min, 0), extreme(Math.max, 0)];
      this.forEachBin(left, right, extreme(Math.min, 1), extreme(Math.max, 1), (bin) => bin.push(facet));
    }
  }

  /** The first crossing, from `from` on, of the ray through (x, y) that runs up (`sign` 1) or down (−1). */
  crossing(x: number, y: number, sign: number, from = -Infinity): Crossing | undefined {
    const { points, triangles } = this;
    let first: Crossing | undefined;
    for (const facet of this.bins[this.binOf(y, 1) * this.side + this.binOf(x, 0)]) {
      const [a, b, c] = [3 * triangles[3 * facet], 3 * triangles[3 * facet + 1], 3 * triangles[3 * facet + 2]];
      const [bx, by, bz] = [points[b] - points[a], points[b + 1] - points[a + 1], points[b + 2] - points[a + 2]];
      const [cx, cy, cz] = [points[c] - points[a], points[c + 1] - points[a + 1], points[c + 2] - points[a + 2]];
      const nz = bx * cy - by * cx;
      const u = ((x - points[a]) * cy - (y - points[a + 1]) * cx) / nz;
      const v = (bx * (y - points[a + 1]) - by * (x - points[a])) / nz;
      if (!(u >= -EDGE_SLACK && v >= -EDGE_SLACK && u + v <= 1 + EDGE_SLACK)) continue;
      const at = sign * (points[a + 2] + u * bz + v * cz);
      if (at < from || at >= (first?.at ?? Infinity)) continue;
      first = { at, cosine: Math.abs(nz) / Math.hypot(by * cz - bz * cy, bz * cx - bx * cz, nz) };
    }
    return first;
  }

  /**
   * Drops a ball on the surface, as a milling program drops its cutter: from above (`sign` 1) or from below (−1).
   * Returns `sign` times the height at which its centre rests, or −∞ if it falls past.
   */
  drop(x: number, y: number, radius: number, sign: number): number {
    const { points, triangles } = this;
    let highest = -Infinity;
    this.forEachBin(x - radius, x + radius, y - radius, y + radius, (bin) => {
      for (const facet of bin) {
        const height = (k: number): number => sign * points[3 * triangles[3 * facet + k] + 2];
        if (Math.max(height(0), height(1), height(2)) + radius <= highest) continue;
        const corners = [0, 1, 2].map((k) => {
          const at = 3 * triangles[3 * facet + k];
          return [points[at] - x, points[at + 1] - y, height(k)];
        });
        highest = Math.max(highest, dropOnFacet(corners, radius));
      }
    });
    return highest;
  }

  private binOf(value: number, axis: number): number {
    const { min, max } = this.bounds;
    const bin = Math.floor(((value - min[axis]) / (max[axis] - min[axis] + 1e-9)) * this.side);
    return Math.min(Math.max(bin, 0), this.side - 1);
  }

  private forEachBin(left: number, right: number, near: number, far: number, visit: (bin: number[]) => void): void {
    for (let j = this.binOf(near, 1); j <= this.binOf(far, 1); j++) {
      for (let i = this.binOf(left, 0); i <= this.binOf(right, 0); i++) visit(this.bins[j * this.side + i]);
    }
  }
}

/** The height of the centre of a ball on the z axis that rests on the triangle, or −∞ if it misses. */
function dropOnFacet(corners: number[][], radius: number): number {
  let highest = -Infinity;
  corners.forEach(([x, y, z], k) => {
    if (x * x + y * y <= radius * radius) highest = Math.max(highest, z + Math.sqrt(radius * radius - x * x - y * y));
    // In the upright plane through an edge, the ball is a smaller circle.
    const [ex, ey, ez] = corners[(k + 1) % 3].map((value, i) => value - corners[k][i]);
    const run = Math.hypot(ex, ey);
    const circle = Math.sqrt(radius * radius - ((x * ey - y * ex) / run) ** 2);
    const [foot, slant] = [-(x * ex + y * ey) / run, Math.hypot(run, ez)];
    const along = foot + (circle * ez) / slant;
    if (along >= 0 && along <= run) highest = Math.max(highest, z + (along * ez + circle * run * (run / slant)) / run);
  });

  const [[ax, ay, az], b, c] = corners;
  const [bx, by, bz, cx, cy, cz] = [b[0] - ax, b[1] - ay, b[2] - az, c[0] - ax, c[1] - ay, c[2] - az];
  const [nx, ny, nz] = [by * cz - bz * cy, bz * cx - bx * cz, bx * cy - by * cx];
  const scale = (Math.sign(nz) * radius) / Math.hypot(nx, ny, nz);
  const [px, py] = [-scale * nx - ax, -scale * ny - ay];
  const [u, v] = [(px * cy - py * cx) / nz, (bx * py - by * px) / nz];
  return u >= 0 && v >= 0 && u + v <= 1 ? Math.max(highest, az + u * bz + v * cz + scale * nz) : highest;
}
