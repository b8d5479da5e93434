import { describe, expect, test } from 'vitest';
import { createLaw, type Law } from '../../src/material/law.ts';
import { updateStress } from '../../src/material/stressUpdate.ts';
import { contract, mises } from '../../src/material/surface/algebra.ts';
import { shapeOf } from '../../src/material/surface/shape.ts';
import { Surface, Tangent, tangentAt } from '../../src/material/surface/surface.ts';
import { Reduced } from '../../src/material/tensor.ts';
import { Workspace } from '../../src/material/workspace.ts';
import { builtInScenes } from '../../src/scene/library.ts';
import type { Material } from '../../src/scene/materialSchema.ts';
import { parseScene } from '../../src/scene/parse.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { gpu } from '../support/gpu.ts';
import { AZ31_COLD, distorting, surfaceCases, TWINNING, unchecked } from '../validation/surfaces.ts';
import { variant } from './materials.ts';
import { update } from './update.ts';

const KEYS = ['c11', 'c22', 'c12', 'c23', 'c31'] as const;
const reduced = (z: number[]) =>
  Object.assign(new Reduced(), Object.fromEntries(KEYS.map((key, i) => [key, z[i] ?? 0])));
const criterion = (given: object) => unchecked('aa2090-t3', { yield: given }).yield;

function tangent(of: Material['yield'], s: number[], x: number[] = [], distortion = {}) {
  const out = new Tangent();
  tangentAt(Object.assign(new Surface(), shapeOf(of, 'yield'), distortion), reduced(s), reduced(x), out);
  return out;
}

const yld2000 = variant('aa2090-t3').yield;
const paux = variant('fcc-polycrystal').yield;
const ISOTROPIC = { type: 'yld2000', exponent: 2, alpha: [1, 1, 1, 1, 1, 1, 1, 1] };
const MEASURED = {
  ...{ type: 'yld2000', exponent: 8, r0: 0.211, r45: 1.58, r90: 0.692, rBiaxial: 0.67 },
  ...{ stress45: 0.8114, stress90: 0.9102, stressBiaxial: 1.035 },
};
/** Table 5 of Paux et al. (2021). */
const EVOLVING = {
  ...paux,
  T12: [-84.24, 82.03, 0.3326, 27.23, -4.689, 2.502],
  T13: [-35.26, 33.57, 0.4191, 14.02, -3.052, 1.976],
  T23: [-16.66, 15.14, 0.5294, 7.972, -2.221, 1.812],
  T44: [-1.487, 0.1405, 4.928, 0.3897, -0.8177, 2.264],
  T55: [-147.7, 137.7, 0.4729, 64.9, -15.94, 10.96],
  T66: [-200.6, 191.1, 0.4175, 79.53, -17.15, 10.54],
};

test.each(surfaceCases.map((row) => [row.name, row] as const))('%s', async (_, { measure, low, high }) => {
  const measured = await measure();
  expect(measured).toBeGreaterThanOrEqual(low);
  expect(measured).toBeLessThanOrEqual(high);
});

describe('a surface', () => {
  const stresses = [[100], [80, 80], [0, 0, 60], [120, -40, 35], [-90, 20, -50, 30, -45], [10, 70, 5, -60, 25]];

  test.each([
    ['Yld2000', yld2000],
    ['Hill', variant('aa5182-o').yield],
    ['Zhang', variant('az31b-150').yield],
    ['Paux', paux],
  ])('of %s has the gradients of its finite differences, plain and distorted', (_, of) => {
    for (const s of stresses) {
      const plain = tangent(of, s);
      expect(contract(plain.normal, reduced(s)) / plain.value).toBeCloseTo(1, 6);
      for (const x of [[], [30, -10, 12, 8, -5]]) {
        const at = (s: number[], x: number[]) => tangent(of, s, x, x.length ? { pointing: 1e-4, widening: 3e-5 } : {});
        const { normal, backNormal } = at(s, x);
        KEYS.forEach((key, k) => {
          const moved = (z: number[], h: number) => KEYS.map((_, i) => (z[i] ?? 0) + (i === k ? h : 0));
          expect((at(moved(s, 1e-3), x).value - at(moved(s, -1e-3), x).value) / 2e-3).toBeCloseTo(normal[key], 6);
          if (x.length === 0) return;
          expect((at(s, moved(x, -1e-3)).value - at(s, moved(x, 1e-3)).value) / 2e-3).toBeCloseTo(backNormal[key], 6);
        });
      }
    }
  });

  test("of Paux reduces to von Mises's, and has the published strengths", () => {
    const [normal, shear] = [Math.SQRT1_2 / 3, Math.SQRT1_2];
    const T = { T12: normal, T13: normal, T23: normal, T44: shear, T55: shear, T66: shear };
    for (const s of [...stresses, [1 - 9, 4 - 9, 2, 6, 3]]) {
      expect(tangent(criterion({ type: 'paux', exponent: 2, ...T }), s).value / mises(reduced(s))).toBeCloseTo(1, 7);
    }
    const tensions = [[1], [0.5, 0.5, 0.5], [0, 1]].map((s) => tangent(paux, s).value);
    expect(tensions).toEqual([0.9267, 0.9698, 0.9332].map((value) => expect.closeTo(value, 3.5)));
  });

  const isotropic = { F: 0.5, G: 0.5, H: 0.5 };
  // prettier-ignore
  test.each([
    [{ type: 'zhang', ...isotropic, N: 1.5, asymmetry: { ...isotropic, N: 0.75 } }, [1.1006, 1.1006, 1.1006, 0.9283, 0.9283, 0.9283, 0.9283, 1.1006, 0.5774]],
    [AZ31_COLD, [0.9885, 1.0121, 0.9682, 0.6622, 0.6071, 0.6844, 1.048, 1.0527, 0.3812]],
    [variant('az31b-150').yield, [0.9986, 1.0427, 1.0767, 0.8232, 0.8436, 0.8728, 0.8445, 0.8488, 0.55]],
    [variant('az31b-200').yield, [1.0067, 1.042, 1.0733, 0.9658, 0.9749, 0.9939, 0.9757, 1.0025, 0.5844]],
  ])('of Zhang differs in tension and compression, set %#', (given, strengths) => {
    const loads = [[1], [0.5, 0.5, 0.5], [0, 1], [-1], [-0.5, -0.5, -0.5], [0, -1], [1, 1], [-1, -1], [0, 0, 1]];
    loads.forEach((s, i) => expect(1 / tangent(criterion(given), s).value).toBeCloseTo(strengths[i], 3));
  });

  test.each([
    [0, 0, 62.28],
    [1 / 100, 0, 61.29],
    [1 / 100, 1 / 400, 64.09],
  ])('distorted by %f and %f yields in shear at %f MPa', (c1, c2, shear) => {
    const [size, back] = [(162.94 + 52.79) / 2, (162.94 - 52.79) / 2];
    const distortion = { pointing: c1 / size, widening: c2 / size };
    const at = (s: number[]) => tangent({ type: 'mises' }, s, [back], distortion).value;
    for (const s of [[162.94], [-52.79], [back, 0, shear]]) expect(at(s)).toBeCloseTo(size, 1);
  });

  test('fitted to the tests on AA2090-T3 has the published coefficients', () => {
    const [fitted, published] = [variant('aa2090-t3', { yield: MEASURED }).yield, yld2000].map((each) =>
      shapeOf(each, 'yield'),
    );
    const alpha = ({ coefficients, extra }: typeof fitted) => [...coefficients, ...extra];
    expect(alpha(fitted)).toEqual(alpha(published).map((value) => expect.closeTo(value, 2)));
  });
});

/** The ends of monotonic paths, then of each reversed and of each turned. Some keep principal stresses equal. */
async function paths(law: Law, device?: Gpu) {
  const directions = [
    [1, -0.5, 0, 0, 0, -0.5],
    [-1, 0.4, 0.3, 0.4, -0.2, 0.6],
    [0.5, 0.5, 0, 0, 0, -1],
    [0, 0, 2, 0, 0, 0],
  ].map((strain) => strain.map((value, i) => (law.solid || i < 3 ? 1e-4 * value : 0)));
  const first = await update(
    law,
    directions.map((strain) => ({ strain, repeats: 300 })),
    device,
  );
  const onwards = first.flatMap(({ point }, i) =>
    [directions[i].map((value) => -value), directions[(i + 1) % 4]].map((strain) => ({ point, strain, repeats: 200 })),
  );
  return [...first, ...(await update(law, onwards, device))];
}

function expectAlike(ends: Awaited<ReturnType<typeof paths>>, references: typeof ends, share: number) {
  references.forEach(({ stress, plasticStrain, damage }, i) => {
    const error = Math.hypot(...stress.map((value, k) => value - ends[i].stress[k]));
    expect(error / Math.hypot(...stress), `path ${i}`).toBeLessThan(share);
    expect(Math.abs(ends[i].plasticStrain / plasticStrain - 1)).toBeLessThan(share);
    expect(Math.abs(ends[i].damage - damage)).toBeLessThanOrEqual(2 * share * damage);
  });
}

describe('the cutting-plane return', () => {
  const mises = { yield: undefined, flow: undefined };

  test.each(['steel', 'aa5182-o', 'mild-steel'])('meets the quadratic one with the other parts of %s', async (name) => {
    const general = await paths(createLaw(variant(name, { ...mises, yield: ISOTROPIC }), false));
    expectAlike(general, await paths(createLaw(variant(name, mises), false)), 1e-3);
  });

  test.each([false, true])("reduces Zhang's law to Saanouni's, solid: %s", async (solid) => {
    const basic = { ...mises, damage: { closure: 1 } };
    const general = await paths(createLaw(variant('steel', { ...basic, distortion: {} }), solid));
    expectAlike(general, await paths(createLaw(variant('steel', basic), solid)), 1e-3);
  });

  test.each([{ yield: ISOTROPIC }, { distortion: {} }])('feels the micromorphic fields with %j', (general) => {
    const micromorphic = { damage: { modulus: 50, length: 1 }, plasticStrain: { length: 1 } };
    const end = (changes: object, excess: number) => {
      const law = createLaw(variant('steel', { ...mises, damage: { closure: 1 }, micromorphic, ...changes }), false);
      const [state, work] = [new Float64Array(law.point.size), Object.assign(new Workspace(), { timeStep: 1 })];
      work.strain[0] = 1e-4;
      work.excess.set([excess, 0, excess]);
      for (let step = 0; step < 2000; step++) updateStress(law, state, 0, work);
      return [work.stress[0], state[law.point.at.damage]];
    };
    const [felt, quadratic, local] = [end(general, 0.02), end({}, 0.02), end(general, 0)];
    felt.forEach((value, i) => {
      expect(value / quadratic[i]).toBeCloseTo(1, 3);
      expect(value / local[i]).not.toBeCloseTo(1, 2);
    });
  });

  test.each(['aa2090-t3', 'fcc-polycrystal'])('brings %s back to its surface after a step of 0.05', async (name) => {
    const material = variant(name, { damage: undefined, hardening: { type: 'table', points: [[0, 300]] } });
    const trials = [0, 1, 2, 3, 4, 5].map((i) => ({
      strain: [Math.cos(i), Math.sin(i), 0.3 * i].map((e) => 0.05 * e),
    }));
    for (const { stress } of await update(createLaw(material, false), trials)) {
      expect(tangent(material.yield, stress).value / 300).toBeCloseTo(1, 2);
    }
  });
});

test("Zhang's heat is the plastic work less the stored energy", () => {
  const law = createLaw(variant('magnesium', { viscosity: undefined, thermal: undefined }), true);
  const [state, work] = [new Float64Array(law.point.size), new Workspace()];
  work.strain.set([2e-5, -1e-5, 0, 0, 0, -1e-5]);
  let heat = 0;
  while (state[law.point.at.plasticStrain] < 0.1) {
    updateStress(law, state, 0, work);
    heat += work.dissipation;
  }
  // The reference is for uniaxial stress, whose small pressure this path lacks.
  expect(heat / 20.66).toBeCloseTo(1, 1.7);
});

test("Paux's coefficients evolve from their values in virgin material", async () => {
  const material = variant('fcc-polycrystal', { yield: EVOLVING });
  const initial = [0.292, 0.286, 0.292, 0.9175, 1.04, 0.96].map((value) => expect.closeTo(value, 6));
  expect([...shapeOf(material.yield, 'yield').coefficients]).toEqual(initial);
  // Shear meets T44 alone, so with a flat hardening curve the stress falls as T44 grows.
  const flat = { damage: undefined, hardening: { type: 'voce', yieldStress: 300, Q: 0, b: 1 } };
  const law = createLaw(
    variant('fcc-polycrystal', { ...flat, yield: { ...paux, T44: [0.5, 0.2, 3, 1, 2, 0.1] } }),
    false,
  );
  const [{ stress, plasticStrain }] = await update(law, [{ strain: [0, 0, 1e-4], repeats: 3000 }]);
  const E = Math.sqrt(1.5) * plasticStrain;
  expect(stress[2] * (0.6 + 0.2 * Math.exp(-3 * E) + E + 2 * E * E) * 514 ** (1 / 9)).toBeCloseTo(300, 0);
});

const zhang = variant('az31b-150', {
  twinning: { ...TWINNING, a2: 100, a3: 20 },
  distortion: { X1c: 100, X1p: 100, X2: 200 },
});
test.each([
  ['Yld2000 with every other part', variant('steel', { yield: yld2000, flow: undefined }), false],
  ['Zhang in shells', zhang, false],
  ['Zhang in solids', zhang, true],
  ['Paux in shells', variant('fcc-polycrystal', { yield: EVOLVING }), false],
  ['Paux in solids', variant('fcc-polycrystal'), true],
])('WGSL follows f64, and is finite at rest and under pressure: %s', async (_, material, solid) => {
  const law = createLaw(material, solid);
  expectAlike(await paths(law, await gpu()), await paths(law), 0.002);
  const trials = [0, -1e-3, 0.02].map((e) => ({ strain: [e, e, 0, 0, 0, solid ? e : 0], repeats: 2 }));
  for (const { point, stress } of await update(law, trials, await gpu())) {
    expect([...point, ...stress].every(Number.isFinite)).toBe(true);
  }
});

test.each([
  [/yield.alpha .*not positive: α7 and α8/, 'aa2090-t3', { yield: { ...ISOTROPIC, alpha: [1, 1, 1, 1, 1, 1, 0, 0] } }],
  [/yield.exponent is 0.5/, 'aa2090-t3', { yield: { ...ISOTROPIC, exponent: 0.5 } }],
  [/give either alpha, or all of/, 'aa2090-t3', { yield: { type: 'yld2000', exponent: 8, r0: 1 } }],
  [/no convex surface/, 'aa2090-t3', { yield: { ...MEASURED, stress90: 0.3 } }],
  [/yield.asymmetry with w = 1 .*not convex/, 'magnesium', { yield: AZ31_COLD }],
  [/yield.asymmetry with w = 9 .*not positive/, 'magnesium', { yield: { ...AZ31_COLD, w: 9 } }],
  [/yield.T44 starts at 0/, 'fcc-polycrystal', { yield: { ...paux, T44: 0 } }],
  [/distortion.X1c is 30.*convex; it needs 40 MPa/, 'magnesium', distorting({ X1c: 30 })],
  [/distortion.X2 is 5/, 'magnesium', { distortion: { X2: 5 } }],
  [/twinning.a3 is 70/, 'magnesium', { twinning: { ...TWINNING, a3: 70 } }],
  [/damage.type is "lemaitre", but distortion needs/, 'aa5182-o', { distortion: {} }],
  [
    /hardening.type is "swift", but zhang damage needs/,
    'mild-steel',
    { damage: { type: 'zhang', S: 1, s: 1, beta: 1 } },
  ],
])('refuses with %s', (message, name, changes) => {
  expect(() => variant(name, changes)).toThrow(message);
});

test('solid elements refuse Yld2000, and take the other surfaces', () => {
  const solid = (name: string) => parseScene(builtInScenes.get('cup-solid')!, { set: [`blank.material=${name}`] });
  expect(() => solid('aa2090-t3')).toThrow(/yield.type is "yld2000", which holds in plane stress only/);
  for (const name of ['az31b-200', 'fcc-polycrystal']) expect(solid(name).blank.mesh.element).toBe('solid');
});
