import { outlineBounds, outlinePoints, signedDistance } from '../geometry/outline.ts';
import { advance, minus, type Point, type Vector } from '../geometry/plane.ts';
import { inBlank } from './blankPlacement.ts';
import type {
  Bead,
  Blank,
  Fluid,
  FormStage,
  Hole,
  MeshTool,
  Outline,
  OutlineTool,
  Pin,
  Scene,
  SurfaceTool,
  Tool,
} from './schema.ts';

/** An outline at its place in the plane of the blank. */
export interface Shape {
  outline: Outline;
  offset: Vector;
}

export const holeShape = (hole: Hole): Shape => ({ outline: hole, offset: hole.center });

export const toolShape = ({ outline, translate = [0, 0] }: OutlineTool | Fluid | Pin): Shape => ({
  outline,
  offset: [translate[0], translate[1]],
});

/** The sides of the bounding box. */
export function sides(outline: Outline): Point {
  const { min, max } = outlineBounds(outline);
  return minus(max, min);
}

export const extent = (outline: Outline): number => Math.max(...sides(outline));

/** Points on the boundary, at least `density` of them to the shape's extent. */
export const boundary = ({ outline, offset }: Shape, density: number): Point[] =>
  outlinePoints(outline, extent(outline) / density).map((point) => advance(point, offset, 1));

/** Negative inside. */
export const distanceTo = ({ outline, offset }: Shape, point: Vector): number =>
  signedDistance(outline, ...minus(point, offset));

/** The punches, dies, holders and pads that are given by an outline. */
export const outlineTools = (scene: Scene): [string, OutlineTool][] =>
  Object.entries(scene.tools).filter((entry): entry is [string, OutlineTool] => 'radius' in entry[1]);

export const meshTools = (scene: Scene): [string, MeshTool][] =>
  Object.entries(scene.tools).filter((entry): entry is [string, MeshTool] => 'file' in entry[1]);

export const hasSurface = (tool: Tool): tool is SurfaceTool => 'radius' in tool || 'file' in tool;

/** Whether the tool's direction lies along z, so that its outline and its beads are seen from above as they are given. */
export const isUpright = (tool: Tool): boolean =>
  !('direction' in tool && tool.direction) || (tool.direction[0] === 0 && tool.direction[1] === 0);

/** The names of the tools that are present together, for each stage that says so. */
export const activeLists = (scene: Scene): string[][] =>
  scene.stages.flatMap((stage) => ('active' in stage ? [stage.active] : []));

export const beadsOf = (tool: Tool): Bead[] => ('beads' in tool && tool.beads) || [];

export const formStages = (scene: Scene): FormStage[] => scene.stages.filter((stage) => stage.type === 'form');

/** The room in mm between a punch and an opening that it passes through; negative where the punch is the wider. */
export interface Clearance {
  punch: string;
  opening: string;
  least: number;
  at: Point;
  /** The least over the blank alone. The tools of a channel may end flush, beyond the sheet. */
  onBlank: number;
}

function clearance(punch: Shape, opening: Shape, blank: Blank): Omit<Clearance, 'punch' | 'opening'> {
  const gaps = [
    ...boundary(punch, 256).map((at) => ({ at, gap: -distanceTo(opening, at) })),
    ...boundary(opening, 256).map((at) => ({ at, gap: distanceTo(punch, at) })),
  ].sort((a, b) => a.gap - b.gap);
  const margin = 1e-6 * extent(blank.outline);
  const onBlank =
    gaps.find(({ at }) => signedDistance(blank.outline, ...inBlank(blank, at)) < -margin)?.gap ?? Infinity;
  return { least: gaps[0].gap, at: gaps[0].at, onBlank };
}

/** Each punch against each die and holder that is active in a stage with it. */
export function clearances(scene: Scene): Clearance[] {
  const tools = outlineTools(scene).filter(([, tool]) => isUpright(tool));
  const punches = tools.filter(([, { role }]) => role === 'punch');
  const openings = tools.filter(([, { role }]) => role === 'die' || role === 'holder');
  return punches.flatMap(([punch, inner]) =>
    openings
      .filter(([opening]) => activeLists(scene).some((active) => active.includes(punch) && active.includes(opening)))
      .map(([opening, outer]) => ({
        punch,
        opening,
        ...clearance(toolShape(inner), toolShape(outer), scene.blank),
      })),
  );
}

/**
 * The radius of the largest circle inside an outline. For a polygon it is bracketed to 0.1 % of the extent by halving
 * cells: distance changes no faster than position, so a cell too shallow at its centre holds no deeper point.
 */
export function inradius(outline: Outline): { least: number; most: number } {
  const half = Math.min(...sides(outline)) / 2;
  if (outline.type !== 'polygon') return { least: half, most: half };
  let size = extent(outline);
  let cells = [advance(outlineBounds(outline).min, [1, 1], size / 2)];
  let least = 0;
  for (let level = 0; level < 10; level++) {
    size /= 2;
    const quarters = cells.flatMap(([x, y]) =>
      [-size / 2, size / 2].flatMap((dx) => [-size / 2, size / 2].map((dy): Point => [x + dx, y + dy])),
    );
    const depths = quarters.map((center) => -signedDistance(outline, ...center));
    least = depths.reduce((a, b) => Math.max(a, b), least);
    cells = quarters.filter((_, i) => depths[i] + size * Math.SQRT1_2 >= least);
  }
  return { least, most: least + size * Math.SQRT1_2 };
}
