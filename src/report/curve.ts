import { outlineArea } from '../geometry/outline.ts';
import type { Model } from '../model/model.ts';
import type { HistoryRow } from '../results/types.ts';
import type { Scene } from '../scene/schema.ts';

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

/** mm over all stages; 0 for a tool that is never driven by travel. */
export function plannedTravel(scene: Scene, tool: string): number {
  return scene.stages.reduce((sum, stage) => {
    const drive = stage.type === 'form' ? stage.tools[tool] : undefined;
    return sum + (drive && 'travel' in drive ? drive.travel : 0);
  }, 0);
}

/** The longest planned travel among the tools of a role, mm. */
export function longestTravel(scene: Scene, role: 'punch' | 'grip'): number {
  const names = Object.keys(scene.tools).filter((name) => scene.tools[name].role === role);
  return Math.max(0, ...names.map((name) => plannedTravel(scene, name)));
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

/** A curve for each tool that has led a stage so far. That of the latest stage comes last. */
export function curvesOf(model: Model, history: readonly HistoryRow[]): Curve[] {
  const leads = model.stages.slice(0, (history.at(-1)?.stage ?? 0) + 1).map(({ leadTool }) => leadTool);
  return leads.filter((tool, i) => leads.lastIndexOf(tool) === i).map((tool) => curveOf(model, history, tool));
}
