import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { COARSE, useApp, WITH_WEBGPU } from './harness.ts';

const open = useApp(WITH_WEBGPU, /^$/);

it('measures against a worker, names the software adapter, and saves what it has after Stop', async () => {
  const page = await open(`view=bench&${COARSE}`);
  await page.getByRole('button', { name: 'Start' }).click();
  await page.locator('.bench tbody tr, .bench [role=alert]').first().waitFor();
  await page.getByRole('button', { name: 'Stop' }).click();
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save JSON').click()]);
  const report = JSON.parse(readFileSync(await download.path(), 'utf8'));
  expect(report).toMatchObject({ version: 1, adapter: 'SwiftShader', software: true });
  expect(report.measurements[0]).toMatchObject({ model: 'shell', agrees: true, dispatchesPerStep: 2 });
  expect(report.measurements[0].kernels.clock).toBe('timestamps');
  expect(await page.innerText('.bench .study-results')).toMatch(/SwiftShader, a software adapter[^]*Stopped before/);
  // A dot for each measurement, and four in the legend.
  expect(await page.locator('.bench circle').count()).toBe(report.measurements.length + 4);
});
