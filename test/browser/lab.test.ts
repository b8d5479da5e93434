import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { COARSE, dropFiles, eventually, fact, reach, useApp, WITH_WEBGPU } from './harness.ts';

const open = useApp(WITH_WEBGPU, /^$/);

const [E, yieldStress, Q, b] = [70000, 140, 210, 11];
const [width, thickness] = [20, 1];

/** A tensile test of a Voce metal, as force against engineering strain. */
function tensileTest() {
  const elastic = Array.from({ length: 20 }, (_, i) => [0, (yieldStress * i) / 20]);
  const plastic = Array.from({ length: 150 }, (_, i) => [i / 1000, yieldStress + Q * (1 - Math.exp((-b * i) / 1000))]);
  const rows = [...elastic, ...plastic].map(([p, stress]) => {
    const stretch = Math.exp(p + stress / E);
    return `${100 * (stretch - 1)},${(stress * width * thickness) / stretch}`;
  });
  return ['Engineering strain [%],Force [N]', ...rows].join('\n');
}

async function saved(page: Page, button: string) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: button }).click(),
  ]);
  return readFileSync(await download.path(), 'utf8');
}

it('fits a dropped CSV, shares the material, and draws a cup with it', async () => {
  const page = await open(`view=bench&scene=cup&${COARSE}&set=stages.0.tools.punch.travel=4`);
  await page.locator('main.bench').waitFor();
  await dropFiles(page, { '<i>test.csv': tensileTest() });

  // Forces need the specimen's size, and the message brings the controls for it.
  const alert = page.getByRole('alert');
  expect(await alert.innerText()).toMatch(/^<i>test\.csv: .*“Width” and “Thickness”/);
  await alert.getByLabel('Width').fill(String(width));
  await alert.getByLabel('Thickness').fill(String(thickness));
  await page.keyboard.press('Enter');
  const { elasticity, hardening } = JSON.parse(await saved(page, 'Save the material')) as Record<
    string,
    Record<string, number>
  >;
  const ratios = [elasticity.E / E, hardening.yieldStress / yieldStress, hardening.Q / Q, hardening.b / b];
  for (const ratio of ratios) expect(Math.abs(ratio - 1)).toBeLessThan(0.02);
  expect(await page.innerText('.keys')).toContain('<i>test.csv');
  expect(await page.locator('.lab i').count()).toBe(0);

  // A request that would take hours gives way to the next: a dropped path, with the calibrated material.
  await page.getByRole('button', { name: 'Fatigue' }).click();
  for (const [label, value] of Object.entries({ Jump: '0', 'Most cycles': '1e7', 'Strain amplitude': '0.002' })) {
    await page.getByLabel(label).fill(value);
  }
  await page.keyboard.press('Enter');
  await page.getByText('Computing…').waitFor();
  await dropFiles(page, { 'pull.json': '{"version": 1, "segments": [{"strain": {"11": 0.1}}]}' });
  await page.getByRole('img', { name: 'r-value against' }).waitFor();
  const [strain, stress] = (await saved(page, 'Save stress.csv')).trim().split('\n').at(-1)!.split(',').map(Number);
  expect(strain).toBeCloseTo(0.1);
  expect(stress / (yieldStress + Q * (1 - Math.exp(-b * (strain - stress / E))))).toBeCloseTo(1, 1);

  await page.getByRole('button', { name: 'Calibrate' }).click();
  await page.getByRole('button', { name: 'Draw a cup with this material' }).click();
  await reach(page, 'completed');
  await eventually(() => page.innerText('.setup')).toContain('Calibrated sheet');
  expect(await fact(page, 'Punch travel')).toBeCloseTo(4, 1);
});
