import { type CpuSide, createCpuSide } from '../../bench/cpuSide.ts';
import { messageOf } from '../../report/format.ts';

export interface Call {
  readonly method: keyof CpuSide;
  readonly argument: unknown;
}
export type Reply = { readonly result: unknown } | { readonly error: string };

const side = createCpuSide();

async function serve({ method, argument }: Call): Promise<Reply> {
  try {
    return { result: await side[method](argument as never) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

onmessage = async ({ data }: MessageEvent<Call>): Promise<void> => postMessage(await serve(data));
