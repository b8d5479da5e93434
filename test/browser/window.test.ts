import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { drop, eventually, fact, reach, useApp, WITH_WEBGPU, WITHOUT_WEBGPU } from './harness.ts';

const cup = (travel: number) =>
  'scene=cup&set=blank.mesh.size=3.5&set=blank.mesh.layers=3&set=solver.accuracy=0.1' +
  `&set=stages.0.tools.punch.travel=${travel}`;
const states = (page: Page) => page.getByRole('gridcell').evaluateAll((cells) => cells.map((c) => c.dataset.state));
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const go = (page: Page, name: string) => page.getByRole('link', { name }).click();

async function vary(page: Page, key: string, from: string, to: string, count: string) {
  await page.getByRole('combobox', { name: 'Upwards' }).selectOption('Nothing');
  await page.getByRole('combobox', { name: 'Across' }).selectOption(key);
  for (const [name, text] of Object.entries({ From: from, To: to, Values: count })) {
    await page.getByRole('textbox', { name: new RegExp(`^${name}\\b`) }).fill(text);
  }
}

describe('without WebGPU', () => {
  const open = useApp(WITHOUT_WEBGPU, /WebGPU|GL Driver|adapter/i);

  it('maps a scene with a dropped file, stops and goes on, searches, and opens a case', async () => {
    const page = await open(cup(17));
    const material = readFileSync('scenes/materials/aa5182-o.json', 'utf8');
    await drop(page, { 'mine.json': material });
    await go(page, 'Process window');
    await vary(page, 'Friction', '0.02', '0.5', '3');
    await page.getByLabel('Quick look').check();
    expect(await page.innerText('.window-results h2')).toContain('quick look: 7 mm elements');

    await page.getByRole('button', { name: 'Stop' }).evaluate((stop: HTMLElement) => {
      const watch = new MutationObserver(() => {
        if (!document.querySelector('td[data-state=good] + td[data-state=running]')) return;
        watch.disconnect();
        stop.click();
      });
      watch.observe(document.body, { attributes: true, subtree: true });
    });
    await press(page, 'Start');
    await eventually(() => states(page)).toEqual(['good', 'not run', 'not run']);
    await press(page, 'Continue');
    await eventually(() => states(page)).toEqual(['good', 'tears', 'tears']);

    await page.getByLabel('Tolerance').fill('0.05');
    await press(page, 'Find limits');
    await page.getByText('The largest value that forms').waitFor();
    const [largest, above] = /is ([\d.]+); at ([\d.]+)/
      .exec(await page.innerText('.limits'))!
      .slice(1)
      .map(Number);
    expect([largest >= 0.02, above <= 0.26, above - largest < 0.0501]).toEqual([true, true, true]);

    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Save sweep.csv')]);
    const travel = Number(/^0.5,7,0.1,cracked,([\d.]+)/m.exec(readFileSync(await download.path(), 'utf8'))?.[1]);
    await page.getByRole('gridcell').first().focus();
    for (const key of ['ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
    await eventually(() => page.innerText('.window-case')).toContain(`At ${travel.toFixed(1)} mm`);
    await page.keyboard.press('Enter');
    await page.locator('main.window').waitFor({ state: 'hidden' });
    await reach(page, 'cracked');
    expect(Math.abs((await fact(page, 'First crack')) - travel)).toBeLessThan(0.051);

    // Neither that case nor a later change costs the map.
    await go(page, 'Process window');
    expect(await page.locator('.window-results .notice.note').count()).toBe(0);
    await drop(page, { 'mine.json': material.replace(/"E": \d+/, '"E": 50000') });
    await go(page, 'Process window');
    expect(await states(page)).toEqual(['good', 'tears', 'tears']);
    expect(await page.innerText('.window-case')).toContain('can no longer be opened');
    await press(page, 'Discard it and map the open scene');
    await eventually(() => states(page)).toEqual(['not run', 'not run', 'not run']);
  });
});

describe('with WebGPU', () => {
  const open = useApp(WITH_WEBGPU, /^$/);

  it('refuses a misspelt path, frees its buffers, and outlives a refused case and a lost device', async () => {
    const page = await open(`${cup(2)}&view=window`, (page) =>
      page.addInitScript(() => {
        const live = new Set();
        const [{ createBuffer }, { destroy }] = [GPUDevice.prototype, GPUBuffer.prototype];
        GPUDevice.prototype.createBuffer = function (descriptor) {
          const buffer = createBuffer.call(this, descriptor);
          live.add(buffer);
          if ('doomed' in window) this.destroy();
          return buffer;
        };
        GPUBuffer.prototype.destroy = function () {
          live.delete(this);
          return destroy.call(this);
        };
        Object.assign(window, { live });
      }),
    );
    await vary(page, 'Another key…', '-0.1', '0.1', '3');
    await page.getByLabel('Path in the scene').fill('frction');
    await press(page, 'Start');
    expect(await page.getByRole('alert').innerText()).toContain('"friction"');

    await page.getByLabel('Path in the scene').fill('tools.die.friction');
    await press(page, 'Start');
    await eventually(() => states(page)).toEqual(['failed', 'good', 'good']);
    await page.locator('main.window[aria-busy=false]').waitFor();
    const before = await page.evaluate('live.size');
    await page.getByRole('textbox', { name: 'Values' }).fill('5');
    await press(page, 'Continue');
    await eventually(() => states(page)).toEqual(['failed', 'failed', 'good', 'good', 'good']);
    await page.locator('main.window[aria-busy=false]').waitFor();
    expect(await page.evaluate('live.size')).toBe(before);

    await page.evaluate('window.doomed = true');
    await page.getByRole('textbox', { name: 'To', exact: true }).fill('0.3');
    await press(page, 'Continue');
    const restart = page.getByRole('button', { name: /^Restart/ });
    await restart.waitFor();
    await page.evaluate('delete window.doomed');
    await restart.click();
    await restart.waitFor({ state: 'detached' });
    await eventually(() => states(page)).toEqual(['failed', 'good', 'good', 'not run', 'not run']);
    await press(page, 'Continue');
    await eventually(() => states(page)).toEqual(['failed', 'good', 'good', 'good', 'good']);
  });
});
