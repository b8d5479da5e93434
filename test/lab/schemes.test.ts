import { describe, expect, test } from 'vitest';
import { FATIGUE_ALLOY } from '../../src/lab/fatigue/index.ts';
import { combine, dot, matrixOf, norm, scale, type Vector } from '../../src/lab/numerics/linear.ts';
import { mises, misesNormal, shearModulus, tensor, ZERO } from '../../src/lab/numerics/mandel.ts';
import { newton } from '../../src/lab/numerics/roots.ts';
import { asymptotic } from '../../src/lab/schemes/asymptotic.ts';
import { deBorst, laggedDeBorst } from '../../src/lab/schemes/deBorst.ts';
import { compareSchemes, NESNAS_STEEL, type SchemeName } from '../../src/lab/schemes/index.ts';
import { coupledModel, heldHooke, type Model, type Scheme, virginState } from '../../src/lab/schemes/model.ts';
import {
  backwardEuler,
  correctedTrapezoid,
  cuttingPlane,
  forwardEuler,
  rungeKutta,
} from '../../src/lab/schemes/nesnas.ts';
import { cp2, cp3, radialReturn } from '../../src/lab/schemes/paris.ts';
import { threeEighths } from '../../src/lab/schemes/rungeKutta.ts';
import { returnOnActive, santana } from '../../src/lab/schemes/santana.ts';
import { controlled } from '../../src/lab/schemes/szmytka.ts';
import { createLaw } from '../../src/material/law.ts';
import { updateStress } from '../../src/material/stressUpdate.ts';
import { Workspace } from '../../src/material/workspace.ts';
import { parseMaterial } from '../../src/scene/parse.ts';
import { byName, near, nearPercent, where } from './near.ts';

const STEEL = { E: 200000, nu: 0.3 };
const linear = (H: number) =>
  coupledModel({
    elasticity: STEEL,
    hardening: { type: 'voce', yieldStress: 400, Q: H / 1e-9, b: 1e-9 },
    kinematic: [],
  });
const entries = (stress: Vector) => [stress[0], stress[1], stress[2] / Math.SQRT2];
const ONE_STEP = tensor(0.006, -0.001, 0, 0.002);

function load(
  model: Model,
  scheme: Scheme,
  strain: Vector,
  steps: number,
  held = [5],
  duration = 1,
  start = virginState(model),
) {
  const states = [start];
  const increment = { strain: scale(1 / steps, strain), duration: duration / steps, held };
  while (states.length <= steps && states.at(-1)!.damage < model.critical)
    states.push(scheme(model, states.at(-1)!, increment));
  return states;
}

describe('plane stress', () => {
  test.each(Object.entries({ cp2, cp3, deBorst, santana }))('%s finds the closest point in one step', (_, scheme) => {
    const [, { stress, plasticStrain }] = load(linear(2000), scheme, ONE_STEP, 1);
    near([...entries(stress), stress[5]], [427.518, 125.074, 86.413, 0], 0.001);
    nearPercent([plasticStrain], [4.53935e-3], 0.001);
  });

  test.each(Object.entries({ cp2, cp3 }))(
    '%s follows the viscous steel of Badreddine and Saanouni in tension',
    (_, scheme) => {
      const model = coupledModel({
        elasticity: { E: 195000, nu: 0.3 },
        hardening: { type: 'voce', yieldStress: 405, Q: 550, b: 10 },
        kinematic: [{ C: 38000, gamma: 290 }],
        viscosity: { type: 'norton', K: 150, n: 5 },
        damage: { type: 'saanouni', S: 45, s: 1, beta: 2, Y0: 0, gamma: 1, closure: 1, critical: 0.99 },
      });
      const uniaxial: Scheme = (_, state, increment) => {
        const at = (across: number) =>
          scheme(model, state, { ...increment, strain: increment.strain.with(1, across / model.E) });
        return at(newton((across) => at(across).stress[1], -0.45 * model.E * increment.strain[0], 0.01));
      };
      const states = load(model, uniaxial, tensor(0.41, 0, 0), 410, [5], 4.1);
      const along = (values: number[]) =>
        [0.05, 0.2, 0.4].map((p) =>
          where(
            states.map((s) => s.plasticStrain),
            p,
            values,
          ),
        );
      nearPercent(along(states.map((s) => s.stress[0])), [845.2, 1062.3, 996.4], 0.5);
      nearPercent(along(states.map((s) => s.damage)).slice(1), [0.0613, 0.2335], 2);
    },
  );

  test('CP1 keeps σ33 at zero, but is too stiff', () => {
    const [, { stress, plasticStrain }] = load(linear(2000), radialReturn, ONE_STEP, 1);
    near([stress[5]], [0], 1e-9);
    expect(mises(stress)).toBeGreaterThan(1.2 * (400 + 2000 * plasticStrain));
  });

  test("de Borst's lagged σ33 spikes at first yield and dies out", () => {
    const states = load(linear(2000), laggedDeBorst(), tensor(0.02, 0.02, 0), 200);
    near([Math.max(...states.map(({ stress }) => Math.abs(stress[5])))], [18.9], 0.05);
    near(states.at(-1)!.stress, [473.373, 473.373, 0, 0, 0, 0], 0.005);
  });

  test.each([[{ type: 'norton', K: 150, n: 5 }], [{ type: 'sinh', K: 20, rate: 0.001 }]])(
    "every family agrees with the solver's own update under %o",
    (viscosity) => {
      const material = parseMaterial(JSON.stringify({ ...NESNAS_STEEL, density: 7800, viscosity }));
      const law = createLaw(material, false);
      const [point, work] = [new Float64Array(law.point.size), new Workspace()];
      work.strain.set([0.02 / 2000, 0, 0.02 / 2000]);
      work.timeStep = 0.2 / 2000;
      for (let step = 0; step < 2000; step++) updateStress(law, point, 0, work);
      const explicit = [forwardEuler, cuttingPlane].map((scheme) => [scheme, 1000] as const);
      const implicit = [cp2, cp3, deBorst, santana, backwardEuler, correctedTrapezoid].map(
        (scheme) => [scheme, 40] as const,
      );
      for (const [scheme, steps] of [...explicit, ...implicit, [rungeKutta(threeEighths, 1e-6), 1] as const]) {
        const end = load(coupledModel(material), scheme, tensor(0.02, 0, 0, 0.01), steps, [5], 0.2).at(-1)!;
        near(entries(end.stress), [...work.stress.subarray(0, 3)], 1.5);
        nearPercent([end.damage], [point[law.point.at.damage]], 3);
      }
    },
  );
});

describe('the return on the active components', () => {
  const problem = (active: number[], A: number, H = 0, U = 0) => ({
    elasticity: STEEL,
    surface: { B: 0, C: 0 },
    active,
    // The paper's scalar U acts on engineering shear.
    kinematic: matrixOf(active.length, (g) => g.map((value, i) => (active[i] === 2 ? 2 : 1) * value)),
    start: 0,
    flowAt: (x: number) => ({ plastic: x / 1e5, radius: A + (H * x) / 1e5, centre: ZERO, growth: (U * x) / 1e5 }),
  });

  test.each([
    [0, 400, 0],
    [200000, 600, 100000],
    [-200000 / 3, 200, -100000],
  ])('a truss with Kp = %d', (H, stress, slope) => {
    const result = returnOnActive({ ...problem([0], 400, H), trial: tensor(800, 0, 0) });
    near([result.stress[0], result.tangent([1])[0] / 1000], [stress, slope / 1000], 0.001);
  });

  test('a truss under a lateral stress', () => {
    near(returnOnActive({ ...problem([0], 400), trial: tensor(860, 100, 100) }).stress, tensor(500, 100, 100), 0.001);
  });

  test('plane stress with the printed kinematic law, and its tangent', () => {
    const at = (strain: Vector, U = 20000) =>
      returnOnActive({ ...problem([0, 1, 2], 400, 2000, U), trial: heldHooke(linear(0), strain, [5]) });
    expect(at(ONE_STEP, 0).iterations).toBeLessThanOrEqual(5);
    const { stress, backStress, tangent } = at(ONE_STEP);
    near([...entries(stress), ...entries(backStress)], [506.296, 117.089, 126.264, 72.883, -16.52, 47.171], 0.001);
    const along = tensor(1, 2, 0, -1);
    const [up, down] = [1e-6, -1e-6].map((h) => at(combine(ONE_STEP, h, along)).stress);
    nearPercent(tangent(along.slice(0, 3)), scale(5e5, combine(up, -1, down)).slice(0, 3), 0.001);
  });

  test.each([
    ['Drucker-Prager', [0, 2], 5.454545, { B: -0.818182, C: 0 }, [2.1598, 1.7256]],
    ['Bresler-Pister', [0, 2, 4], 6.124863, { B: -1.019277, C: -0.00744797 }, [0.9058, 2.0886]],
  ])('a concrete beam under %s', (_, active, A, surface, expected) => {
    const elasticity = { E: 40000, nu: 0.25 };
    const end = (trial: Vector) => returnOnActive({ ...problem(active, A), elasticity, surface, trial }).stress;
    near([end(tensor(5, 0, 0))[0], end(tensor(-40, 0, 0))[0]], [3, -30], 0.001);
    const step = ZERO.map((_, i) =>
      active.includes(i) ? 1.5e-5 * (i ? Math.SQRT2 * shearModulus(elasticity) : elasticity.E) : 0,
    );
    let stress = ZERO;
    for (let i = 0; i < 100; i++) {
      const trial = combine(stress, 1, step);
      stress = mises(trial) - (surface.B + surface.C * trial[0]) * trial[0] > A ? end(trial) : trial;
    }
    near([stress[0], stress[2] / Math.SQRT2], expected, 0.001);
  });
});

describe('the rate equations', () => {
  test('RKB on y′ = −y', () => {
    const { end, error } = threeEighths((y) => scale(-1, y), [1], [-1], 0.1);
    near([end[0], Math.abs(error[0])], [0.9048375, 2.1875e-6], 1e-12);
  });

  test.each([
    ['shear', tensor(0, 0, 0, 0.4), [5], 725.3, [0.06282, 0.4296, 0.38], 580.4],
    ['uniaxial stress', tensor(0.4, 0, 0), [1, 5], 724.2, [0.06408, 0.4392, 0.3755], 573.9],
    ['plane strain', tensor(0.4, 0, 0), [5], 722, [0.06659, 0.459, 0.3669], 560.4],
  ])('table I in %s', (_, strain, held, peak, damages, late) => {
    const states = load(coupledModel(NESNAS_STEEL), rungeKutta(threeEighths, 1e-7), strain, 200, held);
    const [p, D, J] = [
      states.map((s) => s.plasticStrain),
      states.map((s) => s.damage),
      states.map((s) => mises(s.stress)),
    ];
    nearPercent([Math.max(...J), where(p, 0.2825, J)], [peak, late], 0.05);
    nearPercent([where(p, 0.1, D), where(p, 0.2825, D), p.at(-1)!], damages, 0.1);
  });

  test.each([
    [1, 1889.9],
    [2, 1367.7],
    [5, 1261.3],
    [25, 1262],
    [400, 1261.5],
  ])('the asymptotic scheme in %d steps', (steps, peak) => {
    const end = load(coupledModel(FATIGUE_ALLOY), asymptotic, tensor(0.012, -0.006, -0.006), steps, [], 12).at(-1)!;
    near([mises(end.stress)], [peak], 0.1);
  });
});

test('step control follows a turning normal', () => {
  const model = linear(0);
  const strain = tensor(0, 0, 0, (Math.sqrt(0.75) * 400) / (3 * shearModulus(model)));
  const start = { ...virginState(model), stress: tensor(400, 0, 0) };
  const angle = (scheme: Scheme, steps: number) => {
    const normal = misesNormal(load(model, scheme, strain, steps, [], 1, start).at(-1)!.stress);
    return (Math.acos(dot(normal, strain) / (norm(normal) * norm(strain))) * 180) / Math.PI;
  };
  near(
    [1, 10, 100].map((steps) => angle(radialReturn, steps)),
    [45, 41.149, 40.475],
    0.001,
  );
  near([angle(controlled(radialReturn, 0.05), 1)], [(2 * Math.atan(1 / Math.E) * 180) / Math.PI], 0.6);
});

describe('the comparison', () => {
  test.each<[SchemeName, number]>([
    ['cp3', 1e-3],
    ['rka', 1e-7],
    ['szmytka', 1e-3],
  ])('%s buys accuracy with work', (scheme, best) => {
    const [{ columns }] = compareSchemes({ schemes: [scheme] });
    const { evaluations, error } = byName(columns);
    expect(evaluations).toEqual(evaluations.toSorted((a, b) => a - b));
    expect(error).toEqual(error.toSorted((a, b) => b - a));
    expect(error.at(-1)).toBeLessThan(best);
  });

  test('names what it cannot integrate', () => {
    const hill = { type: 'hill48', r0: 2, r45: 1, r90: 2 } as const;
    expect(() => [...compareSchemes({ material: { ...NESNAS_STEEL, yield: hill } })]).toThrow('an anisotropic surface');
    expect(() => [...compareSchemes({ to: 0.6 })]).toThrow('Give a smaller "to"');
  });
});
