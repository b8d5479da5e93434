import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { chromium, type Browser, type Page } from 'playwright-core';
import { preview, type PreviewServer } from 'vite';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { findChromium } from './chromium.ts';

export { WITH_WEBGPU, WITHOUT_WEBGPU } from './chromium.ts';

export const COARSE = 'set=blank.mesh.size=4&set=solver.accuracy=0.2';

/** A few solids, with a plastic-strain field that is too weak to delay the crack and so long that it is nearly uniform. */
export const SOLID_STRIP =
  'scene=waisted-strip&set=blank.mesh={"element":"solid","size":2}&set=solver.accuracy=0.2' +
  '&set=blank.material.micromorphic={"plasticStrain":{"modulus":1,"length":12}}';

/**
 * Serves dist/app from a sub-folder, and returns a function that opens it with a query string. A test fails if its
 * page throws, logs an error or a warning that `tolerated` does not match, or asks for anything outside that folder.
 */
export function useApp(flags: string[], tolerated: RegExp) {
  let server: PreviewServer;
  let browser: Browser;
  let problems: string[] = [];

  beforeAll(async () => {
    if (!existsSync('dist/app/index.html')) throw new Error('There is no dist/app. Run npm run build first.');
    server = await preview({ base: '/any/folder/', appType: 'mpa', preview: { host: '127.0.0.1', port: 0 } });
    browser = await chromium.launch({ executablePath: findChromium(), args: flags });
  });
  afterEach(async () => {
    const seen = problems;
    await Promise.all(browser.contexts().map((context) => context.close()));
    problems = [];
    expect(seen).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  return async (query: string, prepare?: (page: Page) => Promise<unknown>) => {
    const [folder] = server.resolvedUrls!.local;
    const page = await browser.newPage({ viewport: { width: 1200, height: 700 } });
    page.setDefaultTimeout(150_000);
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('request', (request) => request.url().startsWith(folder) || problems.push(request.url()));
    page.on('console', (message) => {
      if (/error|warning/.test(message.type()) && !tolerated.test(message.text())) problems.push(message.text());
    });
    await prepare?.(page);
    await page.goto(`${folder}?${query}`);
    return page;
  };
}

/** Waits for a status, and fails at once if the run fails instead. */
export async function reach(page: Page, status: string) {
  await page.locator(`[data-status=${status}], [data-status=failed]`).waitFor();
  expect(await page.locator('[data-status]').getAttribute('data-status'), await page.innerText('.verdict')).toBe(
    status,
  );
}

/** Drops text files, by name, on the page. */
export async function dropFiles(page: Page, texts: Record<string, string>) {
  const dataTransfer = await page.evaluateHandle((texts) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(texts)) transfer.items.add(new File([text], name));
    return transfer;
  }, texts);
  await page.dispatchEvent('.app', 'dragenter', { dataTransfer });
  await page.locator('.drop-zone').waitFor();
  await page.dispatchEvent('.app', 'drop', { dataTransfer });
  await page.locator('.drop-zone').waitFor({ state: 'detached' });
}

/** Drops the simulation's files, and waits until they have been read. */
export async function drop(page: Page, texts: Record<string, string>) {
  await dropFiles(page, texts);
  await page.getByRole('button', { name: 'Open files' }).waitFor();
}

/** The bytes of the file that an item of the Export menu saves. */
export async function exported(page: Page, item: string) {
  await page.getByRole('button', { name: 'Export' }).click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: item }).click(),
  ]);
  return readFile(await download.path());
}

export async function fact(page: Page, label: string) {
  const value = await page.locator(`dt:text-is("${label}") + dd`).innerText();
  return Number(/([\d.]+)( \S+)?$/.exec(value)?.[1]);
}

/** The shares of a canvas, as the screen shows it without what lies over it, that are of each hue. */
export async function hues(page: Page, selector: string) {
  const style = '.toolbar, .legend, .crack-marker, .marks { visibility: hidden }';
  const png = await page.locator(`${selector} canvas`).screenshot({ style });
  return page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    const shares = { red: 0, blue: 0, pink: 0, purple: 0, purpleOnLeft: 0, crack: 0, unstrained: 0 };
    for (let i = 0; i < data.length; i += 4) {
      const [r, g, b, share] = [data[i], data[i + 1], data[i + 2], 4 / data.length];
      if (r > g + 30 && r > b + 30) shares.red += share;
      if (r > g + 12 && b > g + 5 && r > b) shares.pink += share;
      if (g < 24 && r > 50 && b > r) shares.unstrained += share;
      if (r < 30 && g > 170 && b > g) shares.crack += share;
      else if (b > r + 50 && g > r) shares.blue += share;
      if (r > g + 15 && b > g + 25) {
        shares.purple += share;
        if ((i / 4) % image.width < image.width / 2) shares.purpleOnLeft += share;
      }
    }
    return shares;
  }, png.toString('base64'));
}

/** Polls, as a picture follows its cause by a moment. */
export const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 30_000, interval: 200 });

/** Checks what the page shows of a cup that has torn. */
export async function expectTornCup(page: Page) {
  await reach(page, 'cracked');
  const depth = await fact(page, 'First crack');
  expect(depth).toBeGreaterThan(5);
  expect(depth).toBeLessThan(await fact(page, 'Punch travel'));
  expect(await page.innerText('.crack-marker')).toContain(`${depth}`);
  expect(await page.getByRole('img', { name: 'Punch force' }).textContent()).toContain(`Crack at ${depth}`);
  expect(await page.innerText('.verdict')).toMatch(/The part tears.*by the punch radius/s);

  // The wall has thinned and the flange has thickened.
  await eventually(async () => (await hues(page, '.part')).red).toBeGreaterThan(0.003);
  expect((await hues(page, '.part')).blue).toBeGreaterThan(0.01);
}

/** Checks the picture of the crack in `SOLID_STRIP`, and of its micromorphic field. */
export async function expectTornStrip(page: Page) {
  await page.getByLabel('Plastic strain').check();
  await reach(page, 'cracked');
  expect(await fact(page, 'Removed elements')).toBeGreaterThan(0);
  await eventually(() => hues(page, '.part')).toSatisfy(({ crack, unstrained }) => crack > 0.0005 && unstrained > 0.01);
  await page.getByRole('img', { name: 'Growth of the crack' }).waitFor();

  // The field carries the neck's strain to the ends, which have little of their own.
  const ticks = await page.innerText('.legend ol');
  await page.getByLabel('Micromorphic').check();
  await eventually(() => hues(page, '.part')).toSatisfy(
    ({ crack, unstrained }) => crack > 0.0005 && unstrained < 0.001,
  );
  expect(await page.innerText('.legend')).toContain('Micromorphic plastic strain');
  expect(await page.innerText('.legend ol')).toBe(ticks);
}
