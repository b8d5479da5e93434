import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { encodeLink } from '../../src/app/work/link.ts';
import { builtInMaterials, builtInScenes, builtInTexts } from '../../src/scene/library.ts';
import { OCTAGON, polygonDxf, punchStl } from '../app/drawings.ts';
import { deepdraw, scratch } from '../support/cli.ts';
import { drop, eventually, fact, reach, useApp, WITH_WEBGPU, WITHOUT_WEBGPU } from './harness.ts';
import { BRIEF, copiedLink, follow, openScene, press, QUIET, savedScene, showView } from './work.ts';

const CUP = builtInScenes.get('cup')!;
const MARKUP = '<img src=x onerror=alert(1)>';
const FILES = {
  'punch.stl': punchStl({ a: 29, b: 18 }),
  'outline.dxf': polygonDxf(OCTAGON),
  'alloy.json': builtInMaterials.get('aa5182-o')!.replace('AA5182-O', 'My alloy'),
};

describe('without WebGPU', () => {
  const open = useApp(WITHOUT_WEBGPU, QUIET);

  it("keeps files and roles through a reload and another person's link, until they are forgotten", async () => {
    const page = await open(`scene=cup&${BRIEF}`);
    expect(await copiedLink(page)).toBe(page.url());
    expect(page.url()).toMatch(/\?scene=cup&set=blank[^#]*$/);
    await drop(page, FILES);
    await page.getByLabel('Centre the punch').check();
    await page.getByRole('button', { name: 'Open files' }).waitFor();
    const expectOwnWork = async () => {
      await eventually(() => page.innerText('.setup')).toContain('My alloy');
      expect([await openScene(page), await page.getByLabel('Centre the punch').isChecked()]).toEqual(['cup', true]);
      expect(await page.getByLabel('Punch stroke').inputValue()).toBe('3');
    };
    await page.reload();
    await expectOwnWork();

    await follow(page, `?${BRIEF}${encodeLink(CUP.replace('Cup that draws', MARKUP))}`);
    expect(await page.innerText('#scene :checked')).toBe(MARKUP);
    expect(await page.locator('img').count()).toBe(0);
    await press(page, 'Your work (4)');
    await press(page, 'Open cup');
    await expectOwnWork();

    await press(page, 'Your work (4)');
    await press(page, 'Forget everything');
    await press(page, 'Yes, forget');
    await eventually(() => page.url()).toMatch(/\?scene=cup$/);
    await page.reload();
    await press(page, 'Your work');
    expect(await page.getByRole('dialog').innerText()).toContain('Nothing is stored');
  });

  it('saves a scene that the command line and the page run alike, and links to all but its meshes', async () => {
    const page = await open(`scene=cup&${BRIEF}`);
    await drop(page, FILES);
    await reach(page, 'completed');
    const elements = await page.innerText('.setup dt:text-is("Elements") + dd');
    const [link, saved] = [await copiedLink(page), await savedScene(page)];
    expect(link).toBe(page.url().replace('?#', '#'));
    const folder = scratch();
    const entries = unzipSync(saved.buffer);
    expect(Object.keys(entries).sort()).toEqual(['cup.json', 'punch.stl']);
    for (const [name, bytes] of Object.entries(entries)) writeFileSync(join(folder, name), bytes);
    expect((await deepdraw(['run', 'cup.json', '--backend', 'cpu', '--out', 'out'], folder)).status).toBe(0);
    const summary = JSON.parse(readFileSync(join(folder, 'out/summary.json'), 'utf8'));
    expect(summary.thickness.min).toBeCloseTo(await fact(page, 'Thinnest'), 3);
    expect(elements).toContain(String(summary.elements));
    await copiedLink(page);
    expect(await page.innerText('.shared')).toContain('cannot carry mesh files: send punch.stl');
    await page.close();

    const other = await open(new URL(link).hash);
    expect(await other.getByRole('alert').innerText()).toContain('needs punch.stl, which a link cannot carry');
    await drop(other, { 'punch.stl': FILES['punch.stl'] });
    expect(await other.innerText('.setup')).toContain('My alloy');
    await other.setInputFiles('.files input[type=file]', { ...saved, mimeType: '' });
    await eventually(() => openScene(other)).toBe('cup.json');
    expect(await other.innerText('.setup dt:text-is("Elements") + dd')).toBe(elements);
  });

  it('says that a link is damaged, and fetches no file that a link names', async () => {
    const fetched: string[] = [];
    const page = await open(`view=lab${encodeLink(CUP)!.slice(0, -9)}`, async (page) => {
      await page.route('**/folder/scene.json', (route) => route.fulfill({ body: CUP }));
      page.on('request', (request) => request.url().endsWith('.stl') && fetched.push(request.url()));
    });
    expect(await page.getByRole('alert').innerText()).toContain('This link is damaged');
    const punch = '{"role":"punch","file":"files/0/a.stl"}';
    const scene = JSON.parse(CUP);
    scene.tools.punch = JSON.parse(punch);
    for (const rest of [`&set=tools.punch=${punch}`, encodeLink(JSON.stringify(scene))]) {
      await follow(page, `?scene=scene.json${rest}`);
      expect(await page.getByRole('alert').innerText()).toMatch(/a\.stl.*drop/is);
    }
    expect(fetched).toEqual([]);
  });

  const refusing = (method: string, error: string) => `${method} = () => { throw new DOMException('no', '${error}'); }`;
  it.each([
    ['blocked', refusing('IDBFactory.prototype.open', 'SecurityError'), /storage is not available/],
    ['full', refusing('IDBObjectStore.prototype.put', 'QuotaExceededError'), /storage is full/],
    ['of a newer version', "indexedDB.open('deepdraw', 2)", /from a newer deepdraw/],
  ])('goes on when storage is %s, and says so', async (_, script, message) => {
    const page = await open(`scene=cup&${BRIEF}`, (page) => page.addInitScript(script));
    await drop(page, { 'alloy.json': FILES['alloy.json'] });
    expect(await page.innerText('.top')).toMatch(message);
    await eventually(() => page.innerText('.setup')).toContain('My alloy');
  });

  it('keeps a calibration', async () => {
    const page = await open(`view=lab&scene=cup&${BRIEF}`);
    await page.locator('.lab select').first().selectOption({ index: 1 });
    const sheet = { 'Rp0.2': '180', Rm: '310', Ag: '22', "Young's modulus": '210000' };
    for (const [label, value] of Object.entries(sheet)) await page.getByLabel(label).fill(value);
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: 'Save the material' }).waitFor();
    await page.reload();
    await press(page, 'Paths');
    expect(await page.getByLabel('Material').innerText()).toContain('Your calibration');
  });
});

describe('with WebGPU', () => {
  const open = useApp(WITH_WEBGPU, /Device Lost/);
  const CODE = `${builtInTexts.get('built-in:johnson-cook.wgsl')}\nconst fromTheLink = 1; // ${MARKUP}`;
  const watch = `if (globalThis.GPUDevice) {
    const { createShaderModule } = GPUDevice.prototype;
    GPUDevice.prototype.createShaderModule = function (descriptor) {
      globalThis.device = this;
      if (descriptor.code.includes('fromTheLink')) globalThis.compiled = true;
      return createShaderModule.call(this, descriptor);
    };
  }`;

  it("asks before it compiles a link's WGSL, asks only once, and restarts it on a new device", async () => {
    const override = `set=blank.material.law.code=${encodeURIComponent(CODE)}`;
    const page = await open(`view=edit&scene=cup-user-law&${BRIEF}&${override}`, (page) => page.addInitScript(watch));
    expect(await page.getByRole('dialog').innerText()).toContain(`fromTheLink = 1; // ${MARKUP}`);
    await press(page, 'Do not open');
    expect(await page.getByRole('alert').innerText()).toContain('was not opened');
    for (const view of ['Edit', 'Mesh study', 'Simulate']) await showView(page, view);
    expect(await page.evaluate('globalThis.compiled')).toBeUndefined();

    // The same in a fragment, which does not load the page again.
    const scene = JSON.parse(CUP);
    scene.blank.material = JSON.parse(builtInMaterials.get('johnson-cook')!);
    scene.blank.material.law = { ...scene.blank.material.law, file: 'mine.wgsl', code: CODE };
    await follow(page, `?${BRIEF}#scene=`);
    await page.getByRole('alert').waitFor();
    await page.evaluate((hash) => (location.hash = hash), encodeLink(JSON.stringify(scene))!);
    await page.getByRole('dialog').waitFor();
    expect(await page.evaluate('globalThis.compiled')).toBeUndefined();
    await press(page, 'Allow and run');
    await page.waitForFunction('globalThis.compiled');

    await page.reload();
    await reach(page, 'completed');
    const thinnest = await fact(page, 'Thinnest');
    await page.evaluate('globalThis.compiled = false, device.destroy()');
    await press(page, 'Restart');
    await page.waitForFunction('globalThis.compiled');
    await reach(page, 'completed');
    expect(await fact(page, 'Thinnest')).toBe(thinnest);
    expect(await page.getByRole('alert').count()).toBe(0);
    expect(await page.innerText('.engine')).toContain('WebGPU');
  });
});
