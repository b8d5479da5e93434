import { expect, it } from 'vitest';
import { gpu } from '../support/gpu.ts';
import { exportCases } from '../validation/exported.ts';

// The files are written alike from either back end, so each kind of element takes one.
it.each(exportCases)('$name', async ({ name, measure, low, high }) => {
  const share = await measure(name.startsWith('Shells') ? await gpu() : undefined);
  expect(share).toBeGreaterThanOrEqual(low);
  expect(share).toBeLessThanOrEqual(high);
});
