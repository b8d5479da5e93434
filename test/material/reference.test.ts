import { describe, expect, test } from 'vitest';
import { materialCases } from '../validation/material.ts';
import { BACKENDS } from './backends.ts';

describe.each(BACKENDS)('$name', ({ open }) => {
  test.each(materialCases.map((row) => [row.name, row] as const))('%s', async (_, { measure, expected, tolerance }) => {
    const measured = await measure(await open());
    expect(Math.abs(measured - expected), `${measured} against ${expected}`).toBeLessThanOrEqual(tolerance);
  });
});
