import type { Frame } from '../../results/frame.ts';
import type { Order } from './files.ts';
import type { Reply } from './worker.ts';

/** Has a file made in a worker of its own, so that the page neither loads the writers at its start nor waits for them. */
export async function orderFile(order: Order, frames: readonly Frame[]): Promise<Blob> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  try {
    return await new Promise((resolve, reject) => {
      worker.onerror = ({ message }) => reject(new Error(message || 'the code that writes it could not be loaded'));
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ('wants' in data) worker.postMessage(frames.at(data.wants) ?? null);
        else if ('file' in data) resolve(data.file);
        else reject(new Error(data.error));
      };
      worker.postMessage(order);
    });
  } finally {
    worker.terminate();
  }
}
