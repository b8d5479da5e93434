import { expect, test } from 'vitest';
import { createControl, type Path } from '../../src/lab/control.ts';
import { GAUGE } from '../../src/lab/mixedStep.ts';
import { trace } from '../../src/lab/trace.ts';
import { createLaw } from '../../src/material/law.ts';
import { BACKENDS } from '../material/backends.ts';
import { MISES, variant } from '../material/materials.ts';

const material = variant('aa5182-o', { ...MISES, damage: undefined });

test.each(BACKENDS)('a solid holds a stress triaxiality in $name', async ({ open }) => {
  const law = createLaw(material, true);
  const lateral = [{ stress: { 22: 1, 11: -0.6 } }, { stress: { 33: 1, 11: -0.6 } }];
  const path: Path = [
    { strain: { 11: 1 } },
    ...lateral,
    { stress: { 12: 1 } },
    { strain: { 23: 1 } },
    { strain: { 31: 1 } },
  ];
  const { gauge, plasticStrain } = (await trace(law, createControl(law, path, 0), [0.01, 0.02], 1, await open())).at(
    -1,
  )!;
  const axial = (357.7 - 208.7 * Math.exp(-12.1 * plasticStrain)) / 0.4;
  [1, 0.6, 0, 0, 0, 0.6].forEach((share, i) => expect(gauge[GAUGE.at.stress + i] / axial).toBeCloseTo(share, 3));
  expect(plasticStrain + (0.64 * axial) / 70000).toBeCloseTo(0.02, 5);
});

test('conditions that leave the strain open are refused', () => {
  const law = createLaw(material, false);
  const twice = { stress: { 22: 1 } };
  expect(() => createControl(law, [{ strain: { 11: 1 } }, twice], 0)).toThrow('2 conditions for 3');
  expect(() => createControl(law, [{ strain: { 11: 1 } }, twice, twice], 20)).toThrow('do not determine');
});
