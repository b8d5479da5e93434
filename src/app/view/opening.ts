import type { Model } from '../../model/model.ts';
import { flatNodes } from '../../model/press/sheet.ts';
import { FRAME_CELL, FRAME_FIELD, type FrameArrays } from '../../results/frame.ts';
import type { Pose } from './tools.ts';

/** The flat blank between its tools, to show while the solver's kernels compile. */
export function openingOf(model: Model): { sheet: FrameArrays; pose: Pose } {
  const { elementCount, columnCount, thickness } = model;
  const nodes = flatNodes(model);
  const cells = new Float32Array(FRAME_CELL.stride * elementCount);
  for (let at = 0; at < cells.length; at += FRAME_CELL.stride) {
    cells[at + FRAME_CELL.thickness] = thickness;
    cells[at + FRAME_CELL.intact] = 1;
  }
  const tools = model.tools.map(({ name }, k) => [name, { travel: 0, face: model.strokes[0].tools[k].face }] as const);
  return {
    sheet: { nodes, cells, fields: new Float32Array(FRAME_FIELD.stride * (model.law.fields.length ? columnCount : 1)) },
    pose: { stage: 0, tools: Object.fromEntries(tools) },
  };
}
