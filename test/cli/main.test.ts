import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { builtInMaterials, builtInScenes } from '../../src/scene/library.ts';
import { deepdraw, parseCsv, scratch } from '../support/cli.ts';

test('help names the commands and the built-in scenes, and a command its options', async () => {
  const { status, stdout } = await deepdraw(['--help']);
  expect(status).toBe(0);
  for (const word of ['run SCENE', 'check SCENE', 'point MATERIAL', 'serve [SCENE]', ...builtInScenes.keys()]) {
    expect(stdout).toContain(word);
  }
  expect((await deepdraw(['run', '-h'])).stdout).toContain('[--backend gpu|cpu] [--out DIR] [--set PATH=VALUE]...');
  expect((await deepdraw(['--version'])).stdout).toBe(`${version}\n`);
});

test.each([
  ['draw', 'no command "draw"'],
  ['run', 'needs a SCENE'],
  ['run cup cup', 'one argument too many'],
  ['run cup --fast', 'no option --fast'],
  ['run cup --out --backend cpu', '--out needs DIR'],
  ['run cup --out a --out b', 'more than once'],
  ['run cup --backend cuda', '"cuda"; it must be one of gpu, cpu'],
  ['run missing.json', 'Cannot read missing.json: no such file'],
  ['run .', 'it is a folder'],
  ['run cup --set friction=-1', 'friction'],
  ['run cup --set blank.mesh.size=0.001', 'elements'],
  ['check cup --set blank.mesh.size=0.001', 'cup: blank.mesh.size is 0.001'],
  ['point steel --to far', '--to is "far"'],
  ['point steel --path torsion', 'plane-strain'],
  ['serve --port 70000', '65535'],
])('deepdraw %s is bad input', async (line, cause) => {
  const folder = scratch();
  const { status, stdout, stderr } = await deepdraw(line.split(' '), folder);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at .*:\d+/m);
  expect([status, stdout, readdirSync(folder)]).toEqual([2, '', []]);
});

test('without an adapter the gpu back end fails with the install line, and does not fall back', async () => {
  const noMesa = { DEEPDRAW_ADAPTER: 'llvmpipe', __EGL_VENDOR_LIBRARY_FILENAMES: 'none.json' };
  const { status, stdout, stderr } = await deepdraw(['run', 'cup'], scratch(), noMesa);
  expect(stderr).toContain('apt-get install libegl1');
  expect([status, stdout]).toEqual([1, '']);
});

test('check prints the size of a run, and finds a material beside the scene', async () => {
  const folder = scratch();
  mkdirSync(join(folder, 'job'));
  writeFileSync(join(folder, 'job/part.json'), builtInScenes.get('cup')!);
  writeFileSync(join(folder, 'job/sheet.json'), builtInMaterials.get('steel')!);
  const { status, stdout } = await deepdraw(['check', 'job/part.json', '--set', 'blank.material="sheet.json"'], folder);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Elements +[\d,]+\n[^]*Steps +[\d,]+\nAdded mass +[\d,.]+ kg.*\nDevice memory +[\d.]+ MB/);
});

test('a file takes precedence over a built-in name, and a folder does not', async () => {
  const folder = scratch();
  writeFileSync(join(folder, 'cup'), '{}');
  mkdirSync(join(folder, 'steel'));
  expect((await deepdraw(['check', 'cup'], folder)).status).toBe(2);
  expect((await deepdraw(['point', 'steel', '--to', '0.01'], folder)).status).toBe(0);
});

test.each(['cpu', 'gpu'])('point on %s prints nothing but CSV, with the r-value of its angle', async (backend) => {
  const { status, stdout } = await deepdraw(`point aa5182-o --angle -45 --to 0.1 --backend ${backend}`.split(' '));
  expect(status).toBe(0);
  expect(stdout).toMatch(/^strain,stress,plasticStrain,damage,rValue\n/);
  const last = parseCsv(stdout).at(-1)!;
  expect(last.strain).toBeCloseTo(0.1, 5);
  expect(last.rValue).toBeCloseTo(0.851, 2);
});

test('the build holds a JSON Schema for scenes', () => {
  const schema = JSON.parse(readFileSync(new URL('../../dist/scene.schema.json', import.meta.url), 'utf8'));
  expect(schema.required).toEqual(expect.arrayContaining(['blank', 'tools', 'stages']));
});
