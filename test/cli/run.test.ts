import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { deepdraw, parseCsv, scratch, start } from '../support/cli.ts';
import { tearingStrip } from '../support/strip.ts';
import { readWithVtk } from '../support/vtk.ts';

function stripFolder() {
  const folder = scratch();
  writeFileSync(join(folder, 'strip.json'), JSON.stringify(tearingStrip));
  return folder;
}

function readResults(folder: string) {
  const text = (file: string) => readFileSync(join(folder, file), 'utf8');
  const frames = [...text('results.pvd').matchAll(/timestep="(.+?)".*file="(.+?)"/g)];
  return {
    summary: JSON.parse(text('summary.json')),
    history: parseCsv(text('history.csv')),
    rim: parseCsv(text('rim.csv')),
    times: frames.map(([, time]) => Number(time)),
    grids: readWithVtk(...frames.map(([, , file]) => join(folder, file))),
  };
}

test.each([
  ['gpu', 'shell'],
  ['cpu', 'shell'],
  ['gpu', 'solid'],
])('a run on %s with %ss writes files that agree with each other', async (backend, element) => {
  const folder = stripFolder();
  const { status, stdout, stderr } = await deepdraw(
    ['run', 'strip.json', '--backend', backend, '--set', `blank.mesh.element="${element}"`],
    folder,
  );
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/^Status +cracked\nFirst crack +at [\d.]+ mm of grip travel/);

  const { summary, history, rim, times, grids } = readResults(join(folder, 'results/strip'));
  expect(summary).toMatchObject({ version: 1, status: 'cracked', backend });
  expect(stdout).toContain(summary.verdict.text);
  expect(readFileSync(join(folder, 'results/strip/report.html'), 'utf8')).toContain('The part tears');
  expect(stderr.includes(`Adapter: ${summary.adapter}`)).toBe(backend === 'gpu');

  expect(Object.keys(history[0]).join()).toBe(
    'time,stage,grip.travel,grip.force,minThickness,maxDamage,' +
      'externalWork,internalEnergy,kineticEnergy,hourglassEnergy,contactEnergy,removedElements',
  );
  expect(Math.max(...history.map((row) => row['grip.force']))).toBe(summary.tools.grip.peakForce);

  expect(times).toEqual([...new Set(times)].sort((a, b) => a - b));
  expect([times[0], times.at(-1)]).toEqual([0, history.at(-1)!.time]);
  const [first, last] = [grids[0], grids.at(-1)!];
  expect(first.cells).toHaveLength(summary.elements);
  expect(last.cells.length).toBeLessThan(summary.elements);
  expect(summary.elements - last.cells.length).toBe(history.at(-1)!.removedElements);
  if (element === 'solid') {
    expect(first.volumes.reduce((sum, volume) => sum + volume)).toBeCloseTo(12 * 4, 4);
    expect(Math.min(...grids.flatMap((grid) => grid.volumes))).toBeGreaterThan(0);
  }
  expect(Math.min(...last.cellData.thickness)).toBeCloseTo(summary.thickness.min, 5);
  expect(Math.max(...last.pointData.displacement)).toBeCloseTo(summary.tools.grip.travel, 2);

  // Plastic flow keeps volume, which ties the strains from positions to the thickness from the stress update.
  const { majorStrain, minorStrain, thickness } = grids[4].cellData;
  expect(Math.max(...majorStrain)).toBeGreaterThan(0.03);
  thickness.forEach((t, cell) => expect(majorStrain[cell] + minorStrain[cell] + Math.log(t)).toBeCloseTo(0, 2));

  expect([rim[0].angle, rim.at(-1)!.angle]).toEqual([0, 90]);
  expect(rim[0].x).toBeCloseTo(12 + summary.tools.grip.travel, 2);
});

test('an earlier run survives bad input, and its scene.json repeats it in place', async () => {
  const folder = stripFolder();
  const run = (...args: string[]) => deepdraw(['run', ...args, '--backend', 'cpu', '--out', 'out'], folder);
  const files = () => Object.fromEntries(readdirSync(join(folder, 'out')).map((name) => [name, read(name)]));
  const read = (name: string) => {
    const text = readFileSync(join(folder, 'out', name), 'utf8');
    // A scene that is read again has its keys in another order.
    if (name === 'report.html') return text.replace(/<pre>.*<\/pre>/s, '');
    return name.endsWith('.json') ? { ...JSON.parse(text), seconds: 0 } : text;
  };

  await run('strip.json', '--set', 'stages.0.tools.grip.travel=1', '--set', 'blank.thickness=0.8');
  const before = files();
  expect(before['scene.json'].blank).toMatchObject({ thickness: 0.8, material: { density: 2700 } });

  expect((await run('strip.json', '--set', 'blank.mesh.size=0.001')).status).toBe(2);
  expect(files()).toEqual(before);

  writeFileSync(join(folder, 'out/frame-0099.vtu'), 'left by a longer run');
  expect((await run('out/scene.json')).status).toBe(0);
  expect(files()).toEqual(before);
});

test("--out refuses the scene's own folder", async () => {
  const folder = stripFolder();
  const { status, stderr } = await deepdraw(['run', 'strip.json', '--out', '.'], folder);
  expect(stderr).toContain('holds strip.json');
  expect([status, readdirSync(folder)]).toEqual([2, ['strip.json']]);
});

test.each([
  ['SIGINT', 'gpu', 'Ctrl-C'],
  ['SIGTERM', 'cpu', 'SIGTERM'],
] as const)('%s ends a run on %s with what was computed', async (signal, backend, cause) => {
  const folder = scratch();
  const { child, ended } = start(['run', 'cup', '--set', 'blank.mesh.size=3', '--backend', backend, '--out', folder]);
  await expect.poll(() => existsSync(join(folder, 'frame-0001.vtu')), { timeout: 120_000, interval: 20 }).toBe(true);
  child.kill(signal);

  const { status, stderr } = await ended;
  const { summary, history, times, grids } = readResults(folder);
  expect([status, summary.status]).toEqual([1, 'failed']);
  expect(summary.error).toMatch(new RegExp(` mm of punch travel.*${cause}`));
  expect(stderr).toContain(summary.error);
  expect(history.at(-1)!['punch.travel']).toBeGreaterThan(0);
  expect(history.at(-1)!['punch.travel']).toBeLessThan(60);
  expect(times.at(-1)).toBe(history.at(-1)!.time);
  expect(grids.at(-1)!.cells).toHaveLength(summary.elements);
});
