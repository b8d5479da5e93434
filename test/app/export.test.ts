import { strFromU8, unzipSync } from 'fflate';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { makeFile, type Order } from '../../src/app/export/files.ts';
import type { Frame } from '../../src/results/frame.ts';
import { scratch, start } from '../support/cli.ts';
import { modelOf, runModel } from '../support/scenes.ts';
import { readWithVtk } from '../support/vtk.ts';

const SET = ['blank.mesh.size=5', 'solver.accuracy=0.2'];
const model = modelOf('cup-tearing', ...SET);
const frames: Frame[] = [];
let result: Order['result'];

beforeAll(async () => {
  result = await runModel(model, undefined, { onFrame: (frame) => void frames.push(frame) });
});

async function unzipped(file: Order['file'], earlier = frames) {
  async function* replay() {
    yield* earlier;
  }
  const limit = { reason: 'None.' };
  return unzipSync(new Uint8Array(await (await makeFile({ file, model, result, limit }, replay())).arrayBuffer()));
}

test('the zips hold the files of the command line', async () => {
  const folder = scratch();
  const set = SET.flatMap((each) => ['--set', each]);
  expect((await start(['run', 'cup-tearing', '--backend', 'cpu', '--out', folder, ...set]).ended).status).toBe(0);
  const plots = await unzipped('plots.zip');
  const files = {
    ...(await unzipped('paraview.zip')),
    'history.csv': plots['history.csv'],
    'rim.csv': plots['rim.csv'],
  };
  const untimed = (text: string) => text.replace(/"seconds": .*/, '');
  for (const [name, bytes] of Object.entries(files)) {
    expect(untimed(strFromU8(bytes)), name).toBe(untimed(readFileSync(join(folder, name), 'utf8')));
  }
});

test('VTK opens every frame that the collection lists', async () => {
  const files = await unzipped('paraview.zip');
  const grids = [...strFromU8(files['results.pvd']).matchAll(/file="(.*?)"/g)].map(([, name]) => name);
  expect(grids).toHaveLength(frames.length);
  expect(Object.keys(files)).toEqual([...grids, 'results.pvd', 'scene.json', 'summary.json']);

  const out = scratch();
  for (const name of grids) writeFileSync(join(out, name), files[name]);
  const read = readWithVtk(...grids.map((name) => join(out, name)));
  expect(read[0].cells).toHaveLength(model.elementCount);
  expect(read.at(-1)!.cells).toHaveLength(model.elementCount - result.history.at(-1)!.removedElements);
  expect(Math.min(...read.at(-1)!.cellData.thickness)).toBeCloseTo(result.summary.thickness.min, 5);
});

test('the last frame is there even if no other was kept', async () => {
  expect(Object.keys(await unzipped('paraview.zip', []))).toContain('frame-0000.vtu');
});

test('each plot has a file, in the units of its axes', async () => {
  const files = await unzipped('plots.zip');
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining(['forming-limit-diagram.csv', 'section.csv', 'energies.csv']),
  );
  const [heading, ...rows] = strFromU8(files['punch-force.csv']).trim().split('\n');
  expect(heading).toBe('"Travel, mm","Force, kN"');
  const peak = Math.max(...rows.map((row) => Number(row.split(',')[1])));
  expect(peak).toBeCloseTo(result.summary.tools.punch.peakForce / 1000, 4);
});
