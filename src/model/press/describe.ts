import { dot3, moved, turned } from '../../geometry/space.ts';
import type { Model, ModelTool, Motion, Stroke } from '../model.ts';
import { facingOf, toolOrigin } from '../tools.ts';
import { clearancesBetween } from './clearance.ts';
import { canMeet, closureOf, spansBetween } from './gaps.ts';
import { areOpposed, type Standing } from './shape.ts';
import { flatNodes, workpieceOf, type Workpiece } from './sheet.ts';
import { facesAfter, yields } from './stroke.ts';
import { formatTravel, sideOf } from './words.ts';

/** One tool in one forming stage, as rehearsed on the flat blank. Lengths are in mm. */
export interface ToolPlan {
  readonly stage: number;
  readonly name: string;
  readonly side: string;
  /** The scene's z of its foremost point at the start; for a slanting tool, that point's coordinate along its axis. */
  readonly start: number;
  /** Its planned travel, which is negative if it is pushed back. */
  readonly travel: number;
  /** The travel that would bring it home, if it has one. */
  readonly toHome?: number;
  /** The tool that is nearest to it when the stage ends, and the least gap between the two. */
  readonly nearest?: { readonly name: string; readonly gap: number };
}

function stagePlans(model: Model, strokes: readonly Stroke[], blank: Workpiece): ToolPlan[] {
  const [first, last] = [strokes[0], strokes[strokes.length - 1]];
  const ends = facesAfter(model, last);
  const present = model.tools.flatMap((tool, k): { start: Standing; end: Standing }[] => {
    const [start, end] = [first.tools[k].face, ends[k]];
    return start === null || end === null ? [] : [{ start: { tool, face: start }, end: { tool, face: end } }];
  });
  const driveOf = (tool: ModelTool): Motion | undefined => last.tools[model.tools.indexOf(tool)].drive;
  return present.map(({ start, end }): ToolPlan => {
    const { tool } = start;
    const others = present.filter((other) => canMeet(tool.direction, other.start.tool.direction));
    const travel = facingOf(tool) * (end.face - start.face) + 0;
    const firm = others.filter((other) => yields(driveOf(tool)) || !yields(driveOf(other.start.tool)));
    const homes = firm.map(
      (other) => closureOf(spansBetween(start, other.start, blank.samples), model.thickness).travel,
    );
    const left =
      last.draw && travel !== 0 && (last.draw.action === 'single' || tool.tool.role === 'punch')
        ? last.draw.shortOf
        : 0;
    const toHome = last.draw ? travel + (tool.tool.role === 'holder' ? -left : left) : Math.min(...homes);
    const gaps = others.flatMap((other) => {
      const opposed = areOpposed(tool.direction, other.end.tool.direction);
      const gap = clearancesBetween(model, end, other.end, blank).at(0)?.gap;
      return gap === undefined || (!opposed && gap < 0) ? [] : { name: other.end.tool.name, gap };
    });
    const origin = moved(model.placement, toolOrigin(tool, start.face));
    return {
      stage: last.stage,
      name: tool.name,
      side: sideOf(model, tool),
      start: dot3(origin, turned(model.placement.axes, tool.axes[2])),
      travel,
      ...(toHome < Infinity && { toHome }),
      ...(gaps.length > 0 && { nearest: gaps.sort((a, b) => a.gap - b.gap)[0] }),
    };
  });
}

/** Each tool with a surface, in each stage that forms. */
export function describePress(model: Model): ToolPlan[] {
  const blank = workpieceOf(model, flatNodes(model));
  return model.stages.flatMap(({ type }, index) =>
    type === 'form'
      ? stagePlans(
          model,
          model.strokes.filter(({ stage }) => stage === index),
          blank,
        )
      : [],
  );
}

export const TOOL_PLAN_HEADINGS = ['Tool', 'Side', 'Start', 'Travel', 'Travel to home', 'Gap at the end'] as const;

/** A tool's row under those headings. */
export function toolPlanCells({ name, side, start, travel, toHome, nearest }: ToolPlan): string[] {
  return [
    name,
    side,
    `${side.startsWith('facing') ? '' : 'z = '}${formatTravel(start)}`,
    formatTravel(travel),
    toHome === undefined ? 'no home' : formatTravel(toHome),
    nearest ? `${formatTravel(nearest.gap)} to ${nearest.name}` : 'none',
  ];
}
