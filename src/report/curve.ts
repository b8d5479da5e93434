import { outlineArea } from '../geometry/outline.ts';
import type { Model, ModelTool } from '../model/model.ts';
import type { HistoryRow } from '../results/types.ts';

/** One tool's force against its travel, over the forming stages that it leads. */
export interface Curve {
  readonly tool: string;
  /** mm, ascending. */
  readonly travel: number[];
  /** N. */
  readonly force: number[];
  readonly peakForce: number;
  /** For a fluid, whose pressure is shown: the area that turns its force into that, mm². */
  readonly area?: number;
}

type Rehearsal = Pick<Model, 'tools' | 'strokes'>;

/** The furthest that a tool is driven over all stages, mm; 0 if it never is by travel. */
export function plannedTravel({ tools, strokes }: Rehearsal, tool: string): number {
  const index = tools.findIndex(({ name }) => name === tool);
  let [travel, furthest] = [0, 0];
  for (const { drive } of strokes.map((stroke) => stroke.tools[index])) {
    if (drive && 'travel' in drive) furthest = Math.max(furthest, (travel += drive.travel));
  }
  return furthest;
}

/** The longest planned travel among the tools of a role, mm. */
export function longestTravel(model: Rehearsal, role: 'punch' | 'grip'): number {
  return Math.max(0, ...model.tools.map(({ name, tool }) => (tool.role === role ? plannedTravel(model, name) : 0)));
}

/** How far along the blank's z, and to which side, the punch or the die that travels furthest takes the sheet, mm. */
export function partReach(model: Rehearsal): number {
  const reachOf = ({ name, direction }: ModelTool): number => direction[2] * plannedTravel(model, name);
  const reaches = model.tools.filter(({ tool }) => tool.role === 'punch' || tool.role === 'die').map(reachOf);
  return reaches.reduce((most, reach) => (Math.abs(reach) > Math.abs(most) ? reach : most), 0);
}

function curveOf({ scene, stages }: Model, history: readonly HistoryRow[], tool: string): Curve {
  const travel: number[] = [];
  const force: number[] = [];
  let peakForce = 0;
  for (const { stage, tools } of history) {
    const reading = tools[tool];
    peakForce = Math.max(peakForce, reading.force);
    if (stages[stage].type !== 'form' || stages[stage].leadTool !== tool) continue;
    if (reading.travel < (travel.at(-1) ?? 0)) continue;
    travel.push(reading.travel);
    force.push(reading.force);
  }
  const given = scene.tools[tool];
  return { tool, travel, force, peakForce, area: given.role === 'fluid' ? outlineArea(given.outline) : undefined };
}

/** A curve for each tool that has led a forming stage so far, or will lead the first. That of the latest comes last. */
export function curvesOf(model: Model, history: readonly HistoryRow[]): Curve[] {
  const reached = Math.max(
    history.at(-1)?.stage ?? 0,
    model.stages.findIndex(({ type }) => type === 'form'),
  );
  const leads = model.stages.slice(0, reached + 1).flatMap(({ type, leadTool }) => (type === 'form' ? leadTool : []));
  return leads.filter((tool, i) => leads.lastIndexOf(tool) === i).map((tool) => curveOf(model, history, tool));
}
