import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';

/** A run that is over in a moment. */
export const BRIEF = 'set=blank.mesh.size=6&set=solver.accuracy=0.1&set=stages.0.tools.punch.travel=3';
export const QUIET = /No available adapters|WebGPU Context Provider|GPU stall/;

export const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
export const showView = (page: Page, name: string) => page.getByRole('link', { name, exact: true }).click();
export const openScene = (page: Page) => page.locator('#scene').inputValue();

/** Opens a link, or the part of one from its ?, as a new page load in the same browser. */
export async function follow(page: Page, link: string) {
  const { href } = new URL(link, page.url());
  await page.goto('about:blank');
  await page.goto(href);
}

export async function copiedLink(page: Page) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await press(page, 'Copy link');
  await page.getByText('Link copied').waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

export async function savedScene(page: Page) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Save scene')]);
  return { name: download.suggestedFilename(), buffer: await readFile(await download.path()) };
}
