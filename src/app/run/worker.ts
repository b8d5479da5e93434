import type { Model } from '../../model/model.ts';
import type { Frame, FrameArrays } from '../../results/frame.ts';
import type { Progress, Summary } from '../../results/types.ts';
import { createCpuBackend } from '../../solver/cpu/backend.ts';
import { simulate } from '../../solver/simulate.ts';
import { Gate } from './gate.ts';

export type Command = { readonly model: Model } | { readonly paused: boolean };
export type Report =
  { readonly progress: Progress; readonly frame: FrameArrays } | { readonly summary: Summary; readonly frame: Frame };

const gate = new Gate();
const report = (message: Report): void => postMessage(message);

async function run(model: Model): Promise<void> {
  const backend = createCpuBackend(model);
  const { summary, frame } = await simulate(model, backend, {
    async onProgress(progress) {
      report({ progress, frame: await backend.frame() });
      // A command is only delivered between tasks.
      await new Promise((resolve) => setTimeout(resolve));
      await gate.pass();
    },
  });
  report({ summary, frame });
}

onmessage = ({ data }: MessageEvent<Command>): void => {
  if ('model' in data) run(data.model).catch(reportError);
  else gate.paused.value = data.paused;
};
