import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { requireReplaceable, ResultFolder } from '../../src/cli/resultFolder.ts';
import { formatPvd } from '../../src/formats/pvd.ts';
import { solve } from '../../src/library/solve.ts';
import { scratch } from '../support/cli.ts';
import { modelOf } from '../support/scenes.ts';
import { tearingStrip } from '../support/strip.ts';

const killedRun = { 'results.pvd': formatPvd([]), 'scene.json': '{}', 'frame-0000.vtu': '' };

function folderWith(files: Record<string, string>) {
  const folder = scratch();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

test('a new folder, an empty one and a run that was cut short may be written', () => {
  expect(requireReplaceable(join(folderWith({ 'notes.txt': '' }), 'a/b'))).toEqual([]);
  expect(requireReplaceable(scratch())).toEqual([]);
  expect(requireReplaceable(folderWith({ ...killedRun, '.DS_Store': '' })).sort()).toEqual(
    Object.keys(killedRun).sort(),
  );
});

test.each([
  ['notes.txt', killedRun],
  ['scene.json', {}],
  ['summary.json', {}],
  ['results.pvd', {}],
])("someone's own %s is not replaced", (name, others) => {
  expect(() => requireReplaceable(folderWith({ ...others, [name]: '{}' }))).toThrow(`holds ${name}, which no earlier`);
});

test('a link or a folder with the name of a result file is not replaced', () => {
  const [linked, nested] = [folderWith(killedRun), folderWith(killedRun)];
  symlinkSync('scene.json', join(linked, 'history.csv'));
  mkdirSync(join(nested, 'rim.csv'));
  expect(() => requireReplaceable(linked)).toThrow('history.csv');
  expect(() => requireReplaceable(nested)).toThrow('rim.csv');
});

test('a file in the way is named before the run starts', () => {
  expect(() => requireReplaceable(join(folderWith({ file: '' }), 'file/out'))).toThrow('not a directory');
});

test('a report that cannot be written costs no other result', async () => {
  const [folder, model] = [scratch(), modelOf(tearingStrip)];
  const result = await solve(model, undefined, { withStresses: true });
  const files = new ResultFolder(folder, model, { scene: model.scene, files: new Map(), warnings: [] });
  await files.addFrame(result.frame);
  mkdirSync(join(folder, 'report.html'));
  expect(await files.finish(result)).toEqual([expect.stringMatching(/no report.html: .* it is a folder/)]);
  expect(readdirSync(folder)).toEqual(expect.arrayContaining(['summary.json', 'history.csv', 'part.stl']));
});
