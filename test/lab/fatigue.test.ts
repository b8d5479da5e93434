import { expect, test } from 'vitest';
import { fatigueLife } from '../../src/lab/fatigue/index.ts';
import { byName, nearPercent } from './near.ts';

test('jumping gives the life of the full run within 2 % from at most 45 % of its cycles', () => {
  const [full, jumped] = [0, 0.1].map((jump) => fatigueLife({ steps: 25, jump }));
  expect(full.computed).toBe(full.life);
  nearPercent([full.life!, jumped.life!], [414, full.life!], 2);
  expect(jumped.computed).toBeLessThanOrEqual(0.45 * full.computed);
});

test('the alloy hardens as an independent integration says', () => {
  const { stress } = byName(fatigueLife({ steps: 400, cycles: 10, jump: 0 }).columns);
  nearPercent([stress[0], stress[9]], [1261.4, 1467.4], 0.05);
});

test('an elastic point outlasts the test, in the longest jumps', () => {
  expect(fatigueLife({ amplitude: 0.001, steps: 5, cycles: 1000 })).toMatchObject({
    life: null,
    cycles: 1000,
    computed: 81,
  });
});

test('bad input is named', () => {
  expect(() => fatigueLife({ amplitude: -1 })).toThrow('amplitude is -1');
  expect(() => fatigueLife({ damage: { ['Eta' as string]: 1 } })).toThrow('no constant "Eta"');
});
