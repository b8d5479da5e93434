import { signedDistance } from '../geometry/outline.ts';
import type { OutlineTool } from '../scene/schema.ts';
import { boundsOf } from './facetIndex.ts';
import type { ModelTool, Surface } from './model.ts';

/** A node as a tool meets it: a ball of half the thickness for a shell, a point for a solid. */
export type Ball = readonly [x: number, y: number, z: number, radius: number];

/** How far in front of the tool's face a ball's centre is when it touches, or −∞ if the tool passes it by. */
type Standoff = (x: number, y: number, radius: number) => number;

/**
 * The z of the tool's face at which it first touches the sheet, coming along its direction from afar. A tool that
 * would pass the sheet by is put level with it.
 */
export function touchingFace({ tool, direction, surface }: ModelTool, balls: Iterable<Ball>): number {
  const sign = direction[2];
  let standoff: Standoff = () => -Infinity;
  if (surface) standoff = meshStandoff(surface, sign);
  else if ('radius' in tool) standoff = outlineStandoff(tool);
  let [touching, level] = [Infinity, Infinity];
  for (const [x, y, z, radius] of balls) {
    // No part of a tool lies in front of its face.
    if (sign * z - radius >= touching) continue;
    level = Math.min(level, sign * z - radius);
    touching = Math.min(touching, sign * z - standoff(x, y, radius));
  }
  return sign * (touching < Infinity ? touching : level);
}

function outlineStandoff(tool: OutlineTool): Standoff {
  const [dx = 0, dy = 0] = tool.translate ?? [];
  const wall = ('wall' in tool ? tool.wall : undefined) ?? Infinity;
  return (x, y, radius) => {
    const outside = signedDistance(tool.outline, x - dx, y - dy);
    const filled = tool.role === 'punch' || tool.role === 'pad';
    const side = (filled ? outside : Math.max(-outside, outside - wall)) + tool.radius;
    if (side <= 1e-9) return radius;
    const reach = tool.radius + radius;
    return side < reach ? Math.sqrt(reach * reach - side * side) - tool.radius : -Infinity;
  };
}

/** Drops a ball on the facets near it, as a milling program drops its cutter. */
function meshStandoff({ points, triangles }: Surface, sign: number): Standoff {
  const { min, max } = boundsOf(points);
  const side = Math.min(Math.ceil(Math.sqrt(triangles.length / 3)), 128);
  const bin = (value: number, axis: number): number =>
    Math.min(Math.max(Math.floor(((value - min[axis]) / (max[axis] - min[axis] + 1e-9)) * side), 0), side - 1);
  const forEachBin = (xs: number[], ys: number[], visit: (index: number) => void): void => {
    for (let j = bin(Math.min(...ys), 1); j <= bin(Math.max(...ys), 1); j++) {
      for (let i = bin(Math.min(...xs), 0); i <= bin(Math.max(...xs), 0); i++) visit(j * side + i);
    }
  };
  const column = (start: number, axis: number): number[] =>
    [0, 1, 2].map((k) => points[3 * triangles[start + k] + axis]);

  const bins = Array.from({ length: side * side }, (): number[] => []);
  for (let start = 0; start < triangles.length; start += 3) {
    forEachBin(column(start, 0), column(start, 1), (index) => bins[index].push(start));
  }
  return (x, y, given) => {
    // Even a point must not slip through a hairline gap.
    const radius = Math.max(given, 1e-3);
    let highest = -Infinity;
    forEachBin([x - radius, x + radius], [y - radius, y + radius], (index) => {
      for (const start of bins[index]) {
        const [xs, ys, zs] = [0, 1, 2].map((axis) => column(start, axis));
        if (Math.max(...zs.map((z) => sign * z)) + radius <= highest) continue;
        const corners = [0, 1, 2].map((k) => [xs[k] - x, ys[k] - y, sign * zs[k]]);
        highest = Math.max(highest, dropOnFacet(corners, radius));
      }
    });
    return highest - radius + given;
  };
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
