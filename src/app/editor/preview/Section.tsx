import type { JSX } from 'preact';
import { boundsOf, outlineBounds } from '../../../geometry/outline.ts';
import { formatLength, type Point } from '../../../geometry/plane.ts';
import type { ModelTool } from '../../../model/model.ts';
import { extent, toolShape } from '../../../scene/shapes.ts';
import { Arrow, Drawing, Label, type Pen } from './Drawing.tsx';
import { blankSpans, meshProfile, outlineProfiles, type Axis, type Span } from './profiles.ts';
import { strokeOf, type Shown } from './shown.ts';

/** A tool where the plane cuts it, as it starts. */
interface Cut {
  readonly name: string;
  readonly role: string;
  /** Closed for a tool from an outline; loose segments for a mesh. */
  readonly lines: Point[][];
  readonly radius?: number;
  readonly face: number;
  /** Along z, with its sign. */
  readonly stroke: number;
}

function cutOf(
  shown: Shown,
  { name, tool, surface, direction, givenFace }: ModelTool,
  along: Axis,
  range: Span,
): Cut[] {
  const { thickness, outline } = shown.scene.blank;
  const back = -direction[2];
  const face = givenFace ?? (back * thickness) / 2;
  const common = { name, role: tool.role, face, stroke: direction[2] * strokeOf(shown, name) };
  if (surface) {
    return [{ ...common, lines: meshProfile(surface, along).map((ends) => ends.map(([s, z]) => [s, z + face])) }];
  }
  if (!('outline' in tool)) return [];
  const shaped = 'radius' in tool ? tool : ({ ...tool, role: 'punch', radius: 0 } as const);
  // The scene gives the working surface alone. The rest of the body is drawn to suit.
  const tall = shaped.radius + (tool.role === 'punch' ? 0.14 : 0.07) * extent(outline);
  const lines = outlineProfiles(shaped, along, range).map((profile) =>
    [[profile[0][0], tall], ...profile, [profile[profile.length - 1][0], tall]].map(([s, height]): Point => [
      s,
      face + back * height,
    ]),
  );
  return [{ ...common, lines, radius: shaped.radius }];
}

/** A little more than the blank and every outline reach along the plane. */
function rangeOf({ scene, tools }: Shown, along: Axis): Span {
  const shapes = tools.flatMap(({ tool }) => ('outline' in tool ? toolShape(tool) : []));
  const ends = [{ outline: scene.blank.outline, offset: [0, 0] }, ...shapes].flatMap(({ outline, offset }) => {
    const { min, max } = outlineBounds(outline);
    return [min[along] + offset[along], max[along] + offset[along]];
  });
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  return [low - 0.04 * (high - low), high + 0.04 * (high - low)];
}

const moved = ({ lines, stroke }: Cut): Point[][] => lines.map((line) => line.map(([s, z]) => [s, z + stroke]));

function Tool({ cut, pen: { at, path } }: { cut: Cut; pen: Pen }): JSX.Element | null {
  const { name, role, lines, radius, face, stroke } = cut;
  if (lines.length === 0) return null;
  const isBody = radius !== undefined;
  const { min, max } = boundsOf(isBody ? lines[lines.length - 1] : lines.flat());
  const middle = (min[0] + max[0]) / 2;
  const isFilled = role === 'punch' || role === 'pad' || role === 'fluid';
  const place: Point = isBody || isFilled ? [middle, (min[1] + max[1]) / 2] : [0.9 * max[0] + 0.1 * min[0], face];
  // A sleeve has no room for its name.
  const isNarrow = isBody && !isFilled && at(max)[0] - at(min)[0] < 36;
  return (
    <g class={role}>
      {stroke !== 0 && <path class="line ended" d={path(moved(cut), isBody)} />}
      <path class={isBody ? 'line body' : 'line'} d={path(lines, isBody)} />
      <Label
        at={at(isNarrow ? [max[0], place[1]] : place)}
        anchor={isNarrow ? 'start' : 'middle'}
        nudge={[isNarrow ? 4 : 0, isBody || isFilled ? 0 : 11 * -Math.sign(face)]}
      >
        {name}
        {radius ? ` R${formatLength(radius)}` : ''}
      </Label>
      {stroke !== 0 && (
        <>
          <Arrow from={at([middle, face])} to={at([middle, face + stroke])} />
          <Label at={at([middle, face + stroke])} nudge={[0, -12 * Math.sign(stroke)]}>
            stroke {formatLength(Math.abs(stroke))} mm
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
  const sheet = blankSpans(blank, along).map(([from, to]) =>
    [from, to, to, from].map((s, i): Point => [s, i < 2 ? -half : half]),
  );
  const corners: Point[] = [
    [range[0], -half],
    [range[1], half],
  ];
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
