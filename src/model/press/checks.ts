import { signedDistance } from '../../geometry/outline.ts';
import { along, unturned, type Vector3 } from '../../geometry/space.ts';
import { InputError } from '../../scene/errors.ts';
import type { Pin } from '../../scene/schema.ts';
import { isUpright } from '../../scene/shapes.ts';
import type { ModelTool, PressModel, Stroke } from '../model.ts';
import { facingOf } from '../tools.ts';
import { backwardTools } from './backwards.ts';
import { coveredBy, missing, narrowPlace, narrowText, placeIn, standingIn, type Complaints } from './complaints.ts';
import { requireStroke } from './drawChecks.ts';
import { frontOf, touchingFace } from './shape.ts';
import type { Workpiece } from './sheet.ts';
import { facesAfter } from './stroke.ts';
import { formatTravel } from './words.ts';

/** Refuses a tool of the first stroke whose `translate` puts it into the blank, or through it. */
export function requireClearStart(model: PressModel, blank: Workpiece): void {
  const [{ active, draw }] = model.phases;
  for (const each of model.tools.filter(({ name }) => active.includes(name))) {
    const { name, tool, givenFace } = each;
    if (tool.role === 'pin') requireClearPin(model, each, tool, blank);
    if (givenFace === undefined || !('translate' in tool) || draw) continue;
    const depth = facingOf(each) * (givenFace - touchingFace(each, blank.balls()));
    if (depth <= 0.05 * model.thickness) continue;
    const clear = Number(((tool.translate?.[2] ?? 0) - facingOf(each) * depth).toFixed(3));
    throw new InputError(
      `tools.${name}.translate is ${JSON.stringify(tool.translate)}, so the ${tool.role} starts inside the blank or beyond ` +
        `it, by ${depth.toPrecision(3)} mm; ` +
        (isUpright(tool)
          ? `it touches at a z of ${clear}, which is also where it goes if z is left out.`
          : 'move it back along its direction by that much, or leave z out.'),
    );
  }
}

function requireClearPin(model: PressModel, { name, axes, anchor }: ModelTool, pin: Pin, blank: Workpiece): void {
  let [depth, deepest]: [number, Vector3 | undefined] = [0.05 * model.thickness, undefined];
  for (const [x, y, z] of blank.balls()) {
    const [u, v] = unturned(axes, along([x, y, z], anchor, -1));
    const inside = -signedDistance(pin.outline, u, v);
    if (inside > depth) [depth, deepest] = [inside, [x, y, z]];
  }
  if (!deepest) return;
  throw new InputError(
    `tools.${name} stands ${formatTravel(depth)} inside the blank, at ${placeIn(model, deepest)}; ` +
      "move it with translate until it only touches the blank's edge.",
  );
}

/** A driven tool must be in line with the sheet, and with some of its nodes: only those meet it. */
function passingFaults(model: PressModel, { tools }: Stroke, blank: Workpiece): string[] {
  return model.tools.flatMap((tool, k) => {
    if (!tools[k].drive || tools[k].face === null || !isUpright(tool.tool)) return [];
    if (coveredBy(tool, blank.samples).length === 0) return missing(model, tool);
    const front = frontOf({ tool, face: 0 });
    for (const [x, y, z] of blank.balls()) if (front([x, y, z])) return [];
    return `tools.${tool.name} is narrower than the elements, and would pass between their nodes. Lower blank.mesh.size.`;
  });
}

/** What the rehearsal shows. Beyond the first stage that forms, the sheet is not known, and the run speaks instead. */
export function strokeComplaints(model: PressModel, strokes: readonly Stroke[], blank: Workpiece): Complaints {
  for (const stroke of strokes)
    if (stroke.draw && stroke.kind === 'form') requireStroke(model, stroke, stroke.draw, blank);
  const backwards = strokes
    .filter(({ kind }) => kind === 'form')
    .flatMap(({ tools }) => [
      ...backwardTools(
        model,
        standingIn(
          model,
          tools.map(({ face }) => face),
        ),
        blank,
      ),
    ]);
  const complaints: Complaints = { faults: [...new Map(backwards).values()], warnings: [] };
  const first = strokes.find(({ kind }) => kind === 'form');
  if (!first || backwards.length > 0) return complaints;
  complaints.faults.push(...first.faults, ...passingFaults(model, first, blank));
  if (first.draw || model.law.solid) return complaints;

  const ended = standingIn(model, facesAfter(model, first));
  for (const punch of ended.filter(({ tool }) => tool.tool.role === 'punch')) {
    for (const die of ended.filter(({ tool }) => tool.tool.role === 'die' && (tool.surface ?? punch.tool.surface))) {
      const narrow = narrowPlace(model, punch, die, blank);
      if (narrow) complaints.warnings.push(narrowText(model, punch, die, narrow));
    }
  }
  return complaints;
}
