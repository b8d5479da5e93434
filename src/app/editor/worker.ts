import { buildModel } from '../../model/build.ts';
import type { Model } from '../../model/model.ts';
import { messageOf } from '../../report/format.ts';
import type { OpenScene } from '../../scene/open.ts';

/** What the preview shows of a model. */
export type Meshed = Pick<Model, 'positions' | 'quads' | 'elementCount' | 'steps' | 'warnings'>;
export type Reply = Meshed | { readonly error: string };

const reply = (message: Reply): void => postMessage(message);

onmessage = ({ data }: MessageEvent<OpenScene>): void => {
  try {
    const { positions, quads, elementCount, steps, warnings } = buildModel(data.scene, data.assets);
    reply({ positions, quads, elementCount, steps, warnings });
  } catch (error) {
    reply({ error: messageOf(error) });
  }
};
