import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { readMesh } from '../../src/formats/readMesh.ts';
import { builtInScenes } from '../../src/scene/library.ts';
import { OCTAGON, polygonDxf, punchStl } from '../app/drawings.ts';
import { drop, eventually, exported, fact, hues, reach, useApp, WITH_WEBGPU, WITHOUT_WEBGPU } from './harness.ts';

const STROKE = 12;
const SHALLOW = `scene=cup&set=blank.mesh.size=5&set=solver.accuracy=0.2&set=stages.0.tools.punch.travel=${STROKE}`;
const QUIET = /No available adapters|WebGPU Context Provider|GPU stall/;

async function downloadedPoints(page: Page) {
  const [{ points }] = readMesh(await exported(page, 'part.stl'), { file: 'part.stl' }).parts;
  return Array.from({ length: points.length / 3 }, (_, i) => [...points.subarray(3 * i, 3 * i + 3)]);
}

/** Drops an oval punch and an octagonal blank on the round cup, and finds both in the downloaded part. */
async function formOwnPart(page: Page) {
  await drop(page, { 'Punch.stl': punchStl({ a: 29, b: 18 }), 'outline.dxf': polygonDxf(OCTAGON) });
  expect(await page.getByRole('alert').allInnerTexts()).toEqual([]);
  await reach(page, 'completed');
  expect(await fact(page, 'Punch travel')).toBe(STROKE);
  expect(await fact(page, 'Thinnest')).toBeLessThan(0.995);

  const points = await downloadedPoints(page);
  const reachOf = (axis: number, among: number[][]) => Math.max(...among.map((point) => -point[axis]));
  expect(Math.abs(reachOf(2, points) - STROKE)).toBeLessThan(1.5);
  const bottom = points.filter(([, , z]) => z < 2 - reachOf(2, points));
  expect(reachOf(0, bottom) - reachOf(1, bottom)).toBeGreaterThan(6);
  expect(reachOf(0, points)).toBeGreaterThan(43);
  expect(reachOf(0, points)).toBeLessThan(48);
}

describe('with WebGPU', () => {
  const open = useApp(WITH_WEBGPU, /Device Lost/);

  it('forms a dropped DXF blank with a dropped STL punch', async () => formOwnPart(await open(SHALLOW)));
});

describe('without WebGPU', () => {
  const open = useApp(WITHOUT_WEBGPU, QUIET);
  const cup = JSON.parse(builtInScenes.get('cup')!) as { tools: object };
  const sceneWith = (file: string) => ({
    ...cup,
    name: 'Mine',
    tools: { ...cup.tools, punch: { role: 'punch', file } },
  });

  it('forms a dropped DXF blank with a dropped STL punch', async () => formOwnPart(await open(SHALLOW)));

  it('keeps the run through a bad file, applies a proposed scale, and relaxes the symmetry', async () => {
    const page = await open(SHALLOW);
    await reach(page, 'completed');
    const files = {
      'die.stl': punchStl().slice(0, 999),
      'punch.stl': punchStl({ a: 25, b: 25, shift: 3, unit: 1000 }),
    };
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByText('Open files').press('Enter'),
    ]);
    await chooser.setFiles(
      Object.entries(files).map(([name, text]) => ({ name, mimeType: '', buffer: Buffer.from(text) })),
    );
    await page.getByRole('button', { name: 'Apply scale 1000' }).waitFor();
    expect(await page.innerText('.files')).toMatch(/die\.stl, line \d+/);
    expect(await fact(page, 'Punch travel')).toBe(STROKE);

    await page.getByRole('button', { name: 'Apply scale 1000' }).click();
    await eventually(() => page.innerText('.setup')).toMatch(
      /punch\.stl does not have .* quarter symmetry.*half model/s,
    );
    expect(await page.getByLabel('Punch scale').inputValue()).toBe('1000');
    await page.getByLabel('Punch from').selectOption("The scene's outline");
    await eventually(() => page.innerText('.setup')).toContain('quarter model');
  });

  it('opens a dropped scene once the files that it names have come', async () => {
    const page = await open(SHALLOW);
    await drop(page, { 'mine.json': JSON.stringify(sceneWith('cad/upper.stl')) });
    expect(await page.getByRole('alert').innerText()).toContain('mine.json needs upper.stl');
    await drop(page, { 'upper.stl': punchStl() });
    expect(await page.getByLabel('Scene', { exact: true }).inputValue()).toBe('mine.json');
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  it.each([
    ['files/0/my punch.stl', ['files/0/my%20punch.stl'], 0],
    ['files/0/../../punch.stl', [], 1],
  ])('given a served scene that names %s, fetches %j', async (file, expected, alerts) => {
    const fetched: string[] = [];
    const page = await open(SHALLOW.replace('cup', 'scene.json'), async (page) => {
      await page.route('**/folder/scene.json', (route) => route.fulfill({ json: sceneWith(file) }));
      await page.route('**/*.stl', (route) => {
        fetched.push(route.request().url().split('/folder/')[1]);
        return route.fulfill({ body: punchStl() });
      });
    });
    await page.locator('.setup').waitFor();
    expect([fetched, await page.getByRole('alert').count()]).toEqual([expected, alerts]);
  });

  it('trims without a crack, and ends by showing the springback', async () => {
    const trim = 'set=stages.1={"type":"trim","outline":{"type":"circle","diameter":90}}';
    const page = await open(`${SHALLOW}&${trim}&set=stages.2={"type":"springback"}`);
    await reach(page, 'completed');
    expect(await page.innerText('.stages [aria-current]')).toContain('Springback');
    await eventually(() => page.innerText('.legend')).toContain('Springback, mm');
    const top = Number(await page.innerText('.legend li:first-child'));
    expect((await fact(page, 'Largest springback')) / top).toSatisfy((share: number) => share > 0.6 && share < 1.1);
    await eventually(async () => (await hues(page, '.part')).blue).toBeGreaterThan(0.005);
    expect((await hues(page, '.part')).crack).toBe(0);
    expect(Math.max(...(await downloadedPoints(page)).map(([x]) => x))).toBeLessThan(50);
  });
});
