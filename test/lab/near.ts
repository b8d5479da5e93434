import { expect } from 'vitest';

/** Each value lies within `absolute` of the expected one. */
export function near(values: readonly number[], expected: readonly number[], absolute: number) {
  expected.forEach((each, i) =>
    expect(Math.abs(values[i] - each), `${values[i]} for ${each}`).toBeLessThanOrEqual(absolute),
  );
}

/** Each value lies within `percent` of the expected one. */
export function nearPercent(values: readonly number[], expected: readonly number[], percent: number) {
  expected.forEach((each, i) => near([values[i]], [each], (Math.abs(each) * percent) / 100));
}

/** y where x first reaches `at`, by linear interpolation. */
export function where(x: readonly number[], at: number, y: readonly number[]) {
  const i = x.findIndex((value) => value >= at);
  return y[i - 1] + ((y[i] - y[i - 1]) * (at - x[i - 1])) / (x[i] - x[i - 1]);
}

export const byName = (columns: readonly { name: string; values: readonly number[] }[]) =>
  Object.fromEntries(columns.map(({ name, values }) => [name, values]));
