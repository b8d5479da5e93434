import { outlineBounds, outlineFault, ROUNDING } from '../geometry/outline.ts';
import { distance, findCrossing, formatLength, formatPoint } from '../geometry/plane.ts';
import { rounded, shown, under, type Fault, type Path } from './faults.ts';
import { MAX_BEADS, MAX_OUTLINE_POINTS, MAX_TOOL_POLYGON_POINTS } from './schema.ts';
import { type Bead, type Blank, type Grip, type Outline, type OutlineTool, type Scene } from './schema.ts';
import {
  beadsOf,
  boundary,
  clearances,
  distanceTo,
  extent,
  holeShape,
  inradius,
  outlineTools,
  type Shape,
} from './shapes.ts';

/** In mm: under the thinnest foil that is formed, and over most sheet given in metres. */
const THINNEST = 0.005;

function ownFaults(path: Path, outline: Outline, thickness: number): Fault[] {
  const fault = outlineFault(outline);
  if (fault) return [{ path, message: fault }];
  const size = extent(outline);
  if (size >= thickness / 2) return [];
  const message =
    `is ${formatLength(size)} mm across, while blank.thickness is ${thickness} mm; ` +
    'give both in mm, not in metres or micrometres';
  return [{ path, message }];
}

/** The solver rounds the four corners of a circle or a rectangle. */
const pointCount = (line: Outline | Bead): number =>
  'outline' in line ? pointCount(line.outline) : 'points' in line ? line.points.length : 4;

function lineFaults(path: Path, line: Outline | Bead, thickness: number): Fault[] {
  if ('outline' in line) return lineFaults([...path, 'outline'], line.outline, thickness);
  const count = pointCount(line);
  if (count > MAX_TOOL_POLYGON_POINTS) {
    const advice = 'type' in line ? ', and cornerRadius rounds them' : '';
    const message = `has ${count} points; a tool or bead may have at most ${MAX_TOOL_POLYGON_POINTS}${advice}`;
    return [{ path: [...path, 'points'], message }];
  }
  if ('type' in line) return ownFaults(path, line, thickness);
  const repeat = line.points.findIndex((point, i) => i > 0 && distance(point, line.points[i - 1]) === 0);
  return repeat < 0 ? [] : [{ path: [...path, 'points', repeat], message: 'repeats the point before it; remove it' }];
}

function toolLineFaults({ tools, blank }: Scene): Fault[] {
  const named = Object.entries(tools);
  const outlines = named.flatMap(([name, tool]) =>
    'outline' in tool ? { path: ['tools', name, 'outline'], line: tool.outline } : [],
  );
  const beads = named.flatMap(([name, tool]) =>
    beadsOf(tool).map((line, i) => ({ path: ['tools', name, 'beads', i], line })),
  );
  const lines = [...outlines, ...beads];
  const faults = lines.flatMap(({ path, line }) => lineFaults(path, line, blank.thickness));
  if (beads.length > MAX_BEADS) {
    faults.push({
      path: beads[MAX_BEADS].path,
      message: `is one bead too many; a scene may have at most ${MAX_BEADS}`,
    });
  }
  const points = lines.reduce((sum, { line }) => sum + pointCount(line), 0);
  if (faults.length > 0 || points <= MAX_OUTLINE_POINTS) return faults;
  const message = `has ${points} points in its outlines and beads; together they may have at most ${MAX_OUTLINE_POINTS}`;
  return [{ path: ['tools'], message }];
}

/** What is wrong with each outline taken alone, and lengths that cannot be in mm. */
export function outlineFaults(scene: Scene): Fault[] {
  const { outline, holes, thickness, mesh } = scene.blank;
  const faults = [
    ...ownFaults(['blank', 'outline'], outline, thickness),
    ...holes.flatMap((hole, i) => ownFaults(['blank', 'holes', i], hole, 0)),
    ...mesh.refine.flatMap((region, i) => ownFaults(['blank', 'mesh', 'refine', i, 'outline'], region.outline, 0)),
    ...scene.stages.flatMap((stage, i) =>
      stage.type === 'trim' ? ownFaults(['stages', i, 'outline'], stage.outline, thickness) : [],
    ),
  ];
  if (thickness < THINNEST) {
    const message = `is ${thickness}, which looks like metres; give every length in mm: ${rounded(thickness * 1000)}`;
    faults.push({ path: ['blank', 'thickness'], message });
  }
  return [...faults, ...toolLineFaults(scene)];
}

function holeFaults({ outline, holes }: Blank): Fault[] {
  if (holes.length === 0) return [];
  const sheet: Shape = { outline, offset: [0, 0] };
  const shapes = holes.map(holeShape);
  const loops = shapes.map((shape) => boundary(shape, 16));
  const fault = (i: number, problem: string): Fault => ({
    path: ['holes', i],
    message: `with its center at ${formatPoint(holes[i].center)} ${problem}; holes must lie inside the blank, and apart`,
  });

  const crossing = findCrossing([boundary(sheet, 256), ...loops], ROUNDING * extent(outline));
  if (crossing && crossing.loops[0] !== crossing.loops[1]) {
    const [other, hole] = crossing.loops.map((loop) => loop - 1);
    const what = other < 0 ? "meets the blank's edge" : `overlaps hole ${other}`;
    return [fault(hole, `${what} at ${formatPoint(crossing.at)}`)];
  }
  // No two boundaries meet, so one point tells on which side a whole hole lies.
  return loops.flatMap(([point], i) => {
    if (distanceTo(sheet, point) > 0) return [fault(i, 'lies outside the blank')];
    const around = shapes.findIndex((shape, j) => j !== i && distanceTo(shape, point) < 0);
    return around < 0 ? [] : [fault(i, `lies inside hole ${around}`)];
  });
}

function regionFaults({ region }: Grip, blank: Outline): Fault[] {
  const { min, max } = outlineBounds(blank);
  const slack = ROUNDING * extent(blank);
  return (['x', 'y'] as const).flatMap((axis, i) => {
    const [low, high] = [region[`${axis}Min`] ?? -Infinity, region[`${axis}Max`] ?? Infinity];
    const fault = (problem: string): Fault[] => [{ path: ['region'], message: `is ${shown(region)}; ${problem}` }];
    if (low > high) return fault(`${axis}Min must not be more than ${axis}Max`);
    if (low <= max[i] + slack && high >= min[i] - slack) return [];
    return fault(`it misses the blank, whose ${axis} runs from ${formatLength(min[i])} to ${formatLength(max[i])} mm`);
  });
}

function edgeFaults({ role, outline, radius, wall }: OutlineTool): Fault[] {
  if (wall !== undefined && radius > wall / 2) {
    const message = `is ${radius}, too large for both edges of a ${wall} mm wall; the largest that fits is ${wall / 2} mm`;
    return [{ path: ['radius'], message }];
  }
  // The edge of an opening is rounded outwards, where there is always room.
  if (radius === 0 || role === 'die' || role === 'holder') return [];
  const { least, most } = inradius(outline);
  if (radius <= most * (1 + ROUNDING)) return [];
  const largest = formatLength(least);
  return [
    { path: ['radius'], message: `is ${radius}, too large for its outline; the largest that fits is ${largest} mm` },
  ];
}

function fitFaults(scene: Scene): Fault[] {
  const tools = Object.fromEntries(outlineTools(scene));
  const size = ({ outline }: (typeof tools)[string]): string => {
    if (outline.type === 'circle') return `diameter ${outline.diameter}`;
    return outline.type === 'rectangle' ? `${outline.width} × ${outline.length}` : 'a polygon';
  };
  return clearances(scene).flatMap(({ punch, opening, least, at, onBlank }) => {
    const slack = 1e-6 * extent(tools[punch].outline);
    const { role } = tools[opening];
    const wider = least < -slack;
    if (!wider && (role === 'holder' || onBlank > slack)) return [];
    const other = `the opening of tools.${opening} (${size(tools[opening])})`;
    const problem = wider
      ? `is wider than ${other}, or off its centre: they overlap by ${formatLength(-least)} mm at ${formatPoint(at)}`
      : `leaves no clearance in ${other}`;
    const room = role === 'die' ? `, with a gap of more than the sheet's ${scene.blank.thickness} mm all round` : '';
    const message = `(${size(tools[punch])}) ${problem}; a punch must pass through the ${role}${room}`;
    return [{ path: ['tools', punch, 'outline'], message }];
  });
}

/** What is wrong with how sound outlines lie in and against each other. */
export function layoutFaults(scene: Scene): Fault[] {
  const ofTools = Object.entries(scene.tools).flatMap(([name, tool]) => {
    if (tool.role === 'grip') return under(['tools', name], regionFaults(tool, scene.blank.outline));
    if (tool.role === 'pin' && tool.outline.type === 'polygon') {
      return [{ path: ['tools', name, 'outline'], message: 'is a polygon; a pin is a circle or a rectangle' }];
    }
    return 'radius' in tool ? under(['tools', name], edgeFaults(tool)) : [];
  });
  return [...under(['blank'], holeFaults(scene.blank)), ...ofTools, ...fitFaults(scene)];
}
