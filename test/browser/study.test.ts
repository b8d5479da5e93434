import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { eventually, fact, reach, useApp, WITH_WEBGPU } from './harness.ts';

const open = useApp(WITH_WEBGPU, /^$/);

it('holds the simulation while a study runs, and keeps the finished cases after Stop', async () => {
  const page = await open(
    'scene=waisted-strip&set=blank.mesh.size=2&set=solver.accuracy=0.3&set=blank.mesh.layers=1&view=study',
  );
  const statuses = () => page.locator('tbody td:last-child').allInnerTexts();
  const sizes = page.getByLabel('Element sizes');
  expect(await sizes.inputValue()).toBe('4, 2, 1');
  await sizes.fill('4, x');
  expect(await page.getByRole('alert').innerText()).toContain('"x" is no element size');
  await sizes.fill('4, 2, 0.1');
  await page.getByRole('button', { name: 'Start' }).click();

  await page.locator('tbody tr:nth-child(3)[data-outcome=running]').waitFor();
  await page.getByRole('button', { name: 'Stop' }).click();
  await eventually(statuses).toEqual(['cracked', 'cracked', 'stopped', 'cracked', 'cracked', 'not run']);
  expect(await page.innerText('.verdicts')).toContain('The local model has not converged.');
  // A ring for each crack, and one in the legend.
  expect(await page.locator('.study-chart circle').count()).toBe(5);
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save study.csv').click()]);
  const csv = readFileSync(await download.path(), 'utf8');
  const travel = Number(/micromorphic,2,\d+,cracked,0,([\d.]+)/.exec(csv)?.[1]);

  // The simulation has waited all this time, and is the same run as the study's.
  const arrival = await page.getByRole('link', { name: 'Simulate' }).evaluate(async (link: HTMLElement) => {
    link.click();
    await new Promise((resolve) => setTimeout(resolve));
    return document.querySelector('.percent')?.textContent;
  });
  expect(arrival).toBe('0 %');
  expect(page.url()).not.toContain('view=');
  await reach(page, 'cracked');
  expect(Math.abs((await fact(page, 'First crack')) - travel)).toBeLessThan(0.006);

  await page.getByRole('link', { name: 'Mesh study' }).click();
  expect(page.url()).toContain('?view=study&scene=waisted-strip&set=blank.mesh.size=2');
  expect(await statuses()).toContain('stopped');
});

it('asks for a length when the material has no field', async () => {
  const page = await open('view=study&scene=cup&set=blank.mesh.size=4');
  await page.getByLabel('Scene to study').selectOption('current');
  const start = page.getByRole('button', { name: 'Start' });
  expect(await page.getByRole('alert').innerText()).toMatch(/no micromorphic field.*Length/);
  expect(await start.isEnabled()).toBe(false);
  await page.getByLabel('Length, mm').fill('3');
  await eventually(() => start.isEnabled()).toBe(true);
});
