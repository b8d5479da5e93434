import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jobScript } from '../../src/cli/sweep/slurm.ts';
import { deepdraw, parseCsv, scratch, start } from '../support/cli.ts';

const FORCE = 'stages.0.tools.holder.force';
const sets = (...changes: string[]) => changes.flatMap((change) => ['--set', change]);
const QUICK = [
  ...sets('blank.mesh.size=7', 'blank.mesh.layers=3', 'solver.accuracy=0.1', 'stages.0.tools.punch.travel=17'),
  '--backend',
  'cpu',
];
const cup = (...args: string[]) => ['sweep', 'cup', ...QUICK, '--out', 'out', ...args];
const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
const runs = (stderr: string) => stderr.match(/^Running/gm)?.length ?? 0;

test('a sweep tables what run reports, outlives a refused case, and runs only what is new', async () => {
  const cwd = scratch();
  const first = await deepdraw(cup('--vary', 'friction=0.05,-1,0.4'), cwd);
  expect(first).toMatchObject({ status: 1, stderr: expect.stringContaining('1 of 3 cases failed') });
  const table = read(cwd, 'out/sweep.csv');
  expect(table).toMatch(
    /^friction,status,crackTravel,.*\n0.05,completed,,.*\n-1,failed,,.*friction is -1.*\n0.4,cracked,/,
  );

  await deepdraw(['run', 'cup', ...QUICK, ...sets('friction=0.4'), '--out', 'single'], cwd);
  const { crack, tools } = JSON.parse(read(cwd, 'single/summary.json'));
  expect(parseCsv(table)[2].crackTravel).toBeCloseTo(crack.travel, 4);
  expect(parseCsv(table)[2].peakForce).toBeCloseTo(tools.punch.peakForce, 1);

  const extended = await deepdraw(cup('--vary', 'friction=0.4,0.5,0.05'), cwd);
  expect([extended.status, runs(extended.stderr)]).toEqual([0, 1]);
  const changed = await deepdraw(cup('--vary', 'friction=0.4', ...sets('blank.thickness=0.9')), cwd);
  expect(runs(changed.stderr)).toBe(1);
  expect(parseCsv(read(cwd, 'out/sweep.csv'))[0].crackTravel).not.toBeCloseTo(crack.travel, 4);
});

test.each(['SIGKILL', 'SIGINT'] as const)('a sweep goes on after %s', async (signal) => {
  const cwd = scratch();
  const args = cup('--vary', 'friction=0.5,0.05', ...sets('solver.accuracy=0.6'));
  const { child, output, ended } = start(args, cwd);
  await expect.poll(() => runs(output.stderr), { timeout: 60_000, interval: 5 }).toBe(2);
  child.kill(signal);
  expect((await ended).status).not.toBe(0);
  const before = read(cwd, 'out/sweep.csv');
  expect(parseCsv(before)).toHaveLength(1);

  const { status, stderr } = await deepdraw(args, cwd);
  expect([status, runs(stderr)]).toEqual([0, 1]);
  expect(read(cwd, 'out/sweep.csv').replace(before, '')).toMatch(/^0.05,completed,/);
});

test("a misspelt path, someone's own files and a newer folder are bad input", async () => {
  const cwd = scratch();
  const refuses = async (args: string[], cause: string) =>
    expect(await deepdraw(args, cwd)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  await refuses(cup('--vary', 'frction=0.1,0.2'), '"friction"');
  await refuses(cup('--limit', 'friction=0.2,0.1'), 'the lower first');
  expect(existsSync(join(cwd, 'out'))).toBe(false);

  mkdirSync(join(cwd, 'out'));
  writeFileSync(join(cwd, 'out/sweep.csv'), 'mine');
  await refuses(cup('--vary', 'friction=0.1'), 'holds sweep.csv');
  writeFileSync(join(cwd, 'out/sweep.json'), '{"version": 2}');
  await refuses(cup('--vary', 'friction=0.1'), 'update deepdraw');
  expect(read(cwd, 'out/sweep.csv')).toBe('mine');
});

test("the cup's window has its three zones, and the search finds the same edges", async () => {
  const cwd = scratch();
  const coarse = sets('blank.mesh.size=4', 'stages.0.tools.punch.travel=30', 'friction=0.1');
  expect((await deepdraw(cup(...coarse, '--vary', `${FORCE}=100,10000,300000`), cwd)).stdout).toMatch(/^ +W +G +T$/m);

  const { status, stderr } = await deepdraw(
    cup(...coarse, '--limit', `${FORCE}=100,300000`, '--tolerance', '300%'),
    cwd,
  );
  expect(status, stderr).toBe(0);
  const [{ below, smallest, largest, above }] = parseCsv(read(cwd, 'out/limit.csv'));
  expect([100 <= below, below < 10_000, 10_000 < above, above <= 300_000]).not.toContain(false);
  expect(Math.max(smallest / below, above / largest)).toBeLessThanOrEqual(4);
});

test("a job array's folder needs nothing else, and gathers into the local table", async () => {
  const cwd = scratch();
  cpSync('scenes/tools', join(cwd, 'tools'), { recursive: true });
  const scene = read('scenes/meshed-part.json').replaceAll(/"file": "[^"]*?(tray-[^"]*)"/g, '"file": "tools/$1"');
  writeFileSync(join(cwd, 'tray.json'), scene);
  const shallow = sets('blank.mesh.size=12', 'stages.0.tools.punch.travel=4');
  const tray = ['sweep', 'tray.json', ...QUICK, ...shallow, '--vary', 'friction=0.1,-1,0.2'];
  await deepdraw([...tray, '--out', 'local'], cwd);
  expect(await deepdraw([...tray, '--out', 'job', '--slurm'], cwd)).toMatchObject({ status: 0 });

  // Other bytes under the same name are another case.
  writeFileSync(join(cwd, 'tools/tray-die.stl'), '\n', { flag: 'a' });
  expect((await deepdraw([...tray, '--out', 'local', '--slurm'], cwd)).stdout).toMatch(/^Tasks +2$/m);
  cpSync('scenes/tools', join(cwd, 'tools'), { recursive: true });
  expect(runs((await deepdraw([...tray, '--out', 'local'], cwd)).stderr)).toBe(0);

  rmSync(join(cwd, 'tools'), { recursive: true });
  renameSync(join(cwd, 'job'), join(cwd, 'moved'));
  const task = (SLURM_ARRAY_TASK_ID: string) =>
    execFileSync('sh', ['job.sh'], { cwd: join(cwd, 'moved/slurm'), env: { SLURM_ARRAY_TASK_ID }, stdio: 'pipe' });
  task('1');
  expect((await deepdraw(['sweep-gather', 'moved'], cwd)).stderr).toContain('sbatch --array=0 job.sh');
  task('0');
  await deepdraw(['sweep-gather', 'moved'], cwd);
  expect(read(cwd, 'moved/sweep.csv')).toBe(read(cwd, 'local/sweep.csv'));
  expect(read(cwd, 'moved/sweep.csv').match(/,completed,/g)).toHaveLength(2);
});

test('paths stay text in the script', () => {
  const cwd = scratch();
  const odd = `it's "$(touch a)" \`touch b\`; \\ *\n#SBATCH --x`;
  mkdirSync(join(cwd, odd));
  const program = [process.execPath, '-p', 'JSON.stringify([process.cwd(), ...process.argv.slice(1)])', odd];
  const script = jobScript(['0a', '1b'], join(cwd, odd), program);
  const printed = execFileSync('/bin/sh', ['-c', script], { cwd, env: { ...process.env, SLURM_ARRAY_TASK_ID: '1' } });
  expect(JSON.parse(String(printed))).toEqual([join(cwd, odd), odd, 'sweep-task', '1b.json']);
  expect(readdirSync(cwd, { recursive: true })).toEqual([odd]);
  // Slurm reads directives only up to the first command.
  expect(script.slice(0, script.indexOf('\nset '))).not.toContain('touch');
});
