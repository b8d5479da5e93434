import { buildModel } from '../../model/build.ts';
import { describePress, type ToolPlan } from '../../model/press/describe.ts';
import type { Model } from '../../model/model.ts';
import { messageOf } from '../../report/format.ts';
import type { OpenScene } from '../../scene/open.ts';
import type { Press } from '../view/toolBody.ts';

/** What the preview shows of a model. */
export type Meshed = Press &
  Pick<Model, 'quads' | 'elementCount' | 'steps' | 'warnings' | 'faults'> & { readonly plans: readonly ToolPlan[] };
export type Reply = Meshed | { readonly error: string };

const reply = (message: Reply): void => postMessage(message);

onmessage = ({ data }: MessageEvent<OpenScene>): void => {
  try {
    const model = buildModel(data.scene, data.assets);
    const { scene, placement, tools, strokes, positions, thickness, sectors } = model;
    const { quads, elementCount, steps, warnings, faults } = model;
    const press = { scene, placement, tools, strokes, positions, thickness, sectors };
    reply({ ...press, quads, elementCount, steps, warnings, faults, plans: describePress(model) });
  } catch (error) {
    reply({ error: messageOf(error) });
  }
};
