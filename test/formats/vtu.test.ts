import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sheetGrid } from '../../src/formats/sheetGrid.ts';
import { formatVtu } from '../../src/formats/vtu.ts';
import { unpackFrame } from '../../src/results/fields.ts';
import { scratch } from '../support/cli.ts';
import { movedFrame, twoQuads } from '../support/frames.ts';
import { readWithVtk } from '../support/vtk.ts';

async function throughVtk(intact: number[]) {
  const frame = movedFrame((x, y) => [2 * x, y, -3], intact);
  const file = join(scratch(), 'frame.vtu');
  await writeFile(file, formatVtu(sheetGrid(unpackFrame(twoQuads, frame), twoQuads.positions)));
  return readWithVtk(file)[0];
}

test('VTK reads back the mesh and every field', async () => {
  const grid = await throughVtk([1, 1]);
  expect(grid.types).toEqual([9, 9]);
  expect(grid.cells.flat()).toEqual([...twoQuads.quads]);
  expect(grid.points[4]).toEqual([5, 3, -3]);
  expect(grid.pointData.displacement.slice(12, 15)).toEqual([2.5, 0, -3]);
  expect(grid.cellData).toEqual({
    thickness: [1, 0.75],
    damage: [0.125, 0.25],
    plasticStrain: [0.5, 1.5],
    majorStrain: [Math.fround(Math.LN2), Math.fround(Math.LN2)],
    minorStrain: [expect.closeTo(0, 9), expect.closeTo(0, 9)],
  });
});

test('a removed element is left out, with the nodes that only it used', async () => {
  const grid = await throughVtk([0, 1]);
  expect(grid.points).toHaveLength(4);
  expect(grid.cells.map((cell) => cell.map((point) => grid.points[point][0]))).toEqual([[4, 10, 10, 5]]);
  expect(grid.pointData.displacement.slice(0, 3)).toEqual([2, 0, -3]);
  expect(grid.cellData.thickness).toEqual([0.75]);
});

test('a sheet with nothing left still opens', async () => {
  expect((await throughVtk([0, 0])).cells).toEqual([]);
});
