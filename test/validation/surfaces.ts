import { createControl, type Path } from '../../src/lab/control.ts';
import { GAUGE } from '../../src/lab/mixedStep.ts';
import { drivePoint, type PointLoading } from '../../src/lab/point.ts';
import type { PointRow } from '../../src/lab/rows.ts';
import { trace } from '../../src/lab/trace.ts';
import { createLaw } from '../../src/material/law.ts';
import { builtInMaterials } from '../../src/scene/library.ts';
import { materialSchema, type Material } from '../../src/scene/materialSchema.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { update } from '../material/update.ts';
import { near, readings, within, type Case, type Range } from './cases.ts';

// Material points of Yld2000-2d and of the laws of Zhang (2019) and Paux et al. (2021). The values for AA2090-T3 are
// measured ones; the others come from the rate equations, integrated separately.

/** A library material with keys replaced and no checks, as some published surfaces are not convex. */
export const unchecked = (name: string, changes: Record<string, unknown> = {}) =>
  materialSchema.parse({ ...JSON.parse(builtInMaterials.get(name)!), ...changes });

const voce = (yieldStress: number, modulus: number, b: number) => ({ type: 'voce', yieldStress, Q: modulus / b, b });
const rateFree = { viscosity: undefined, thermal: undefined };
const plain = { ...rateFree, damage: undefined };

export const AZ31_COLD = {
  ...{ type: 'zhang', H: 1.2255, G: 0.48639, F: 0.42001, N: 3.44122 },
  asymmetry: { H: 2.70885, G: 0.15525, F: 0.13115, N: 3.49908 },
};
export const TWINNING = { a2: 1000, a3: 50, b2: 80, b3: 3, ps: 0.035, phi1: 10, phi2: 85 };
const twinned = unchecked('magnesium', {
  ...plain,
  yield: AZ31_COLD,
  hardening: voce(161.6, 699, 9.4),
  kinematic: [{ C: 2656, gamma: 60.5 }],
  twinning: TWINNING,
});
export const distorting = (distortion: object) =>
  unchecked('magnesium', { ...plain, hardening: voce(100, 200, 10), distortion });
const lode = unchecked('magnesium', {
  ...rateFree,
  damage: { type: 'zhang', S: 0.5, shearS: 0.1, lodeExponent: 2, s: 1, beta: 1, closure: 0.1, critical: 0.9 },
});

type Rows = readonly PointRow[];
type Reading = [string, (rows: Rows) => number, Range];

const curve = (name: string, material: Material, loading: PointLoading, list: Reading[]) =>
  readings(name, (gpu) => drivePoint(material, loading, gpu), list);

function valueAt(rows: Rows, key: 'stress' | 'damage', p: number) {
  const next = rows.findIndex((row) => row.plasticStrain > p);
  const share = (p - rows[next - 1].plasticStrain) / (rows[next].plasticStrain - rows[next - 1].plasticStrain);
  return Math.abs((1 - share) * rows[next - 1][key] + share * rows[next][key]);
}
const along = (key: 'stress' | 'damage', strains: number[], values: number[], percent: number, name = 'p', unit = 1) =>
  strains.map((p, i): Reading => [
    `${key} at ${name} = ${p}`,
    (rows) => valueAt(rows, key, p / unit),
    within(values[i], percent),
  ]);
const failure = (range: Range): Reading => ['p at failure', (rows) => rows.at(-1)!.plasticStrain, range];
const rValue = (range: Range): Reading => ['r', (rows) => rows.find((row) => row.plasticStrain > 0)!.rValue, range];
const rValues = (name: string, material: Material, values: number[], tolerance: number) =>
  values.flatMap((r, i) =>
    curve(`${name}, ${45 * i}°`, material, { angle: 45 * i, to: 0.01 }, [rValue(near(r, tolerance))]),
  );

function pathChange(name: string, distortion: object, expected: number[][]) {
  const law = createLaw(distorting(distortion), true);
  const run = async (gpu?: Gpu) => {
    const [{ point }] = await update(law, [{ strain: [1e-5, -5e-6, 0, 0, 0, -5e-6], repeats: 5000 }], gpu);
    return update(
      law,
      [200, 500, 2000].map((repeats) => ({ point, strain: [0, 0, 2e-5, 0, 0, 0], repeats })),
      gpu,
    );
  };
  type Run = Awaited<ReturnType<typeof run>>;
  return readings(
    `Tension, then shear, ${name}`,
    run,
    [0.002, 0.005, 0.02].flatMap((strain, i): [string, (run: Run) => number, Range][] => [
      [`σ11 − σ22 at ε12 = ${strain}`, (ends) => ends[i].stress[0] - ends[i].stress[1], near(expected[i][0], 0.3)],
      [`σ12 at ε12 = ${strain}`, (ends) => ends[i].stress[2], near(expected[i][1], 0.3)],
    ]),
  );
}

/** Proportional loading with σ22 = ratio × σ11, to failure. */
function locus(ratio: number, sign: number, expected: number) {
  return [false, true].flatMap((solid) => {
    const law = createLaw(lode, solid);
    const free = (['12', '23', '31', '33'] as const).slice(0, solid ? 4 : 1).map((key) => ({ stress: { [key]: 1 } }));
    const path: Path = [{ strain: { 11: 1 } }, { stress: { 11: ratio, 22: -1 } }, ...free];
    const strains = Array.from({ length: 400 }, (_, i) => (sign * 1.2 * expected * (i + 1)) / 400);
    const name = `Lode-dependent damage, ${solid ? 'solid' : 'shell'}, σ11 : σ22 = ${sign} : ${sign * ratio}`;
    const run = async (gpu?: Gpu) => (await trace(law, createControl(law, path, 0), strains, 1, gpu)).at(-1)!;
    return readings(name, run, [
      ['p at failure', (end) => (end.gauge[GAUGE.at.failed] ? end.plasticStrain : NaN), within(expected, 1)],
    ]);
  });
}

const paux = unchecked('fcc-polycrystal');
const undamagedPaux = unchecked('fcc-polycrystal', {
  damage: undefined,
  hardening: { type: 'paux', yieldStress: 388.3, Q: 6.851, H1: 102.5, H2: 3.075 },
});
const alongPath = (key: 'stress' | 'damage', strains: number[], values: number[], percent: number) =>
  along(key, strains, values, percent, 'Ē', Math.sqrt(1.5));

// prettier-ignore
export const surfaceCases: Case[] = [
  rValues('AA2090-T3', unchecked('aa2090-t3'), [0.211, 1.58, 0.692], 0.01),
  rValues('AZ31B at 200 °C', unchecked('az31b-200', plain), [0.883, 0.964, 1.035], 0.005),
  pathChange('undistorted', {}, [[122.5, 48.8], [69.4, 66.6], [25.7, 85.3]]),
  pathChange('distorted', { X1c: 100, X1p: 100, X2: 200 }, [[121.5, 46.3], [65.3, 65.5], [30.7, 84.1]]),
  curve('Twinning AZ31, tension', twinned, { to: 0.25 }, along('stress', [0.02, 0.05, 0.1, 0.2], [209.1, 237.8, 258, 276.9], 0.5)),
  curve('Twinning AZ31, compression', twinned, { path: 'compression', to: 0.25 }, along('stress', [0.02, 0.05, 0.1, 0.2], [111.5, 126.5, 237.2, 392.5], 0.5)),
  curve('Magnesium, rate-free', unchecked('magnesium', rateFree), { to: 0.5 }, [
    ...along('stress', [0.05, 0.1, 0.2], [233.6, 241.1, 192], 0.5), ...along('damage', [0.1], [0.1115], 2), failure(within(0.247, 2)),
  ]),
  curve('Magnesium, 0.0001/s', unchecked('magnesium'), { to: 0.5, rate: 1e-4 }, [
    ...along('stress', [0.05, 0.1, 0.2], [238.7, 245.8, 194], 0.5), ...along('damage', [0.1], [0.1137], 2), failure(within(0.246, 2)),
  ]),
  locus(0, -1, 0.548), locus(-1, 1, 0.0894), locus(0, 1, 0.1187), locus(0.5, 1, 0.0473), locus(1, 1, 0.1087),
  rValues('Paux, exponent 22', paux, [1.183, 2.085, 1.057], 0.01),
  rValues('Paux, exponent 9', unchecked('fcc-polycrystal', { flow: { ...paux.yield, flowExponent: 9 } }), [1.08, 1.4, 1.026], 0.01),
  curve('Paux, with damage', paux, { to: 1.5 }, [
    ...alongPath('stress', [0.1, 0.3, 0.6, 0.9], [477.6, 554.1, 595.8, 570.5], 0.5),
    ...alongPath('damage', [0.3, 0.6, 0.9], [0.0129, 0.0726, 0.1917], 2),
    failure(near(1.102, 0.016)),
  ]),
  curve('Paux, without damage', undamagedPaux, { to: 1 }, alongPath('stress', [0.1, 0.3, 0.6, 0.9], [479.1, 555.7, 610.1, 631.7], 0.5)),
].flat();
