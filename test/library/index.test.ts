import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { drivePoint, type Frame, InputError, parseMaterial, parseScene, run } from '../../src/index.ts';
import { gpu } from '../support/gpu.ts';
import { tearingStrip } from '../support/strip.ts';

test('a built-in name, text, bytes and a value all parse alike', () => {
  const scene = parseScene('cup', { set: ['friction=0.2'] });
  const text = JSON.stringify(scene);
  expect(scene.friction).toBe(0.2);
  for (const source of [text, new TextEncoder().encode(text), scene]) expect(parseScene(source)).toEqual(scene);
  expect(parseMaterial('steel').density).toBe(7800);
});

test('bad input rejects with an InputError', async () => {
  await expect(run('cup.json')).rejects.toThrow(/"cup.json" is no built-in scene. Give one of .*cup/);
  await expect(run({ ...parseScene('cup'), friction: -1 })).rejects.toThrow(InputError);
  await expect(run('cup', { backend: 'CPU' as 'cpu' })).rejects.toThrow('backend is "CPU"');
  await expect(drivePoint('cheese')).rejects.toThrow(InputError);
});

test('a run reports progress and frames of named arrays', async () => {
  const frames: Frame[] = [];
  const rows: unknown[] = [];
  const { summary, history, frame } = await run(tearingStrip, {
    onProgress: ({ row }) => rows.push(row),
    onFrame: (next) => frames.push(next),
  });
  expect(summary).toMatchObject({ status: 'cracked', backend: 'gpu' });
  expect(rows).toEqual(history);
  expect(frames.at(-1)).toEqual(frame);
  expect(frames[0].connectivity).toHaveLength(4 * summary.elements);
  expect([...frames[0].intact, ...frames[0].thickness].every((value) => value === 1)).toBe(true);
  expect(Math.max(...frames[0].positions)).toBe(12);
  expect(frame.intact).toContain(0);
  expect(frame.intact.filter((flag) => flag === 0)).toHaveLength(history.at(-1)!.removedElements);
});

test('a frame of solids says so, and holds the micromorphic fields that are on', async () => {
  const material = { ...parseMaterial('aa5182-o'), micromorphic: { plasticStrain: { length: 4 } } };
  const blank = { ...tearingStrip.blank, mesh: { element: 'solid', size: 2 }, material };
  const scene = parseScene({ ...tearingStrip, blank }, { set: ['stages.0.tools.grip.travel=1'] });
  const { summary, frame } = await run(scene, { backend: 'cpu' });
  expect(frame.nodesPerElement).toBe(8);
  expect(frame.connectivity).toHaveLength(8 * summary.elements);
  expect(frame).not.toHaveProperty('micromorphicDamage');
  expect(frame.micromorphicPlasticStrain).toHaveLength(frame.positions.length / 3);
  // The strip is still nearly uniform, and there the field equals its source.
  for (const value of frame.micromorphicPlasticStrain!) expect(value).toBeCloseTo(Math.log(13 / 12), 1);
});

test('a timer can abort a run on the cpu, which then fails with what it has', async () => {
  const controller = new AbortController();
  const { summary, history } = await run('cup', {
    backend: 'cpu',
    signal: controller.signal,
    onProgress: () => setTimeout(() => controller.abort(new Error('Out of patience'))),
  });
  expect(summary).toMatchObject({ status: 'failed', error: expect.stringContaining('Out of patience') });
  expect(history.length).toBeGreaterThan(0);
});

test("the caller's device is used and left open", async () => {
  const { device, name } = await gpu();
  const { summary } = await run(tearingStrip, { device });
  expect(summary).toMatchObject({ status: 'cracked', adapter: name });

  const [single, double] = await Promise.all([{ device }, {}].map((on) => drivePoint('steel', { to: 0.05, ...on })));
  expect(single.at(-1)!.stress / double.at(-1)!.stress).toBeCloseTo(1, 3);
  expect(single).not.toEqual(double);
});

test('the built package exports five values, and lets Node exit after using the GPU', () => {
  const program = `
    import * as deepdraw from 'deepdraw';
    const rows = await deepdraw.drivePoint('steel', { to: 0.01, backend: 'gpu' });
    console.log(Object.keys(deepdraw).join(), rows.at(-1).strain.toFixed(3));`;
  const cwd = fileURLToPath(new URL('../..', import.meta.url));
  const options = { cwd, encoding: 'utf8', stdio: 'pipe', timeout: 60_000 } as const;
  expect(execFileSync(process.execPath, ['--input-type=module', '--eval', program], options)).toBe(
    'InputError,drivePoint,parseMaterial,parseScene,run 0.010\n',
  );
});
