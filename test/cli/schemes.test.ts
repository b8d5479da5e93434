import { expect, test } from 'vitest';
import { deepdraw, parseCsv } from '../support/cli.ts';

test('schemes prints a row for each level of the chosen scheme', async () => {
  const { status, stdout } = await deepdraw(['schemes', '--scheme', 'rkb']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^scheme,evaluations,error,increments,tolerance\n(rkb,.*\n){8}$/);
});

test('fatigue prints a life', async () => {
  const { stdout } = await deepdraw(['fatigue', '--steps', '10', '--set', 'Gamma=1']);
  const { life, cycles } = JSON.parse(stdout);
  expect(life).toBe(cycles);
  expect(life).toBeLessThan(100);
});

test('damage-model says which constants are ours', async () => {
  const { stdout, stderr } = await deepdraw(['damage-model', 'bruhns', '--to', '0.001', '--set', 'E=100000']);
  expect(parseCsv(stdout).at(-1)!.stress).toBeCloseTo(100, 3);
  expect(stderr).toContain('ours, not those of Bruhns and Bongmba: nu = 0.3');
});

test('a constant without a number is bad input', async () => {
  const { status, stderr } = await deepdraw(['damage-model', 'chow', '--set', 'E']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('NAME=NUMBER')]);
});
