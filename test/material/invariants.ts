import { expect } from 'vitest';
import type { Law } from '../../src/material/law.ts';
import type { Outcome } from './update.ts';

/** What holds of any law over any stretch that began at `start`: all is finite, and nothing heals. */
export function expectIrreversible(law: Law, start: ArrayLike<number>, end: Outcome) {
  const { at, fields } = law.point;
  // A solid has no use for the thickness strain.
  const values = Object.values(law.solid ? { ...end, thicknessStrain: 0 } : end).flatMap((value) =>
    typeof value === 'number' ? value : [...value],
  );
  expect(values.every(Number.isFinite), 'finite').toBe(true);
  expect(end.plasticStrain, 'plastic strain').toBeGreaterThanOrEqual(start[at.plasticStrain]);
  expect(end.damage, 'damage').toBeGreaterThanOrEqual(fields.damage.stored ? start[at.damage] : 0);
  expect(Math.fround(end.damage)).toBeLessThanOrEqual(Math.fround(law.critical));
}
