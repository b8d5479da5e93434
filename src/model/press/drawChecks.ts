import { along, normalised, pointAt, type Vector3 } from '../../geometry/space.ts';
import { mirrorSigns } from '../../results/sector.ts';
import { middleOf } from '../../scene/blankPlacement.ts';
import { InputError } from '../../scene/errors.ts';
import type { DrawStage } from '../../scene/schema.ts';
import { extent } from '../../scene/shapes.ts';
import type { Model, PressModel, Stroke } from '../model.ts';
import {
  coveredBy,
  missing,
  narrowPlace,
  narrowText,
  placeIn,
  standingIn,
  TOUCHING,
  type Complaints,
} from './complaints.ts';
import { drawToolsOf, homeOf, toolsAtHome, travelHome } from './opening.ts';
import { frontOf } from './shape.ts';
import type { Workpiece } from './sheet.ts';
import { formatTravel } from './words.ts';

/** A holder that is in line with this share of the punch has no opening. A punch may well reach under a holder. */
const COVERED = 0.95;

/** Throws if the blank misses a tool of the draw. */
function coverComplaints(model: PressModel & Pick<Model, 'rim'>, draw: DrawStage, blank: Workpiece): Complaints {
  const { dies, punches, holder } = drawToolsOf(model, draw);
  const missed = [holder ?? dies[0], dies[0], punches[0]].find((tool) => coveredBy(tool, blank.samples).length === 0);
  if (missed) throw new InputError(missing(model, missed));
  if (!holder) return { faults: [], warnings: [] };

  const { outline, planeStrain } = model.scene.blank;
  const middle = middleOf(model.scene.blank);
  const angles = coveredBy(dies[0], coveredBy(holder, blank.samples))
    .flatMap(([x, y]) => mirrorSigns(model).map(([u, v]) => Math.atan2(v * y - middle[1], u * x - middle[0])))
    .sort((a, b) => a - b);
  if (angles.length === 0) {
    throw new InputError(
      `tools.${holder.name} faces tools.${dies[0].name} nowhere on the blank, so it holds nothing. Enlarge blank.outline, ` +
        'and check that the tools are in one coordinate system and have the right roles.',
    );
  }
  const drawn = coveredBy(punches[0], blank.samples);
  if (coveredBy(holder, drawn).length > COVERED * drawn.length) {
    const text = `tools.${holder.name} has no opening for tools.${punches[0].name}, and would form the part itself.`;
    return { faults: [`${text} Give it a file or a part that holds the binder alone.`], warnings: [] };
  }
  const front = frontOf({ tool: holder, face: 0 });
  const isShort = (point: Vector3): boolean => {
    const outwards = normalised(along(point, middle, -1));
    const beyond = Array.from({ length: 32 }, (_, k) => along(point, outwards, (k * extent(outline)) / 32));
    return !front(point) && beyond.some((each) => front(each));
  };
  const short = [...model.rim].map((column) => pointAt(model.positions, column)).filter(isShort);
  const place = short.length > 0 ? ` at ${placeIn(model, short[short.length >> 1])}` : '';
  const text = `The blank's edge misses tools.${holder.name}${place}`;
  const cure = 'Enlarge blank.outline, or move it with blank.translate.';
  if (angles.some((angle, k) => (angles.at(k + 1) ?? angles[0] + 2 * Math.PI) - angle > Math.PI)) {
    return { faults: [`${text}, so the blank is held on one side only. ${cure}`], warnings: [] };
  }
  return { faults: [], warnings: short.length > 0 && !planeStrain ? [`${text}, and is not held there. ${cure}`] : [] };
}

/** Throws if the blank misses a tool of the draw, or if punch and die have no room for it at all. */
export function drawComplaints(model: PressModel & Pick<Model, 'rim'>, draw: DrawStage, blank: Workpiece): Complaints {
  const complaints = coverComplaints(model, draw, blank);
  const { dies, punches, holder } = toolsAtHome(model, draw, blank);
  for (const die of dies) {
    for (const other of [...punches, ...(holder ? [holder] : [])]) {
      const narrow = narrowPlace(model, other, die, blank);
      if (!narrow) continue;
      const text = narrowText(model, other, die, narrow);
      if (other !== holder && narrow.gap < TOUCHING * model.thickness) throw new InputError(text);
      // A holder that has the die's face finds its own home on the sheet, and solids can be ironed.
      const isHarmless = other === holder ? narrow.gap > -TOUCHING * model.thickness : model.law.solid;
      (isHarmless ? complaints.warnings : complaints.faults).push(text);
    }
  }
  const { open } = homeOf(model, draw, blank);
  if (open > 0) {
    complaints.warnings.push(
      `tools.${punches[0].tool.name} and tools.${dies[0].tool.name} are not closed in their files, so the draw takes ` +
        `them ${formatTravel(open)} further, until the sheet just fits. If that is not their home, move one with translate.`,
    );
  }
  return complaints;
}

/** Refuses a draw that would leave a flat blank as it is. */
export function requireStroke(model: PressModel, { stage, tools }: Stroke, draw: DrawStage, blank: Workpiece): void {
  const standing = standingIn(
    model,
    tools.map(({ face }) => face),
  );
  const whole = travelHome(model, draw, blank, standing);
  if (whole - draw.shortOf > TOUCHING * model.thickness) return;
  if (draw.shortOf > 0 && whole > 0) {
    throw new InputError(
      `stages.${stage}.shortOf is ${formatTravel(draw.shortOf)}, but the whole draw is ${formatTravel(whole)}; give less.`,
    );
  }
  const { punches, holder } = drawToolsOf(model, draw);
  throw new InputError(
    `stages.${stage} has nothing to draw: at home, tools.${punches[0].name} does not reach beyond the sheet. ` +
      (holder ? `Check that tools.${holder.name} has an opening for it, that the roles are right, and` : 'Check') +
      ' that the tools are given closed.',
  );
}
