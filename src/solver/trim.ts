import { signedDistance } from '../geometry/outline.ts';
import { moved } from '../geometry/space.ts';
import type { Model } from '../model/model.ts';
import { recordsFor, REMOVED } from '../model/records.ts';
import type { Frame } from '../results/frame.ts';
import { centreOf } from '../results/places.ts';
import type { Stage } from '../scene/schema.ts';

/** Marks the elements whose centres, seen from above, lie on the wrong side of the outline. Returns their number. */
export function trim(
  model: Model,
  stage: Extract<Stage, { type: 'trim' }>,
  frame: Frame,
  sections: Float64Array,
): number {
  const { layers } = model;
  const { size, at } = recordsFor(model.law).section;
  let [cut, kept] = [0, 0];
  for (let quad = 0; quad < model.quadCount; quad++) {
    const [x, y] = moved(model.placement, centreOf(model, frame, quad));
    const { outline } = stage;
    const stays =
      signedDistance(outline, x - outline.center[0], y - outline.center[1]) <= 0 === (stage.keep === 'inside');
    for (let element = quad * layers; element < (quad + 1) * layers; element++) {
      if (sections[element * size + at.thickness] <= 0) continue;
      if (stays) kept++;
      else [sections[element * size + at.thickness], cut] = [REMOVED.TRIMMED, cut + 1];
    }
  }
  if (kept === 0) throw new Error(`trimming would leave nothing of the part ${stage.keep} its outline`);
  return cut;
}
