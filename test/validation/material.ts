import { drivePoint, type PointLoading } from '../../src/lab/point.ts';
import type { PointRow } from '../../src/lab/rows.ts';
import { createLaw } from '../../src/material/law.ts';
import { nominalFlowStress, type Material } from '../../src/scene/materialSchema.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { MISES, variant } from '../material/materials.ts';
import { pointOf, update } from '../material/update.ts';

/** One reference value at a material point. Stresses are in MPa. */
export interface MaterialCase {
  /** Where the expected value comes from. */
  source: string;
  name: string;
  expected: number;
  /** Absolute. */
  tolerance: number;
  /** In WGSL on `gpu`, or else in f64. Cases that read the same run share it. */
  measure(gpu?: Gpu): Promise<number>;
}

export type Reading<Run> = [quantity: string, read: (run: Run) => number, expected: number, tolerance: number];

export const percent = (expected: number, share: number) => [expected, Math.abs(expected * share) / 100] as const;

export function cases<Run>(source: string, name: string, run: (gpu?: Gpu) => Promise<Run>, readings: Reading<Run>[]) {
  const runs = new Map<Gpu | undefined, Promise<Run>>();
  return readings.map(([quantity, read, expected, tolerance]): MaterialCase => {
    const measure = async (gpu?: Gpu) => read(await runs.set(gpu, runs.get(gpu) ?? run(gpu)).get(gpu)!);
    return { source, name: `${name}: ${quantity}`, expected, tolerance, measure };
  });
}

/** A strain beyond every failure here. */
const END = 3;

export const curve = (material: Material, loading?: PointLoading) => (gpu?: Gpu) =>
  drivePoint(material, { to: END, ...loading }, gpu);

export type Rows = readonly PointRow[];

export const at = (key: keyof PointRow, p: number) => (rows: Rows) => {
  const next = rows.findIndex((row) => row.plasticStrain >= p);
  const [a, b] = [rows[next - 1], rows[next]];
  return a[key] + ((b[key] - a[key]) * (p - a.plasticStrain)) / (b.plasticStrain - a.plasticStrain);
};
const firstYield = (rows: Rows) => rows.findLast((row) => row.plasticStrain === 0)!.stress;
const firstRValue = (rows: Rows) => rows.find((row) => row.plasticStrain > 0)!.rValue;
export const peak = (rows: Rows) => Math.max(...rows.map((row) => row.stress));
/** Not a number if the point reached the end of its path. */
export const failure = (rows: Rows) => (Math.abs(rows.at(-1)!.strain) < END ? rows.at(-1)!.plasticStrain : NaN);

// The steel of Badreddine and Saanouni.

const RATE_EQUATIONS = 'The rate equations, integrated separately';
const rateFree = variant('steel', { viscosity: undefined });
const norton = variant('steel', MISES);
const sinh = variant('steel', { ...MISES, viscosity: { type: 'sinh', K: 20, rate: 0.001 } });

/** Stress and damage at p = 0.05, 0.2 and 0.4, the peak stress, and p at failure. */
function steel(name: string, run: ReturnType<typeof curve>, values: number[], start: { stress?: number; r?: number }) {
  const readings: Reading<Rows>[] = [0.05, 0.2, 0.4].flatMap((p, i): Reading<Rows>[] => [
    [`stress at p = ${p}`, at('stress', p), ...percent(values[2 * i], 0.5)],
    [`damage at p = ${p}`, at('damage', p), ...percent(values[2 * i + 1], 2)],
  ]);
  readings.push(['peak stress', peak, ...percent(values[6], 0.5)], ['p at failure', failure, ...percent(values[7], 2)]);
  if (start.r) readings.unshift(['r at first yield', firstRValue, ...percent(start.r, 1)]);
  if (start.stress) readings.unshift(['first yield', firstYield, ...percent(start.stress, 0.5)]);
  return cases(RATE_EQUATIONS, `Steel, ${name}`, run, readings);
}

// prettier-ignore
const saanouni = [
  steel('0°', curve(rateFree), [749.2, 0.0032, 970.9, 0.0591, 919.7, 0.2259, 978.0, 0.623], { stress: 405, r: 1.5 }),
  steel('45°', curve(rateFree, { angle: 45 }), [753.0, 0.0044, 917.2, 0.0644, 854.4, 0.2412, 919.8, 0.603], { stress: 304, r: 16.17 }),
  steel('90°', curve(rateFree, { angle: 90 }), [654.0, 0.0029, 849.7, 0.0567, 809.5, 0.2169, 856.6, 0.636], { stress: 355.2, r: 3 }),
  steel('equibiaxial', curve(rateFree, { path: 'equibiaxial' }), [605.8, 0.003, 787.5, 0.0579, 748.2, 0.2216, 793.7, 0.629], { stress: 330.7 }),
  steel('von Mises', curve(variant('steel', { ...MISES, viscosity: undefined })), [750.9, 0.0032, 972.6, 0.0591, 921.2, 0.226, 979.7, 0.623], { stress: 405 }),
  steel('Norton, 0.001/s', curve(norton), [788.5, 0.0034, 1008.3, 0.06, 951.4, 0.2289, 1014.6, 0.618], {}),
  steel('Norton, 0.1/s', curve(norton, { rate: 0.1 }), [845.2, 0.0036, 1062.3, 0.0613, 996.4, 0.2335, 1067.3, 0.612], {}),
  steel('sinh, 0.1/s', curve(sinh, { rate: 0.1 }), [856.5, 0.0036, 1073.0, 0.0616, 1005.4, 0.2344, 1077.9, 0.611], {}),
];

// The AA5182-O of Teixeira (2010).

const HILL = "Hill's closed form";
const aluminium = (closure: number) => variant('aa5182-o', { damage: { closure } });
const open = aluminium(1);
const yieldRatio = (rows: Rows) => firstYield(rows) / nominalFlowStress(open.hardening, 0);

function oneStep(solid: boolean, stress: number[], p: number, damage: number) {
  const law = createLaw(open, solid);
  const point = pointOf(law, { stress: [300, 100, 50], plasticStrain: 0.25, damage: 0.05 });
  // The tensor shear strain is 5e-4.
  const strain = [2e-3, -5e-4, 1e-3, 0, 0, solid ? -1e-3 : 0];
  const run = async (gpu?: Gpu) => (await update(law, [{ point, strain }], gpu))[0];
  type Step = Awaited<ReturnType<typeof run>>;
  const components = Object.entries({ σ11: 0, σ22: 1, σ12: 2, ...(solid && { σ33: 5 }) });
  return cases('Backward Euler, solved separately', `AA5182-O, one step ${solid ? 'in 3D' : 'in plane stress'}`, run, [
    ...components.map(([name, at], i): Reading<Step> => [name, (step) => step.stress[at], stress[i], 0.02]),
    ['p', (step) => step.plasticStrain, p, 2e-6],
    ['damage', (step) => step.damage, damage, 2e-6],
  ]);
}

function stepSize(size: number) {
  const trial = { strain: [size, 0, 0], repeats: Math.round(0.45 / size) };
  const run = async (gpu?: Gpu) => (await update(createLaw(open, false), [trial], gpu))[0];
  return cases(RATE_EQUATIONS, `AA5182-O, plane strain in steps of ${size.toExponential()}`, run, [
    ['p at failure', (end) => (end.integrity === 0 ? end.plasticStrain : NaN), 0.472, 0.002],
  ]);
}

function failsAt(source: string, name: string, run: ReturnType<typeof curve>, ...value: readonly [number, number]) {
  return cases(source, name, run, [['p at failure', failure, ...value]]);
}

const lemaitre = [
  ...[
    [0, 0.79, 1],
    [45, 0.851, 0.9532],
    [90, 0.7, 0.9659],
  ].map(([angle, r, ratio]) =>
    cases(HILL, `AA5182-O, ${angle}°`, curve(open, { angle, to: 0.01 }), [
      ['r', firstRValue, r, 0.005],
      ['yield ratio', yieldRatio, ratio, 0.001],
    ]),
  ),
  cases(HILL, 'AA5182-O, equibiaxial', curve(open, { path: 'equibiaxial', to: 0.01 }), [
    ['yield ratio', yieldRatio, 0.917, 0.001],
  ]),
  cases(RATE_EQUATIONS, 'AA5182-O, uniaxial', curve(open), [
    ['damage up to p = 0.188', (rows) => rows.findLast((row) => row.plasticStrain <= 0.188)!.damage, 0, 0],
    ['damage at p = 0.3', at('damage', 0.3), 0.061, 0.001],
    ['damage at p = 0.4', at('damage', 0.4), 0.118, 0.001],
    ['stress at failure', (rows) => rows.at(-1)!.stress, 292.9, 0.5],
  ]),
  failsAt(RATE_EQUATIONS, 'AA5182-O, uniaxial at 90°', curve(open, { angle: 90 }), 0.529, 0.003),
  ...[1, 0.2, 0].flatMap((h) =>
    (['uniaxial', 'plane-strain', 'equibiaxial'] as const).map((path, i) => {
      const run = curve(aluminium(h), { path });
      return failsAt(RATE_EQUATIONS, `AA5182-O, ${path}, closure ${h}`, run, [0.507, 0.472, 0.46][i], 0.003);
    }),
  ),
  ...(
    [
      ['compression', 1, 0.507],
      ['compression', 0.2, 2.01],
      ['shear', 1, 0.549],
      ['shear', 0.2, 0.798],
      ['shear', 0, 0.901],
    ] as const
  ).map(([path, h, p]) =>
    failsAt(RATE_EQUATIONS, `AA5182-O, ${path}, closure ${h}`, curve(aluminium(h), { path }), ...percent(p, 1)),
  ),
  cases(RATE_EQUATIONS, 'AA5182-O, compression, closure 0', curve(aluminium(0), { path: 'compression' }), [
    ['damage at a strain of −3', (rows) => rows.at(-1)!.damage, 0, 1e-6],
  ]),
  oneStep(true, [352.898, 98.6, 56.938, 11.295], 0.251136, 0.050682),
  oneStep(false, [342.97, 92.036, 56.091], 0.251213, 0.050707),
  ...[1e-3, 1e-4, 1e-5, 1e-6].map(stepSize),
];

// The DP1000 of Liu (2017). The library's S and β are refitted; `printed` has the source's own.

const refitted = (S: number) => variant('dp1000', { ...MISES, damage: { S, beta: 2.5 } });
const printed = (S: number, closure = 1) => variant('dp1000', { ...MISES, damage: { S, beta: 2, closure } });

/** Y from the damage rate, dd/dp = (Y/S)^s/(1 − d)^(β − ½), with the printed S = 3.5, s = 1.2 and β = 2. */
const releaseRate = (p: number) => (rows: Rows) => {
  const slope = (at('damage', p + 0.002)(rows) - at('damage', p - 0.002)(rows)) / 0.004;
  return 3.5 * (slope * (1 - at('damage', p)(rows)) ** 1.5) ** (1 / 1.2);
};

const REFIT = 'Liu 2017; S and β are fitted to these values';
const liu = [
  cases(
    'Closed form',
    'DP1000 without damage',
    curve(variant('dp1000', { ...MISES, damage: undefined }), { to: 0.2 }),
    [
      ['stress at p = 0.01', at('stress', 0.01), ...percent(1012.2, 0.2)],
      ['stress at p = 0.1', at('stress', 0.1), ...percent(1246.2, 0.2)],
    ],
  ),
  ...[
    [0, 808.6, 0.833],
    [45, 782.9, 0.994],
    [90, 817.2, 0.867],
  ].map(([angle, stress, r]) =>
    cases(HILL, `DP1000, ${angle}°`, curve(variant('dp1000'), { angle, to: 0.01 }), [
      ['first yield', firstYield, ...percent(stress, 0.1)],
      ['r at first yield', firstRValue, r, 0.005],
    ]),
  ),
  cases(HILL, 'DP1000, equibiaxial', curve(variant('dp1000'), { path: 'equibiaxial', to: 0.01 }), [
    ['first yield', firstYield, ...percent(781.7, 0.1)],
  ]),
  cases(RATE_EQUATIONS, 'DP1000 as printed', curve(printed(3.5)), [
    ...[
      [0.05, 1136.9, 0.0512, 4.19],
      [0.1, 1156.2, 0.1325, 5.13],
      [0.15, 1098.5, 0.2609, 6.84],
    ].flatMap(([p, stress, damage, release]): Reading<Rows>[] => [
      [`stress at p = ${p}`, at('stress', p), ...percent(stress, 0.3)],
      [`damage at p = ${p}`, at('damage', p), ...percent(damage, 1)],
      [`Y at p = ${p}`, releaseRate(p), ...percent(release, 1)],
    ]),
    ['peak stress', peak, ...percent(1158.3, 0.3)],
    ['p at failure', failure, ...percent(0.1959, 1)],
  ]),
  cases(REFIT, 'DP1000, S = 4.9', curve(refitted(4.9)), [
    ['peak stress', peak, ...percent(1196.3, 1)],
    ['p at failure', failure, ...percent(0.251, 2)],
  ]),
  ...[
    [2.45, 0.127],
    [9.8, 0.527],
    [19.6, 1.161],
  ].map(([S, p]) => failsAt(REFIT, `DP1000, S = ${S}`, curve(refitted(S)), ...percent(p, 3))),
  ...(
    [
      ['uniaxial', 0.493, 0.541],
      ['compression', 0.493, 1.114],
      ['shear', 0.556, 0.815],
      ['equibiaxial', 0.368, 0.423],
    ] as const
  ).flatMap(([path, ...strains]) =>
    [1, 0.25].map((h, i) => {
      const run = curve(printed(8.5, h), { path });
      return failsAt(RATE_EQUATIONS, `DP1000, S = 8.5, ${path}, closure ${h}`, run, ...percent(strains[i], 1.5));
    }),
  ),
];

export const materialCases: MaterialCase[] = [...saanouni, ...lemaitre, ...liu].flat();
