import { expect, test } from 'vitest';
import type { HistoryRow } from '../../src/results/types.ts';
import { workAfterPeak } from '../../src/study/measures.ts';

/** Rows as the solver writes them, each with the mean force since the last, from the work done up to a travel. */
function historyOf(work: (travel: number) => number, end: number, rows: number) {
  const advance = end / rows;
  return Array.from({ length: rows + 1 }, (_, k) => {
    const force = k && (work(k * advance) - work((k - 1) * advance)) / advance;
    return { tools: { grip: { travel: k * advance, force } } } as unknown as HistoryRow;
  });
}

test.each([20, 21, 33])('the work after the peak of a parabola does not depend on where %i rows fall', (rows) => {
  // F = u (2 − u) peaks at u = 1.
  const work = (u: number) => u ** 2 - u ** 3 / 3;
  expect(workAfterPeak(historyOf(work, 1.9, rows), 'grip')).toBeCloseTo(work(1.9) - work(1), 3);
});

test('a force that is still rising has done no work after its peak', () => {
  expect(workAfterPeak(historyOf(Math.cosh, 1, 10), 'grip')).toBe(0);
  expect(workAfterPeak([], 'grip')).toBe(0);
});
