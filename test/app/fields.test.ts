import fc from 'fast-check';
import { expect, it } from 'vitest';
import { colouringOf, FIELDS, fieldsOf } from '../../src/report/fields.ts';
import type { HistoryRow } from '../../src/results/types.ts';
import type { Scene } from '../../src/scene/schema.ts';

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

it('gives every legend a range that holds the extremes, with ticks that read differently', () => {
  const property = fc.property(
    fc.tuple(between(0.05, 8), between(0.05, 1), between(1, 2), between(0, 1), between(0, 3)),
    ([thickness, thin, thick, maxDamage, maxPlasticStrain]) => {
      const row = { minThickness: thin * thickness, maxThickness: thick * thickness, maxDamage, maxPlasticStrain };
      const extremes = [
        [row.minThickness, row.maxThickness],
        [0, maxDamage],
        [0, maxPlasticStrain],
      ];
      fieldsOf(undefined).forEach((field, i) => {
        const { low, middle, high, decimals } = field.scale({ blank: { thickness } } as Scene, row as HistoryRow);
        expect(low).toBeLessThanOrEqual(extremes[i][0] + 1e-5);
        expect(high).toBeGreaterThanOrEqual(extremes[i][1] - 1e-5);
        const ticks = [low, (low + middle) / 2, middle, (middle + high) / 2, high];
        expect(new Set(ticks.map((tick) => tick.toFixed(decimals))).size).toBe(5);
      });
    },
  );
  fc.assert(property, { seed: 1 });
});

it('shows a micromorphic field only where the material has it', () => {
  const [thickness, damage, plasticStrain, hardening] = FIELDS;
  const sceneWith = (micromorphic: object) => ({ blank: { material: { micromorphic } }, stages: [{}] }) as Scene;
  const shown = (on: object, field = damage, micromorphic = true) =>
    colouringOf(sceneWith(on), { field, micromorphic });
  expect(shown({ damage: {} })).toEqual({ field: damage, micromorphic: true });
  expect(shown({ damage: {} }, damage, false)).toEqual({ field: damage, micromorphic: false });
  expect(shown({ damage: {} }, plasticStrain)).toEqual({ field: plasticStrain, micromorphic: false });
  expect(shown({ damage: {} }, hardening)).toEqual({ field: thickness, micromorphic: false });
  expect(shown({ hardening: {} }, hardening, false)).toEqual({ field: hardening, micromorphic: true });
});
