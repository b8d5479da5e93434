import { describe, expect, test } from 'vitest';
import { dot, inMaterialAxes, type Weights } from '../../src/lab/control.ts';
import { createLaw } from '../../src/material/law.ts';
import { BACKENDS } from './backends.ts';
import { MISES, variant } from './materials.ts';
import { pointOf, update } from './update.ts';

// The laws work in the rotated frame. These are the parts of objectivity that do not depend on an element finding it.

/** The components of a plane tensor in axes turned by `angle` degrees. */
function turned(tensor: number[], angle: number, kind: 'strain' | 'stress') {
  const components: Weights[] = [{ 11: 1 }, { 22: 1 }, { 12: kind === 'strain' ? 2 : 1 }];
  return components.map((weights) => dot(tensor, inMaterialAxes(weights, angle, kind)));
}

describe.each(BACKENDS)('$name', ({ open }) => {
  test.each(['aa5182-o', 'dp1000'])(
    'a rigid rotation, which is no strain, leaves flowing %s as it is',
    async (name) => {
      const law = createLaw(variant(name, { damage: { S: 10 } }), false);
      const [before] = await update(law, [{ strain: [1e-4, -2e-5, 5e-5], repeats: 2000 }], await open());
      const [after] = await update(law, [{ point: before.point, strain: [], repeats: 10000 }], await open());
      expect(before.damage).toBeGreaterThan(0);
      expect(before.plasticIncrement).toBeGreaterThan(0);
      expect(Math.abs(after.plasticStrain - before.plasticStrain)).toBeLessThan(1e-6);
      expect(Math.abs(after.damage - before.damage)).toBeLessThan(1e-6);
      after.stress.forEach((stress, i) => expect(stress).toBeCloseTo(before.stress[i], 1));
    },
  );

  test.each([false, true])('an isotropic law has no preferred axes (solid: %s)', async (solid) => {
    const law = createLaw(variant('steel', { ...MISES, damage: { closure: 0.2 } }), solid);
    const strain = [1e-4, -1.3e-4, 0];
    const trials = [strain, turned(strain, 37, 'strain')].map((strain) => ({ strain, repeats: 1000 }));
    const [straight, oblique] = await update(law, trials, await open());
    turned(straight.stress.slice(0, 3), 37, 'stress').forEach((stress, i) => {
      expect(Math.abs(oblique.stress[i] - stress)).toBeLessThan(0.2);
    });
    expect(oblique.damage / straight.damage).toBeCloseTo(1, 3);
  });

  test('elastic simple shear in the frame that turns with the spin gives σ12 = μ sin γ', async () => {
    const elastic = { elasticity: { E: 2600, nu: 0.3 }, hardening: { type: 'table', points: [[0, 1e5]] } };
    const law = createLaw(variant('aa5182-o', { ...elastic, damage: undefined }), false);
    const step = 0.02;
    const frame = (gamma: number) => (-90 * gamma) / Math.PI;
    let point = pointOf(law, {});
    for (let i = 1; i <= 150; i++) {
      const strain = turned([0, 0, step], frame((i - 0.5) * step), 'strain');
      const [end] = await update(law, [{ point, strain }], await open());
      expect(turned(end.stress, -frame(i * step), 'stress')[2] / 1000).toBeCloseTo(Math.sin(i * step), 4);
      point = end.point;
    }
  });
});
