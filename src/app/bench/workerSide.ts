import type { CpuSide } from '../../bench/cpuSide.ts';
import type { Call, Reply } from './worker.ts';

/** The CPU side in a worker, which lasts until the signal aborts. It takes one call at a time. */
export function createWorkerSide(signal: AbortSignal): CpuSide {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  let ended: Reply | undefined;
  let settle: ((reply: Reply) => void) | undefined;
  const end = (error: string): void => {
    worker.terminate();
    ended ??= { error };
    settle?.(ended);
  };
  signal.addEventListener('abort', () => end('The benchmark was stopped.'));
  worker.onerror = (event) => end(event.message || "The benchmark's worker could not be loaded.");
  worker.onmessage = ({ data }: MessageEvent<Reply>) => settle?.(data);

  async function call<Result>(method: Call['method'], argument?: unknown): Promise<Result> {
    const reply =
      ended ??
      (await new Promise<Reply>((resolve) => {
        settle = resolve;
        worker.postMessage({ method, argument } satisfies Call);
      }));
    if ('error' in reply) throw new Error(reply.error);
    return reply.result as Result;
  }

  return {
    seed: (model) => call('seed', model),
    open: (which) => call('open', which),
    time: (steps) => call('time', steps),
    answer: (steps) => call('answer', steps),
    requireIntact: () => call('requireIntact'),
    close: () => call('close'),
  };
}
