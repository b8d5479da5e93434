import { describe, expect, test } from 'vitest';
import { type Calibration, fromDataSheet } from '../../../src/lab/calibration/index.ts';
import { drivePoint } from '../../../src/lab/point.ts';
import { nominalFlowStress } from '../../../src/scene/materialSchema.ts';
import { modelOf, runModel } from '../../support/scenes.ts';
import { tearingStrip } from '../../support/strip.ts';
import { E, engineering, fit, noisy, reversed, type Rows, swift, tension, trueCsv, voce } from './curves.ts';

function expectConstants({ constants }: Calibration, expected: Record<string, number>, tolerance = 0.02) {
  for (const [key, value] of Object.entries(expected)) {
    const found = constants.find(({ name }) => name.endsWith(`.${key}`))!.value;
    expect(Math.abs(found / value - 1), `${key} = ${found}`).toBeLessThan(tolerance);
  }
}

const VOCE = { E, yieldStress: 150, Q: 210, b: 12 };

describe('known constants come back from noisy curves', () => {
  test.each([1, 2])('Voce and Swift, each chosen unasked (seed %i)', (seed) => {
    expectConstants(fit(trueCsv(noisy(tension(voce), seed))), VOCE);
    const steel = noisy(tension(swift, { modulus: 210000, count: 200 }), seed, 1, 2e-6);
    expectConstants(fit(trueCsv(steel)), { E: 210000, K: 520, e0: 0.008, n: 0.22 });
  });

  test('a table follows a yield plateau, never falls, and goes on past the neck', () => {
    const flow = (p: number) => Math.max(240, swift(p));
    const { hardening } = fit(trueCsv(noisy(tension(flow), 1)), { law: 'table' }).material;
    for (const p of [0, 0.01, 0.03, 0.1, 0.2]) expect(nominalFlowStress(hardening, p) / flow(p)).toBeCloseTo(1, 1.7);
    const stresses = Array.from({ length: 500 }, (_, i) => nominalFlowStress(hardening, i / 500));
    expect(stresses).toEqual(stresses.toSorted((a, b) => a - b));
    expect(stresses[499]).toBeGreaterThan(1.2 * flow(0.2));
  });

  test.each([[[0.04, -0.01, 0.1]], [[-0.03, 0.12]]])('a back stress, from a test that turns at %j', (turns) => {
    const result = fit(trueCsv(noisy(reversed(6000, 100, turns), 1)), { law: 'voce' });
    expect(result.curves[0].reversed).toBe(true);
    expect(result.material.kinematic).toHaveLength(1);
    expectConstants(result, { ...VOCE, C: 6000, gamma: 100 });
  });

  test('viscosity, from three rates', () => {
    const rates = [0.001, 0.1, 10];
    // The plastic rate is the total rate less the elastic one.
    const flow = (rate: number) => (p: number) => voce(p) + 60 * (rate / (1 + (2520 * Math.exp(-12 * p)) / E)) ** 0.25;
    const files = rates.map((rate, i) => trueCsv(noisy(tension(flow(rate)), i + 1)));
    expectConstants(fit(files, { law: 'voce', rates }), { ...VOCE, K: 60, n: 4 });
    expect(fit(files.slice(1), { law: 'voce', rates: rates.slice(1) }).unfixed.join()).toMatch(/third rate/);
  });
});

test('the neck and the break are left out', () => {
  const rows = tension(voce, { to: 0.4 }).map(([x, y]) => [x, y * (1 - 8 * Math.max(x - 0.2, 0) ** 2)] as const);
  const result = fit(trueCsv([...rows, [0.401, 90], [0.399, 2], [0.39, -1]]), { law: 'voce' });
  expectConstants(result, VOCE, 0.002);
  // Considère: 2520 exp(−12p) = σ at p = 0.169.
  expect(result.curves[0].strain.at(-1)).toBeCloseTo(0.174, 2);
  expect(result.curves[0].reversed).toBe(false);
});

test('three elastic rows give the modulus, and one gives a warning', () => {
  const rows = tension(swift, { modulus: 210000, count: 20 });
  const sparse = (step: number) => fit(trueCsv(rows.filter((_, i) => i > 20 || i % step === 0)), { law: 'swift' });
  expectConstants(sparse(7), { E: 210000, n: 0.22 }, 0.002);
  expect(sparse(20).warnings.join()).toMatch(/few rows/);
});

test('an unloading loop is no reversed test', () => {
  const rows = tension(voce);
  const [x, y] = rows[150];
  const loop = [0.8, 0.5, 0.1, 0.5, 0.8].map((share) => [x - ((1 - share) * y) / E, share * y] as const);
  const result = fit(trueCsv(rows.toSpliced(151, 0, ...loop)), { law: 'voce' });
  expect(result.material.kinematic).toEqual([]);
  expectConstants(result, VOCE, 0.002);
});

test('a short curve cannot tell Q from b, and says so', () => {
  const unfixed = (to: number) => fit(trueCsv(noisy(tension(voce, { to }), 1)), { law: 'voce' }).unfixed.join();
  expect(unfixed(0.01)).toMatch(/hardening\.Q.*hardening\.b/);
  expect(unfixed(0.2)).not.toMatch(/hardening\./);
});

test('a given modulus takes a soft machine out of the strain', () => {
  const rows: Rows = tension(voce).map(([x, y]) => [x + y / 20000, y]);
  expect(fit(trueCsv(rows), { law: 'voce' }).warnings.join()).toMatch(/--modulus/);
  expectConstants(fit(trueCsv(rows), { law: 'voce', modulus: E }), VOCE, 0.002);
});

test("damage constants are Teixeira's for his AA5182-O", () => {
  const rows = tension((p) => 149 + 208.7 * (1 - Math.exp(-12.1 * p)));
  const result = fit(trueCsv(rows), { law: 'voce', rValues: [0.79, 0.851, 0.7], fractureStrain: 0.43 });
  expect(result.material.yield).toEqual({ type: 'hill48', r0: 0.79, r45: 0.851, r90: 0.7 });
  // His threshold is the measured 0.188, where this curve peaks at 0.168.
  expectConstants(result, { S: 1.57, critical: 0.18 }, 0.05);
  expect(() => fit(trueCsv(rows), { fractureStrain: 0.1 })).toThrow(/uniform strain/);
});

test.each(['voce', 'swift'] as const)("a data sheet's values come back from %s hardening", async (law) => {
  const { material, warnings } = fromDataSheet({ rp02: 170, rm: 310, ag: 23 }, { law, modulus: 210000 });
  const rows = await drivePoint(material, { to: 0.3 });
  const curve = engineering(rows.map(({ strain, stress }) => [strain, stress]));
  const [elongation, strength] = curve.reduce((a, b) => (b[1] > a[1] ? b : a));
  expect(warnings).toEqual([]);
  expect(strength).toBeCloseTo(310, 0);
  expect(elongation).toBeCloseTo(0.2315, 2);
  expect(nominalFlowStress(material.hardening, 0.002) / 1.0028).toBeCloseTo(170, 0);
});

test('a data sheet that a law cannot meet gets a warning', () => {
  const sheet = { rp02: 100, rm: 400, ag: 10 };
  expect(fromDataSheet(sheet, { law: 'swift', modulus: E }).warnings.join()).toMatch(/cannot meet/);
  expect(fromDataSheet(sheet, { modulus: E }).material.hardening.type).toBe('voce');
});

test.each(['voce', 'table'] as const)('a specimen of %s material gives its curve back in the solver', async (law) => {
  const { text } = fit(trueCsv(noisy(tension(voce), 1)), { law, rValues: [0.8, 0.9, 0.7], fractureStrain: 0.5 });
  const { history } = await runModel(
    modelOf(tearingStrip, `blank.material=${text}`, 'stages.0.tools.grip.travel=2.2', 'blank.mesh.size=4'),
  );
  const curve = engineering(tension(voce, { count: 600 }));
  const errors = history
    .map(({ tools }) => [tools.grip.travel / 12, tools.grip.force / 8])
    .filter(([strain]) => strain > 0.005)
    .map(([strain, stress]) => Math.abs(stress / curve.find(([x]) => x >= strain)![1] - 1));
  expect(errors.length).toBeGreaterThan(20);
  expect(Math.max(...errors)).toBeLessThan(0.02);
});
