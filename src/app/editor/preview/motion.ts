import { along, ORIGIN, type Vector3 } from '../../../geometry/space.ts';
import type { Stroke } from '../../../model/model.ts';
import { facesAfter, travelOf } from '../../../model/press/stroke.ts';
import type { Press } from '../../view/toolBody.ts';
import type { Pose } from '../../view/tools.ts';

/** A moment of the press's rehearsal. */
export interface Moment {
  readonly stroke: Stroke;
  readonly pose: Pose;
  /** How far later draws have moved the flat blank to lay it into their tools. */
  readonly shift: Vector3;
}

/** A phase in which little or nothing moves still gets this share of the longest one's time. */
const LEAST_SHARE = 0.15;

/** The press at a share of its whole motion. The phases take time by their travel, and tools move evenly in each. */
export function momentAt(press: Press, share: number): Moment {
  const strokes = press.strokes.filter(({ kind }) => kind !== 'trim' && kind !== 'springback');
  const travels = strokes.map(({ tools, closing }) =>
    Math.max(closing?.travel ?? 0, ...tools.map((tool) => Math.abs(travelOf(tool.drive)))),
  );
  const times = travels.map((travel) => Math.max(travel, LEAST_SHARE * Math.max(...travels)) || 1);
  let [index, left] = [0, share * times.reduce((sum, time) => sum + time, 0)];
  while (index < strokes.length - 1 && left > times[index]) left -= times[index++];

  const [stroke, done, elapsed] = [strokes[index], strokes.slice(0, index), Math.min(left / times[index], 1)];
  const ends = facesAfter(press, stroke);
  const readings = press.tools.map(({ name }, k) => {
    const [start, end] = [stroke.tools[k].face, ends[k]];
    const travel = done.reduce(
      (sum, { tools }) => sum + travelOf(tools[k].drive),
      elapsed * travelOf(stroke.tools[k].drive),
    );
    return [name, { travel, face: start === null || end === null ? null : start + elapsed * (end - start) }] as const;
  });
  const shift = [...done, stroke].reduce((sum, each) => along(sum, each.shift, 1), ORIGIN);
  return { stroke, pose: { stage: stroke.stage, tools: Object.fromEntries(readings) }, shift };
}
