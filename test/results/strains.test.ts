import fc from 'fast-check';
import { expect, test } from 'vitest';
import { elementStrains, principalStrains } from '../../src/results/strains.ts';
import { movedFrame, twoQuads, twoStacks } from '../support/frames.ts';
import { modelOf } from '../support/scenes.ts';
import { rolled, shapedFrame, STRIP } from '../support/shapes.ts';

const turn = ([a, b]: number[], angle: number) => [
  a * Math.cos(angle) - b * Math.sin(angle),
  a * Math.sin(angle) + b * Math.cos(angle),
];

test('recovers two stretches whatever their axes and however the sheet has turned', () => {
  const strain = fc.double({ min: -1, max: 1, noNaN: true });
  const angle = fc.double({ min: -Math.PI, max: Math.PI, noNaN: true });
  const property = fc.property(strain, strain, angle, angle, (first, second, axes, tilt) => {
    const frame = movedFrame((x, y) => {
      const [u, v] = turn([x, y], axes);
      return [7 + u * Math.exp(first), ...turn([v * Math.exp(second), 3], tilt)];
    });
    const { major, minor } = principalStrains(twoQuads, frame);
    for (const element of [0, 1]) {
      expect(major[element]).toBeCloseTo(Math.max(first, second), 5);
      expect(minor[element]).toBeCloseTo(Math.min(first, second), 5);
    }
  });
  fc.assert(property, { seed: 1 });
});

test('simple shear γ gives ± asinh(γ/2)', () => {
  const { major, minor } = principalStrains(
    twoQuads,
    movedFrame((x, y) => [x + 1.5 * y, y, 0]),
  );
  expect(major[0]).toBeCloseTo(Math.asinh(0.75), 6);
  expect(minor[0]).toBeCloseTo(-Math.asinh(0.75), 6);
});

test('each layer of solids has the strains of its own mid-surface', () => {
  const flared = movedFrame((x, y, z) => [x * (2 + z), y, z], [1, 1, 1, 1]);
  const { major, minor } = principalStrains(twoStacks(2), flared);
  expect([...major]).toEqual([1.75, 2.25, 1.75, 2.25].map((stretch) => expect.closeTo(Math.log(stretch), 6)));
  for (const strain of minor) expect(strain).toBeCloseTo(0, 6);
});

const solids = (layers: number) => ['blank.mesh.element="solid"', `blank.mesh.layers=${layers}`];

test.each([[[]], [solids(1)], [solids(2)], [solids(3)]])(
  'pure bending strains the faces by ln(1 ∓ t/2R): %j',
  (set) => {
    const model = modelOf('cup', ...STRIP, ...set);
    const frame = shapedFrame(model, rolled(20));
    // An element of 2 mm is a chord of its arc.
    const chord = Math.log(Math.sin(1 / 20) * 20);
    for (const [surface, z] of [
      ['top', 0.5],
      ['middle', 0],
      ['bottom', -0.5],
    ] as const) {
      const bending = Math.log(1 - z / 20) + chord;
      const { major, minor } = principalStrains(model, frame, surface);
      for (const element of major.keys()) {
        expect(major[element]).toBeCloseTo(Math.max(bending, 0), 5);
        expect(minor[element]).toBeCloseTo(Math.min(bending, 0), 5);
      }
      const one = elementStrains(model, frame, 7, surface);
      expect([one.major, one.minor].map(Math.fround)).toEqual([major[7], minor[7]]);
    }
  },
);

test('a removed element has no surface, and what is left of its stack has the nearest one', () => {
  const flared = movedFrame((x, y, z) => [x * (2 + z), y, z], [1, 0, -1, -1]);
  const top = principalStrains(twoStacks(2), flared, 'top');
  expect([...top.major]).toEqual([expect.closeTo(Math.log(2), 6), NaN, NaN, NaN]);
  expect(principalStrains(twoStacks(2), flared, 'bottom').major[0]).toBeCloseTo(Math.log(1.5), 6);
  expect(elementStrains(twoStacks(2), flared, 1)).toEqual({ major: NaN, minor: NaN });
});
