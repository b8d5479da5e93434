import { describe, expect, test } from 'vitest';
import { createControl, type Path } from '../../src/lab/control.ts';
import { GAUGE } from '../../src/lab/mixedStep.ts';
import { drivePoint, pathConditions, POINT_PATHS } from '../../src/lab/point.ts';
import { trace } from '../../src/lab/trace.ts';
import { range } from '../../src/layout/wgsl.ts';
import { createLaw } from '../../src/material/law.ts';
import { BACKENDS } from './backends.ts';
import { MISES, variant } from './materials.ts';
import { pointOf, update } from './update.ts';

const E = 195000;
const NU = 0.3;
const SHEAR_MODULUS = E / (2 * (1 + NU));
const plain = (parts: object) =>
  variant('steel', { ...MISES, kinematic: [], viscosity: undefined, damage: undefined, ...parts });
const perfect = (yieldStress: number) => ({ type: 'voce', yieldStress, Q: 0, b: 1 });
const ramp = (from: number, to: number, legs: number) => range(legs).map((i) => from + ((to - from) * (i + 1)) / legs);
const worst = (errors: number[]) => Math.max(...errors.map(Math.abs));

describe.each(BACKENDS)('$name', ({ open }) => {
  const points = [
    [0, 200],
    [0.01, 260],
    [0.05, 300],
    [0.1, 280],
  ];
  test.each([
    ['Swift', { type: 'swift', K: 500, e0: 0.004, n: 0.22 }, (p: number) => 500 * (0.004 + p) ** 0.22],
    [
      'a table, which softens and then stays level,',
      { type: 'table', points },
      (p: number) => Math.min(200 + 6000 * p, 250 + 1000 * p, Math.max(320 - 400 * p, 280)),
    ],
    [
      'the longest table',
      { type: 'table', points: range(256).map((i) => [i / 1000, 200 + i - (i * i) / 1000]) },
      (p: number) => 200 + 1000 * p * (1 - p),
    ],
  ])('%s gives its flow stress in tension', async (_, hardening, flowStress) => {
    const rows = await drivePoint(plain({ hardening }), { to: 0.25 }, await open());
    const flowing = rows.filter((row) => row.plasticStrain > 0);
    expect(flowing.length).toBeGreaterThan(900);
    expect(worst(flowing.map((row) => row.stress / flowStress(row.plasticStrain) - 1))).toBeLessThan(3e-4);
    expect(worst(rows.map((row) => row.strain - row.plasticStrain - row.stress / E))).toBeLessThan(1e-5);
  });

  test('an upper yield point that drops more steeply than E falls to the plateau', async () => {
    const hardening = { type: 'table', points: [300, 250].map((stress, i) => [1e-4 * i, stress]) };
    const stresses = (await drivePoint(plain({ hardening }), { to: 0.01 }, await open())).map((row) => row.stress);
    expect(Math.max(...stresses)).toBeCloseTo(300, 0);
    expect(worst(stresses.slice(-800).map((stress) => stress - 250))).toBeLessThan(0.01);
  });

  test('three back stresses follow their exponentials through a reversal', async () => {
    const kinematic = [
      { C: 60000, gamma: 400 },
      { C: 5000, gamma: 30 },
      { C: 800, gamma: 0 },
    ];
    const law = createLaw(plain({ hardening: perfect(250), kinematic }), false);
    const strains = [...ramp(0, 0.02, 200), ...ramp(0.02, -0.02, 400)];
    const stations = await trace(law, createControl(law, pathConditions('uniaxial'), 0), strains, 1, await open());
    const turn = stations.findIndex(({ strain }) => Math.abs(strain - 0.02) < 1e-12);
    const forward = stations[turn].plasticStrain;
    const evolved = (start: number, sign: number, p: number, { C, gamma }: (typeof kinematic)[0]) =>
      gamma === 0 ? start + sign * C * p : (sign * C) / gamma + (start - (sign * C) / gamma) * Math.exp(-gamma * p);
    const errors = stations.flatMap(({ gauge, plasticStrain: p }, i) => {
      if (p === 0 || (i > turn && p === forward)) return [];
      const pulled = kinematic.map((part) => evolved(0, 1, Math.min(p, forward), part));
      const back = kinematic.reduce((sum, part, k) => sum + evolved(pulled[k], -1, Math.max(p - forward, 0), part), 0);
      return gauge[GAUGE.at.stress] - back - (i > turn ? -250 : 250);
    });
    expect(errors.length).toBeGreaterThan(500);
    expect(worst(errors)).toBeLessThan(0.25);
  });

  test.each([1e-9, 1e-3, 1e4])('steady flow at %s/s carries the viscous stress', async (rate) => {
    for (const [viscosity, viscous] of [
      [{ type: 'norton', K: 150, n: 5 }, 150 * rate ** 0.2],
      [{ type: 'sinh', K: 20, rate: 0.001 }, 20 * Math.asinh(rate / 0.001)],
    ] as const) {
      // Next to no threshold, as in hot metal: the viscous stress is all there is to see.
      const material = plain({ hardening: perfect(0.1), viscosity });
      const rows = await drivePoint(material, { rate, to: 0.1 }, await open());
      expect(rows.at(-1)!.stress / (0.1 + viscous)).toBeCloseTo(1, 3);
    }
  });

  test('linear viscosity relaxes a held strain exponentially', async () => {
    const law = createLaw(plain({ hardening: perfect(100), viscosity: { type: 'norton', K: 1000, n: 1 } }), true);
    const time = 1000 / (3 * SHEAR_MODULUS);
    const point = pointOf(law, { stress: [0, 0, 0, 300 / Math.sqrt(3)] });
    const [end] = await update(law, [{ point, strain: [], timeStep: time / 1000, repeats: 1000 }], await open());
    expect(Math.sqrt(3) * end.stress[3]).toBeCloseTo(100 + 200 / Math.E, 0);
  });

  test("a solid yields in each shear at Hill's L, M and N", async () => {
    const hill = { type: 'hill48', F: 0.5, G: 0.5, H: 0.5, L: 1, M: 2, N: 3 };
    const law = createLaw(plain({ hardening: perfect(100), yield: hill }), true);
    const trials = [2, 3, 4].map((at) => ({ strain: range(6).map((i) => (i === at ? 0.01 : 0)) }));
    const ends = await update(law, trials, await open());
    [hill.N, hill.L, hill.M].forEach((coefficient, i) => {
      expect(ends[i].stress[2 + i]).toBeCloseTo(100 / Math.sqrt(2 * coefficient), 2);
    });
  });

  test('an elastic step gives the thickness strain and the work of Hooke', async () => {
    const [end] = await update(createLaw(variant('steel'), false), [{ strain: [1e-3, 0, 0] }], await open());
    expect(end.thicknessStrain).toBeCloseTo((-1e-3 * NU) / (1 - NU), 9);
    expect(end.work).toBeCloseTo((0.5e-6 * E) / (1 - NU * NU), 6);
  });

  test.each(['steel', 'dp1000', 'aa5182-o'])('%s in plane stress is the solid with a free face', async (name) => {
    const material = variant(name, { damage: { closure: 0.3 } });
    const free = [{ stress: { 23: 1 } }, { stress: { 31: 1 } }, { stress: { 33: 1 } }];
    const strains = [...ramp(0, 0.1, 40), ...ramp(0.1, 0, 40)];
    for (const path of POINT_PATHS.filter((path) => path !== 'compression').map(pathConditions)) {
      const end = async (solid: boolean, conditions: Path) => {
        const law = createLaw(material, solid);
        const stations = await trace(
          law,
          createControl(law, conditions, 30),
          strains.map((x) => 0.8 * x),
          0.1,
          await open(),
        );
        const { gauge, plasticStrain, damage } = stations.at(-1)!;
        return { stress: [...gauge.subarray(GAUGE.at.stress).subarray(0, 6)], plasticStrain, damage };
      };
      const [shell, solid] = [await end(false, path), await end(true, [...path, ...free])];
      expect(worst(shell.stress.map((stress, i) => stress - solid.stress[i]))).toBeLessThan(0.1);
      expect(solid.plasticStrain).toBeCloseTo(shell.plasticStrain, 4);
      expect(solid.damage).toBeCloseTo(shell.damage, 3);
    }
  });

  test('steps of 1e-6 give the stress and damage of steps of 1e-5', async () => {
    const law = createLaw(variant('steel', { kinematic: [{ C: 5000, gamma: 20 }], viscosity: undefined }), false);
    const [{ point }] = await update(law, [{ strain: [1e-4, -5e-5, 0], repeats: 3000 }]);
    const trials = [1e-5, 1e-6].map((size) => ({
      point,
      strain: [size, -size / 2, 0],
      repeats: Math.round(0.02 / size),
    }));
    const [coarse, fine] = await update(law, trials, await open());
    expect(fine.stress[0] / coarse.stress[0]).toBeCloseTo(1, 3);
    expect(fine.damage / coarse.damage).toBeCloseTo(1, 3);
  });

  test('a failed point carries no stress and keeps its state', async () => {
    const law = createLaw(variant('aa5182-o'), false);
    const [failed] = await update(law, [{ strain: [1e-3, 0, 0], repeats: 500 }], await open());
    const [after] = await update(law, [{ point: failed.point, strain: [-1e-2, 2e-3, 1e-3] }], await open());
    expect(after).toMatchObject({ point: failed.point, stress: [0, 0, 0], integrity: 0, work: 0 });
    expect(after.thicknessStrain).toBeCloseTo(8e-3, 8);
  });
});
