import { isTorn, type Frame } from '../../results/frame.ts';

/** What the frames of one run may take, in bytes. */
export const FILM_BUDGET = 256 * 2 ** 20;

export const bytesOf = ({ nodes, cells, fields, vonMises, pressures }: Frame): number =>
  [nodes, cells, fields, vonMises, pressures].reduce((sum, { byteLength }) => sum + byteLength, 0);

/**
 * The frames with one more. Over the budget, those are dropped that leave the shortest gap, so the rest stay evenly
 * spread. The first crack is the last to go, and the latest frame always stays.
 */
export function withFrame(
  film: readonly Frame[],
  frame: Frame,
  sheet: { readonly elementCount: number },
  budget = FILM_BUDGET,
): readonly Frame[] {
  const frames = [...film, frame];
  if (frames.length * bytesOf(frame) <= budget || film.length === 0) return frames;
  const crack = frames.findIndex((each) => isTorn(sheet, each));
  const costs = film.map((_, k) => {
    if (k === crack) return Infinity;
    return k === 0 ? Number.MAX_VALUE : frames[k + 1].step - frames[k - 1].step;
  });
  return frames.toSpliced(costs.indexOf(Math.min(...costs)), 1);
}
