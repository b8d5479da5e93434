import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readCheckpoint, writeCheckpoint } from '../../src/cli/checkpoint/file.ts';
import { openSaved, requireFitting, type Saved } from '../../src/cli/checkpoint/keeper.ts';
import { originOf, type Origin } from '../../src/cli/checkpoint/origin.ts';
import { loadScene } from '../../src/cli/inputs.ts';
import { packScene } from '../../src/cli/pack.ts';
import { buildModel } from '../../src/model/build.ts';
import { deepdraw, scratch, start } from '../support/cli.ts';

/** Written by the first release that had checkpoints, in a coarse cup on the CPU. It must stay as it is. */
const VERSION_1 = 'test/cli/fixtures/checkpoint-1.bin';

function filesIn(folder: string) {
  const text = (name: string) => readFileSync(join(folder, name), 'latin1').replace(/"seconds": .*/, '');
  return Object.fromEntries(readdirSync(folder).map((name) => [name, text(name)]));
}

function folderWithFixture() {
  const folder = scratch();
  copyFileSync(VERSION_1, join(folder, 'checkpoint.bin'));
  return folder;
}

function sceneOfFixture() {
  const file = join(scratch(), 'cup.json');
  writeFileSync(file, JSON.stringify(openSaved(folderWithFixture())!.origin.scene));
  return file;
}

/** Sends a signal once the run has printed a progress of at least so many tenths. */
function stopAt(tenths: number, signal: NodeJS.Signals, args: string[]) {
  const { child, output, ended } = start(args);
  child.stderr.on(
    'data',
    () => new RegExp(` [${tenths}-9]\\d %`).test(output.stderr) && !child.killed && child.kill(signal),
  );
  return ended;
}

test.each(['gpu', 'cpu'])(
  'a run on %s that is killed, then terminated, ends with the files of an unbroken one',
  async (backend) => {
    const args = ['run', 'cup', '--set', 'blank.mesh.size=5', '--set', 'solver.accuracy=0.3', '--backend', backend];
    const [unbroken, folder] = [scratch(), scratch()];
    expect((await deepdraw([...args, '--out', unbroken])).status).toBe(0);

    expect((await stopAt(2, 'SIGKILL', [...args, '--out', folder, '--checkpoint', '0.01'])).status).toBeNull();
    const killed = filesIn(folder);
    const refused = await deepdraw([...args, '--set', 'friction=0.3', '--out', folder, '--resume']);
    expect([refused.status, filesIn(folder)]).toEqual([2, killed]);
    expect(refused.stderr).toContain('friction was 0.05 and is now 0.3');

    const terminated = await stopAt(5, 'SIGTERM', [
      'run',
      join(folder, 'scene.json'),
      '--backend',
      backend,
      '--out',
      folder,
      '--resume',
    ]);
    expect([terminated.status, terminated.stderr]).toEqual([1, expect.stringContaining('--resume')]);
    const { steps } = JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8'));

    const resumed = await deepdraw([...args, '--out', folder]);
    expect(resumed.stderr).toContain(`resuming after step ${steps.toLocaleString('en-US')}`);
    expect([resumed.status, filesIn(folder)]).toEqual([0, filesIn(unbroken)]);
  },
);

test('a checkpoint of version 1 is resumed, even without its frames, and those of today have its keys', async () => {
  const [unbroken, folder] = [scratch(), folderWithFixture()];
  const run = (...args: string[]) =>
    deepdraw(['run', sceneOfFixture(), '--backend', 'cpu', '--resume', '--out', ...args]);
  const summary = (from: string) => JSON.parse(readFileSync(join(from, 'summary.json'), 'utf8'));
  const [fresh, resumed] = [await run(unbroken), await run(folder)];
  expect(fresh.stderr).toContain('There is no checkpoint');
  expect(fresh.stdout).toContain(summary(unbroken).verdict.text);
  expect([resumed.status, resumed.stderr]).toEqual([
    0,
    expect.stringContaining('missing or cut short: frame-0000.vtu'),
  ]);
  expect(readFileSync(join(folder, 'results.pvd'), 'utf8')).not.toContain('frame-0000.vtu');
  // A later solver may round otherwise.
  expect(summary(folder).tools.punch.peakForce / summary(unbroken).tools.punch.peakForce).toBeCloseTo(1, 2);
  expect(summary(folder).steps).toBe(summary(unbroken).steps);

  const finished = filesIn(folder);
  expect([await run(folder), filesIn(folder)]).toMatchObject([
    { status: 2, stderr: expect.stringContaining('has finished') },
    finished,
  ]);

  const today = scratch();
  await stopAt(1, 'SIGKILL', [
    'run',
    'cup',
    '--backend',
    'cpu',
    '--set',
    'blank.mesh.size=5',
    '--checkpoint',
    '0.001',
    '--out',
    today,
  ]);
  const keys = ({ run, log, arrays, frames, origin }: Saved) =>
    [run, run.schedule, log, log.history[0], arrays, frames[0], origin].map((part) => Object.keys(part).sort());
  expect(keys(openSaved(today)!)).toEqual(keys(openSaved(folderWithFixture())!));
});

/** Written by commit 4922d9c on the CPU, early in a cup whose holder starts 2 mm above the sheet. */
const LANDING = 'test/cli/fixtures/checkpoint-1-landing.bin';

test('a checkpoint of version 1 goes on in a stage that would now close its holder first', async () => {
  const folder = scratch();
  copyFileSync(LANDING, join(folder, 'checkpoint.bin'));
  const { origin, run } = openSaved(folder)!;
  const scene = join(scratch(), 'cup.json');
  writeFileSync(scene, JSON.stringify(origin.scene));
  expect(buildModel((await loadScene(scene, [])).scene).strokes[0].kind).toBe('close');

  const resumed = await deepdraw(['run', scene, '--backend', 'cpu', '--resume', '--out', folder]);
  expect([resumed.status, run.step > 0]).toEqual([0, true]);
  const { steps, tools } = JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8'));
  // What that commit gave for the unbroken run.
  expect([steps, tools.punch.peakForce]).toEqual([origin.steps[0], expect.closeTo(36_747.4, -1)]);
});

test('without --resume, a run replaces the checkpoint of another, as it does any earlier results', async () => {
  const folder = folderWithFixture();
  const set = ['blank.mesh.size=12', 'solver.accuracy=0.05'].flatMap((each) => ['--set', each]);
  const { status, stderr } = await deepdraw(['run', 'cup-tearing', ...set, '--backend', 'cpu', '--out', folder]);
  expect([status, stderr]).toEqual([0, expect.stringContaining('starts afresh')]);
  expect(readdirSync(folder)).not.toContain('checkpoint.bin');
});

test('a checkpoint that is cut short, damaged or newer is refused', () => {
  const [bytes, folder] = [readFileSync(VERSION_1), scratch()];
  const opening = (content: Uint8Array | string) => () => {
    writeFileSync(join(folder, 'checkpoint.bin'), content);
    openSaved(folder);
  };
  for (const at of [0, 10, 25, 31, 900, bytes.length - 900, bytes.length - 1]) {
    expect(opening(bytes.subarray(0, at))).toThrow('cut short or damaged');
    expect(opening(Uint8Array.from(bytes).with(at, bytes[at] ^ 1))).toThrow('cut short or damaged');
  }
  expect(opening('deepdraw checkpoint 3\n')).toThrow('version 3, which is newer');
});

test('numbers come back exactly, and a write that fails leaves the last checkpoint', async () => {
  const folder = scratch();
  const [path, draft] = [join(folder, 'checkpoint.bin'), join(folder, 'checkpoint.tmp')];
  const header = { numbers: [-0, Infinity, -Infinity, NaN, 0.1 + 0.2], tools: { float: { travel: 1 } } };
  const large = new Float64Array(2 ** 20 + 3).map((_, index) => index);
  const arrays = {
    single: Float64Array.of(-0, 2 ** -149, NaN),
    double: Float64Array.of(0.1, 2 ** 31 - 1),
    none: new Float64Array(),
  };
  await writeCheckpoint(path, draft, header, { large, ...arrays });
  mkdirSync(draft);
  await expect(writeCheckpoint(path, draft, {}, {})).rejects.toThrow('Cannot write');
  const { large: read, ...rest } = readCheckpoint(path).arrays;
  expect([readCheckpoint(path).header, rest]).toEqual([header, arrays]);
  expect(Buffer.from(read.buffer).equals(Buffer.from(large.buffer))).toBe(true);
});

async function runOf(scene: string, ...set: string[]) {
  const opened = await loadScene(scene, set);
  const packed = packScene(opened);
  return { origin: originOf(buildModel(opened.scene, opened.assets), opened, packed, undefined), packed };
}

test('a checkpoint fits only its own run', async () => {
  const saved = openSaved(folderWithFixture())!;
  const fitting =
    (now: Awaited<ReturnType<typeof runOf>>, then: Partial<Origin> = {}) =>
    () =>
      requireFitting({ ...saved, origin: { ...saved.origin, ...then } }, 'out', now.origin, now.packed);
  const cup = await runOf(sceneOfFixture());
  const { layout } = saved.origin;
  expect(fitting(await runOf(sceneOfFixture(), 'friction=0.2'))).toThrow(
    'another scene: friction was 0.05 and is now 0.2',
  );
  expect(fitting(cup, { backend: 'gpu' })).toThrow('Give --backend gpu');
  expect(fitting(cup, { mesh: '0' })).toThrow('another mesh');
  expect(fitting(cup, { steps: [1] })).toThrow('number of steps');
  expect(fitting(cup, { layout: { ...layout, nodes: layout.nodes.toReversed() } })).toThrow('its state (nodes)');
  expect(fitting(cup, { deepdraw: '0.0.1' })().log.warnings).toEqual([
    expect.stringContaining('began in deepdraw 0.0.1'),
  ]);
  // A key that an earlier release did not have stands at its default.
  expect(fitting(cup, { scene: { ...saved.origin.scene, solver: { accuracy: 0.2 } } })).not.toThrow();

  const die = join(scratch(), 'die.stl');
  const tray = () => runOf('meshed-part', 'blank.mesh.size=12', `tools.die.file=${JSON.stringify(die)}`);
  copyFileSync('scenes/tools/tray-die.stl', die);
  const { origin } = await tray();
  expect(fitting(await tray(), origin)).not.toThrow();
  writeFileSync(die, readFileSync(die).fill('x', 0, 1));
  expect(fitting(await tray(), origin)).toThrow('files/1/die.stl has changed');
});
