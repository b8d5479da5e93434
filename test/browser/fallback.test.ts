import { expect, it } from 'vitest';
import {
  COARSE,
  eventually,
  expectTornCup,
  expectTornStrip,
  fact,
  reach,
  SOLID_STRIP,
  useApp,
  WITHOUT_WEBGPU,
} from './harness.ts';

const open = useApp(WITHOUT_WEBGPU, /No available adapters|WebGPU Context Provider|GPU stall|404/);

it('tears the cup in a worker, and says that there is no WebGPU', async () => {
  const page = await open(`scene=cup-tearing&${COARSE}`);
  await expectTornCup(page);
  expect(await page.innerText('.engine')).toMatch(/CPU.*no WebGPU.*WebGL 2/s);
});

it('changes solids to shells, and draws their crack and their micromorphic field', async () => {
  const page = await open(`${SOLID_STRIP}&set=blank.mesh.layers=1`);
  await page.getByLabel('Element type').selectOption('shell');
  await eventually(() => fact(page, 'Thickness points')).toBe(5);
  await expectTornStrip(page);
});

it('pauses, keeps the run when a value is refused, and restarts when one is accepted', async () => {
  const page = await open('scene=cup&set=blank.mesh.size=4&set=solver.accuracy=10');
  await eventually(() => fact(page, 'Punch travel')).toBeGreaterThan(0.5);
  await page.getByRole('button', { name: 'Pause' }).click();
  await reach(page, 'paused');
  // The row that was under way still arrives.
  await page.waitForTimeout(2000);
  const travel = await fact(page, 'Punch travel');

  const friction = page.getByLabel('Friction');
  await friction.fill('-1');
  await friction.press('Enter');
  expect(await page.getByRole('alert').innerText()).toMatch(/friction.*-1/s);
  expect(await friction.inputValue()).toBe('-1');
  await page.waitForTimeout(500);
  expect(await fact(page, 'Punch travel')).toBe(travel);
  await page.getByRole('button', { name: 'Run' }).click();
  await eventually(() => fact(page, 'Punch travel')).toBeGreaterThan(travel);

  await friction.fill('0.12');
  await friction.press('Enter');
  await eventually(() => page.getByRole('alert').count()).toBe(0);
  expect(page.url()).toContain('set=friction=0.12');

  await page.getByLabel('Scene', { exact: true }).selectOption('cup-square');
  await page.getByLabel('Blank width').waitFor();
  expect(page.url()).toMatch(/\?scene=cup-square$/);
  expect(await page.innerText('.report')).toContain('not modelled');
});

it('runs a served scene, shows its text as text, and hides the controls that do not apply', async () => {
  const name = '<img src=x onerror=alert(1)>';
  const json = {
    version: 1,
    name,
    description: name,
    blank: {
      outline: { type: 'rectangle', width: 30, length: 10 },
      thickness: 1,
      symmetry: 'quarter',
      mesh: { size: 2.5 },
      material: 'aa5182-o',
    },
    tools: { grip: { role: 'grip', region: { xMin: 14.99 }, direction: [1, 0, 0] } },
    stages: [{ type: 'form', tools: { grip: { travel: 1, speed: 0.1 } } }],
  };
  const page = await open('scene=scene.json', (page) =>
    page.route('**/folder/scene.json', (route) => route.fulfill({ json })),
  );
  await reach(page, 'completed');
  expect(await fact(page, 'Grip travel')).toBe(1);
  expect(await page.innerText('.setup')).toContain(name);
  expect(await page.locator('img, .parameter input').count()).toBe(0);
});

it.each([
  ['scene.json', /scene\.json could not be read.*404/],
  ['../other.json', /no scene "\.\.\/other\.json".*cup/],
])('explains why it cannot open %s, and still offers the built-in scenes', async (scene, message) => {
  const page = await open(`scene=${scene}`);
  expect(await page.getByRole('alert').innerText()).toMatch(message);
  await page.getByLabel('Scene', { exact: true }).selectOption('cup');
  await reach(page, 'running');
});
