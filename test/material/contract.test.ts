import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createLaw, type Law } from '../../src/material/law.ts';
import { InputError } from '../../src/scene/errors.ts';
import { builtInMaterials, builtInScenes } from '../../src/scene/library.ts';
import type { Material } from '../../src/scene/materialSchema.ts';
import { parseScene } from '../../src/scene/parse.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { gpu } from '../support/gpu.ts';
import { between, turned } from './arbitraries.ts';
import { expectIrreversible } from './invariants.ts';
import { MISES, variant } from './materials.ts';
import { pointOf, update, type Outcome } from './update.ts';

// What every law promises, seen from outside. A material joins by being in the library.
// Tensors hold 11, 22, 12, 23, 31, 33, and strains carry engineering shears.

const NORMAL = [0, 1, 5];
const scaled = (tensor: readonly number[], factor: number) => tensor.map((x) => factor * x);
const distance = (a: readonly number[], b: readonly number[]) => Math.hypot(...a.map((x, i) => x - b[i]));
const unit = (tensor: readonly number[]) => scaled(tensor, 1 / Math.hypot(...tensor));
const sizeOf = (law: Law) => (law.solid ? 6 : 3);
const stressOf = (law: Law, { stress }: Outcome) => stress.slice(0, sizeOf(law));

function elasticStrain({ young, poisson }: Law, stress: readonly number[]) {
  const trace = NORMAL.reduce((sum, i) => sum + (stress[i] ?? 0), 0);
  return stress.map(
    (s, i) => (NORMAL.includes(i) ? (1 + poisson) * s - poisson * trace : 2 * (1 + poisson) * s) / young,
  );
}

/** None at all, and those whose principal values repeat. */
const DEGENERATE = [
  [0, 0, 0, 0, 0, 0],
  [1, 1, 0, 0, 0, 1],
  [1, 1, 0, 0, 0, -2],
  [-1, -1, 0, 0, 0, 2],
  [1, -0.5, 0, 0, 0, -0.5],
  [-1, 0.5, 0, 0, 0, 0.5],
];
const directions = (count: number, seed: number) =>
  fc.sample(fc.array(between(-1, 1), { minLength: 6, maxLength: 6 }), { numRuns: count, seed });
/** The same with no change of volume, which in a solid would bury the flow under pressure. */
const isochoric = ([a, b, ...shears]: number[]) => [a, b, ...shears.slice(0, 3), -a - b];

/** Takes virgin points side by side along legs of `repeats` steps, and checks each leg and its first step. */
async function walk(law: Law, legs: number[][][], repeats: number, device?: Gpu) {
  let ends: Outcome[] = [];
  for (const strains of legs) {
    for (const count of [1, repeats - 1]) {
      const trials = strains.map((strain, i) => ({
        point: ends.at(i)?.point ?? pointOf(law, {}),
        strain,
        timeStep: 0.01,
        repeats: count,
      }));
      ends = await update(law, trials, device);
      ends.forEach((end, i) => {
        expectIrreversible(law, trials[i].point, end);
        expect(end.dissipation, 'dissipation').toBeGreaterThanOrEqual(-1e-6);
      });
    }
  }
  return ends;
}

/** By what factor each stress can be scaled before a virgin point flows. */
async function yieldFactors(law: Law, stresses: number[][], device?: Gpu) {
  const factors = stresses.map(() => 4);
  for (let step = 2; step > 1e-5; step /= 2) {
    const trials = stresses.map((stress, i) => ({
      strain: elasticStrain(law, scaled(stress, factors[i])),
      timeStep: 1e9,
    }));
    (await update(law, trials, device)).forEach((end, i) => (factors[i] += end.plasticIncrement > 0 ? -step : step));
  }
  return factors;
}

function takesSolids(name: string) {
  try {
    return Boolean(parseScene(builtInScenes.get('cup-solid')!, { set: [`blank.material=${name}`] }));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** A yield function may carry a potential of its own, in keys such as Paux's `flowExponent`. */
const isAssociated = (material: Material) =>
  JSON.stringify(material.flow) === JSON.stringify(material.yield) &&
  !Object.keys(material.yield).some((key) => key.startsWith('flow'));

/** The end of a step from rest that passes the yield stress by just enough for f32 to show the plastic strain. */
async function firstFlow(law: Law, yielding: number[], device?: Gpu) {
  const trials = [1.02, 1.1, 1.3].map((factor) => ({
    strain: elasticStrain(law, scaled(yielding, factor)),
    timeStep: 1e9,
  }));
  const ends = await update(law, trials, device);
  const k = ends.findIndex((end) => end.plasticIncrement > (0.005 * law.initialYield) / law.young);
  const stress = stressOf(law, ends[k]);
  return { stress, flow: elasticStrain(law, stress).map((elastic, i) => trials[k].strain[i] - elastic) };
}

const LIBRARY = [...builtInMaterials.keys()].map((name) => {
  const material = variant(name);
  const { family, point } = createLaw(material, false);
  return { name, material, family: family?.name, size: point.size, solids: takesSolids(name) };
});

/** Every material that has an f64 twin, and in WGSL the one of each family that has the most state. */
const SUBJECTS = [
  ...LIBRARY.filter(({ material }) => !material.law).map((each) => ({ ...each, backend: 'f64' })),
  ...new Map(
    LIBRARY.toSorted((a, b) => a.size - b.size).map((each) => [each.family, { ...each, backend: 'WGSL' }]),
  ).values(),
];

describe.each(SUBJECTS)('$name in $backend', ({ name, material, solids, backend }) => {
  const open = async () => (backend === 'WGSL' ? gpu() : undefined);

  describe.each(solids ? ['shell', 'solid'] : ['shell'])('as a %s', (element) => {
    const law = createLaw(material, element === 'solid');

    test('stays finite, never heals and never draws heat, also at zero stress and repeated eigenvalues', async () => {
      const legs = [1, 2, 3, 4].map((seed) =>
        [...DEGENERATE, ...directions(10, seed).map(isochoric)].map((strain) => scaled(strain, 1e-3)),
      );
      const ends = await walk(law, legs, 100, await open());
      expect(Math.hypot(...ends[0].stress, ends[0].plasticStrain, ends[0].damage)).toBe(0);
      expect(ends.filter(({ plasticStrain }) => plasticStrain > 0.01).length).toBeGreaterThan(10);
      if (material.damage) expect(Math.max(...ends.map(({ damage }) => damage))).toBeGreaterThan(0);
    });

    // The laws work in the rotated frame. These are the parts of objectivity that do not depend on an element finding it.
    test('is left as it is by a rigid rotation, which is no strain', async () => {
      const [before] = await walk(law, [[isochoric([2e-4, -4e-5, 1e-4, 5e-5, -3e-5])]], 200, await open());
      // No time to relax in.
      const rest = { point: before.point, strain: [], timeStep: 1e-14, repeats: 200 };
      const [after] = await update(law, [rest], await open());
      expect(before.plasticIncrement).toBeGreaterThan(0);
      expect(after.plasticStrain - before.plasticStrain).toBeLessThan(1e-5);
      expect(after.damage - before.damage).toBeLessThan(1e-5);
      expect(distance(after.stress, before.stress)).toBeLessThan(2e-3 * Math.hypot(...before.stress));
    });

    test('has no preferred axes but those of its yield function', async () => {
      const isotropic = createLaw(variant(name, { ...MISES, thermal: undefined }), law.solid);
      const mirrored = (tensor: number[]) => tensor.map((x, i) => (i === 2 || i === 4 ? -x : x));
      const turn = (kind: 'strain' | 'stress') => (tensor: number[]) => [
        ...turned(tensor.slice(0, 3), 37, kind),
        ...tensor.slice(3),
      ];
      const path = [isochoric([4e-4, -1e-4, 2e-4, 0, 0]), isochoric([-2e-4, 3e-4, 3e-4, 0, 0])];
      for (const [subject, ofStrain, ofStress] of [
        [law, mirrored, mirrored],
        [isotropic, turn('strain'), turn('stress')],
      ] as const) {
        const legs = path.map((strain) => [strain, ofStrain(strain)]);
        const [straight, moved] = await walk(subject, legs, 100, await open());
        expect(distance(ofStress(straight.stress), moved.stress)).toBeLessThan(1e-3 * Math.hypot(...straight.stress));
        expect(Math.abs(moved.damage - straight.damage)).toBeLessThanOrEqual(2e-3 * straight.damage);
      }
    });

    test.runIf(isAssociated(material))('flows along the finite-difference gradient of its yield surface', async () => {
      const device = await open();
      // The surface is probed at rest, so the step must not move it.
      const kinematic = material.kinematic.map((each) => ({ ...each, C: 1e-3 * each.C }));
      const law = createLaw({ ...material, kinematic }, element === 'solid');
      const starts = directions(3, 1948).map((each) => scaled(unit(each.slice(0, sizeOf(law))), law.initialYield));
      for (const [k, factor] of (await yieldFactors(law, starts, device)).entries()) {
        const { stress, flow } = await firstFlow(law, scaled(starts[k], factor), device);
        const probes = stress.flatMap((_, i) =>
          [0.01, -0.01].map((share) => stress.with(i, stress[i] + share * law.initialYield)),
        );
        // The inverse of the factor is a yield function of degree one.
        const found = await yieldFactors(law, probes, device);
        const gradient = stress.map((_, i) => 1 / found[2 * i] - 1 / found[2 * i + 1]);
        expect(distance(unit(flow), unit(gradient))).toBeLessThan(0.02);
      }
    });
  });

  test.runIf(solids)("a solid that follows a shell's thickness has its stress, and none across", async () => {
    const [shell, solid, device] = [createLaw(material, false), createLaw(material, true), await open()];
    let [thin, thick] = [pointOf(shell, {}), pointOf(solid, {})];
    for (let step = 0; step < 60; step++) {
      const strain = step < 30 ? [1e-3, 2e-4, 4e-4] : [-6e-4, 8e-4, -5e-4];
      const [plane] = await update(shell, [{ point: thin, strain }], device);
      const [spatial] = await update(
        solid,
        [{ point: thick, strain: [...strain, 0, 0, plane.thicknessStrain] }],
        device,
      );
      const expected = [...stressOf(shell, plane), 0, 0, 0];
      expect(distance(expected, spatial.stress)).toBeLessThanOrEqual(
        2e-3 * Math.max(Math.hypot(...expected), shell.initialYield),
      );
      expect(Math.abs(spatial.damage - plane.damage)).toBeLessThanOrEqual(1e-6 + 0.01 * plane.damage);
      [thin, thick] = [plane.point, spatial.point];
    }
    expect(thin[shell.point.at.plasticStrain]).toBeGreaterThan(0.02);
  });
});
