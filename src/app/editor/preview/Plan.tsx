import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { boundsOf, outlineBounds } from '../../../geometry/outline.ts';
import { advance, formatLength, rotate, type Point, type Vector } from '../../../geometry/plane.ts';
import { along as ahead, pointAt, type Vector3 } from '../../../geometry/space.ts';
import type { PlacedOutline } from '../../../scene/schema.ts';
import { hasSurface, isUpright, sides } from '../../../scene/shapes.ts';
import { meshShape } from '../../view/meshShape.ts';
import { beadLines, loopOf, onTool } from '../../view/toolBody.ts';
import type { Meshed } from '../worker.ts';
import { Arrow, Drawing, Label } from './Drawing.tsx';
import type { Axis } from './profiles.ts';
import { inPlan, type Shown, type ShownTool } from './shown.ts';

/** Beyond these, a mesh would be a grey patch, and a tool too slow to outline. */
const MOST = { quads: 12_000, facets: 200_000 };

type Line = readonly Vector[];

const placed = (outline: PlacedOutline): Line => loopOf(outline, outline.center);
const box = ([x0, y0]: Vector, [x1, y1]: Vector): Line => [x0, x1, x1, x0, x0].map((x, i) => [x, i % 4 < 2 ? y0 : y1]);

/** A point of a tool as it starts. Only a cam's face moves it in the plan. */
function started({ axes, face }: ShownTool, point: Vector3): Point {
  const [x, y] = ahead(point, axes[2], face);
  return [x, y];
}

function toolLines(shown: Shown, each: ShownTool): Line[] {
  const [{ tool, surface, direction }, { blank }] = [each, shown.scene];
  if (tool.role === 'grip') {
    const { min, max } = outlineBounds(blank.outline);
    const jaw = 0.02 * Math.max(...sides(blank.outline));
    const { xMin = min[0] - jaw, xMax = max[0] + jaw, yMin = min[1] - jaw, yMax = max[1] + jaw } = tool.region;
    return [box([xMin, yMin], [xMax, yMax]).map((corner) => inPlan(shown, corner))];
  }
  if ('outline' in tool) return [loopOf(tool.outline).map((point) => started(each, onTool(each, point)))];
  if (!surface || surface.triangles.length > 3 * MOST.facets) return [];
  const { edges } = meshShape(surface.points, surface.triangles, direction);
  return Array.from({ length: edges.length / 6 }, (_, i) =>
    [0, 1].map((end) => started(each, pointAt(edges, 2 * i + end))),
  );
}

function meshLines({ positions, quads }: Meshed): Line[] {
  const corner = (index: number): Point => [positions[3 * quads[index]], positions[3 * quads[index] + 1]];
  return Array.from({ length: quads.length / 4 }, (_, i) => [0, 1, 2, 3].map((k) => corner(4 * i + k)));
}

/** Blank and tools from above, with the mesh on the sector that is computed. */
export function Plan({ shown, meshed, along }: { shown: Shown; meshed?: Meshed; along: Axis }): JSX.Element {
  const { blank, stages } = shown.scene;
  const tools = useMemo(() => shown.tools.map((each) => ({ ...each, lines: toolLines(shown, each) })), [shown]);
  const beads = useMemo(
    () =>
      shown.tools.flatMap((each) => beadLines(shown, each).map((line) => line.map((point) => started(each, point)))),
    [shown],
  );
  const onBlank = (lines: Line[]): Line[] => lines.map((line) => line.map((point) => inPlan(shown, point)));
  const mesh = meshed && meshed.quads.length <= 4 * MOST.quads ? onBlank(meshLines(meshed)) : [];
  const sheet = onBlank([loopOf(blank.outline), ...blank.holes.map(placed)]);
  const [x0, y0] = shown.placement.translation;
  const trims = stages.flatMap((stage) =>
    stage.type === 'trim' ? [placed(stage.outline).map((point) => advance(point, [x0, y0], -1))] : [],
  );
  const finer = onBlank(blank.mesh.refine.map(({ outline }) => placed(outline)));

  const { min, max } = boundsOf(sheet[0]);
  const bounds = boundsOf([sheet, beads, ...tools.map(({ lines }) => lines)].flat(2));
  const [width, length] = sides(blank.outline).map(formatLength);
  const cut: Line = [bounds.min, bounds.max].map((end) => (along === 0 ? [end[0], 0] : [0, end[1]]));
  const rolled = inPlan(shown, rotate([14, 0], (blank.rollingDirection * Math.PI) / 180));
  const rolling: Point = [rolled[0], -rolled[1]];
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
          {tools.map(({ name, tool, lines, direction: [x, y], travel }) => {
            const isCam = hasSurface(tool) && !isUpright(tool);
            const isDriven = shown.stage?.type === 'form' && name in shown.stage.tools;
            if (!isDriven || lines.length === 0 || !(isCam || tool.role === 'grip')) return null;
            const { min: low, max: high } = boundsOf(lines.flat());
            const from = at([(low[0] + high[0]) / 2, (low[1] + high[1]) / 2]);
            return <Arrow key={name} from={from} to={advance(from, [x, -y], travel < 0 ? -24 : 24)} />;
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
