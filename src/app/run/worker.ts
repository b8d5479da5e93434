import { readStresses } from '../../library/stresses.ts';
import type { Model } from '../../model/model.ts';
import type { Frame, FrameArrays } from '../../results/frame.ts';
import type { PointStresses } from '../../results/pointStresses.ts';
import type { Progress, Summary } from '../../results/types.ts';
import { createCpuBackend } from '../../solver/cpu/backend.ts';
import { simulate } from '../../solver/simulate.ts';
import { FRAMES } from './engine.ts';
import { Gate } from './gate.ts';

/** `filmed` asks for the frames, and `stressed` for the stresses at the end. */
interface Start {
  readonly model: Model;
  readonly filmed: boolean;
  readonly stressed: boolean;
}

export type Command = Start | { readonly paused: boolean };
export type Report =
  | { readonly progress: Progress; readonly surface: FrameArrays }
  | { readonly frame: Frame }
  | { readonly summary: Summary; readonly stresses?: PointStresses };

const gate = new Gate();
const report = (message: Report): void => postMessage(message);

async function run({ model, filmed, stressed }: Start): Promise<void> {
  const backend = createCpuBackend(model);
  const { summary } = await simulate(model, backend, {
    frames: FRAMES,
    onFrame: filmed ? (frame) => report({ frame }) : undefined,
    async onProgress(progress) {
      report({ progress, surface: await backend.frame() });
      // A command is only delivered between tasks.
      await new Promise((resolve) => setTimeout(resolve));
      await gate.pass();
    },
  });
  report({ summary, stresses: stressed ? await readStresses(model, backend) : undefined });
}

onmessage = ({ data }: MessageEvent<Command>): void => {
  if ('model' in data) run(data).catch(reportError);
  else gate.paused.value = data.paused;
};
