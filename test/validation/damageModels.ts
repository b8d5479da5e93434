import { createControl, type Condition, type Path } from '../../src/lab/control.ts';
import { GAUGE } from '../../src/lab/mixedStep.ts';
import { pathConditions, type PointPath } from '../../src/lab/point.ts';
import { trace, type Station } from '../../src/lab/trace.ts';
import { range } from '../../src/layout/wgsl.ts';
import { createLaw } from '../../src/material/law.ts';
import { offsets } from '../../src/material/tensorDamage/constants.ts';
import type { Material } from '../../src/scene/materialSchema.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { variant } from '../material/materials.ts';
import { update } from '../material/update.ts';
import { at, cases, curve, failure, percent, type MaterialCase, type Reading, type Rows } from './material.ts';

const RATE_EQUATIONS = 'The rate equations, integrated separately';
const [D11, D22, D12, D33] = [0, 1, 2, 5];
const AXIAL: Path = [
  { strain: { 11: 1 } },
  ...[22, 12, 23, 31, 33].map((key): Condition => ({ stress: { [key]: 1 } })),
];

/** The strains from 0 through each turning point, in legs of about `leg`. */
function through(turns: number[], leg: number) {
  return turns.flatMap((end, i) => {
    const start = turns[i - 1] ?? 0;
    const legs = Math.round(Math.abs(end - start) / leg);
    return range(legs).map((k) => end + ((start - end) * (legs - 1 - k)) / legs);
  });
}

type Stations = (Station & { stress: number[]; tensor: Float64Array; elasticStrain: number })[];

/** A point of a shell on one of the laboratory's paths, or a point of a solid in uniaxial stress. */
const load = (material: Material, path: PointPath | 'solid', strains: number[]) => async (gpu?: Gpu) => {
  const law = createLaw(material, path === 'solid');
  const control = createControl(law, path === 'solid' ? AXIAL : pathConditions(path), 0);
  const hooke = (s: Float64Array) => (s[0] - law.poisson * (s[1] + s[5])) / law.young;
  return (await trace(law, control, strains, 0.001, gpu)).map((station) => ({
    ...station,
    stress: [...station.gauge.subarray(GAUGE.at.stress)],
    elasticStrain: hooke(station.point.subarray(offsets(law).effective)),
    tensor: station.point.subarray(offsets(law).damageTensor),
  }));
};

const last = (stations: Stations) => stations.at(-1)!;
const highest = (stations: Stations) => Math.max(...stations.map(({ stress }) => stress[0]));
const failsAt = (p: number, tolerance: number): Reading<Stations> => [
  'p at failure',
  (stations) => (last(stations).failed ? last(stations).plasticStrain : NaN),
  p,
  tolerance,
];
const endStrain = (...value: readonly [number, number]): Reading<Stations> => [
  'last strain',
  (run) => last(run).strain,
  ...value,
];
const endStress = (value: number, share: number, i = 0): Reading<Stations> => [
  `last σ${i + 1}${i + 1}`,
  (run) => last(run).stress[i],
  ...percent(value, share),
];
const endDamage = (values: number[], tolerance: number) =>
  [D11, D22, D33].map((component, i): Reading<Stations> => [
    `last D${i + 1}${i + 1}`,
    (run) => last(run).tensor[component],
    values[i],
    tolerance,
  ]);

const TEIXEIRA = 'Teixeira 2010';
const toFailure = through([1], 0.002);
const teixeira = [
  cases(RATE_EQUATIONS, 'AA5182-O tensor, uniaxial', load(variant('aa5182-o-tensor'), 'uniaxial', toFailure), [
    failsAt(0.506, 0.003),
    ...endDamage([0.21, 0.092, 0.118], 0.002),
  ]),
  cases(TEIXEIRA, 'AA5182-O tensor, equibiaxial', load(variant('aa5182-o-tensor'), 'equibiaxial', toFailure), [
    failsAt(0.419, 0.003),
    endDamage([0, 0, 0.21], 0.002)[2],
  ]),
  cases(TEIXEIRA, 'AA6014 tensor, plane strain', load(variant('aa6014-tensor'), 'plane-strain', toFailure), [
    failsAt(0.618, 0.003),
    ['major plastic strain', (run) => last(run).strain - last(run).elasticStrain, 0.566, 0.003],
    ...endDamage([0.36, 0, 0.36], 0.002),
  ]),
];

const notched = (path: PointPath, material = variant('notched-steel')) => load(material, path, through([0.3], 0.001));
const scalarTwin = variant('notched-steel', {
  damage: { type: 'lemaitre', hardensWith: 'multiplier', form: undefined, eta: undefined },
});
const freitas = [
  cases(RATE_EQUATIONS, 'Notched steel, scalar', notched('uniaxial', scalarTwin), [
    failsAt(...percent(0.2028, 0.3)),
    endStress(1481.6, 0.3),
    ['peak stress', highest, ...percent(1640.6, 0.3)],
  ]),
  cases(RATE_EQUATIONS, 'Notched steel, uniaxial', notched('uniaxial'), [
    failsAt(...percent(0.1857, 0.3)),
    endStrain(...percent(0.2004, 0.3)),
    endStress(1554.6, 0.3),
    ['peak stress', highest, ...percent(1696.1, 0.3)],
    ...endDamage([0.4, 0.2, 0.2], 0.002),
  ]),
  cases(RATE_EQUATIONS, 'Notched steel, plane strain', notched('plane-strain'), [
    endStrain(...percent(0.165, 0.5)),
    endStress(1525, 0.5),
    endStress(442, 0.5, 1),
    ...endDamage([0.4, 0.018, 0.382], 0.002),
  ]),
  cases(RATE_EQUATIONS, 'Notched steel, equibiaxial', notched('equibiaxial'), [
    endStrain(...percent(0.0856, 0.5)),
    endStress(1317, 0.5),
    ...endDamage([0.2, 0.2, 0.4], 0.002),
  ]),
];

/** The AA2024-T4 of Mengoni and Ponthot (2014), which a few per cent of strain exhaust. It has no critical damage. */
const aa2024 = (eta: number) =>
  variant('notched-steel', {
    elasticity: { E: 72400, nu: 0.33 },
    hardening: {
      type: 'table',
      points: [
        [0, 286.7],
        [1, 286.7 + 11700],
      ],
    },
    damage: { S: 0.05, eta, critical: 0.49 },
  });
const thereAndBack = through([0.02, 0], 1e-4);

async function stretchThenShear(gpu?: Gpu) {
  const law = createLaw(aa2024(2.6), true);
  const [{ point }] = await update(law, [{ strain: [1e-5, -5e-6, 0, 0, 0, -5e-6], repeats: 1500 }], gpu);
  const [end] = await update(law, [{ point, strain: [0, 0, 1e-5, 0, 0, 0], repeats: 2000 }], gpu);
  return { stress: end.stress, tensor: end.point.subarray(offsets(law).damageTensor) };
}

const mengoni = [
  cases(
    RATE_EQUATIONS,
    'AA2024-T4, to 2 % and back',
    load(aa2024(2.6), 'solid', thereAndBack),
    [
      [0.01, 324.65, 0.07254],
      [0.02, 335.29, 0.26356],
      [0.005, -323.98, 0.32736],
      [0, -279.86, 0.47348],
    ].flatMap(([strain, stress, damage]): Reading<Stations>[] => {
      const here = (station: Station) => Math.abs(station.strain - strain) < 1e-9;
      const read = (run: Stations) => (stress > 0 ? run.find(here) : run.findLast(here))!;
      const where = `${stress > 0 ? 'at' : 'back at'} ${strain}`;
      return [
        [`stress ${where}`, (run) => read(run).stress[0], ...percent(stress, 0.2)],
        [`damage ${where}`, (run) => read(run).damage, ...percent(damage, 0.2)],
      ];
    }),
  ),
  ...[
    [1, 0.4739],
    [3, 0.444],
  ].map(([eta, damage]) =>
    cases(RATE_EQUATIONS, `AA2024-T4, eta = ${eta}`, load(aa2024(eta), 'solid', thereAndBack), [
      endDamage([damage], 0.002)[0],
    ]),
  ),
  cases(
    RATE_EQUATIONS,
    'AA2024-T4, stretched then sheared',
    stretchThenShear,
    (
      [
        ['11', D11, 47.06, 0.2999],
        ['22', D22, -24.92, 0.204],
        ['33', D33, -22.14, 0.115],
        ['12', D12, 196.96, 0.0161],
      ] as const
    ).flatMap(([name, i, stress, damage]): Reading<Awaited<ReturnType<typeof stretchThenShear>>>[] => [
      [`σ${name}`, (end) => end.stress[i], stress, 0.3],
      [`D${name}`, (end) => end.tensor[i], damage, 0.0005],
    ]),
  ),
];

/** Symmetric strain cycles, tension first. */
export const cycles = (material: Material, amplitude: number, count: number, legs: number) =>
  load(material, 'uniaxial', through([...range(count).flatMap(() => [amplitude, -amplitude]), 0], amplitude / legs));

const wang = [
  [550, 0.00462, 500.6, 2.25e-4],
  [600, 0.00458, 419.4, 2.15e-4],
].map(([celsius, amplitude, stress, damage]) =>
  cases(
    RATE_EQUATIONS,
    `Rotor steel at ${celsius} °C, first cycle`,
    cycles(variant(`rotor-steel-${celsius}`), amplitude, 1, 50),
    [['peak stress', highest, ...percent(stress, 1)], endDamage([damage], 0.02 * damage)[0]],
  ),
);

const stressAt = (p: number, stress: number, share: number): Reading<Rows> => [
  `stress at p = ${p}`,
  at('stress', p),
  ...percent(stress, share),
];
const scalar = [
  cases(RATE_EQUATIONS, 'DD13, uniaxial', curve(variant('dd13')), [
    stressAt(0.1, 387.3, 0.5),
    stressAt(0.2, 443.7, 0.5),
    stressAt(0.5, 566.1, 0.5),
    ['p at a damage of 0.2', (rows) => rows.find((row) => row.damage >= 0.2)!.plasticStrain, 1.113, 0.01],
    ['p at failure', failure, ...percent(1.244, 1)],
  ]),
  cases(RATE_EQUATIONS, 'Plate steel, uniaxial', curve(variant('plate-steel')), [
    ...[
      [0.1, 0.003083, 323.7],
      [0.5, 0.02898, 488],
      [1, 0.08649, 563.5],
    ].flatMap(([p, damage, stress]): Reading<Rows>[] => [
      stressAt(p, stress, 0.3),
      [`damage at p = ${p}`, at('damage', p), ...percent(damage, 1)],
    ]),
    ['p at failure', failure, ...percent(1.427, 1)],
  ]),
  cases(RATE_EQUATIONS, 'Plate steel, cycles of ±2 %', cycles(variant('plate-steel'), 0.02, 33, 4), [
    failsAt(...percent(2.16, 1)),
  ]),
];

export const damageModelCases: MaterialCase[] = [...teixeira, ...freitas, ...mengoni, ...wang, ...scalar].flat();
