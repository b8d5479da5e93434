import type { HistoryRow } from '../results/types.ts';
import type { Scene } from '../scene/schema.ts';

/** One tool's force against its travel. */
export interface Curve {
  readonly tool: string;
  /** mm, ascending. */
  readonly travel: number[];
  /** N. */
  readonly force: number[];
  readonly peakForce: number;
}

/** mm over all stages; 0 for a tool that is only driven by force. */
export function plannedTravel(scene: Scene, tool: string): number {
  return scene.stages.reduce((sum, stage) => {
    const drive = stage.tools[tool];
    return sum + (drive && 'travel' in drive ? drive.travel : 0);
  }, 0);
}

/** The first tool that a stage drives by travel, or else by force. */
function leadingTool(scene: Scene, stage: number): string {
  const drives = Object.entries(scene.stages[stage].tools);
  return (drives.find(([, drive]) => 'travel' in drive) ?? drives.at(0))?.[0] ?? Object.keys(scene.tools)[0];
}

/** The curve of the tool that leads the latest stage. */
export function curveOf(scene: Scene, history: readonly HistoryRow[]): Curve {
  const tool = leadingTool(scene, history.at(-1)?.stage ?? 0);
  const travel: number[] = [];
  const force: number[] = [];
  for (const row of history) {
    const reading = row.tools[tool];
    if (reading.travel < (travel.at(-1) ?? 0)) continue;
    travel.push(reading.travel);
    force.push(reading.force);
  }
  const peakForce = history.reduce((peak, row) => Math.max(peak, row.tools[tool].force), 0);
  return { tool, travel, force, peakForce };
}
