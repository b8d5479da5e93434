import { createLaw } from '../../src/material/law.ts';
import { updateStress } from '../../src/material/stressUpdate.ts';
import { Workspace } from '../../src/material/workspace.ts';
import { extraAt } from '../../src/results/extraFields.ts';
import { parseMaterial } from '../../src/scene/parse.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { variant } from '../material/materials.ts';
import { modelOf, runModel } from '../support/scenes.ts';
import { below, between, reported, shared, within, type Case } from './cases.ts';
import { cases, curve, failure, peak, percent, type Reading, type Rows } from './material.ts';

/** Zhang's (2019) table 4.7 at 20 °C, without viscosity, in a strip with ρ c = 1.8 MPa/K and κ/(ρ c) = 50 mm²/s. */
export const heatedStrip = {
  blank: {
    outline: { type: 'rectangle', width: 8, length: 4 },
    thickness: 1,
    temperature: 20,
    symmetry: 'quarter',
    mesh: { size: 2 },
    material: {
      density: 1800,
      elasticity: { E: 43_500, nu: 0.35 },
      hardening: { type: 'voce', yieldStress: 161.6, Q: 500 / 6, b: 6 },
      kinematic: [{ C: 3000, gamma: 50 }],
      damage: { type: 'saanouni', S: 1.5, s: 1, beta: 1 },
      thermal: { heatCapacity: 1000, conductivity: 90, expansion: 0 },
    },
  },
  tools: { grip: { role: 'grip', region: { xMin: 3.99 } } },
  heat: {},
  stages: [{ type: 'form', tools: { grip: { travel: 0.5, speed: 0.5 } } }],
};

/** The largest error of a slab of 40 mm whose ends are raised by 100 K for 2 s, as a share of that rise. */
export async function slabError(element: string, accuracy: number, gpu?: Gpu): Promise<number> {
  const model = modelOf(
    heatedStrip,
    'blank.outline.width=40',
    `blank.mesh.element="${element}"`,
    'tools.grip.region.xMin=19.99',
    'heat.tools.grip={"temperature":120,"transfer":1e9}',
    'stages.0.tools.grip={"travel":0.0002,"speed":0.0001}',
    `solver.accuracy=${accuracy}`,
  );
  const { frame } = await runModel(model, gpu);
  const exact = (x: number) => {
    let left = 0;
    for (let n = 0; n < 20; n++) {
      const wave = ((2 * n + 1) * Math.PI) / 40;
      left += ((4 * (-1) ** n) / ((2 * n + 1) * Math.PI)) * Math.cos(wave * x) * Math.exp(-50 * wave * wave * 2);
    }
    return 120 - 100 * left;
  };
  const errors = Array.from({ length: model.elementCount }, (_, k) => {
    const first = 4 * Math.floor(k / model.layers);
    const x = [...model.quads.subarray(first, first + 4)].reduce((sum, node) => sum + model.positions[3 * node], 0) / 4;
    return Math.abs(frame.cells[extraAt(model.elementCount, 0, k)] - exact(x));
  });
  return Math.max(...errors) / 100;
}

/** The rise in K of an insulated element in tension, and what σy p + ∫ (R²/Q + γ X²/C) dp makes of it. */
export async function adiabaticRise(element: string, accuracy: number, gpu?: Gpu) {
  const model = modelOf(
    heatedStrip,
    `blank.mesh.element="${element}"`,
    `solver.accuracy=${accuracy}`,
    'blank.outline.width=24',
    'tools.grip.region.xMin=11.99',
    'stages.0.tools.grip={"travel":0.5,"speed":10}',
    'blank.material.damage.S=1e9',
    'blank.material.thermal.conductivity=0',
  );
  // The middle of the strip, far from the grip, is in uniaxial stress.
  const middle =
    model.layers * Math.floor(model.quads.findIndex((node) => Math.abs(model.positions[3 * node]) < 1e-9) / 4);
  const { cells } = (await runModel(model, gpu)).frame;
  const p = cells[4 * middle + 2];
  const recalled = (saturation: number, rate: number) =>
    saturation * (p + (2 * Math.expm1(-rate * p) - Math.expm1(-2 * rate * p) / 2) / rate);
  const dissipated = 161.6 * p + recalled(500 / 6, 6) + recalled(60, 50);
  return { measured: cells[extraAt(model.elementCount, 0, middle)] - 20, expected: dissipated / 1.8 };
}

/** ∫ φ dt in MPa at a point of that material in tension, in f64, at p = 0.1 and at failure. */
export function dissipatedInTension(): [number, number] {
  const law = createLaw(parseMaterial(heatedStrip.blank.material), false);
  const [work, point] = [new Workspace(), new Float64Array(law.point.size)];
  let [sum, early] = [0, 0];
  work.timeStep = 1;
  do {
    // Each step takes back, elastically, the stress across the axis that the last one left.
    work.strain.set([1e-5, -5e-6 - point[law.point.at.stress + 1] / law.plate]);
    updateStress(law, point, 0, work);
    sum += work.dissipation;
    if (point[law.point.at.plasticStrain] <= 0.1) early = sum;
  } while (work.integrity > 0);
  return [early, sum];
}

// Liu's hot set.

const hot = variant('viscous-steel', {});

/** °C and 1/s; p at failure and the peak stress by the rate equations; then the same as Liu (2017) states them. */
const HOT_RUNS = [
  [20, 1e-4, 0.581, 1119.5, 0.592, 1108.72],
  [500, 1e-4, 0.627, 782.4, 0.626],
  [1000, 1e-4, 0.665, 406.4, 0.652, 416.91],
  [1000, 1e-3, 0.662, undefined, 0.648],
  [1000, 1e-2, 0.654, undefined, 0.636],
  [1000, 0.1, 0.633, undefined, 0.605],
] as const;

export const hotCases = [
  ...[
    [500, 547.09],
    [1000, 281.12],
  ].flatMap(([temperature, stress]) =>
    cases('Liu 2017', `hot set at ${temperature} °C`, () => Promise.resolve(createLaw(hot, false, temperature)), [
      ['yield stress', (law) => law.initialYield, stress, 0.05],
    ]),
  ),
  ...HOT_RUNS.flatMap(([temperature, rate, strain, stress, statedStrain, statedStress]) => {
    const readings: Reading<Rows>[] = [
      ['p at failure', failure, ...percent(strain, 1)],
      ['p at failure, against Liu', failure, ...percent(statedStrain, 6)],
    ];
    if (stress) readings.push(['peak stress', peak, ...percent(stress, 1)]);
    if (statedStress) readings.push(['peak stress, against Liu', peak, ...percent(statedStress, 3)]);
    return cases(
      'The rate equations, and Liu 2017',
      `hot set at ${temperature} °C and ${rate}/s`,
      curve(hot, { temperature, rate }),
      readings,
    );
  }),
];

// The table of docs/heat.md.

const dome = (temperature: number) => shared((gpu) => runModel(modelOf(`warm-dome-${temperature}`), gpu));
const [cooler, hotter] = [dome(160), dome(200)];
const depth = async (run: typeof cooler, gpu?: Gpu) => (await run(gpu)).summary.crack?.travel ?? NaN;

export const heatCases: Case[] = [
  ...['shell', 'solid'].flatMap((element) =>
    [1, 2].flatMap((accuracy): Case[] => [
      {
        name: `Slab of ${element}s, accuracy ${accuracy}: largest error, %`,
        ...below(1, 'Fourier series'),
        measure: async (gpu) => 100 * (await slabError(element, accuracy, gpu)),
      },
      {
        name: `Insulated ${element}s, accuracy ${accuracy}: rise over dissipation`,
        ...within(1, 1),
        measure: (gpu) => adiabaticRise(element, accuracy, gpu).then(({ measured, expected }) => measured / expected),
      },
    ]),
  ),
  { name: 'Magnesium dome at 160 °C: depth at the crack, mm', ...reported(), measure: (gpu) => depth(cooler, gpu) },
  {
    name: 'Magnesium dome at 200 °C: depth gained, mm',
    ...between(0.1, Infinity, 'later when hotter (Zhang 2019)'),
    measure: async (gpu) => (await depth(hotter, gpu)) - (await depth(cooler, gpu)),
  },
];
