import { unmoved } from '../geometry/space.ts';
import type { Model, Vector3 } from '../model/model.ts';
import { formatPlace } from '../model/press/words.ts';
import { FRAME_CELL, FRAME_NODE, type Frame } from './frame.ts';
import type { HistoryRow } from './types.ts';

/** The middle of a quadrilateral's part of the sheet. */
export function centreOf(
  { quads, levels }: Pick<Model, 'quads' | 'levels'>,
  { nodes }: Pick<Frame, 'nodes'>,
  quad: number,
): Vector3 {
  const mean = (axis: number): number => {
    let sum = 0;
    for (const column of quads.subarray(4 * quad, 4 * quad + 4)) {
      for (const level of [0, levels - 1]) sum += nodes[FRAME_NODE.stride * (column * levels + level) + axis];
    }
    return sum / 8;
  };
  return [mean(0), mean(1), mean(2)];
}

export function thinnestPlace(model: Model, frame: Frame): Vector3 {
  let [thinnest, least] = [0, Infinity];
  for (let element = 0, at = 0; element < model.elementCount; element++, at += FRAME_CELL.stride) {
    const thickness = frame.cells[at + FRAME_CELL.thickness];
    if (frame.cells[at + FRAME_CELL.intact] === 1 && thickness < least) [thinnest, least] = [element, thickness];
  }
  return centreOf(model, frame, Math.floor(thinnest / model.layers));
}

/** The region of a drawn part at a height, where one punch and one die from outlines make it. */
function regionOf({ tools, thickness }: Model, row: HistoryRow, height: number): string | undefined {
  const [punch, die] = (['punch', 'die'] as const).map((role) => {
    const present = tools.filter(({ name, tool }) => tool.role === role && row.tools[name].face !== null);
    if (present.length !== 1) return undefined;
    const [{ name, tool, axes, direction }] = present;
    if (!('radius' in tool) || tool.radius === undefined || axes[2][2] !== 1) return undefined;
    const ball = tool.outline?.type === 'circle' && tool.outline.diameter <= 2 * tool.radius;
    // Heights are counted from the die towards the punch.
    const up = role === 'die' ? direction[2] : -direction[2];
    return { face: up * (row.tools[name].face ?? 0), radius: tool.radius, ball, up };
  });
  if (!punch || die?.up !== punch.up) return undefined;
  const z = die.up * height;
  // In a shallow part the regions overlap in height.
  if (die.face - punch.face < 2 * thickness) return undefined;
  if (z > die.face) return 'in the flange';
  if (punch.ball) return undefined;
  if (z < punch.face) return 'under the punch';
  const [abovePunch, belowDie] = [z - punch.face, die.face - z];
  if (abovePunch < punch.radius + thickness && abovePunch < belowDie + thickness) return 'by the punch radius';
  return belowDie < die.radius ? 'by the die radius' : 'in the wall';
}

/** Words for a place in the part, in the scene's coordinates, with the tools as they stand in `row`. */
export function describePlace(model: Model, row: HistoryRow, position: Vector3): string {
  const region = regionOf(model, row, unmoved(model.placement, position)[2]);
  const point = formatPlace(position);
  return region ? `${region}, at ${point}` : `at ${point}`;
}
