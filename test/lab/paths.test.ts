import { describe, expect, test } from 'vitest';
import { builtInPaths, column, drivePath, parsePath, yieldSurfaces, type Table } from '../../src/lab/paths/index.ts';
import { InputError } from '../../src/scene/errors.ts';
import { builtInMaterials } from '../../src/scene/library.ts';
import { parseMaterial } from '../../src/scene/parse.ts';

const library = (name: string) => parseMaterial(builtInMaterials.get(name) ?? '');
const E = 200_000;
const metal = (keys: object = {}) =>
  parseMaterial({
    density: 7800,
    elasticity: { E, nu: 0.3 },
    hardening: {
      type: 'table',
      points: [
        [0, 200],
        [1, 200],
      ],
    },
    ...keys,
  });
const drive = (material: ReturnType<typeof metal>, segments: object[], keys = {}) =>
  drivePath(material, parsePath({ segments, ...keys }));
const values = (table: Table, name: string) => column(table, name).values;
const final = (table: Table, name: string) => values(table, name).at(-1) ?? NaN;
const near = (value: number, expected: number, tolerance: number) =>
  expect(Math.abs(value - expected), `${value} against ${expected}`).toBeLessThanOrEqual(tolerance);

describe.each([
  ['jaumann', [0.4597, 0.84147, 0.9093], [-0.0302, -0.0388]],
  ['green-naghdi', [0.4159, 0.86978, 1.38629], [0.0167, 0.0182]],
  ['logarithmic', [0.43041, 0.86082, 1.24645], [0, 0]],
])('the %s rate in an elastic solid', (stressRate, shear, left) => {
  const G = 500;
  const elastic = metal({
    elasticity: { E: 2 * G, nu: 0 },
    hardening: { type: 'voce', yieldStress: 5000, Q: 0, b: 1 },
  });
  const deform = (...gradients: object[]) =>
    drive(
      elastic,
      gradients.map((deformation) => ({ deformation })),
      { stressRate },
    ).table;

  test('meets the closed form of simple shear', () => {
    const once = deform({ 12: 1 });
    near(final(once, 'stress11') / G, shear[0], 2e-5);
    near(final(once, 'stress12') / G, shear[1], 2e-5);
    near(final(deform({ 12: 2 }), 'stress12') / G, shear[2], 2e-5);
  });

  test('leaves the known stress after a closed path', () => {
    const table = deform({ 22: 1.5 }, { 12: 0.5 }, { 22: 1 }, { 12: 0 });
    near(final(table, 'stress11') / G, left[0], 2e-4);
    near(final(table, 'stress12') / G, left[1], 2e-4);
  });
});

describe('a path', () => {
  test.each([
    ['aa5182-o', 0, 0.507],
    ['aa5182-o', 90, 0.529],
    ['aa5182-o-tensor', 0, 0.506],
  ])('breaks %s in tension at %d° where Teixeira does', (name, angle, p) => {
    const { table, end } = drive(library(name), [{ strain: { 11: 1 } }], { angle });
    expect(end).toBe('failed');
    near(final(table, 'plasticStrain'), p, 0.003);
  });

  test('cycles to the stable loop of an Armstrong-Frederick back stress', () => {
    const cycle = [{ strain: { 11: 0.01 } }, { strain: { 11: -0.01 } }];
    const { table } = drive(metal({ kinematic: [{ C: 10_000, gamma: 100 }] }), [{ repeat: 5, segments: cycle }]);
    const peak = -final(table, 'stress11');
    near(peak, 200 + 100 * Math.tanh(100 * (0.01 - peak / E)), 1);
    near(final(table, 'time'), 190, 1e-9);
    expect(final(table, 'cycle')).toBe(4);
  });

  test("creeps and relaxes by Norton's law", () => {
    const viscous = metal({ viscosity: { type: 'norton', K: 1e6, n: 1 } });
    const creep = drive(
      viscous,
      [1e-6, 100].map((duration) => ({ stress: { 11: 300 }, duration })),
    );
    near(final(creep.table, 'plasticStrain'), 0.01, 1e-5);
    const relaxed = drive(
      viscous,
      [1e-6, 5].map((duration) => ({ strain: { 11: 0.0015 }, duration })),
    );
    near(final(relaxed.table, 'stress11'), 200 + 100 / Math.E, 0.5);
  });

  test('mixes stresses and strains in three dimensions', () => {
    const { table } = drive(metal(), [{ strain: { 11: 0.02 }, stress: { 22: -100, 33: -100, 23: 50 } }]);
    near(final(table, 'stress11'), -100 + Math.sqrt(200 ** 2 - 3 * 50 ** 2), 0.02);
  });

  test('unloads a component that a segment leaves out', () => {
    const { table } = drive(metal(), [{ strain: { 11: 0.02 } }, { stress: { 22: 0 } }]);
    near(final(table, 'strain11'), 0.019, 1e-6);
  });

  test.each([
    ['without hardening', metal(), 200],
    ['with damage', library('aa5182-o'), 330],
  ])('ends at the limit load of a metal %s', (_, material, limit) => {
    const { table, end } = drive(material, [{ stress: { 11: 500 } }]);
    expect(end).toBe('overloaded');
    const pulled = values(drive(material, [{ strain: { 11: 0.4 } }]).table, 'stress11');
    near(final(table, 'stress11'), Math.max(...pulled), 0.002 * limit);
  });

  test('follows the temperature', () => {
    const thermal = { table: { temperatures: [20, 220], values: { 'hardening.yieldStress': [200, 100] } } };
    const warm = metal({ hardening: { type: 'voce', yieldStress: 200, Q: 0, b: 1 }, thermal });
    const ramp = (temperature: number) => drive(warm, [{ strain: { 11: 0.02 }, temperature }], { temperature: 20 });
    near(final(ramp(120).table, 'stress11'), 150, 0.01);
    expect(() => ramp(300)).toThrow(/segments.0.temperature is 300, outside/);
  });

  test.each([...builtInPaths])('runs the example %s', (_, text) => {
    expect(drivePath(library('mild-steel'), parsePath(text)).end).toBe('completed');
  });

  test.each([
    [{ strian: { 11: 0.1 } }, /line 1: segments.0.strian is not a known key; did you mean "strain"/],
    [{ strain: { 11: 20 } }, /not in percent/],
    [{ strain: { 11: 0.1 }, stress: { 11: 5 } }, /stress.11 is prescribed as a strain too/],
    [{ deformation: { 12: 1 }, stress: { 22: 0 } }, /lies in the plane/],
    [{ deformation: { 12: 1 }, stress: { 23: 0 } }, /shears across the sheet/],
    [{ deformation: { 11: -1, 22: -1 } }, /Keep det F positive/],
    [{ repeat: 2, strain: { 11: 0.1 } }, /needs "segments"/],
    [{ repeat: 1e6, segments: [{ duration: 1 }] }, /a path may have 20000/],
    [{ temperature: 100 }, /nothing to start from/],
    [{ stress: { 33: -10 } }, /yld2000/],
    [{}, /prescribes nothing/],
  ])('refuses %j', (segment, message) => {
    const run = () => drivePath(library('aa2090-t3'), parsePath(JSON.stringify({ segments: [segment] })));
    expect(run).toThrow(InputError);
    expect(run).toThrow(message);
  });
});

describe('the probed yield surface', () => {
  test.each(['aa5182-o', 'aa5182-o-tensor'])("of %s has Hill's yield stresses and r-values", (name) => {
    const [{ directions }] = yieldSurfaces(library(name)).surfaces;
    for (const [angle, ratio, r] of [
      [0, 1, 0.79],
      [45, 0.9532, 0.851],
      [90, 0.9659, 0.7],
    ]) {
      const row = values(directions, 'angle').indexOf(angle);
      near(values(directions, 'tension')[row] / 149, ratio, 1e-4);
      near(values(directions, 'compression')[row] / 149, ratio, 1e-4);
      near(values(directions, 'rValue')[row], r, 0.002);
    }
  });

  test('moves with a back stress, even off the origin, and leaves out the viscous stress', () => {
    const material = metal({ kinematic: [{ C: 10_000, gamma: 0 }], viscosity: { type: 'norton', K: 100, n: 5 } });
    const { plasticStrain, locus } = yieldSurfaces(material, parsePath({ segments: [{ strain: { 11: 0.05 } }] }))
      .surfaces[1];
    expect(values(locus, 'stress11')).toHaveLength(121);
    values(locus, 'stress11').forEach((stress, i) => {
      const [a, b] = [stress - 10_000 * plasticStrain, values(locus, 'stress22')[i]];
      near(Math.sqrt(a * a - a * b + b * b), 200, 0.01);
    });
  });

  test('passes through the stress of a point that flows on a distorted surface', () => {
    const [material, path] = [library('az31-distorting'), parsePath({ segments: [{ strain: { 11: 0.05 } }] })];
    const { directions } = yieldSurfaces(material, path).surfaces[1];
    near(values(directions, 'tension')[0], final(drivePath(material, path).table, 'stress11'), 0.5);
  });
});
