import { expect, test } from 'vitest';
import { deepdraw } from '../support/cli.ts';

test('bench prints nothing but its report, and names what it had no time for', async () => {
  const [json, text] = await Promise.all(
    [['--json'], []].map((flags) => deepdraw(['bench', ...flags, '--seconds', '1e-6'])),
  );
  expect([json.status, text.status]).toEqual([0, 0]);
  const report = JSON.parse(json.stdout);
  expect(report).toMatchObject({ version: 1, measurements: [{ model: 'shell', agrees: true }] });
  expect(report.dropped).toHaveLength(15);
  expect(text.stdout).toContain(report.adapter);
  expect(text.stdout).toMatch(/Speed-up against size\nShell +1,024 +█+ [^]*want of time: Shell \(10,000, /);
});

test.each([
  ['bench cup', '"cup" is one argument too many'],
  ['bench --json=yes', '--json takes no value.\nUsage: deepdraw bench [--json] [--seconds N]'],
  ['bench --seconds 0', 'above 0'],
])('deepdraw %s is bad input', async (line, cause) => {
  const { status, stderr } = await deepdraw(line.split(' '));
  expect(stderr).toContain(cause);
  expect(status).toBe(2);
});
