import type { JSX } from 'preact';
import { boundsOf } from '../../../geometry/outline.ts';
import { advance, formatLength, type Point } from '../../../geometry/plane.ts';
import { moved as placedBy } from '../../../geometry/space.ts';
import { facingOf } from '../../../model/tools.ts';
import { inBlank } from '../../../scene/blankPlacement.ts';
import type { OutlineTool } from '../../../scene/schema.ts';
import { extent, isUpright } from '../../../scene/shapes.ts';
import { loopOf, onTool, outlineBody } from '../../view/toolBody.ts';
import { Arrow, Drawing, Label, type Pen } from './Drawing.tsx';
import { blankSpans, meshProfile, outlineProfiles, type Axis, type Span } from './profiles.ts';
import { inPlan, type Shown, type ShownTool } from './shown.ts';

/** A tool where the plane cuts it, as it starts. */
interface Cut {
  readonly name: string;
  readonly role: string;
  /** Closed for an upright tool from an outline, which alone has a `radius`; loose segments for any other. */
  readonly lines: Point[][];
  readonly radius?: number;
  /** The way that it faces, within the plane. */
  readonly direction: Point;
  readonly travel: number;
  /** A holder or a pad that only goes along with another tool has no stroke of its own. */
  readonly hasStroke: boolean;
}

function cutOf(shown: Shown, each: ShownTool, along: Axis, range: Span): Cut[] {
  const { name, tool, surface, axes, anchor, face, travel } = each;
  const drive = shown.stage?.type === 'form' ? shown.stage.tools[name] : undefined;
  const isDriven =
    shown.stage?.type === 'draw'
      ? tool.role === 'punch' || tool.role === 'die'
      : drive !== undefined && 'speed' in drive;
  const common = {
    name,
    role: tool.role,
    hasStroke: isDriven && Math.abs(travel) > 0.005,
    direction: [each.direction[along], each.direction[2]] as Point,
    travel,
  };
  const started = (segments: Point[][]): Point[][] =>
    segments.map((ends) => ends.map((end) => advance(end, [axes[2][along], axes[2][2]], face)));
  // A cam that travels across the plane is cut where it starts.
  const cut = (points: ArrayLike<number>, triangles: ArrayLike<number>): Point[][] => {
    const across = (i: number): number => (i % 3 === 1 - along ? face * axes[2][1 - along] : 0);
    return started(meshProfile({ points: Float64Array.from(points, (mm, i) => mm + across(i)), triangles }, along));
  };
  if (surface) return [{ ...common, lines: cut(surface.points, surface.triangles) }];
  if (!('outline' in tool)) return [];
  const shaped: OutlineTool = 'radius' in tool ? tool : { outline: tool.outline, role: 'punch', radius: 0 };
  // The scene gives the working surface alone. The rest of the body is drawn to suit.
  const tall = shaped.radius + (tool.role === 'punch' ? 0.14 : 0.07) * extent(shown.scene.blank.outline);
  if (!isUpright(tool)) {
    const { positions, triangles } = outlineBody(each, shaped, tall, 2 * tall);
    return [{ ...common, lines: cut(positions, triangles) }];
  }
  const back = tool.role === 'pin' ? 1 : -facingOf(each);
  const front = tool.role === 'pin' ? shown.blank.translation[2] - tall / 2 : face;
  const lines = outlineProfiles({ ...shaped, translate: [anchor[0], anchor[1]] }, along, range).map((profile) =>
    [[profile[0][0], tall], ...profile, [profile[profile.length - 1][0], tall]].map(([s, height]): Point => [
      s,
      front + back * height,
    ]),
  );
  return [{ ...common, lines, radius: shaped.radius }];
}

/** A little more than the blank and every outline reach along the plane. */
function rangeOf(shown: Shown, along: Axis): Span {
  const ends = [
    ...loopOf(shown.scene.blank.outline).map((point) => inPlan(shown, point)[along]),
    ...shown.tools.flatMap((each) =>
      'outline' in each.tool ? loopOf(each.tool.outline).map((point) => onTool(each, point)[along]) : [],
    ),
  ];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  return [low - 0.04 * (high - low), high + 0.04 * (high - low)];
}

const moved = ({ lines, direction, travel }: Cut): Point[][] =>
  lines.map((line) => line.map((point) => advance(point, direction, travel)));

function Tool({ cut, pen: { at, path } }: { cut: Cut; pen: Pen }): JSX.Element | null {
  const { name, role, lines, radius, direction, travel, hasStroke } = cut;
  if (lines.length === 0) return null;
  const isBody = radius !== undefined;
  const points = isBody ? lines[lines.length - 1] : lines.flat();
  const { min, max } = boundsOf(points);
  const middle: Point = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2];
  const isFilled = role === 'punch' || role === 'pad' || role === 'fluid';
  const nearest = (s: number): Point =>
    points.reduce((best, point) => (Math.abs(point[0] - s) < Math.abs(best[0] - s) ? point : best));
  const place: Point = isBody || isFilled ? middle : nearest(0.9 * max[0] + 0.1 * min[0]);
  const isSideways = direction[0] !== 0;
  const front = isBody ? (direction[1] > 0 ? max : min)[1] : nearest(middle[0])[1];
  const foremost: Point = isSideways ? middle : [middle[0], front];
  const end = advance(foremost, direction, travel);
  // A sleeve has no room for its name.
  const isNarrow = isBody && !isFilled && at(max)[0] - at(min)[0] < 36;
  return (
    <g class={role}>
      {travel !== 0 && <path class="line ended" d={path(moved(cut), isBody)} />}
      <path class={isBody ? 'line body' : 'line'} d={path(lines, isBody)} />
      <Label
        at={at(isNarrow ? [max[0], place[1]] : place)}
        anchor={isNarrow ? 'start' : 'middle'}
        nudge={[isNarrow ? 4 : 0, isBody || isFilled ? 0 : 11 * Math.sign(direction[1])]}
      >
        {name}
        {radius ? ` R${formatLength(radius)}` : ''}
      </Label>
      {hasStroke && (
        <>
          <Arrow from={at(foremost)} to={at(end)} />
          <Label at={at(end)} nudge={[0, -12 * (Math.sign(travel * direction[1]) || 1)]}>
            stroke {formatLength(Math.abs(travel))} mm
          </Label>
        </>
      )}
    </g>
  );
}

/** The tools' profiles on the flat blank, and dashed at the end of their stroke. */
export function Section({ shown, along }: { shown: Shown; along: Axis }): JSX.Element {
  const { blank } = shown.scene;
  const range = rangeOf(shown, along);
  const cuts = shown.tools.flatMap((tool) => cutOf(shown, tool, along, range));
  const half = blank.thickness / 2;
  const level = (s: number): number =>
    placedBy(shown.blank, [...inBlank({ rotate: blank.rotate }, along === 0 ? [s, 0] : [0, s]), 0])[2];
  const sheet = blankSpans(blank, along, range).map(([from, to]) =>
    [from, to, to, from].map((s, i): Point => [s, level(s) + (i < 2 ? -half : half)]),
  );
  const corners = [...sheet.flat(), ...range.map((s): Point => [s, shown.blank.translation[2]])];
  const bounds = boundsOf([...corners, ...cuts.flatMap((cut) => [...cut.lines, ...moved(cut)].flat())]);
  return (
    <Drawing label="A section through the blank and the tools" bounds={bounds}>
      {(pen) => (
        <>
          <path class="sheet cut-sheet" d={pen.path(sheet, true)} />
          {cuts.map((cut) => (
            <Tool key={cut.name} cut={cut} pen={pen} />
          ))}
        </>
      )}
    </Drawing>
  );
}
