import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hillMatrix } from '../../src/material/hill48.ts';
import { createLaw, type Law } from '../../src/material/law.ts';
import { nominalFlowStress, type Material } from '../../src/scene/materialSchema.ts';
import { gpu } from '../support/gpu.ts';
import { materials, PAIRINGS, paths } from './arbitraries.ts';
import { expectIrreversible } from './invariants.ts';
import { pointOf, update, type Outcome, type Trial } from './update.ts';

const RUNS = { seed: 1948, numRuns: 8, endOnFailure: true };

type Step = Required<Omit<Trial, 'repeats'>>;

/** Every step of a path, each from the state that f64 reaches, rounded so that both back ends start alike. */
async function stepsOf(law: Law, path: Required<Omit<Trial, 'point'>>[]) {
  const steps: Step[] = [];
  let point = pointOf(law, {});
  for (const { strain, timeStep, repeats } of path) {
    for (let i = 0; i < repeats; i++) {
      steps.push({ point, strain, timeStep });
      const [end] = await update(law, steps.slice(-1));
      if (end.integrity === 0) return steps;
      point = end.point.map(Math.fround);
    }
  }
  return steps;
}

const damageOf = (law: Law, { point }: Step) => (law.point.fields.damage.stored ? point[law.point.at.damage] : 0);
const distance = (a: ArrayLike<number>, b: ArrayLike<number>) => Math.hypot(...Array.from(a, (x, i) => x - b[i]));

/** ‖σ − X‖ of the undamaged stress. */
function relativeNorm(material: Material, law: Law, point: Float64Array) {
  const size = law.solid ? 5 : 3;
  const z = [0, 0, 0, 0, 0];
  for (let i = 0; i < size; i++) {
    z[i] = point[i] - (law.solid && i < 2 ? point[5] : 0);
    for (let k = 0; k < law.backStresses; k++) z[i] -= point[law.point.at.backStress + size * k + i];
  }
  const hill = hillMatrix(material.yield);
  return Math.sqrt(z.reduce((sum, x, i) => sum + hill[i] * x * x, 2 * hill[5] * z[0] * z[1]));
}

function viscousStress({ viscosity }: Material, rate: number) {
  if (!viscosity) return 0;
  return viscosity.K * (viscosity.type === 'norton' ? rate ** (1 / viscosity.n) : Math.asinh(rate / viscosity.rate));
}

/** f − σv over the size of the surface, with the damage of the step's start and hardening linear over the step. */
function yieldError(material: Material, law: Law, step: Step, end: Outcome) {
  const { hardening, damage } = material;
  const p = step.point[law.point.at.plasticStrain];
  let weight = 1;
  let size = nominalFlowStress(hardening, p);
  let slope = Math.max(nominalFlowStress(hardening, p + 1e-10) - size, 0) / 1e-10;
  if (damage?.type === 'saanouni' && hardening.type === 'voce') {
    const d = damageOf(law, step);
    const weakened = Math.sqrt(1 - d ** damage.gamma) * hardening.b * step.point[law.point.at.hardening];
    weight = Math.sqrt(1 - d);
    size = (hardening.yieldStress + hardening.Q * weakened) / weight;
    slope = hardening.Q * hardening.b * (1 - weakened);
  }
  const increment = end.plasticIncrement;
  size += slope * increment + viscousStress(material, (weight * increment) / step.timeStep) / weight;
  return relativeNorm(material, law, end.point) / size - 1;
}

function expectInvariants(material: Material, law: Law, step: Step, end: Outcome) {
  expectIrreversible(law, step.point, end);
  const error = yieldError(material, law, step, end);
  // A viscous rate below the range of f32 counts as rest.
  if (end.plasticIncrement > 1e-20) expect(Math.abs(error), 'off the yield surface').toBeLessThan(1e-4);
  else if (!material.viscosity) expect(error, 'outside the yield surface').toBeLessThan(1e-4);
}

function expectAlike(law: Law, step: Step, single: Outcome, double: Outcome) {
  const tensors = (point: ArrayLike<number>) => Array.from(point).slice(0, law.point.at.hardening);
  const strain = Math.hypot(...step.strain);
  const stress = Math.hypot(...tensors(step.point), ...tensors(double.point)) + 0.1 * law.young * strain;
  const elastic = stress / law.young;
  // The two may end the return map an iteration apart.
  expect(distance(tensors(single.point), tensors(double.point)), 'stresses').toBeLessThanOrEqual(1e-4 * stress);
  expect(Math.abs(single.plasticIncrement - double.plasticIncrement), 'Δp').toBeLessThanOrEqual(1e-4 * elastic);
  expect(single.plasticStrain).toBeCloseTo(double.plasticStrain, 5);
  expect(single.flowStress / double.flowStress).toBeCloseTo(1, 4);
  const growth = double.damage - damageOf(law, step);
  const slack = 1e-6 + growth * (2e-3 + (1e-4 * elastic) / Math.max(double.plasticIncrement, 1e-30));
  expect(Math.abs(single.damage - double.damage), 'damage').toBeLessThanOrEqual(slack);
  expect(Math.abs(single.integrity - double.integrity), 'integrity').toBeLessThanOrEqual(slack);
  expect(distance(single.stress, double.stress), 'stress').toBeLessThanOrEqual((1e-4 + slack) * stress);
  expect(Math.abs(single.work - double.work), 'work').toBeLessThanOrEqual((1e-4 + slack) * stress * strain);
  if (!law.solid) expect(Math.abs(single.thicknessStrain - double.thicknessStrain)).toBeLessThanOrEqual(2e-4 * elastic);
}

describe('on random paths WGSL matches f64, and both keep the invariants', () => {
  test.each(PAIRINGS)(
    '$hardening, viscosity $viscosity, damage $damage, $backStresses back stresses, associated $associated, solid $solid',
    async (parts) => {
      let plasticSteps = 0;
      const property = fc.asyncProperty(materials(parts), paths, async (material, path) => {
        const law = createLaw(material, parts.solid);
        const steps = await stepsOf(law, path);
        const [singles, doubles] = [await update(law, steps, await gpu()), await update(law, steps)];
        steps.forEach((step, i) => {
          expectInvariants(material, law, step, doubles[i]);
          expectInvariants(material, law, step, singles[i]);
          expectAlike(law, step, singles[i], doubles[i]);
        });
        plasticSteps += doubles.filter((end) => end.plasticIncrement > 1e-6).length;
      });
      await fc.assert(property, RUNS);
      expect(plasticSteps).toBeGreaterThan(20);
    },
  );
});
