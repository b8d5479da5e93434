import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { deepdraw, scratch } from '../support/cli.ts';

test('mesh lists parts as JSON, with includes read and warnings apart', async () => {
  const folder = scratch();
  writeFileSync(join(folder, 'nodes.k'), '*NODE\n1,0,0,5\n2,2,0,5\n3,2,-1,5\n');
  writeFileSync(
    join(folder, 'tools.k'),
    '*INCLUDE\nnodes.k\n*MAT_RIGID\n*PART\nDie\n1\n*ELEMENT_SHELL\n1,1,1,2,3,3\n*END\n',
  );
  const { status, stdout, stderr } = await deepdraw(['mesh', join(folder, 'tools.k'), '--json']);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual({ parts: [{ name: 'Die', nodes: 3, faces: 1, min: [0, -1, 5], max: [2, 0, 5] }] });
  expect(stderr).toContain('skipped *MAT_RIGID');
});

test('mesh prints a table of a STEP file, and nothing else', async () => {
  const file = fileURLToPath(new URL('../formats/fixtures/pinAndBlock.step', import.meta.url));
  const lines = (await deepdraw(['mesh', file])).stdout.trimEnd().split('\n');
  expect(lines).toHaveLength(3);
  expect(lines[2].split(/ {2,}/)).toEqual(['pinAndBlock-2', '8', '12', '20 to 24', '0 to 5', '0 to 6']);
});

test('mesh ends with status 2 on a file cut short', async () => {
  const folder = scratch();
  writeFileSync(join(folder, 'cut.stl'), 'solid\nfacet normal 0 0 1\nouter lo');
  expect(await deepdraw(['mesh', 'cut.stl'], folder)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cut.stl, line 3: the file is cut short'),
  });
});
