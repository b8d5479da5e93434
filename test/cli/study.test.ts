import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { deepdraw, parseCsv, scratch, start } from '../support/cli.ts';

const QUICK = ['--set', 'solver.accuracy=0.3', '--set', 'blank.mesh.layers=1'];
const strip = (sizes: string, ...more: string[]) => ['study', 'waisted-strip', '--sizes', sizes, ...QUICK, ...more];

test('a study tables what run reports, and replaces only an earlier study', async () => {
  const cwd = scratch();
  const out = join(cwd, 'results/waisted-strip-study');
  const read = (name: string) => readFileSync(join(out, name), 'utf8');
  const { status, stdout, stderr } = await deepdraw(strip('2,4'), cwd);
  expect(status, stderr).toBe(0);
  expect(stderr).toContain('Case 4 of 4: micromorphic, 2 mm');
  expect(stdout).toContain('The local model has not converged.');
  expect(readdirSync(out).sort()).toEqual(['curves.csv', 'study.csv', 'study.svg']);

  await deepdraw(['run', 'waisted-strip', ...QUICK, '--set', 'blank.mesh.size=2', '--out', 'single'], cwd);
  const { crack, tools } = JSON.parse(readFileSync(join(cwd, 'single/summary.json'), 'utf8'));
  const [, local, coarse, fine] = parseCsv(read('study.csv'));
  expect(fine.crackTravel).toBeCloseTo(crack.travel, 5);
  expect(fine.peakForce).toBeCloseTo(tools.grip.peakForce, 1);
  expect(fine.crackTravelChange).toBeCloseTo(fine.crackTravel / coarse.crackTravel - 1, 5);
  expect(local.crackTravel).toBeLessThan(fine.crackTravel);
  expect(parseCsv(read('curves.csv')).map(({ force }) => force)).toContain(fine.peakForce);

  expect((await deepdraw(strip('5,4', '--backend', 'cpu'), cwd)).status).toBe(0);
  expect(parseCsv(read('study.csv'))[0].size).toBe(5);
  expect((await deepdraw(strip('5,4', '--out', 'single'), cwd)).status).toBe(2);
  writeFileSync(join(out, 'notes.txt'), '');
  expect(await deepdraw(strip('5,4'), cwd)).toMatchObject({ status: 2, stderr: expect.stringContaining('notes.txt') });
});

test("a missing length and someone's own study.csv are bad input", async () => {
  const cwd = scratch();
  expect(await deepdraw(['study', 'cup'], cwd)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--length'),
  });
  writeFileSync(join(cwd, 'study.csv'), 'mine');
  expect((await deepdraw(strip('5,4', '--out', '.'), cwd)).status).toBe(2);
  expect(readFileSync(join(cwd, 'study.csv'), 'utf8')).toBe('mine');
  expect(existsSync(join(cwd, 'results'))).toBe(false);
});

test('Ctrl-C keeps the cases that are done', async () => {
  const cwd = scratch();
  const { child, output, ended } = start(strip('4,0.2', '--backend', 'cpu', '--out', '.'), cwd);
  await expect.poll(() => output.stderr, { timeout: 60_000 }).toContain('Case 3 of 4');
  child.kill('SIGINT');
  expect((await ended).status).toBe(1);
  expect(
    readFileSync(join(cwd, 'study.csv'), 'utf8')
      .match(/cracked|stopped|waiting/g)
      ?.join(),
  ).toBe('cracked,stopped,cracked,waiting');
});
