import { signedDistance } from '../../geometry/outline.ts';
import { along, dot3, scaled, unturned, type Axes, type Vector3 } from '../../geometry/space.ts';
import { Relief, type Crossing } from '../../geometry/surface/relief.ts';
import type { OutlineTool } from '../../scene/schema.ts';
import type { ModelTool, Surface } from '../model.ts';
import { facingOf, toolOrigin } from '../tools.ts';
import type { Ball } from './sheet.ts';
import { axesFor } from './sides.ts';

// What the host asks of a tool's shape, whether that comes from an outline or from a mesh.

/** A tool with its face at a coordinate along its axis. */
export interface Standing {
  readonly tool: ModelTool;
  readonly face: number;
}

const reliefs = new WeakMap<Surface, Map<string, Relief>>();

function reliefOf(surface: Surface, axes: Axes): Relief {
  const known = reliefs.get(surface) ?? new Map<string, Relief>();
  const relief = known.get(axes.join()) ?? new Relief(surface, axes);
  reliefs.set(surface, known.set(axes.join(), relief));
  return relief;
}

/** How far a point of the outline's plane lies outside the flat of the tool's face, towards its edge radius. */
function beyondFlat(tool: OutlineTool, x: number, y: number): number {
  const outside = signedDistance(tool.outline, x, y);
  const filled = tool.role === 'punch' || tool.role === 'pad';
  return (filled ? outside : Math.max(-outside, outside - (tool.wall ?? Infinity))) + tool.radius;
}

/** How far in front of the tool's face a ball's centre is when it touches, or −∞ if the tool passes it by. */
function outlineStandoff(tool: OutlineTool, x: number, y: number, radius: number): number {
  const side = beyondFlat(tool, x, y);
  if (side <= 1e-9) return radius;
  const reach = tool.radius + radius;
  return side < reach ? Math.sqrt(reach * reach - side * side) - tool.radius : -Infinity;
}

/** The signed distance of a point from a tool that comes from an outline. */
export function distanceFromOutline({ tool: modelTool, face }: Standing, tool: OutlineTool, point: Vector3): number {
  const [x, y, z] = unturned(modelTool.axes, along(point, toolOrigin(modelTool, face), -1));
  const [side, front] = [beyondFlat(tool, x, y), facingOf(modelTool) * z + tool.radius];
  return (side > 0 && front > 0 ? Math.hypot(side, front) : Math.max(side, front)) - tool.radius;
}

/**
 * The face at which the tool first touches the sheet, coming along its direction from afar. A tool that would pass
 * the sheet by is put level with it.
 */
export function touchingFace(modelTool: ModelTool, balls: Iterable<Ball>): number {
  const { tool, axes, anchor, surface } = modelTool;
  const sign = facingOf(modelTool);
  const relief = surface && reliefOf(surface, axes);
  const standoff = (x: number, y: number, radius: number): number => {
    // Even a point must not slip through a hairline gap.
    const least = Math.max(radius, 1e-3);
    if (relief) return relief.drop(x, y, least, sign) - least + radius;
    return 'radius' in tool ? outlineStandoff(tool, x, y, radius) : -Infinity;
  };
  let [touching, level] = [Infinity, Infinity];
  for (const [ballX, ballY, ballZ, radius] of balls) {
    const [x, y, z] = unturned(axes, along([ballX, ballY, ballZ], anchor, -1));
    // No part of a tool lies in front of its face.
    if (sign * z - radius >= touching) continue;
    level = Math.min(level, sign * z - radius);
    touching = Math.min(touching, sign * z - standoff(x, y, radius));
  }
  return sign * (touching < Infinity ? touching : level);
}

/** To within 0.1°, since a scene gives its directions to a few digits. */
export const areOpposed = (a: Vector3, b: Vector3): boolean => dot3(a, b) < -1 + 1.5e-6;

/** Finds where the line through a point first meets a tool, from the coordinate `from` along the ray on. */
export type Caster = (point: Vector3, from?: number) => Crossing | undefined;

/** A ray that has come this near to an outline has met it, mm; one that has taken so many steps runs along it. */
const MARCH = { near: 1e-4, steps: 64 };

/** A ray that does not meet an outline's face head-on needs a `from`, since the tool's body has no end. */
export function casterFor(standing: Standing, ray: Vector3): Caster {
  const { tool, axes, direction, surface } = standing.tool;
  const origin = toolOrigin(standing.tool, standing.face);
  const start = dot3(origin, ray);
  if (surface) {
    const seen = Math.abs(dot3(ray, axes[2])) > 1 - 1e-9 ? axes : axesFor(ray);
    const [relief, sign] = [reliefOf(surface, seen), Math.sign(dot3(ray, seen[2]))];
    return (point, from = -Infinity) => {
      const [x, y] = unturned(seen, along(point, origin, -1));
      const crossing = relief.crossing(x, y, sign, from - start);
      return crossing && { ...crossing, at: start + crossing.at };
    };
  }
  if (!('radius' in tool)) return () => undefined;
  if (areOpposed(ray, direction)) {
    return (point) => {
      const [x, y] = unturned(axes, along(point, origin, -1));
      const standoff = outlineStandoff(tool, x, y, 0);
      if (standoff === -Infinity) return undefined;
      return { at: start - standoff, cosine: standoff < 0 ? 1 + standoff / tool.radius : 1 };
    };
  }
  return (point, from = dot3(point, ray)) => {
    const distanceAt = (at: number): number =>
      distanceFromOutline(standing, tool, along(point, ray, at - dot3(point, ray)));
    for (let step = 0, at = from; step < MARCH.steps; step++) {
      const distance = distanceAt(at);
      if (distance < -MARCH.near) return undefined;
      if (distance < MARCH.near)
        return { at, cosine: (distanceAt(at - 100 * MARCH.near) - distance) / (100 * MARCH.near) };
      at += distance;
    }
    return undefined;
  };
}

/** Finds the tool's foremost point in line with a point, as a coordinate along its direction. */
export function frontOf(standing: Standing): Caster {
  const cast = casterFor(standing, scaled(standing.tool.direction, -1));
  return (point) => {
    const crossing = cast(point);
    return crossing && { ...crossing, at: -crossing.at };
  };
}
