import { describe, expect, test } from 'vitest';
import { drivePoint } from '../../src/lab/point.ts';
import { createLaw } from '../../src/material/law.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { gpu } from '../support/gpu.ts';
import { modelOf, runModel } from '../support/scenes.ts';
import { damageModelCases } from '../validation/damageModels.ts';
import { at } from '../validation/material.ts';
import { crackOffset, crackStrain } from '../validation/parts.ts';
import { BACKENDS } from './backends.ts';
import { variant } from './materials.ts';
import { update } from './update.ts';

const FLOW = { type: 'hill48', r0: 1.4, r45: 1.1, r90: 1.8 };
const KINEMATIC = [{ C: 3000, gamma: 40 }];

describe.each(BACKENDS)('$name', ({ open }) => {
  test.each(damageModelCases.map((row) => [row.name, row] as const))('%s', async (_, row) => {
    const measured = await row.measure(await open());
    expect(Math.abs(measured - row.expected), `${measured} against ${row.expected}`).toBeLessThanOrEqual(row.tolerance);
  });

  test('the iteration on σ33 finds the backward Euler step of plane stress', async () => {
    const hardening = {
      type: 'table',
      points: [
        [0, 400],
        [1, 2400],
      ],
    };
    const material = variant('notched-steel', {
      elasticity: { E: 200000, nu: 0.3 },
      hardening,
      damage: { threshold: 1 },
    });
    const trials = [{ strain: [0.006, -0.001, 0.004] }, { strain: [0, 0, 0] }];
    const [step, rest] = await update(createLaw(material, false), trials, await open());
    [427.518, 125.074, 86.413].forEach((stress, i) => expect(step.stress[i]).toBeCloseTo(stress, 1));
    expect(step.thicknessStrain / -3.89481e-3).toBeCloseTo(1, 3);
    expect(step.plasticStrain / 4.53935e-3).toBeCloseTo(1, 3);
    expect(rest.point.every((value) => value === 0)).toBe(true);
  });
});

test.each([
  [
    'a tensor in a shell',
    variant('aa5182-o-tensor', { flow: FLOW, kinematic: KINEMATIC, damage: { threshold: 0 } }),
    false,
  ],
  ["Wang's tensor in a solid", variant('rotor-steel-550'), true],
  ['Ben Said with δ = 1', variant('dd13', { kinematic: KINEMATIC, damage: { delta: 1, S: 5, Y0: 0, beta: 1 } }), true],
  ['Costa and Alves', variant('plate-steel', { kinematic: KINEMATIC, damage: { S: 0.7 } }), true],
])('WGSL follows f64 forwards, back and across: %s', async (_, material, solid) => {
  const law = createLaw(material, solid);
  const legs = [
    [2, -0.6, 0, 0, 0, -1.4],
    [-2, 0.6, 0, 0, 0, 1.4],
    [0, 1, 2, 1.5, -1, -1],
  ].map((leg) => leg.slice(0, solid ? 6 : 3).map((strain) => 1e-4 * strain));
  const follow = async (device?: Gpu) => {
    const ends: Awaited<ReturnType<typeof update>> = [];
    for (const strain of legs) {
      const point = ends.at(-1)?.point ?? new Float64Array(law.point.size);
      ends.push(...(await update(law, [{ point, strain, timeStep: 0.1, repeats: 200 }], device)));
    }
    return ends;
  };
  const [double, single] = [await follow(), await follow(await gpu())];
  expect(double[2].damage).toBeGreaterThan(0.005);
  expect(double[2].integrity).toBeGreaterThan(0);
  double.forEach(({ stress, damage }, leg) => {
    expect(Math.abs(single[leg].damage / damage - 1)).toBeLessThan(0.002);
    stress.forEach((value, i) =>
      expect(Math.abs(single[leg].stress[i] - value)).toBeLessThan(0.002 * Math.hypot(...stress)),
    );
  });
});

test('a damage tensor turns with the strain, out of the plane too', async () => {
  const law = createLaw(variant('notched-steel'), true);
  // The same uniaxial flow along (1, 0, 0) and along (1, 1, 1).
  const strains = [
    [1e-4, -5e-5, 0, 0, 0, -5e-5],
    [0, 0, 1e-4, 1e-4, 1e-4, 0],
  ];
  const [along, oblique] = await update(
    law,
    strains.map((strain) => ({ strain, repeats: 1500 })),
  );
  expect(along.damage).toBeGreaterThan(0.1);
  expect(oblique.damage).toBeCloseTo(along.damage, 8);
  expect(3 * oblique.stress[3]).toBeCloseTo(along.stress[0] - along.stress[1], 4);
});

test("a coarse bulge bursts at the pole, at Teixeira's plastic strain", async () => {
  const coarse = ['blank.mesh.size=10', 'solver.accuracy=0.3'];
  const run = await runModel(modelOf('bulge', 'blank.material="aa5182-o-tensor"', ...coarse));
  expect(crackOffset(run)).toBeLessThan(10);
  expect(Math.abs(crackStrain(run) - 0.42)).toBeLessThan(0.02);
});

test('with δ = 1 and no hardening, the stress is (1 − d) σy', async () => {
  const hardening = { type: 'voce', yieldStress: 278, Q: 0, b: 1 };
  const rows = await drivePoint(variant('dd13', { hardening, damage: { delta: 1, S: 0.5, s: 1, Y0: 0, beta: 1 } }));
  // Then dd/dp = Y/S, with Y = σy²/2E.
  const damage = 278 ** 2 / (2 * 220000);
  expect(at('damage', 0.5)(rows)).toBeCloseTo(damage, 3);
  expect(at('stress', 0.5)(rows)).toBeCloseTo(278 * (1 - damage), 0);
});

test.each([
  [/damage.critical.*bulk stiffness vanishes.*0\.5/, 'aa5182-o-tensor', { damage: { critical: 0.5 } }],
  [/closure/, 'aa5182-o-tensor', { damage: { closure: 0.2 } }],
  [/damage.delta.*gamma/, 'dd13', { damage: { delta: 1, gamma: 2 } }],
  [/damage.hardensWith.*viscosity/, 'plate-steel', { viscosity: { type: 'norton', K: 10, n: 5 } }],
  [/hardening.second.*micromorphic.hardening/, 'dd13', { micromorphic: { hardening: { modulus: 1, length: 1 } } }],
  [/hardening.Q.*at least 0/, 'rotor-steel-550', { damage: undefined }],
  [/hardening.Q.*softens/, 'rotor-steel-550', { hardening: { type: 'voce', yieldStress: 150, Q: -150, b: 1 } }],
])('refuses %s', (message, name, changes) => {
  expect(() => variant(name, changes)).toThrow(message);
});
