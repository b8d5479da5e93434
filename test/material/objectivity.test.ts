import { describe, expect, test } from 'vitest';
import { createLaw } from '../../src/material/law.ts';
import { turned } from './arbitraries.ts';
import { BACKENDS } from './backends.ts';
import { variant } from './materials.ts';
import { pointOf, update } from './update.ts';

// The laws work in the rotated frame. contract.test.ts holds each of them to the rest of objectivity.

describe.each(BACKENDS)('$name', ({ open }) => {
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
