import { messageOf } from '../../report/format.ts';
import type { Frame } from '../../results/frame.ts';
import { makeFile, type Order } from './files.ts';

/** The page answers `wants` with that frame, or with null past the last. */
export type Reply = { readonly wants: number } | { readonly file: Blob } | { readonly error: string };

const reply = (message: Reply): void => postMessage(message);
const received = <T>(): Promise<T> =>
  new Promise((resolve) => (onmessage = ({ data }: MessageEvent<T>) => resolve(data)));

/** One at a time, as a copy of them all would double the memory that they take. */
async function* frames(): AsyncGenerator<Frame> {
  for (let wants = 0; ; wants++) {
    reply({ wants });
    const frame = await received<Frame | null>();
    if (!frame) return;
    yield frame;
  }
}

received<Order>()
  .then((order) => makeFile(order, frames()))
  .then((file) => reply({ file }))
  .catch((error: unknown) => reply({ error: messageOf(error) }));
