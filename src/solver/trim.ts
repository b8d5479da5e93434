import { signedDistance } from '../geometry/outline.ts';
import type { Model } from '../model/model.ts';
import { recordsFor, REMOVED } from '../model/records.ts';
import { FRAME_NODE, type Frame } from '../results/frame.ts';
import type { Stage } from '../scene/schema.ts';

/** Marks the elements whose centres, seen from above, lie on the wrong side of the outline. Returns their number. */
export function trim(
  model: Model,
  stage: Extract<Stage, { type: 'trim' }>,
  frame: Frame,
  sections: Float64Array,
): number {
  const { quads, layers, levels } = model;
  const { size, at } = recordsFor(model.law).section;
  let [cut, kept] = [0, 0];
  for (let quad = 0; quad < model.quadCount; quad++) {
    const centre = [0, 1].map((axis) => {
      let sum = 0;
      for (const column of quads.subarray(4 * quad, 4 * quad + 4)) {
        for (const level of [0, levels - 1]) sum += frame.nodes[(column * levels + level) * FRAME_NODE.stride + axis];
      }
      return sum / 8 - stage.outline.center[axis];
    });
    const stays = signedDistance(stage.outline, centre[0], centre[1]) <= 0 === (stage.keep === 'inside');
    for (let element = quad * layers; element < (quad + 1) * layers; element++) {
      if (sections[element * size + at.thickness] <= 0) continue;
      if (stays) kept++;
      else [sections[element * size + at.thickness], cut] = [REMOVED.TRIMMED, cut + 1];
    }
  }
  if (kept === 0) throw new Error(`trimming would leave nothing of the part ${stage.keep} its outline`);
  return cut;
}
