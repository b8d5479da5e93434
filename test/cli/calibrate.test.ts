import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseMaterial } from '../../src/scene/parse.ts';
import { tension, trueCsv, voce } from '../lab/calibration/curves.ts';
import { deepdraw, scratch } from '../support/cli.ts';

test('calibrate prints a material, and reports the fit of each file beside it', async () => {
  const folder = scratch();
  for (const name of ['a.csv', 'b.csv']) writeFileSync(join(folder, name), trueCsv(tension(voce)));
  const args = 'calibrate a.csv b.csv --law voce --r-values 0.8,0.9,0.7 --svg fit.svg'.split(' ');
  const { status, stdout, stderr } = await deepdraw(args, folder);
  expect(status).toBe(0);
  expect(parseMaterial(stdout)).toMatchObject({ yield: { r90: 0.7 }, hardening: { b: expect.closeTo(12, 1) } });
  expect(stderr).toMatch(/a\.csv[^]*Residual[^]*b\.csv[^]*Residual[^]*Not fixed by the data/);
  expect(readFileSync(join(folder, 'fit.svg'), 'utf8')).toContain('Residual, MPa');
});

test('half a data sheet is bad input', async () => {
  const { status, stdout, stderr } = await deepdraw(['calibrate', '--rp02', '170', '--rm', '310']);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain('--ag');
});
