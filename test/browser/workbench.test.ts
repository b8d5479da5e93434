import { strFromU8, unzipSync } from 'fflate';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { eventually, exported, fact, hues, reach, useApp, WITH_WEBGPU, WITHOUT_WEBGPU } from './harness.ts';
import { copiedLink } from './work.ts';

const QUIET = /No available adapters|WebGPU Context Provider|GPU stall/;
const open = useApp(WITHOUT_WEBGPU, QUIET);
const openWithWebGpu = useApp(WITH_WEBGPU, QUIET);

const CUP = 'scene=cup&set=blank.mesh.size=4&set=solver.accuracy=0.2&set=stages.0.tools.punch.travel=22';

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const tab = (page: Page, name: string) => page.getByRole('tab', { name }).click();
const moment = async (page: Page) => parseFloat(await page.innerText('.moment'));
const selected = (page: Page) => page.innerText('.element h2');

/** A plot's CSV file, by heading. */
async function columnsOf(page: Page, title: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, `Save as CSV: ${title}`)]);
  const text = (await (await download.createReadStream()).toArray()).join('');
  const [head, ...rows] = text.trim().split('\n');
  const cells = rows.map((row) => row.split(','));
  const headings = head.match(/"[^"]*"|[^,]+/g)!.map((heading) => heading.replaceAll('"', ''));
  return Object.fromEntries(headings.map((name, k) => [name, cells.filter((row) => row[k]).map((row) => +row[k])]));
}

/** The middle of an element on the page. */
async function middleOf(page: Page, selector: string) {
  const { x, y, width, height } = (await page.locator(selector).boundingBox())!;
  return [x + width / 2, y + height / 2] as const;
}

it('answers an engineer: a changed value, the crack, a section, the diagram, exports and a link', async () => {
  const page = await open(CUP);
  await reach(page, 'completed');
  expect(await page.innerText('.verdict')).toContain('The part forms');
  const soundPeak = await fact(page, 'Peak force');

  await page.getByLabel('Friction').fill('0.3');
  await page.getByLabel('Friction').press('Enter');
  await reach(page, 'cracked');
  const [depth, end] = [await fact(page, 'First crack'), await fact(page, 'Punch travel')];
  expect(await page.innerText('.verdict')).toMatch(new RegExp(`The part tears.*At ${depth} mm.*element size`, 's'));

  // The earlier run lies under this one.
  expect(await page.innerText('.earlier')).toMatch(/Run 1: forms\s+friction = 0.05/);
  const forces = await columnsOf(page, 'Punch force');
  expect(Math.max(...forces['Run 1: Force, kN'])).toBeCloseTo(soundPeak, 1);
  expect(Math.max(...forces['This run: Force, kN'])).toBeCloseTo(await fact(page, 'Peak force'), 1);

  // The crack is in its first frame, and not in the one before.
  await page.getByLabel('Frame').fill('0');
  await eventually(() => page.locator('.crack-marker').count()).toBe(0);
  expect(await moment(page)).toBe(0);
  await press(page, 'Go to first crack');
  await page.locator('.crack-marker').waitFor();
  expect(await moment(page)).toBeGreaterThanOrEqual(depth);
  expect(await moment(page)).toBeLessThanOrEqual(Math.min(end, depth + 0.5));
  await page.getByLabel('Frame').press('ArrowLeft');
  await eventually(() => page.locator('.crack-marker').count()).toBe(0);

  // A section through the axis is as deep as the punch has gone, and as thin as the thinnest element.
  const whole = await hues(page, '.part');
  await tab(page, 'Section');
  await press(page, 'Cut through the crack');
  expect(Math.abs(Math.min(...(await columnsOf(page, 'Section'))['z, mm']) + (await moment(page)))).toBeLessThan(1.2);
  const thinnest = Math.min(...(await columnsOf(page, 'Thickness along the section'))['This run: Thickness, mm']);
  await eventually(async () => (await hues(page, '.part')).red).toBeLessThan(0.9 * whole.red);
  await tab(page, 'Limits');
  await press(page, 'Thinnest');
  expect(Math.abs((await fact(page, 'Thickness')) - thinnest)).toBeLessThan(0.01);

  // The ring in the diagram and the frame on the part both lead back to that element.
  await page.getByText('Computed, not measured').waitFor();
  const element = await selected(page);
  const [major, ring] = [await fact(page, 'Major strain'), await middleOf(page, '.plot circle >> nth=-1')];
  const onPart = await middleOf(page, '.element-marker');
  await press(page, 'Deselect');
  await page.mouse.click(...ring);
  expect(await fact(page, 'Major strain')).toBeCloseTo(major, 2);
  await press(page, 'Deselect');
  await page.mouse.click(...onPart);
  expect(await selected(page)).toBe(element);

  await tab(page, 'Element');
  const history = (await columnsOf(page, 'Its thickness'))['Thickness, mm'];
  expect([history[0], history.some((mm) => Math.abs(mm - thinnest) < 0.01)]).toEqual([1, true]);

  expect((await exported(page, 'Picture (PNG)')).subarray(1, 4).toString()).toBe('PNG');
  expect((await exported(page, 'Report (HTML)')).toString()).toContain(`At ${depth} mm of punch travel`);
  expect(Object.keys(unzipSync(await exported(page, 'Plots (CSV)')))).toContain('history.csv');
  const paraView = unzipSync(await exported(page, 'ParaView (zip)'));
  const listed = [...strFromU8(paraView['results.pvd']).matchAll(/file="([^"]+)"/g)].map(([, file]) => file);
  expect(listed.length).toBeGreaterThan(20);
  expect(Object.keys(paraView)).toEqual(expect.arrayContaining(listed));

  const reopened = await open((await copiedLink(page)).split('?')[1]);
  await reach(reopened, 'cracked');
  expect(await reopened.getByLabel('Friction').inputValue()).toBe('0.3');
  expect(await fact(reopened, 'First crack')).toBe(depth);
});

it('replays, shows the surfaces, the edge and the energies, and takes a limit curve, with WebGPU', async () => {
  const page = await openWithWebGpu(CUP.replace('size=4', 'size=5').replace('travel=22', 'travel=12'));
  await reach(page, 'completed');
  await press(page, 'Replay');
  await eventually(() => moment(page)).toBeLessThan(12);
  await press(page, 'Stop');
  await page.getByLabel('Frame').press('End');
  expect(await moment(page)).toBe(12);

  // Round the punch's edge, the outside of the bend is stretched further than the inside.
  await tab(page, 'Element');
  await press(page, 'Thinnest');
  const at = async (surface: string) => {
    await page.getByLabel('Surface').selectOption(surface);
    return [await fact(page, 'Major strain'), await fact(page, 'Plastic strain')];
  };
  const [top, middle, bottom, all] = [await at('top'), await at('middle'), await at('bottom'), await at('all')];
  expect(bottom[0]).toBeGreaterThan(middle[0] + 0.01);
  expect([bottom[1] > middle[1], all]).toEqual([true, [middle[0], Math.max(top[1], bottom[1])]]);

  await page.getByRole('tab', { name: 'Element' }).press('ArrowRight');
  expect(Math.min(...(await columnsOf(page, 'Draw-in'))['Draw-in, mm'])).toBeGreaterThan(0.5);
  await tab(page, 'Energy');
  expect(await fact(page, 'Balance error')).toBeLessThan(3);

  // Under a curve this low, the sound cup is past its limit.
  await tab(page, 'Limits');
  const table = (text: string) => ({ name: 'flc.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await page.getByLabel('Limit curve').setInputFiles(table('minor,major\n0,low\n'));
  expect(await page.getByRole('alert').innerText()).toContain('flc.csv');
  expect(await page.innerText('.verdict')).not.toContain('past the forming limit');
  await page.getByLabel('Limit curve').setInputFiles(table('minor,major\n-0.01,0.03\n0,0.02\n0.02,0.03\n'));
  await eventually(() => page.innerText('.verdict')).toContain('past the forming limit');
  await eventually(async () => (await hues(page, '.part')).red).toBeGreaterThan(0.005);
});

it('fetches neither the editor, the laboratory nor the CAD reader for a run', async () => {
  const fetched: string[] = [];
  const page = await open(CUP, async (page) => page.on('request', (request) => fetched.push(request.url())));
  await reach(page, 'running');
  expect(fetched.filter((url) => /Editor|LabView|occt|Gallery|WindowView/.test(url))).toEqual([]);
  await page.getByRole('link', { name: 'Laboratory' }).click();
  await eventually(async () => fetched.join()).toContain('LabView');
});
