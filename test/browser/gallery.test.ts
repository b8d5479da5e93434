import { expect, test } from 'vitest';
import { PICTURE_SIZE } from '../../src/app/gallery/cards.ts';
import { builtInScenes } from '../../src/scene/library.ts';
import { COARSE, eventually, useApp, WITHOUT_WEBGPU } from './harness.ts';

const open = useApp(WITHOUT_WEBGPU, /No available adapters|WebGPU Context Provider|GPU stall|404/);

test('the gallery fetches its pictures once it is open, and a card opens its scene', async () => {
  const pictures: string[] = [];
  const page = await open(COARSE, async (page) =>
    page.on('request', (request) => request.url().endsWith('.webp') && pictures.push(request.url())),
  );
  const showGallery = () => page.getByRole('link', { name: 'Gallery' }).click();
  await page.locator('[data-status=running], [data-status=completed]').waitFor();
  expect(pictures).toEqual([]);

  await showGallery();
  const cards = page.locator('.scene-card');
  await eventually(() => cards.count()).toBe(builtInScenes.size);
  for (const group of await page.locator('.gallery section').all()) await group.scrollIntoViewIfNeeded();
  const widths = () =>
    cards.locator('img').evaluateAll((images: HTMLImageElement[]) => images.map((image) => image.naturalWidth));
  await eventually(widths).toEqual(new Array(builtInScenes.size).fill(PICTURE_SIZE.width));

  // A click anywhere on the card; the earlier scene's values are left behind.
  const strip = cards.filter({ hasText: 'Waisted strip' });
  expect(await strip.innerText()).toContain('DP1000');
  expect(await strip.getByRole('link').getAttribute('href')).toBe('?scene=waisted-strip');
  await strip.click({ position: { x: 40, y: 40 } });
  await page.locator('[data-status=running], [data-status=cracked]').waitFor();
  expect(new URL(page.url()).search).toBe('?scene=waisted-strip');

  await showGallery();
  expect(await page.locator('.gallery [aria-current=true]').innerText()).toBe('Waisted strip');
  await page.getByRole('link', { name: 'U channel' }).press('Enter');
  await page.locator('.gallery').waitFor({ state: 'hidden' });
  expect(new URL(page.url()).search).toBe('?scene=u-channel');
});
