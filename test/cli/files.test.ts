import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { readMesh } from '../../src/formats/readMesh.ts';
import { deepdraw, scratch, start } from '../support/cli.ts';
import { readK } from '../support/partDecks.ts';
import { plate } from '../support/files.ts';

const SCENE = {
  blank: { thickness: 1, symmetry: 'quarter', mesh: { file: '../cad/my plate.inp' }, material: 'mild-steel' },
  tools: { grip: { role: 'grip', region: { xMin: 19 } } },
  stages: [{ type: 'form', tools: { grip: { travel: 1, speed: 1 } } }],
};

/** A scene whose blank, in another folder, includes its nodes from a third. */
function project() {
  const folder = scratch();
  const files = {
    'in/scenes/plate.json': JSON.stringify(SCENE),
    'in/cad/my plate.inp': `*INCLUDE, INPUT=../../nodes.inp\n${plate(40).elements}`,
    'in/cad/private.txt': '',
    'nodes.inp': plate(40).nodes,
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

test('a results folder holds the whole part and repeats the run by itself, but guards files of others', async () => {
  const folder = project();
  const run = (scene: string, ...more: string[]) =>
    deepdraw(['run', scene, '--backend', 'cpu', '--out', 'out', ...more], folder);
  const read = (name: string) => readFileSync(join(folder, 'out', name));
  const listing = () => readdirSync(join(folder, 'out'), { recursive: true }).sort();

  const first = await run('in/scenes/plate.json');
  expect(first.status, first.stderr).toBe(0);
  for (const file of ['part.stl', 'part.inp', 'part.k']) {
    const [{ points }] = readMesh(read(file), { file }).parts;
    expect(points, file).toHaveLength(3 * 25);
    expect(Math.min(...points), file).toBeCloseTo(-21, 3);
  }

  expect(
    readK(String(read('part.k')))
      .elements[0].points[0].stress.flat()
      .some((value) => Math.abs(value) > 1),
  ).toBe(true);

  const before = [listing(), read('history.csv'), JSON.parse(String(read('scene.json')))];
  for (const path of ['in', 'nodes.inp']) rmSync(join(folder, path), { recursive: true });
  expect((await run('out/scene.json')).status).toBe(0);
  expect([listing(), read('history.csv'), JSON.parse(String(read('scene.json')))]).toEqual(before);

  writeFileSync(join(folder, 'out/files/0/mine.stl'), '');
  expect(await run('out/scene.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('holds files/0/mine.stl, which no earlier run wrote'),
  });
  rmSync(join(folder, 'out/files/0/mine.stl'));
  expect((await run('out/scene.json', '--set', 'blank.mesh={"size": 10}')).status).toBe(0);
  expect(listing()).not.toContain('files');
});

test('serve offers the files that the scene names, includes too, and no others', async () => {
  const server = start(['serve', 'in/scenes/plate.json', '--port', '0'], project());
  await expect.poll(() => server.output.stdout, { timeout: 60_000 }).toContain('\n');
  const served = await (await fetch(new URL('scene.json', server.output.stdout))).json();
  const file = new URL(served.blank.mesh.file, server.output.stdout);
  expect(file.pathname).toMatch(/^\/files\/0\//);
  expect(await (await fetch(file)).text()).toContain('*INCLUDE');
  expect(await (await fetch(new URL('../../nodes.inp', file))).text()).toBe(plate(40).nodes);
  expect((await fetch(new URL('private.txt', file))).status).toBe(404);
});
