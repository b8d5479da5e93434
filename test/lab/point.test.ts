import { describe, expect, test } from 'vitest';
import { drivePoint, POINT_PATHS, type PointLoading } from '../../src/lab/point.ts';
import { InputError } from '../../src/scene/errors.ts';
import { builtInMaterials } from '../../src/scene/library.ts';
import { BACKENDS } from '../material/backends.ts';
import { MISES, variant } from '../material/materials.ts';
import { gpu } from '../support/gpu.ts';

const isotropic = variant('aa5182-o', { ...MISES, damage: undefined });

describe.each(BACKENDS)('$name', ({ open }) => {
  // Elastic slope over E, stress over flow stress, and r, for von Mises with ν = 0.3.
  test.each([
    ['uniaxial', 1, 1, 1],
    ['compression', 1, -1, 1],
    ['plane-strain', 1 / 0.91, 2 / Math.sqrt(3), 0],
    ['equibiaxial', 1 / 0.7, 1, -0.5],
    ['shear', 1 / 1.3, 1 / Math.sqrt(3), 1000],
  ] as const)('%s keeps to its path at any angle', async (path, slope, ratio, rValue) => {
    const rows = await drivePoint(isotropic, { path, angle: 25, to: 0.5 }, await open());
    const last = rows.at(-1)!;
    expect(rows[0]).toMatchObject({ strain: 0, stress: 0, plasticStrain: 0, damage: 0 });
    expect(rows[10].stress / rows[10].strain / 70000).toBeCloseTo(slope, 4);
    expect(last.strain).toBe(0.5 * Math.sign(ratio));
    expect(last.stress / (357.7 - 208.7 * Math.exp(-12.1 * last.plasticStrain))).toBeCloseTo(ratio, 3);
    expect(last.rValue).toBeCloseTo(rValue, 2);
  });

  test('the last row is the failure, with the stress that the point last carried', async () => {
    const [before, last] = (await drivePoint(variant('aa5182-o'), {}, await open())).slice(-2);
    expect([before.damage < 0.18, last.damage]).toEqual([true, 0.18]);
    expect(last.stress).toBeCloseTo(before.stress, 1);
  });

  test('elastic rows take the r-value of first yield, or 0 if there is none', async () => {
    const firstRow = async (to: number) => (await drivePoint(variant('aa5182-o'), { to }, await open()))[0];
    expect((await firstRow(0.1)).rValue).toBeCloseTo(0.79, 2);
    expect((await firstRow(1e-6)).rValue).toBe(0);
  });
});

test.each([...builtInMaterials.keys()].filter((name) => !variant(name).law))(
  '%s gives orderly rows on every path',
  async (name) => {
    for (const path of POINT_PATHS) {
      const rows = await drivePoint(variant(name), { path, angle: 60 });
      const orderly = rows.slice(1).every((row, i) => {
        const { strain, plasticStrain, damage } = rows[i];
        return Math.abs(row.strain) > Math.abs(strain) && row.plasticStrain >= plasticStrain && row.damage >= damage;
      });
      expect(orderly && rows.flatMap(Object.values).every(Number.isFinite), path).toBe(true);
      expect(rows.length).toBeGreaterThan(200);
      expect(rows.length).toBeLessThan(2000);
    }
  },
);

test.each(['steel', 'dp1000', 'aa5182-o'])('%s fails alike in WGSL and f64, and WGSL repeats itself', async (name) => {
  const run = async (single: boolean) =>
    drivePoint(variant(name), { angle: 30, to: 2 }, single ? await gpu() : undefined);
  const [single, double] = [await run(true), await run(false)];
  expect(double.at(-1)!.strain).toBeLessThan(2);
  expect(single.at(-1)!.plasticStrain / double.at(-1)!.plasticStrain).toBeCloseTo(1, 3);
  expect(await run(true)).toEqual(single);
});

test('compression takes its strain with either sign', async () => {
  const run = (to: number) => drivePoint(isotropic, { path: 'compression', to });
  expect(await run(-0.1)).toEqual(await run(0.1));
});

test.each([
  [{ path: 'biaxial' }, 'path is "biaxial"; use uniaxial, compression, plane-strain, equibiaxial or shear'],
  [{ angle: NaN }, 'angle is NaN'],
  [{ rate: 0 }, 'rate is 0'],
  [{ rate: '1' }, 'rate is "1"'],
  [{ to: 0 }, 'to is 0'],
  [{ to: Infinity }, 'to is Infinity'],
  [{ to: -0.2 }, 'choose the path "compression"'],
])('%o is bad input', async (loading, message) => {
  const run = drivePoint(isotropic, loading as PointLoading);
  await expect(run).rejects.toThrow(InputError);
  await expect(run).rejects.toThrow(message);
});
