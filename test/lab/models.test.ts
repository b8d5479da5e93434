import { describe, expect, test } from 'vitest';
import { bruhns, damagedYield, isConvex, yieldOperator } from '../../src/lab/models/bruhns.ts';
import { plasticCharacteristic } from '../../src/lab/models/chow.ts';
import { describeModel, modelConstants, type ModelTest, runModel } from '../../src/lab/models/index.ts';
import { nominal } from '../../src/lab/models/khaloo.ts';
import { integrity, symmetricQuotient } from '../../src/lab/models/model.ts';
import { apply, dot, matrixOf, scale, type Vector } from '../../src/lab/numerics/linear.ts';
import { compliance, IDENTITY, symmetricProduct, tensor, ZERO } from '../../src/lab/numerics/mandel.ts';
import { byName, near, nearPercent, where } from './near.ts';

const curve = (test: ModelTest) => byName(runModel(test).columns);
/** The stress at which `values` leaves zero, extrapolated from just after. */
const onset = (values: readonly number[], stress: readonly number[]) => {
  const first = values.findIndex((value) => value > 0);
  const [a, b] = [first, first + 1];
  return stress[a] - (values[a] * (stress[b] - stress[a])) / (values[b] - values[a]);
};

test('both damage-effect operators, for damage that is not coaxial with the stress', () => {
  const [damage, stress, steel] = [tensor(0.3, 0.1, 0.15, 0.05), tensor(200, 100, 0, 50), { E: 200000, nu: 0.3 }];
  const W = integrity(damage);
  const a = symmetricQuotient(W, stress);
  near(a, tensor(291.086, 115.289, 0, 75.199), 0.001);
  near(symmetricProduct(a, symmetricQuotient(W, compliance(steel, a))), tensor(0.59818, 0.07306, 0, 0.21527), 1e-5);
  const b = tensor(290.837, 115.538, 0, 75.697);
  const [back, release] = nominal(damage, b, compliance(steel, b));
  near(back, stress, 0.001);
  near(release, tensor(0.60283, 0.06944, 0, 0.2112), 1e-5);
});

describe('Abu Al-Rub and Voyiadjis', () => {
  const alone = (q: number, to: number) =>
    curve({ model: 'abu-al-rub', constants: { yieldStress: 1e9, ld: 3, a: 0, q: q / 1e-6, c: 1e-6 }, to: [to] });

  test('damage alone meets its closed form', () => {
    const { strain, stress, damage11 } = alone(50, 0.013);
    nearPercent([onset(damage11, stress), Math.max(...stress)], [772.66, 1151.03], 0.1);
    nearPercent([where(damage11, 0.205, strain)], [0.01226], 0.5);
    const soft = alone(0, 0.012);
    nearPercent([where(soft.damage11, 0.5, soft.stress)], [273.18], 0.1);
  });

  test('the steel of table 1', () => {
    const { stress, damage11, plasticStrain } = curve({ model: 'abu-al-rub', to: [0.07] });
    nearPercent(
      [0.02, 0.04, 0.05].map((p) => where(plasticStrain, p, stress)),
      [1075.9, 1129.7, 1118.8],
      0.05,
    );
    nearPercent(
      [0.02, 0.04, 0.05].map((p) => where(plasticStrain, p, damage11)),
      [0.0656, 0.1378, 0.1796],
      0.1,
    );
  });
});

describe('Khaloo', () => {
  const yieldOf = ({ plasticStrain, stress, damage11 }: ReturnType<typeof curve>) =>
    onset(
      plasticStrain,
      stress.map((value, i) => value / (1 - damage11[i])),
    );

  test('tension, which damages before it yields and never softens', () => {
    const tension = curve({ model: 'khaloo', to: [0.4] });
    const { stress, damage11, damage22, plasticStrain } = tension;
    nearPercent(
      [onset(damage11, stress), yieldOf(tension), stress.at(-1)!, damage11.at(-1)!],
      [303.2, 323.17, 505.3, 0.1408],
      0.1,
    );
    nearPercent(
      [0.02, 0.05, 0.1].map((p) => where(plasticStrain, p, stress)),
      [406.3, 464.8, 495],
      0.1,
    );
    nearPercent(
      [0.02, 0.05, 0.1].map((p) => where(plasticStrain, p, damage11)),
      [0.044, 0.087, 0.1229],
      0.2,
    );
    near([damage22.at(-1)!], [0], 1e-8);
  });

  test('compression and shear', () => {
    nearPercent([yieldOf(curve({ model: 'khaloo', path: 'compression', to: [0.006] }))], [-334.16], 0.1);
    const shear = curve({ model: 'khaloo', path: 'shear', to: [0.3] });
    const { stress, damage11, damage22 } = shear;
    nearPercent([yieldOf(shear), onset(damage11, stress), stress.at(-1)!], [189.7, 223.6, 333.8], 0.1);
    nearPercent([damage11.at(-1)!, damage22.at(-1)!], [0.0462, 0.0462], 0.3);
  });
});

describe('Chow', () => {
  test.each(['uniaxial', 'compression'] as const)('elastic damage in %s unloads to the origin', (path) => {
    const { strain, stress, damage11 } = curve({
      model: 'chow',
      path,
      constants: { yieldStress: 1e9 },
      to: [0.0088692, 0],
    });
    const size = stress.map(Math.abs);
    const dissipated = stress
      .slice(1)
      .reduce((sum, each, i) => sum + ((each + stress[i]) / 2) * (strain[i + 1] - strain[i]), 0);
    nearPercent(
      [onset(damage11, size), Math.max(...size), damage11.at(-1)!, dissipated],
      [264.58, 529.15, 0.25, 0.1875],
      0.1,
    );
    near([stress.at(-1)!], [0], 1e-3);
  });

  test('plastic flow keeps the volume under anisotropic damage', () => {
    const M = (x: Vector) => x.with(0, x[0] / 0.8);
    const Hp = plasticCharacteristic(matrixOf(6, (x) => M(compliance({ E: 1, nu: 0.3 }, M(x)))));
    near([Hp[0][0], Hp[0][1], Hp[1][1], Hp[1][5]], [1.11111, -0.55556, 0.92778, -0.37222], 1e-5);
    near(apply(Hp, IDENTITY), ZERO, 1e-12);
    const { inelasticVolume, inelasticStrain } = curve({ model: 'chow', constants: { beta: 5 }, to: [0.01] });
    expect(inelasticStrain.at(-1)).toBeGreaterThan(0.004);
    near([inelasticVolume.at(-1)!], [0], 1e-12);
  });
});

describe('Bruhns and Bongmba', () => {
  const constants = modelConstants('bruhns', { yieldStress: 1 }) as Parameters<typeof bruhns.virgin>[0];
  const yields = (damage: Vector, along: Vector) =>
    damagedYield(constants, damage) / Math.sqrt(dot(along, yieldOperator(constants, damage)(along)));

  test('the yield surface', () => {
    near(
      [0.1, 0.2, 0.3].map((f) => yields(scale(f, IDENTITY), tensor(1, 0, 0)) ** 2),
      [0.69497, 0.45757, 0.27464],
      1e-5,
    );
    near([yields(scale(0.1, IDENTITY), IDENTITY)], [1.551], 1e-3);
    const directions = [tensor(1, 0, 0), tensor(0, 1, 0), tensor(1, 1, 0)];
    near(
      directions.map((along) => yields(tensor(0.1, 0, 0), along)),
      [0.837, 1, 0.8831],
      1e-4,
    );
    const damages = [0, 0.05, 0.1, 0.2, 0.28, 0.29].map((d) => tensor(d, 0, 0));
    expect(damages.map((damage) => isConvex(yieldOperator(constants, damage)))).toEqual([
      true,
      true,
      true,
      true,
      true,
      false,
    ]);
  });

  test('tension without hardening', () => {
    const { stress, damage11, inelasticStrain, inelasticVolume } = curve({
      model: 'bruhns',
      constants: { K: 0 },
      to: [1.11],
    });
    nearPercent(
      [inelasticStrain, stress, inelasticVolume].map((y) => where(damage11, 0.1, y)),
      [1.093, 0.83365 * 250, 0.06032],
      0.1,
    );
  });

  test('damage along the load alone ends when the surface stops being convex', () => {
    const { columns, failed } = runModel({ model: 'bruhns', constants: { eta4: 1e-6, beta1: 0, beta2: 200 } });
    const { damage11, damage22 } = byName(columns);
    expect(failed).toBe(true);
    near([damage11.at(-1)!, damage22.at(-1)!], [0.285, 0], 0.003);
  });
});

test('constants are checked, and ours are marked', () => {
  expect(() => runModel({ model: 'chow', constants: { Q: 1 } })).toThrow('no constant "Q"');
  expect(() => runModel({ model: 'chow', constants: { nu: 0.5 } })).toThrow('nu is 0.5');
  expect(Object.values(describeModel('chow').constants).every(({ ours }) => ours)).toBe(true);
});
