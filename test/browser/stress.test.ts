import { describe, expect, it } from 'vitest';
import { readInp, readK } from '../support/partDecks.ts';
import { eventually, exported, fact, hues, reach, useApp, WITH_WEBGPU, WITHOUT_WEBGPU } from './harness.ts';
import { press, QUIET } from './work.ts';

const SHALLOW = 'scene=cup&set=blank.mesh.size=5&set=solver.accuracy=0.2&set=stages.0.tools.punch.travel=12';

/** Of a stress in the global axes. */
function vonMises(stress: number[][]) {
  const mean = (stress[0][0] + stress[1][1] + stress[2][2]) / 3;
  return (
    Math.sqrt(1.5) * Math.hypot(...stress.flatMap((row, i) => row.map((value, j) => value - (i === j ? mean : 0))))
  );
}

describe.each([
  ['with WebGPU', WITH_WEBGPU, /Device Lost/],
  ['without WebGPU', WITHOUT_WEBGPU, QUIET],
])('%s', (_, flags, tolerated) => {
  const open = useApp(flags, tolerated);

  it('the page shows stress and contact pressure, and exports the stress that it shows', async () => {
    const page = await open(SHALLOW);
    await reach(page, 'completed');
    await page.getByRole('radio', { name: 'Von Mises stress' }).check({ force: true });
    await eventually(() => page.innerText('.legend')).toContain('Von Mises stress, MPa');
    await eventually(async () => (await hues(page, '.part')).red).toBe(0);
    await page.getByRole('radio', { name: 'Contact pressure' }).check({ force: true });
    await eventually(async () => (await hues(page, '.part')).red).toBeGreaterThan(0.005);

    await page.getByRole('tab', { name: 'Element' }).click();
    await press(page, 'Thinnest');
    await page.getByRole('img', { name: 'Its stress and contact pressure' }).waitFor();
    const element = Number(/\d+/.exec(await page.innerText('.element h2'))![0]);
    const shown = await fact(page, 'Von Mises stress');
    expect(shown).toBeGreaterThan(150);
    expect(await fact(page, 'Contact pressure')).toBeGreaterThan(1);
    for (const deck of [
      readInp(String(await exported(page, 'part.inp'))),
      readK(String(await exported(page, 'part.k'))),
    ]) {
      const largest = Math.max(...deck.elements[element].points.map(({ stress }) => vonMises(stress)));
      expect(largest / shown).toBeCloseTo(1, 1);
    }
  });
});
