import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeLimits, limitsOf, type Range, rangeOf, searchLimits } from '../../src/sweep/limit.ts';
import type { Result, Zone } from '../../src/sweep/result.ts';

async function find(range: Range, zoneAt: (value: number) => Zone, more: Partial<Result> = {}) {
  const { trials } = await searchLimits(range, async (value) => ({
    status: 'completed',
    outcome: zoneAt(value),
    doubts: [],
    warnings: [],
    ...more,
  }));
  const limits = limitsOf(trials);
  const values = [limits.below, limits.smallest, limits.largest, limits.above].map((trial) => trial?.value ?? NaN);
  return { trials, values, text: [...describeLimits(trials), ...limits.notes].join(' ') };
}

const windowOf = (from: number, to: number) => (x: number) => (x < from ? 'wrinkles' : x <= to ? 'forms' : 'tears');

test('both edges of any window wider than the tolerance are bracketed, in few trials', async () => {
  const edges = [
    fc.double({ min: 1001, max: 1e5, noNaN: true }),
    fc.double({ min: 1.03, max: 9, noNaN: true }),
  ] as const;
  await fc.assert(
    fc.asyncProperty(...edges, async (from, ratio) => {
      const { values, trials } = await find(rangeOf(1000, 1e6, '2%'), windowOf(from, from * ratio));
      const [below, smallest, largest, above] = values;
      expect([below < from, from <= smallest, largest <= from * ratio, from * ratio < above]).not.toContain(false);
      expect(Math.max(smallest / below, above / largest)).toBeLessThan(1.020001);
      expect(trials.length).toBeLessThanOrEqual(25);
    }),
  );
});

test('a side that forms to the end of the range is not called a limit', async () => {
  const { values, text } = await find(rangeOf(100, 160, '1'), (x) => (x < 131.4 ? 'forms' : 'thins'));
  expect(values).toEqual([NaN, 100, 131, 132]);
  expect(text).toBe(
    'No lower limit was found: the sheet still forms at 100. The largest value that forms is 131; at 132 the sheet thins.',
  );
});

test('where wrinkles give way to tears at once, there is no window', async () => {
  const { values, text } = await find(rangeOf(0, 100, '1'), (x) => (x < 40.5 ? 'wrinkles' : 'tears'));
  expect(values).toEqual([NaN, NaN, NaN, NaN]);
  expect(text).toMatch(/^None of .* The sheet wrinkles at 40 and tears at 41\.$/);
  expect((await find(rangeOf(0, 100, '1'), () => 'tears')).trials).toHaveLength(5);
});

test('a failed case is on neither side', async () => {
  const failing = (from: number, to: number) => (x: number) => (x > from && x < to ? 'unknown' : windowOf(0, 70)(x));
  const stepped = await find(rangeOf(0, 100, '1'), failing(45, 64), { status: 'failed' });
  expect(stepped.values.slice(2)).toEqual([70, 71]);
  expect(stepped.text).toContain('the case failed');

  const blocked = await find(rangeOf(0, 100, '1'), failing(51, 74));
  expect(blocked.values.slice(2)).toEqual([50, 75]);
  expect(blocked.text).toContain('the set-up is broken');
  expect(blocked.trials).toHaveLength(8);
  expect((await find(rangeOf(0, 100, '1'), () => 'unknown')).text).toMatch(
    /^None of the 5 .* has a verdict.* nothing is known/,
  );
});

test('a gap in the window and a stroke that is too short are told', async () => {
  const gapped = await find(rangeOf(0, 100, '1'), (x) => (x === 25 ? 'wrinkles' : windowOf(0, 60)(x)));
  expect(gapped.values.slice(2)).toEqual([60, 61]);
  expect(gapped.text).toContain('at 25 it does not');
  expect((await find(rangeOf(0, 100, '1'), () => 'forms', { stillRising: true })).text).toContain(
    'At 0 and 100 the stroke',
  );
});

test('a limit at zero ends the search too', async () => {
  const { values, trials } = await find(rangeOf(0, 1, '2%'), (x) => (x === 0 ? 'forms' : 'tears'));
  expect(values[3]).toBeLessThanOrEqual(1e-6);
  expect(trials.length).toBeLessThan(30);
});
