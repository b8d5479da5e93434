import { expect, test } from 'vitest';
import { limitCurve, type LimitOptions } from '../../src/lab/limits/index.ts';
import { column, drivePath, parsePath, yieldSurfaces } from '../../src/lab/paths/index.ts';
import { builtInMaterials } from '../../src/scene/library.ts';
import { parseMaterial } from '../../src/scene/parse.ts';

const library = (name: string) => parseMaterial(builtInMaterials.get(name) ?? '');
const [n, e0] = [0.25, 1e-4];
const metal = (hardening: object) => parseMaterial({ density: 7800, elasticity: { E: 2e5, nu: 0.3 }, hardening });
const powerLaw = metal({ type: 'swift', K: 500, e0, n });

function expectLimits(material: typeof powerLaw, options: LimitOptions, expected: number[], tolerance: number) {
  const limits = limitCurve(material, options).map(({ majorStrain }) => majorStrain);
  expect(limits).toHaveLength(expected.length);
  limits.forEach((limit, i) =>
    expect(Math.abs(limit - expected[i]), `${limit} against ${expected[i]}`).toBeLessThan(tolerance),
  );
}

test("Hill's and Swift's limits meet their closed forms", () => {
  const ratios = [-0.5, -0.25, 0, 0.5, 1];
  expectLimits(
    powerLaw,
    { criterion: 'hill', ratios },
    ratios.slice(0, 3).map((b) => n / (1 + b)),
    0.002,
  );
  const swift = ratios.map((b) => (2 * n * (1 + b + b * b)) / ((1 + b) * (2 * b * b - b + 2)));
  expectLimits(powerLaw, { criterion: 'swift', ratios }, swift, 0.002);
});

test("the modified maximum force criterion meets Teixeira's equations for AA6014", () => {
  const ratios = [-0.75 / 1.75, 0, 0.5, 1];
  expectLimits(library('aa6014'), { ratios }, [0.372, 0.246, 0.271, 0.299], 0.005);
  const tensor = library('aa6014-tensor');
  expectLimits(tensor, { ratios: ratios.slice(1) }, [0.246, 0.28, 0.285], 0.005);
  expect(limitCurve(tensor, { ratios: [0.5, 1] }).map(({ fracture }) => fracture)).toEqual([false, true]);
});

test('with the damage tensor it meets them in tension, whose strain ratio drifts', () => {
  const tensor = library('aa6014-tensor');
  const { directions } = yieldSurfaces(tensor, parsePath({ segments: [{ strain: { 11: 0.384 } }] })).surfaces[1];
  const [r] = column(directions, 'rValue').values;
  expectLimits(tensor, { ratios: [-r / (1 + r)] }, [0.379], 0.005);
});

test('the damage tensor breaks AA6014 in plane strain where Teixeira does', () => {
  expectLimits(library('aa6014-tensor'), { criterion: 'fracture', ratios: [0] }, [0.566], 0.003);
  expect(limitCurve(powerLaw, { criterion: 'fracture' })).toEqual([]);
});

test("a groove in plane strain necks when the sheet carries the groove's greatest force", () => {
  // (ε/n)^n exp(n − ε) = f (Hutchinson and Neale 1978).
  let limit = 0;
  while ((limit / n) ** n * Math.exp(n - limit) < 0.99) limit += 1e-5;
  expectLimits(powerLaw, { criterion: 'mk', ratios: [0] }, [limit], 0.002);
});

test('an inclined groove and a stretched one meet a rigid-plastic solution', () => {
  // From the von Mises flow rule and the groove's equilibrium, by bisection on Δp in steps of 0.0005 and of 1°.
  expectLimits(powerLaw, { criterion: 'mk', ratios: [-0.5, -0.3] }, [0.342, 0.256], 0.002);
  expectLimits(powerLaw, { criterion: 'mk', ratios: [0.5, 1] }, [0.3295, 0.5285], 0.008);
});

test("under Saanouni's damage, the neck in plane strain is at the peak of the force", () => {
  const steel = library('dp1000');
  const { table } = drivePath(steel, parsePath({ segments: [{ strain: { 11: 0.15, 22: 0 } }] }));
  const [strain, stress] = ['strain11', 'stress11'].map((name) => column(table, name).values);
  const forces = stress.map((value, i) => value * Math.exp(-strain[i]));
  const peak = forces.indexOf(Math.max(...forces));
  expectLimits(steel, { ratios: [0] }, [strain[peak] - stress[peak] / steel.elasticity.E], 0.003);
});

test.each(['mmfc', 'mk'] as const)('%s takes no yield plateau for a neck', (criterion) => {
  const points = Array.from({ length: 200 }, (_, i) => [i / 200, 500 * Math.max(i / 200, 0.025) ** n]);
  const [smooth] = limitCurve(powerLaw, { criterion, ratios: [0] });
  expectLimits(metal({ type: 'table', points }), { criterion, ratios: [0] }, [smooth.majorStrain], 0.005);
});

test('a neck stands when the damage runs away just after it', () => {
  const [nearby, biaxial] = limitCurve(library('magnesium'), { ratios: [0.9, 1] });
  expect(biaxial.fracture).toBe(false);
  expect(biaxial.majorStrain).toBeCloseTo(nearby.majorStrain, 2);
});

test('the major axis across the rolling direction sees the r-values exchanged', () => {
  const sheet = (r0: number, r90: number) =>
    parseMaterial({ ...powerLaw, flow: undefined, yield: { type: 'hill48', r0, r45: 1, r90 } });
  const along = limitCurve(sheet(2, 0.8), { ratios: [-0.4, 0.6] }).map(({ majorStrain }) => majorStrain);
  expectLimits(sheet(0.8, 2), { ratios: [-0.4, 0.6], angle: 90 }, along, 0.001);
});

test('bad options and laws in WGSL are refused by name', () => {
  expect(() => limitCurve(powerLaw, { imperfection: 1 })).toThrow(/imperfection is 1/);
  expect(() => limitCurve(powerLaw, { ratios: [-1] })).toThrow(/a ratio is -1/);
  expect(() => limitCurve(powerLaw, { temperature: 200 })).toThrow(/no data against temperature/);
  expect(() => limitCurve(library('johnson-cook'))).toThrow(/written in WGSL/);
});
