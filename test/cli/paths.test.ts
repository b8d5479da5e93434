import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { deepdraw, parseCsv, scratch } from '../support/cli.ts';

test('path follows a file and plots it', async () => {
  const folder = scratch();
  writeFileSync(join(folder, 'pull.json'), '{ "segments": [{ "stress": { "11": 200 } }] }');
  const { status, stdout } = await deepdraw(['path', 'aa6014', 'pull.json', '--svg', 'pull.svg'], folder);
  expect(status).toBe(0);
  expect(parseCsv(stdout).at(-1)?.plasticStrain).toBeCloseTo(-Math.log(1 - 75 / 225.72) / 5.738, 3);
  expect(readFileSync(join(folder, 'pull.svg'), 'utf8')).toContain('stress11');
});

test('path asks for its second operand', async () => {
  const { status, stderr } = await deepdraw(['path', 'aa6014']);
  expect(status).toBe(2);
  expect(stderr).toContain('path needs a FILE');
});

test('locus prints a surface for each segment of an example', async () => {
  const rows = parseCsv((await deepdraw(['locus', 'aa6014', 'reversed', '--directions'])).stdout);
  expect(rows.filter(({ angle }) => angle === 45).map(({ after, rValue }) => [after, rValue.toFixed(2)])).toEqual(
    [0, 1, 2].map((after) => [after, '0.50']),
  );
});

test('limits prints a curve', async () => {
  const rows = parseCsv((await deepdraw(['limits', 'aa6014', '--criterion', 'hill'])).stdout);
  expect(rows.find(({ ratio }) => ratio === 0)?.majorStrain).toBeCloseTo(0.246, 2);
});
