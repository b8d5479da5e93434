import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import {
  COARSE,
  eventually,
  expectTornCup,
  expectTornStrip,
  fact,
  hues,
  reach,
  SOLID_STRIP,
  useApp,
  WITH_WEBGPU,
} from './harness.ts';

const open = useApp(WITH_WEBGPU, /Device Lost/);

/** A run that is still going when a test interrupts it. */
const UNHURRIED = 'scene=cup&set=blank.mesh.size=4';

declare const spy: { buffers: Set<GPUBuffer>; textures: Set<GPUTexture>; devices: Set<GPUDevice>; pictures: number };

/** Records the page's devices, its live buffers and textures, and its pictures. */
const watchDevice = (page: Page) =>
  page.addInitScript(() => {
    Object.assign(globalThis, { spy: { buffers: new Set(), textures: new Set(), devices: new Set(), pictures: 0 } });
    const { createBuffer } = GPUDevice.prototype;
    GPUDevice.prototype.createBuffer = function (descriptor) {
      const buffer = createBuffer.call(this, descriptor);
      spy.devices.add(this);
      spy.buffers.add(buffer);
      return buffer;
    };
    const { destroy } = GPUBuffer.prototype;
    GPUBuffer.prototype.destroy = function () {
      spy.buffers.delete(this);
      return destroy.call(this);
    };
    const { createTexture } = GPUDevice.prototype;
    GPUDevice.prototype.createTexture = function (descriptor) {
      const texture = createTexture.call(this, descriptor);
      spy.textures.add(texture);
      texture.destroy = () => (spy.textures.delete(texture), GPUTexture.prototype.destroy.call(texture));
      return texture;
    };
    const { getCurrentTexture } = GPUCanvasContext.prototype;
    GPUCanvasContext.prototype.getCurrentTexture = function () {
      spy.pictures++;
      return getCurrentTexture.call(this);
    };
  });

it('draws a cup until it tears, on one device, and then rests', async () => {
  const page = await open(`scene=cup-tearing&${COARSE}`, watchDevice);
  await expectTornCup(page);
  expect(await page.innerText('.engine')).toMatch(/WebGPU.*SwiftShader.*software/is);
  expect(await page.evaluate(() => spy.devices.size)).toBe(1);

  const pictures = await page.evaluate(() => spy.pictures);
  await page.waitForTimeout(500);
  expect(await page.evaluate(() => spy.pictures)).toBe(pictures);

  const marker = await page.locator('.crack-marker').boundingBox();
  await page.locator('.part canvas').press('ArrowUp');
  await eventually(() => page.locator('.crack-marker').boundingBox()).not.toEqual(marker);
});

it('draws the crack and the micromorphic field of solids', async () => {
  const page = await open(SOLID_STRIP);
  expect(await fact(page, 'Layers')).toBe(2);
  await expectTornStrip(page);
});

it('resets to the whole flat blank, and frees the buffers of an unfinished run', async () => {
  const page = await open(UNHURRIED, watchDevice);
  await page.getByLabel('Plastic strain').check();
  const counts = [];
  for (let i = 0; i < 3; i++) {
    await reach(page, 'running');
    await page.getByRole('button', { name: 'Reset' }).click();
    await reach(page, 'ready');
    await eventually(async () => (await hues(page, '.part')).purple).toBeGreaterThan(0.1);
    counts.push(await page.evaluate(() => spy.buffers.size));
    if (i < 2) await page.getByRole('button', { name: 'Run' }).click();
  }
  expect(counts[2]).toBeLessThanOrEqual(counts[0]);
  expect(await fact(page, 'Punch travel')).toBe(0);
  const { purple, purpleOnLeft } = await hues(page, '.part');
  expect(purpleOnLeft / purple).toBeCloseTo(0.5, 1);
});

it('leaks no buffer or texture in twenty runs in a row', async () => {
  const tiny = 'set=blank.mesh.size=12&set=solver.accuracy=0.05&set=stages.0.tools.punch.travel=2';
  const page = await open(`scene=cup&${tiny}`, async (page) => {
    await page.setViewportSize({ width: 1130, height: 420 });
    await watchDevice(page);
  });
  const counts = [];
  for (let run = 0; run < 20; run++) {
    await reach(page, 'completed');
    // Replay draws from the host, with buffers of its own.
    const pictures = await page.evaluate(() => spy.pictures);
    await page.getByLabel('Frame').fill('1');
    await page.waitForFunction((before) => spy.pictures > before, pictures);
    counts.push(await page.evaluate(() => [spy.buffers.size, spy.textures.size]));
    await page.getByRole('button', { name: 'Run', exact: true }).click();
  }
  for (const kind of [0, 1]) {
    const most = (runs: number[][]) => Math.max(...runs.map((count) => count[kind]));
    expect(most(counts.slice(-5)), JSON.stringify(counts)).toBeLessThanOrEqual(most(counts.slice(0, 5)));
  }
});

it('reports a lost device', async () => {
  const page = await open(UNHURRIED, watchDevice);
  await reach(page, 'running');
  await page.evaluate(() => spy.devices.forEach((device) => device.destroy()));
  await reach(page, 'failed');
  await eventually(() => page.innerText('.notices')).toMatch(/device was lost.*Reload/s);
  expect(await page.getByRole('button', { name: 'Run' }).isDisabled()).toBe(true);
});
