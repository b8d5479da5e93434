import { formatLength } from '../../geometry/plane.ts';
import { along, moved, pointAt, scaled, type Vector3 } from '../../geometry/space.ts';
import { boundsOf } from '../../geometry/surface/facets.ts';
import { placedMiddleOf } from '../../scene/blankPlacement.ts';
import { sides } from '../../scene/shapes.ts';
import type { ModelTool, PressModel } from '../model.ts';
import { clearancesBetween, type Clearance } from './clearance.ts';
import { WALL } from './gaps.ts';
import { frontOf, type Standing } from './shape.ts';
import type { Workpiece } from './sheet.ts';
import { SPACER } from './stroke.ts';
import { formatPlace, formatTravel } from './words.ts';

/** What is wrong with a set-up. A fault means that its result says nothing about the part; a warning, that it may not. */
export interface Complaints {
  readonly faults: string[];
  readonly warnings: string[];
}

/** A gap counts as narrow if this share of its measurements are. Fewer come from the facets on a radius. */
const NARROW_SHARE = 0.01;

/** An overlap of fewer thicknesses than this is one face, tessellated twice. */
export const TOUCHING = 0.1;

export const placeIn = ({ placement }: PressModel, point: Vector3): string => formatPlace(moved(placement, point));

/** The points that the tool is in line with. */
export function coveredBy(tool: ModelTool, points: readonly Vector3[]): Vector3[] {
  const front = frontOf({ tool, face: 0 });
  return points.filter((point) => front(point));
}

export function missing(model: PressModel, { name, surface, anchor }: ModelTool): string {
  const { min, max } = boundsOf(surface?.points ?? anchor);
  const [x, y] = moved(model.placement, scaled(along(pointAt(min, 0), pointAt(max, 0), 1), 0.5)).map(
    (mm) => Math.round(mm) + 0,
  );
  const [blankX, blankY] = placedMiddleOf(model.scene.blank).map(formatLength);
  const size = sides(model.scene.blank.outline).map(formatLength).join(' × ');
  return (
    `The blank misses tools.${name}: it measures ${size} mm about (${blankX}, ${blankY}), and the tool's middle is at ` +
    `(${x}, ${y}). Enlarge blank.outline, or move it with blank.translate, so that it lies under the tool.`
  );
}

/** The narrowest place between two tools, if the sheet has too little room there. */
export function narrowPlace(model: PressModel, a: Standing, b: Standing, blank: Workpiece): Clearance | undefined {
  const gaps = clearancesBetween(model, a, b, blank);
  const isNarrow = (share: number, thicknesses: number): boolean =>
    (gaps.at(Math.floor(share * gaps.length))?.gap ?? Infinity) < thicknesses * model.thickness;
  return isNarrow(0, WALL.share) || isNarrow(NARROW_SHARE, SPACER) ? gaps[0] : undefined;
}

export function narrowText(model: PressModel, a: Standing, b: Standing, { gap, point }: Clearance): string {
  const { thickness } = model;
  const overlaps = gap < -TOUCHING * thickness;
  const problem = overlaps ? `overlap by ${formatTravel(-gap)}` : `leave a gap of ${formatTravel(Math.max(gap, 0))}`;
  const offset = a.tool.surface ? `, or give tools.${a.tool.name} an offset` : '';
  return (
    `At home, tools.${a.tool.name} and tools.${b.tool.name} ${problem} at ${placeIn(model, point)}, and the sheet is ` +
    `${formatTravel(thickness)} thick. ` +
    (overlaps
      ? 'Check that they are given closed, in one coordinate system and with the right roles'
      : `Check blank.thickness, or leave ${formatTravel(1.1 * thickness)} between the faces`) +
    `${offset}.`
  );
}

export const standingIn = ({ tools }: PressModel, faces: readonly (number | null)[]): Standing[] =>
  tools.flatMap((tool, k) => (faces[k] === null ? [] : { tool, face: faces[k] }));
