import { describe, expect, it } from 'vitest';
import { panelTools } from '../../scripts/panel.ts';
import { readMesh } from '../../src/formats/readMesh.ts';
import { boundingBox } from '../../src/scene/surface.ts';
import { surfaceStl } from '../app/drawings.ts';
import { drop, eventually, exported, fact, hues, reach, useApp, WITH_WEBGPU, WITHOUT_WEBGPU } from './harness.ts';
import { BRIEF, press, QUIET } from './work.ts';

const COARSE = 'set=blank.mesh.size=14&set=solver.accuracy=0.3';

describe('without WebGPU', () => {
  const open = useApp(WITHOUT_WEBGPU, QUIET);

  it('draws three closed tools that come unnamed, upside down and far from the origin', async () => {
    const { die, punch, binder, part } = panelTools(3);
    const away = ([x, y, z]: number[]) => [x + 1000, -y, 300 - z];
    const page = await open(`scene=cup&${BRIEF}`);
    await drop(page, {
      'a.stl': surfaceStl(binder, away),
      'b.stl': surfaceStl(punch, away),
      'c.stl': surfaceStl(die, away),
    });
    expect(await page.getByRole('alert').allInnerTexts()).toEqual([]);
    expect(await page.getByLabel('Action').inputValue()).toBe('double');
    expect(await page.getByLabel('Sheet thickness').inputValue()).toBe('0.8');
    await page.getByLabel('Element size').fill('14');
    await page.keyboard.press('Enter');
    await page.getByText('blank.mesh.size=14').waitFor();
    await page.getByLabel('Action').selectOption('single');
    await page.getByText('stages.0.action="single"').waitFor();
    await reach(page, 'completed');
    expect(await page.innerText('.moment')).toBe(`Draw, ${(await fact(page, 'Die travel')).toFixed(1)} mm`);
    expect(await page.innerText('.verdict')).not.toMatch(/No verdict|Inertia/);

    // The part lies in the tools, with its crown on the punch.
    const { min, max } = boundingBox(readMesh(await exported(page, 'part.stl'), { file: 'part.stl' }).parts[0].points);
    expect((min[0] + max[0]) / 2).toBeCloseTo(1000, 2);
    expect(Math.abs(min[2] - (300 - boundingBox(part.points).max[2]))).toBeLessThan(1);

    // The same files can still take the places of the cup's tools.
    await page.getByLabel('Action').selectOption('As in “Cup that draws”');
    await page.getByLabel('Centre the punch').waitFor();
    expect(await page.getByLabel('Holder from').locator(':checked').innerText()).toBe('a.stl');
  });
});

describe('with WebGPU', () => {
  const open = useApp(WITH_WEBGPU, /Device Lost/);

  it('plays the opened press in the editor, and names a broken set-up before the run', async () => {
    const page = await open(`scene=panel&view=edit&${COARSE}`);
    const cells = (tool: string) => page.locator(`.tool-plans tr:has(th:text-is("${tool}")) td`).allInnerTexts();
    const travelOf = async (tool: string) => parseFloat((await cells(tool))[2]);
    await page.locator('.tool-plans').waitFor();
    expect([(await cells('die'))[0], (await cells('punch'))[0]]).toEqual(['above', 'below']);
    const [stroke, still] = [await travelOf('die'), await travelOf('punch')];
    expect([stroke > 30, still]).toEqual([true, 0]);

    // The pink binder shows until the die has closed on it.
    const pink = async () => (await hues(page, '.press')).pink;
    await eventually(pink).toBeGreaterThan(0.005);
    const opened = await pink();
    expect(await page.innerText('.motion span')).toBe('Closing');
    await press(page, 'Play');
    await eventually(() => page.getByLabel('Position of the press').inputValue()).toBe('200');
    expect(await page.innerText('.motion span')).toBe('Draw');
    await eventually(pink).toBeLessThan(opened / 2);

    await page.locator('[name="stages.0.action"]').selectOption('double');
    await eventually(() => travelOf('punch')).toBeCloseTo(stroke, 1);
    await page.locator('[name="blank.thickness"]').fill('1.5');
    await eventually(() => page.innerText('.editor-bar [role=status]')).toBe('The set-up is broken');
    expect(await page.innerText('.editor-messages .error')).toContain('tools.');
  });
});
