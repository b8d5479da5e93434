import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { boundsOf, outlineBounds } from '../../../geometry/outline.ts';
import { advance, formatLength, rotate, type Point, type Vector } from '../../../geometry/plane.ts';
import type { ModelTool } from '../../../model/model.ts';
import type { Blank, PlacedOutline } from '../../../scene/schema.ts';
import { beadsOf, boundary, holeShape, sides, toolShape, type Shape } from '../../../scene/shapes.ts';
import { meshShape } from '../../view/meshShape.ts';
import type { Meshed } from '../worker.ts';
import { Arrow, Drawing, Label } from './Drawing.tsx';
import type { Axis } from './profiles.ts';
import type { Shown } from './shown.ts';

/** Beyond these, a mesh would be a grey patch, and a tool too slow to outline. */
const MOST = { quads: 12_000, facets: 200_000 };

type Line = readonly Vector[];

function loop(shape: Shape): Line {
  const points = boundary(shape, 64);
  return [...points, points[0]];
}

const placed = (outline: PlacedOutline): Line => loop(holeShape(outline));
const box = ([x0, y0]: Vector, [x1, y1]: Vector): Line => [x0, x1, x1, x0, x0].map((x, i) => [x, i % 4 < 2 ? y0 : y1]);

function toolLines({ tool, surface, direction }: ModelTool, blank: Blank): Line[] {
  if (tool.role === 'grip') {
    const { min, max } = outlineBounds(blank.outline);
    const jaw = 0.02 * Math.max(...sides(blank.outline));
    const { xMin = min[0] - jaw, xMax = max[0] + jaw, yMin = min[1] - jaw, yMax = max[1] + jaw } = tool.region;
    return [box([xMin, yMin], [xMax, yMax])];
  }
  if ('outline' in tool) return [loop(toolShape(tool))];
  if (!surface || surface.triangles.length > 3 * MOST.facets) return [];
  const { edges } = meshShape(surface.points, surface.triangles, -direction[2]);
  return Array.from({ length: edges.length / 6 }, (_, i) =>
    [0, 3].map((k): Point => [edges[6 * i + k], edges[6 * i + k + 1]]),
  );
}

function meshLines({ positions, quads }: Meshed): Line[] {
  const corner = (index: number): Point => [positions[3 * quads[index]], positions[3 * quads[index] + 1]];
  return Array.from({ length: quads.length / 4 }, (_, i) => [0, 1, 2, 3].map((k) => corner(4 * i + k)));
}

/** Blank and tools from above, with the mesh on the sector that is computed. */
export function Plan({ shown, meshed, along }: { shown: Shown; meshed?: Meshed; along: Axis }): JSX.Element {
  const { blank, stages } = shown.scene;
  const tools = useMemo(() => shown.tools.map((each) => ({ ...each, lines: toolLines(each, blank) })), [shown, blank]);
  const mesh = meshed && meshed.quads.length <= 4 * MOST.quads ? meshLines(meshed) : [];
  const sheet = [loop({ outline: blank.outline, offset: [0, 0] }), ...blank.holes.map(placed)];
  const beads = tools.flatMap(({ tool }) =>
    beadsOf(tool).map((bead) => ('points' in bead ? bead.points : placed(bead.outline))),
  );
  const trims = stages.flatMap((stage) => (stage.type === 'trim' ? [placed(stage.outline)] : []));
  const finer = blank.mesh.refine.map(({ outline }) => placed(outline));

  const { min, max } = outlineBounds(blank.outline);
  const bounds = boundsOf([sheet, beads, ...tools.map(({ lines }) => lines)].flat(2));
  const [width, length] = sides(blank.outline).map(formatLength);
  const cut: Line = [bounds.min, bounds.max].map((end) => (along === 0 ? [end[0], 0] : [0, end[1]]));
  const rolling = rotate([14, 0], (-blank.rollingDirection * Math.PI) / 180);
  return (
    <Drawing label="The blank and the tools from above" bounds={bounds}>
      {({ at, path }) => (
        <>
          <path class="sheet" d={path(sheet)} />
          <path class="elements" d={path(mesh, true)} />
          {tools.map(({ name, tool, lines }) => (
            <path key={name} class={`line ${tool.role}`} d={path(lines)} />
          ))}
          <path class="line bead" d={path(beads)} />
          <path class="line trim" d={path(trims)} />
          <path class="line finer" d={path(finer)} />
          <path class="cut" d={path([cut])} />
          {tools.map(({ name, tool, lines, direction: [x, y] }) => {
            if (tool.role !== 'grip') return null;
            const from = at([0, 1].map((k) => (lines[0][0][k] + lines[0][2][k]) / 2) as Point);
            return shown.stage?.tools[name] && <Arrow key={name} from={from} to={advance(from, [x, -y], 24)} />;
          })}
          <Label at={at([(min[0] + max[0]) / 2, bounds.min[1]])} nudge={[0, 13]}>
            {blank.outline.type === 'circle' ? `⌀ ${width}` : `${width} × ${length}`} mm
          </Label>
          <Arrow from={advance([34, 20], rolling, -1)} to={advance([34, 20], rolling, 1)} />
          <Label at={[34, 44]}>rolling</Label>
        </>
      )}
    </Drawing>
  );
}
