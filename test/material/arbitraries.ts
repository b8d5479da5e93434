import fc from 'fast-check';
import { dot, inMaterialAxes, type Weights } from '../../src/lab/control.ts';
import { materialSchema } from '../../src/scene/materialSchema.ts';

/** Evenly spread; `fc.double` crowds around zero. */
export const between = (least: number, most: number) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((i) => least + ((most - least) * i) / 1e6);
const decades = (least: number, most: number) => between(least, most).map((exponent) => 10 ** exponent);
const part = (type: string, fields: Record<string, fc.Arbitrary<unknown>>) =>
  fc.record({ type: fc.constant(type), ...fields });
const none = fc.constant(undefined);

const hill = part('hill48', { r0: between(0.5, 3), r45: between(0.5, 3), r90: between(0.5, 3) });
const closure = fc.oneof(fc.constantFrom(0, 1), between(0, 1));

const HARDENING = {
  voce: part('voce', { yieldStress: between(50, 900), Q: between(0, 600), b: between(1, 40) }),
  swift: part('swift', { K: between(300, 1500), e0: decades(-3, -1), n: between(0, 0.4) }),
  table: part('table', {
    points: fc.array(between(-10, 60), { minLength: 1, maxLength: 12 }).map((rises) => {
      let stress = 200;
      return rises.map((rise, i) => [0.004 * i * i, (stress += rise)]);
    }),
  }),
};
const VISCOSITY = {
  none,
  norton: part('norton', { K: between(10, 800), n: fc.oneof(fc.constantFrom(1, 2), between(1, 50)) }),
  sinh: part('sinh', { K: between(1, 50), rate: decades(-20, 12) }),
};
const DAMAGE = {
  none,
  lemaitre: part('lemaitre', {
    S: between(0.5, 5),
    s: between(0.5, 2),
    threshold: fc.constantFrom(0, 0.01),
    critical: between(0.1, 0.5),
    closure,
  }),
  saanouni: part('saanouni', {
    S: between(2, 50),
    s: between(0.5, 2),
    beta: between(0, 4),
    Y0: fc.constantFrom(0, 0.5),
    gamma: fc.oneof(fc.constantFrom(1, 2), between(1, 4)),
    closure,
  }),
};

export interface Parts {
  hardening: keyof typeof HARDENING;
  viscosity: keyof typeof VISCOSITY;
  damage: keyof typeof DAMAGE;
  backStresses: number;
  associated: boolean;
  solid: boolean;
}

/** Every hardening with every damage law that takes it and every viscosity; the other choices cycle through them. */
export const PAIRINGS = (['none', 'lemaitre', 'saanouni'] as const)
  .flatMap((damage) =>
    (damage === 'saanouni' ? (['voce', 'voce'] as const) : (['voce', 'swift', 'table'] as const)).flatMap((hardening) =>
      (['none', 'norton', 'sinh'] as const).map((viscosity) => ({ damage, hardening, viscosity })),
    ),
  )
  .map((parts, i): Parts => ({
    ...parts,
    solid: i % 2 === 1,
    associated: i % 4 < 2,
    backStresses: [0, 1, 2, 0, 4][i % 5],
  }));

export function materials({ hardening, viscosity, damage, backStresses, associated }: Parts) {
  const backStress = fc.record({ C: between(500, 40000), gamma: fc.oneof(fc.constant(0), between(5, 300)) });
  return fc
    .record({
      density: fc.constant(7800),
      elasticity: fc.record({ E: between(4e4, 2.2e5), nu: between(0, 0.45) }),
      yield: hill,
      flow: associated ? none : hill,
      hardening: HARDENING[hardening],
      kinematic: fc.array(backStress, { minLength: backStresses, maxLength: backStresses }),
      viscosity: VISCOSITY[viscosity],
      damage: DAMAGE[damage],
    })
    .map((material) => materialSchema.parse(material));
}

/** The components of a plane tensor in axes turned by `angle` degrees. */
export function turned(tensor: number[], angle: number, kind: 'strain' | 'stress') {
  const components: Weights[] = [{ 11: 1 }, { 22: 1 }, { 12: kind === 'strain' ? 2 : 1 }];
  return components.map((weights) => dot(tensor, inMaterialAxes(weights, angle, kind)));
}

/** Besides any direction: none at all, and those whose principal values repeat. */
const direction = fc.oneof(
  { weight: 3, arbitrary: fc.array(between(-1, 1), { minLength: 6, maxLength: 6 }) },
  fc.constantFrom(
    [0, 0, 0, 0, 0, 0],
    [1, 1, 0, 0, 0, 1],
    [1, 1, 0, 0, 0, -2],
    [1, -0.5, 0, 0, 0, -0.5],
    [-1, 0.5, 0, 0, 0, 0.5],
  ),
);

/** Straight legs of equal steps, from creep to impact. Plane stress ignores the last three strains. */
export const paths = fc.array(
  fc
    .record({
      direction,
      size: fc.oneof(fc.constant(1e-2), decades(-4, -2), decades(-8, -4)),
      timeStep: decades(-10, 5),
      repeats: fc.integer({ min: 1, max: 8 }),
    })
    .map(({ direction, size, ...rest }) => ({ strain: direction.map((x) => Math.fround(size * x)), ...rest })),
  { minLength: 12, maxLength: 12 },
);
