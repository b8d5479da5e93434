import { outlineBounds, signedDistance } from '../../geometry/outline.ts';
import { formatLength } from '../../geometry/plane.ts';
import { along, moved, normalised, pointAt, scaled, unturned, type Vector3 } from '../../geometry/space.ts';
import { boundsOf } from '../../geometry/surface/facets.ts';
import { mirrorSigns } from '../../results/sector.ts';
import { InputError } from '../../scene/errors.ts';
import type { DrawStage, Pin } from '../../scene/schema.ts';
import { extent, isUpright, sides } from '../../scene/shapes.ts';
import type { Model, ModelTool, PressModel, Stroke } from '../model.ts';
import { facingOf } from '../tools.ts';
import { backwardTools } from './backwards.ts';
import { clearancesBetween, type Clearance } from './clearance.ts';
import { WALL } from './gaps.ts';
import { drawToolsOf, homeOf, toolsAtHome } from './opening.ts';
import { frontOf, touchingFace, type Standing } from './shape.ts';
import type { Workpiece } from './sheet.ts';
import { facesAfter, SPACER } from './stroke.ts';
import { formatPlace, formatTravel } from './words.ts';

/** What is wrong with a set-up. A fault means that its result says nothing about the part; a warning, that it may not. */
export interface Complaints {
  readonly faults: string[];
  readonly warnings: string[];
}

/** A gap counts as narrow if this share of its measurements are. Fewer come from the facets on a radius. */
const NARROW_SHARE = 0.01;

/** An overlap of fewer thicknesses than this is one face, tessellated twice. */
const TOUCHING = 0.1;

const placeIn = ({ placement }: PressModel, point: Vector3): string => formatPlace(moved(placement, point));

/** The points that the tool is in line with. */
function coveredBy(tool: ModelTool, points: readonly Vector3[]): Vector3[] {
  const front = frontOf({ tool, face: 0 });
  return points.filter((point) => front(point));
}

function missing(model: PressModel, { name, surface, anchor }: ModelTool): string {
  const { min, max } = boundsOf(surface?.points ?? anchor);
  const [x, y] = moved(model.placement, scaled(along(pointAt(min, 0), pointAt(max, 0), 1), 0.5)).map(
    (mm) => Math.round(mm) + 0,
  );
  const [blankX, blankY] = model.placement.translation.map(formatLength);
  const size = sides(model.scene.blank.outline).map(formatLength).join(' × ');
  return (
    `The blank misses tools.${name}: it measures ${size} mm about (${blankX}, ${blankY}), and the tool's middle is at ` +
    `(${x}, ${y}). Enlarge blank.outline, or move it with blank.translate, so that it lies under the tool.`
  );
}

/** Throws if the blank misses a tool of the draw. */
function coverComplaints(model: PressModel & Pick<Model, 'rim'>, draw: DrawStage, blank: Workpiece): Complaints {
  const { dies, punches, holder } = drawToolsOf(model, draw);
  const missed = [holder ?? dies[0], dies[0], punches[0]].find((tool) => coveredBy(tool, blank.samples).length === 0);
  if (missed) throw new InputError(missing(model, missed));
  if (!holder) return { faults: [], warnings: [] };

  const { outline, planeStrain } = model.scene.blank;
  const { min, max } = outlineBounds(outline);
  const middle: Vector3 = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2, 0];
  const angles = coveredBy(dies[0], coveredBy(holder, blank.samples))
    .flatMap(([x, y]) => mirrorSigns(model).map(([u, v]) => Math.atan2(v * y - middle[1], u * x - middle[0])))
    .sort((a, b) => a - b);
  if (angles.length === 0) {
    throw new InputError(
      `tools.${holder.name} faces tools.${dies[0].name} nowhere on the blank, so it holds nothing. Enlarge blank.outline, ` +
        'and check that the tools are in one coordinate system.',
    );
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

/** The narrowest place between two tools, if the sheet has too little room there. */
function narrowPlace(model: PressModel, a: Standing, b: Standing, blank: Workpiece): Clearance | undefined {
  const gaps = clearancesBetween(model, a, b, blank);
  const isNarrow = (share: number, thicknesses: number): boolean =>
    (gaps.at(Math.floor(share * gaps.length))?.gap ?? Infinity) < thicknesses * model.thickness;
  return isNarrow(0, WALL.share) || isNarrow(NARROW_SHARE, SPACER) ? gaps[0] : undefined;
}

function narrowText(model: PressModel, a: Standing, b: Standing, { gap, point }: Clearance): string {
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

/** Throws if the blank misses a tool of the draw, or if punch and die have no room for it at all. */
export function drawComplaints(model: PressModel & Pick<Model, 'rim'>, draw: DrawStage, blank: Workpiece): Complaints {
  const complaints = coverComplaints(model, draw, blank);
  const { dies, punches, holder } = toolsAtHome(model, draw, blank);
  for (const die of dies) {
    for (const other of [...punches, ...(holder ? [holder] : [])]) {
      const narrow = narrowPlace(model, other, die, blank);
      if (!narrow) continue;
      const text = narrowText(model, other, die, narrow);
      // A holder finds its own home on the sheet, and solids can be ironed.
      if (other !== holder && narrow.gap < TOUCHING * model.thickness) throw new InputError(text);
      (other === holder || model.law.solid ? complaints.warnings : complaints.faults).push(text);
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

const standingIn = ({ tools }: PressModel, faces: readonly (number | null)[]): Standing[] =>
  tools.flatMap((tool, k) => (faces[k] === null ? [] : { tool, face: faces[k] }));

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
