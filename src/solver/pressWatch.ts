import { moved, type Vector3 } from '../geometry/space.ts';
import type { Model, Stroke } from '../model/model.ts';
import { distanceFrom } from '../model/press/clearance.ts';
import { demandAt } from '../model/press/phases.ts';
import { formatForce, formatPlace } from '../model/press/words.ts';
import { FRAME_NODE, type Frame } from '../results/frame.ts';
import { selfCrossing } from '../results/selfCrossing.ts';
import type { HistoryRow } from '../results/types.ts';
import type { Gap } from '../results/wrinkles.ts';
import { MAX_TOOLS } from '../scene/schema.ts';

// What shows during a run that the press does not work as the scene means it to.

/** A force is reached once the tool carries this share of it. */
const REACHED = 0.9;

/** It must do so over this share of the rows, which is longer than any blow. */
const SUSTAINED = 0.1;

/** The distance from each tool that has a surface, as the tools stand in `row`. */
export function toolGaps(model: Model, row: HistoryRow): Gap[] {
  return model.tools.flatMap((tool): Gap[] => {
    const { face } = row.tools[tool.name];
    return face === null ? [] : [(point) => distanceFrom(model, { tool, face }, point)];
  });
}

/**
 * A sentence for each force that a finished stroke asked for and never got. `rows` begin with the one before it. A
 * holder that the flange has left has done its work, so any stretch of the stroke will do.
 */
export function unreachedForces(model: Model, stroke: Stroke, [start, ...rows]: readonly HistoryRow[]): string[] {
  const span = Math.ceil(SUSTAINED * rows.length);
  const travelIn = (row: HistoryRow, name: string): number => row.tools[name].travel - start.tools[name].travel;
  return model.tools.flatMap(({ name }, k) => {
    const { drive, stop } = stroke.tools[k];
    const stretches = rows.slice(span - 1).map((_, first) => {
      const mean = (value: (row: HistoryRow) => number): number =>
        rows.slice(first, first + span).reduce((sum, row) => sum + value(row), 0) / span;
      const asked = mean((row) => demandAt(drive, Math.abs(travelIn(row, stroke.leadTool))));
      return { asked, carried: mean((row) => row.tools[name].force) };
    });
    const best = stretches
      .filter(({ asked }) => asked > 0)
      .sort((a, b) => b.carried / b.asked - a.carried / a.asked)
      .at(0);
    if (!best || best.carried >= REACHED * best.asked) return [];

    const last = rows[rows.length - 1];
    const opposite = stop && model.tools[stop.opposite].name;
    const isOnSpacer =
      stop && opposite && travelIn(last, name) + travelIn(last, opposite) > stop.room - 0.01 * model.thickness;
    return (
      `In stages.${stroke.stage}, tools.${name} is asked for ${formatForce(best.asked)} and carries at most ` +
      `${formatForce(Math.max(best.carried, 0))}. ` +
      (isOnSpacer
        ? `It has closed on tools.${opposite} with too little sheet between them: check that the blank lies under it, ` +
          'and that the two faces match. A few large elements are also too soft for a high force: lower blank.mesh.size.'
        : 'The sheet gives way before it, or it never meets the sheet: check its place and direction, or drive it by travel.')
    );
  });
}

/** `breach` is as in a survey. */
export function describeBreach(model: Model, breach: number, { nodes }: Frame): string {
  const [column, tool] = [Math.floor((breach - 1) / MAX_TOOLS), (breach - 1) % MAX_TOOLS];
  const at = column * model.levels * FRAME_NODE.stride;
  const position: Vector3 = [nodes[at], nodes[at + 1], nodes[at + 2]];
  return (
    `the sheet passes through tools.${model.tools[tool].name}, at ${formatPlace(moved(model.placement, position))}. ` +
    'Leave it room between the tools there, and check where they start and how far they travel.'
  );
}

export function describeCrossing(model: Model, frame: Frame): string | undefined {
  const position = selfCrossing(model, frame);
  return (
    position &&
    `the sheet passes through itself, at ${formatPlace(moved(model.placement, position))}. Contact of the sheet with ` +
      'itself is not modelled: end the travel before the layers meet, or keep the sheet from folding.'
  );
}
