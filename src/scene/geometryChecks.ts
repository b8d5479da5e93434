import { outlineBounds, outlineFault, ROUNDING } from '../geometry/outline.ts';
import { findCrossing, formatLength, formatPoint } from '../geometry/plane.ts';
import { rounded, shown, under, type Fault, type Path } from './faults.ts';
import { MAX_TOOL_POLYGON_POINTS, type Blank, type Grip, type Outline, type Scene } from './schema.ts';
import { boundary, clearances, distanceTo, extent, holeShape, inradius, surfaceTools, type Shape } from './shapes.ts';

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

/** What is wrong with each outline taken alone, and lengths that cannot be in mm. */
export function outlineFaults(scene: Scene): Fault[] {
  const { outline, holes, thickness } = scene.blank;
  const faults = [
    ...ownFaults(['blank', 'outline'], outline, thickness),
    ...holes.flatMap((hole, i) => ownFaults(['blank', 'holes', i], hole, 0)),
  ];
  if (thickness < THINNEST) {
    const message = `is ${thickness}, which looks like metres; give every length in mm: ${rounded(thickness * 1000)}`;
    faults.push({ path: ['blank', 'thickness'], message });
  }
  for (const [name, tool] of surfaceTools(scene)) {
    const path = ['tools', name, 'outline'];
    const count = tool.outline.type === 'polygon' ? tool.outline.points.length : 0;
    if (count <= MAX_TOOL_POLYGON_POINTS) faults.push(...ownFaults(path, tool.outline, thickness));
    else {
      const message = `has ${count} points; a tool may have at most ${MAX_TOOL_POLYGON_POINTS}, and cornerRadius rounds them`;
      faults.push({ path: [...path, 'points'], message });
    }
  }
  return faults;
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

function edgeFaults(outline: Outline, radius: number): Fault[] {
  if (radius === 0) return [];
  const { least, most } = inradius(outline);
  if (radius <= most * (1 + ROUNDING)) return [];
  const largest = formatLength(least);
  return [
    { path: ['radius'], message: `is ${radius}, too large for its outline; the largest that fits is ${largest} mm` },
  ];
}

function fitFaults(scene: Scene): Fault[] {
  const tools = Object.fromEntries(surfaceTools(scene));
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
    // The edge of an opening is rounded outwards, where there is always room.
    const solid = tool.role === 'punch' || tool.role === 'pad';
    return solid ? under(['tools', name], edgeFaults(tool.outline, tool.radius)) : [];
  });
  return [...under(['blank'], holeFaults(scene.blank)), ...ofTools, ...fitFaults(scene)];
}
