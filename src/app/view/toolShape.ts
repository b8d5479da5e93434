import { outlineBounds, outlinePoints } from '../../geometry/outline.ts';
import { advance, angleBetween, distance, dot, minus, rotate, unit, type Point } from '../../geometry/plane.ts';
import type { OutlineTool } from '../../scene/schema.ts';

/** A tool's surface for display, with its face at z = 0. */
export interface ToolShape {
  readonly positions: number[];
  readonly normals: number[];
  readonly triangles: number[];
  /** The ends of the segments that outline it. */
  readonly edges: number[];
}

/** A line from the outline into the tool's body. */
interface Ray {
  readonly origin: Point;
  readonly direction: Point;
  /** How far it goes before another part of the outline is nearer, mm. */
  readonly reach: number;
}

/** A point of the tool's section: `depth` along a ray and `height` above the face, with its normal's `angle`. */
interface Station {
  readonly depth: number;
  readonly height: number;
  /** 0 on the wall at the outline, π/2 on the face, π on the outer wall. */
  readonly angle: number;
  readonly edge?: boolean;
}

const SEGMENTS = 128;
const FILLET_SEGMENTS = 8;
/** Rays fan out at a corner sharper than this. */
const FAN_ANGLE = Math.PI / 12;

function raysOf(points: readonly Point[], inwards: boolean): Ray[] {
  const across = (inwards ? Math.PI : -Math.PI) / 2;
  return points.flatMap((origin, i): Ray[] => {
    const incoming = unit(points[(i + points.length - 1) % points.length], origin);
    const turn = angleBetween(incoming, unit(origin, points[(i + 1) % points.length]));
    const count = Math.ceil(Math.abs(turn) / FAN_ANGLE);
    // A corner that is convex on the body lies on the medial axis itself.
    if (count > 1 && turn > 0 === inwards)
      return [{ origin, direction: rotate(incoming, turn / 2 + across), reach: 0 }];
    const shares = count > 1 ? Array.from({ length: count + 1 }, (_, k) => k / count) : [0.5];
    return shares.map((share) => {
      const direction = rotate(incoming, share * turn + across);
      // The circle that touches the outline at p and passes through q has the radius |q − p|² / (2 (q − p)·n).
      const reach = points.reduce((least, other) => {
        const along = dot(minus(other, origin), direction);
        return along > 0 ? Math.min(least, distance(origin, other) ** 2 / (2 * along)) : least;
      }, Infinity);
      return { origin, direction, reach };
    });
  });
}

/** Where the section lies at `depth`: on the rounded edge, or on the face beyond it. */
function onFace(radius: number, depth: number): Station {
  const angle = depth < radius ? Math.acos(1 - depth / radius) : Math.PI / 2;
  return { depth, height: radius * (1 - Math.sin(angle)), angle };
}

function sectionOf(radius: number, height: number, width: number, body: 'solid' | 'plate' | 'sleeve'): Station[] {
  const fillet = Array.from({ length: FILLET_SEGMENTS + 1 }, (_, k): Station => {
    const angle = ((k / FILLET_SEGMENTS) * Math.PI) / 2;
    const edge = k === 0 || (k === FILLET_SEGMENTS && radius > 0);
    return { depth: radius * (1 - Math.cos(angle)), height: radius * (1 - Math.sin(angle)), angle, edge };
  });
  const outerWall = [0, height].map((level) => ({ depth: width, height: level, angle: Math.PI, edge: true }));
  const inner = [{ depth: 0, height, angle: 0, edge: true }, ...fillet];
  if (body !== 'sleeve') return [...inner, onFace(radius, width), ...(body === 'plate' ? outerWall : [])];
  const outer = inner.map((station) => ({ ...station, depth: width - station.depth, angle: Math.PI - station.angle }));
  return [...inner, ...outer.reverse()];
}

/**
 * Sweeps the tool's section along its outline. A punch or pad fills its outline; a die or holder is a plate of `width`
 * round it, or a sleeve of its `wall`. Rays end on the outline's medial axis, so the surface does not cross itself where a corner is tighter than
 * the edge radius. The body lies on the side `up` of the face, ±1.
 */
export function toolShape(tool: OutlineTool, up: number, height: number, width: number): ToolShape {
  const plate = tool.role === 'die' || tool.role === 'holder';
  const { min, max } = outlineBounds(tool.outline);
  const extent = distance(min, max);
  const rays = raysOf(outlinePoints(tool.outline, (2 * extent) / SEGMENTS), !plate);
  const wall = tool.role === 'holder' ? tool.wall : undefined;
  const section = plate
    ? sectionOf(tool.radius, height, wall ?? width, wall ? 'sleeve' : 'plate')
    : sectionOf(tool.radius, height, extent, 'solid');

  const shape: ToolShape = { positions: [], normals: [], triangles: [], edges: [] };
  for (const { origin, direction, reach } of rays) {
    for (const wanted of section) {
      const { depth, height, angle } = wanted.depth > reach ? onFace(tool.radius, reach) : wanted;
      shape.positions.push(...advance(origin, direction, depth), up * height);
      shape.normals.push(...advance([0, 0], direction, -Math.cos(angle)), -up * Math.sin(angle));
    }
  }
  const point = (vertex: number): number[] => shape.positions.slice(3 * vertex, 3 * vertex + 3);
  for (let i = 0; i < rays.length; i++) {
    section.forEach(({ edge }, k) => {
      const [a, b] = [i * section.length + k, ((i + 1) % rays.length) * section.length + k];
      if (edge) shape.edges.push(...point(a), ...point(b));
      if (k > 0) shape.triangles.push(a - 1, b - 1, b, a - 1, b, a);
    });
  }
  return shape;
}
