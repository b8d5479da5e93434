import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sheetGrid } from '../../src/formats/sheetGrid.ts';
import { formatVtu } from '../../src/formats/vtu.ts';
import { nodePositions } from '../../src/model/initialState.ts';
import type { Sheet } from '../../src/model/model.ts';
import { unpackFrame } from '../../src/results/fields.ts';
import { scratch } from '../support/cli.ts';
import { movedFrame, twoQuads, twoStacks } from '../support/frames.ts';
import { readWithVtk } from '../support/vtk.ts';

async function throughVtk(intact: number[], mesh = twoQuads, springbackFrom?: Float32Array) {
  const frame = { ...movedFrame((x, y, z) => [2 * x, y, z - 3], intact), springbackFrom };
  const directors = new Float64Array(18).map((_, i) => Number(i % 3 === 2));
  const initial = nodePositions({ ...mesh, directors, thickness: 1 } as unknown as Sheet);
  const file = join(scratch(), 'frame.vtu');
  await writeFile(file, formatVtu(sheetGrid(unpackFrame(mesh, frame), initial)));
  return readWithVtk(file)[0];
}

test('VTK reads back the mesh and every field', async () => {
  const grid = await throughVtk([1, 1]);
  expect(grid.types).toEqual([9, 9]);
  expect(grid.cells.flat()).toEqual([...twoQuads.quads]);
  expect(grid.points[4]).toEqual([5, 3, -3]);
  expect(grid.pointData.displacement.slice(12, 15)).toEqual([2.5, 0, -3]);
  expect(Object.keys(grid.pointData)).toEqual(['displacement']);
  expect(grid.cellData).toEqual({
    thickness: [1, 0.75],
    damage: [0.125, 0.25],
    plasticStrain: [0.5, 1.5],
    majorStrain: [Math.fround(Math.LN2), Math.fround(Math.LN2)],
    minorStrain: [expect.closeTo(0, 9), expect.closeTo(0, 9)],
    vonMisesStress: [100, 200],
    contactPressure: [2, 3],
  });
});

test.each([0, -1])('an element in state %i is left out, with the nodes that only it used', async (state) => {
  const grid = await throughVtk([state, 1]);
  expect(grid.points).toHaveLength(4);
  expect(grid.cells.map((cell) => cell.map((point) => grid.points[point][0]))).toEqual([[4, 10, 10, 5]]);
  expect(grid.pointData.displacement.slice(0, 3)).toEqual([2, 0, -3]);
  expect(grid.cellData.thickness).toEqual([0.75]);
});

test('solids are hexahedra of the right volume, with the micromorphic fields that are on at their points', async () => {
  const grid = await throughVtk([1, 1, 1, 0], { ...twoStacks(2), law: { fields: [0, 2] } });
  expect(grid.types).toEqual([12, 12, 12]);
  expect(grid.volumes).toEqual([5.5, 5.5, 7].map((volume) => expect.closeTo(volume, 5)));
  expect(grid.cellData.plasticStrain).toEqual([0.5, 1.5, 2.5]);

  const columns = [0, 0, 0, 1, 1, 1, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5];
  expect(grid.pointData).toEqual({
    displacement: columns.flatMap((column) => [twoQuads.positions[3 * column], 0, -3]),
    micromorphicDamage: columns,
    micromorphicPlasticStrain: columns.map((column) => 20 + column),
  });
});

test('springback counts from where its stage began', async () => {
  const grid = await throughVtk([-1, 1], twoQuads, movedFrame((x, y) => [2 * x, y, -x]).nodes);
  expect(grid.pointData.springback).toEqual([2, 5, 2.5, 5].flatMap((x) => [0, 0, x - 3]));
});

test('a sheet with nothing left still opens', async () => {
  expect((await throughVtk([0, 0])).cells).toEqual([]);
});

test("an array's name stays text", async () => {
  const name = ` ="/><Piece a='&`;
  const fields = unpackFrame(
    twoQuads,
    movedFrame((x, y, z) => [x, y, z]),
  );
  const grid = { ...sheetGrid(fields, twoQuads.positions), cellScalars: { [name]: fields.damage } };
  const file = join(scratch(), 'frame.vtu');
  await writeFile(file, formatVtu(grid));
  expect(readWithVtk(file)[0].cellData).toEqual({ [name]: [0.125, 0.25] });
});
