import { along, dot3, moved, normalised, pointAt, scaled, type Vector3 } from '../../geometry/space.ts';
import { areaVector, followingSlot } from '../../geometry/surface/facets.ts';
import type { ModelTool, PressModel } from '../model.ts';
import { toolOrigin } from '../tools.ts';
import { isOverBlank } from './clearance.ts';
import { spansBetween, WALL, type Span } from './gaps.ts';
import { areOpposed, frontOf, type Standing } from './shape.ts';
import type { Workpiece } from './sheet.ts';
import { formatPlace, sideOf } from './words.ts';

// Distances from facets have no sign, so a mesh tool would form the sheet with its back as readily as with its face.

/** Corners nearer than this are at one place, mm. */
const SAME_PLACE = 1e-3;

/** Where the tool would first meet the blank, if it does so with the open rim of a wall, as a bowl does. */
function leadingRim(model: PressModel, tool: ModelTool, blank: Workpiece): Vector3 | undefined {
  const { surface, direction } = tool;
  if (!surface) return undefined;
  const at = (slot: number): Vector3 => pointAt(surface.points, surface.triangles[slot]);
  let [tip, reach]: [Vector3 | undefined, number] = [undefined, -Infinity];
  for (let point = 0; 3 * point < surface.points.length; point++) {
    const place = pointAt(surface.points, point);
    if (dot3(place, direction) > reach && isOverBlank(model, place, direction))
      [tip, reach] = [place, dot3(place, direction)];
  }
  const front = frontOf({ tool, face: 0 });
  const isLevelWithIt = (sample: Vector3): boolean => {
    const crossing = front(sample);
    return !!crossing && crossing.cosine >= WALL.cosine && crossing.at > reach - model.thickness;
  };
  if (!tip || blank.samples.some(isLevelWithIt)) return undefined;

  const isAt = (a: Vector3, b: Vector3): boolean => Math.hypot(...along(a, b, -1)) < SAME_PLACE;
  const ends: Vector3[] = [];
  for (let slot = 0; slot < surface.triangles.length; slot++) {
    if (!isAt(at(slot), tip)) continue;
    if (Math.abs(dot3(normalised(areaVector(surface, Math.floor(slot / 3))), direction)) >= WALL.cosine)
      return undefined;
    ends.push(at(followingSlot(slot)), at(followingSlot(followingSlot(slot))));
  }
  // An edge that only one facet has is free. Those at the end of a sharp V climb away from its ridge.
  const free = ends.filter((end) => ends.filter((other) => isAt(end, other)).length === 1);
  return free.some((end) => Math.abs(dot3(normalised(along(end, tip, -1)), direction)) < WALL.cosine) ? tip : undefined;
}

/** The mean gap in thicknesses, beyond one, that is left when two faces have closed on the sheet. */
function misfit(spans: readonly Span[], thickness: number): number {
  const home = spans.reduce((least, { length, cosine }) => Math.min(least, length - thickness / cosine), Infinity);
  return spans.reduce((sum, { length, cosine }) => sum + ((length - home) * cosine) / thickness - 1, 0) / spans.length;
}

/** Whether two shaped tools are made for each other the other way round: one is the other's face, offset for the sheet. */
function fitReversed({ thickness }: PressModel, a: ModelTool, b: ModelTool, blank: Workpiece): boolean {
  const facing = (tool: ModelTool, sign: number): Standing => ({
    tool: { ...tool, direction: scaled(tool.direction, sign) },
    face: 0,
  });
  const [given, reversed] = [1, -1].map((sign) =>
    spansBetween(facing(a, sign), facing(b, sign), blank.samples).filter(({ cosine }) => cosine > 0.1),
  );
  const isShaped = (spans: readonly Span[]): boolean => spans.some(({ cosine }) => cosine < 0.9);
  if (!isShaped(reversed) || !(misfit(reversed, thickness) < 0.5)) return false;
  // Solid bodies meet with their flat backs.
  return !isShaped(given) || misfit(given, thickness) > 2 * misfit(reversed, thickness) + 0.25;
}

/** A sentence for each of these mesh tools, which are present together, that shows the sheet its back. */
export function backwardTools(model: PressModel, present: readonly Standing[], blank: Workpiece): Map<string, string> {
  const meshes = present.filter(({ tool }) => tool.surface);
  const found = new Map<string, string>();
  for (const { tool, face } of meshes) {
    const rim = leadingRim(model, tool, blank);
    const mate = meshes.find(
      ({ tool: other }) => areOpposed(tool.direction, other.direction) && fitReversed(model, tool, other, blank),
    );
    if (!rim && !mate) continue;
    const sign = mate
      ? `It fits tools.${mate.tool.name} only from the other side`
      : `It meets the sheet with the open rim of its wall, at ${formatPlace(moved(model.placement, along(toolOrigin(tool, face), rim ?? [0, 0, 0], 1)))}`;
    const reversed = scaled(moved({ ...model.placement, translation: [0, 0, 0] }, tool.direction), -1);
    found.set(
      tool.name,
      `tools.${tool.name} is on the wrong side of the sheet: it lies ${sideOf(model, tool)}, and would form it with its back. ` +
        `${sign}. Use a draw stage, which finds each tool's side, or give it the direction ` +
        `[${reversed.map((value) => Number(value.toFixed(3)) + 0).join(', ')}], or turn it over with rotate.`,
    );
  }
  return found;
}
