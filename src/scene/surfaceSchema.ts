import { z } from 'zod';
import { nonNegative, positive, real } from './numbers.ts';

// The keys of the yield surfaces that are not quadratic, and of the laws of Zhang (2019) and Paux et al. (2021).

const exponent = real('the exponent: 6 for BCC metals, 8 for FCC; under 2 the surface has corners or hollows')
  .min(2)
  .max(50);
const ratio = (where: string): z.ZodNumber =>
  positive(`the yield stress ${where}, over that along the rolling direction`);

const yld2000Tests = z.strictObject({
  r0: positive('the r-value along the rolling direction'),
  r45: positive('the r-value at 45° to the rolling direction'),
  r90: positive('the r-value across the rolling direction'),
  rBiaxial: positive('the strain across the rolling direction over that along it, in equibiaxial tension'),
  stress45: ratio('at 45°'),
  stress90: ratio('at 90°'),
  stressBiaxial: ratio('in equibiaxial tension'),
});

export type Yld2000Tests = z.output<typeof yld2000Tests> & { exponent: number };
type Yld2000 = { type: 'yld2000' } & ({ exponent: number; alpha: number[] } | Yld2000Tests);

const yld2000 = z
  .strictObject({
    type: z.literal('yld2000'),
    exponent,
    alpha: z.array(real('a coefficient, 1 for isotropy')).length(8).describe('the eight coefficients α').optional(),
    ...yld2000Tests.partial().shape,
  })
  .transform(({ type, exponent, alpha, ...given }, context): Yld2000 => {
    const tests = yld2000Tests.safeParse(given);
    if (alpha && Object.keys(given).length === 0) return { type, exponent, alpha };
    if (!alpha && tests.success) return { type, exponent, ...tests.data };
    context.addIssue('give either alpha, or all of r0, r45, r90, rBiaxial, stress45, stress90 and stressBiaxial');
    return z.NEVER;
  });

const normal = real('a coefficient of the normal stresses, 0.5 for isotropy');
const shear = positive("a coefficient of a shear stress in Hill's norm, 1.5 for isotropy");
const skewShear = real('a coefficient of a shear stress in the determinant, 0.75 for isotropy');

const zhang = z.strictObject({
  type: z.literal('zhang'),
  ...{ F: normal, G: normal, H: normal, L: shear.default(1.5), M: shear.default(1.5), N: shear },
  asymmetry: z
    .strictObject({
      F: normal,
      G: normal,
      H: normal,
      L: skewShear.default(0.75),
      M: skewShear.default(0.75),
      N: skewShear,
    })
    .describe("the determinant's coefficients F′ to N′"),
  w: real('the weight of the determinant; a positive one makes tension stronger than compression').default(1),
});

const term = z.number();
const T = z
  .union([term, z.tuple([term, term, nonNegative('the rate of decay k'), term, term, term])])
  .describe('a constant, or [A1, A2, k, A3, A4, A5] of A1 + A2 exp(−k Ē) + A3 Ē + A4 Ē² + A5/(1 − d)');

const paux = z.strictObject({
  type: z.literal('paux'),
  exponent,
  flowExponent: exponent.describe('the exponent as a flow potential, by default the same').optional(),
  ...{ T12: T, T13: T, T23: T, T44: T, T55: T, T66: T },
});

export type PauxCriterion = z.output<typeof paux>;
export const nonQuadraticCriteria = [yld2000, zhang, paux] as const;

export const pauxHardening = z.strictObject({
  type: z.literal('paux'),
  yieldStress: positive('the initial yield stress in MPa'),
  Q: nonNegative('the modulus in R = Q r, in MPa'),
  H1: positive('the initial rate of r'),
  H2: positive('the decay of that rate with Ē'),
});

export const zhangDamage = z.strictObject({
  type: z.literal('zhang'),
  S: positive('the damage strength in MPa; with shearS, the tensile one'),
  shearS: positive('the damage strength in shear and plane strain, in MPa').optional(),
  lodeExponent: positive('the exponent of the Lode parameter in the damage strength').default(1),
  s: positive('the exponent of Y/S'),
  beta: nonNegative('the exponent of 1/(1 − hd) in the damage rate'),
  Y0: nonNegative('the energy release rate in MPa below which damage does not grow').default(0),
  gamma: real('the exponent of d in the coupling with isotropic hardening').min(1).default(1),
  closure: nonNegative('the share of the damage that acts under pressure').max(1).default(1),
  closureRate: positive('how fast cracks open with triaxiality').default(6),
  critical: positive('the damage at which a point fails').lt(1).default(0.99),
});

export const inducedKeys = {
  distortion: z
    .strictObject({
      X1c: positive('the limit in MPa that points the yield surface along the back stress').optional(),
      X1p: positive('the same limit for the flow potential, in MPa').optional(),
      X2: real('the limit in MPa that widens the yield surface, or narrows it if negative').optional(),
    })
    .describe('distortion of the yield surface by the back stress; a limit left out is infinite')
    .optional(),
  twinning: z
    .strictObject({
      a2: nonNegative("the rise of the back stress's recall rate while twins form"),
      a3: nonNegative('its fall once they are spent'),
      b2: nonNegative("the rise of Voce's b while twins form"),
      b3: nonNegative('its fall once they are spent'),
      ps: nonNegative('the plastic strain at which twins are spent'),
      phi1: positive('the sharpness of the change with the Lode parameter'),
      phi2: positive('the sharpness of the change with plastic strain'),
    })
    .describe('hardening that differs between tension and compression')
    .optional(),
};

interface Typed {
  readonly type: string;
}

export function isQuadratic({ type }: Typed): boolean {
  return type === 'mises' || type === 'hill48';
}

export function isEvolving(criterion: Typed): boolean {
  return criterion.type === 'paux' && Object.values(criterion).some(Array.isArray);
}

/** The first key of a material that calls for the law of Zhang or of Paux, if any does. */
export function inducedKey(material: {
  yield: Typed;
  hardening: Typed;
  damage?: Typed;
  distortion?: object;
  twinning?: object;
}): string | undefined {
  if (material.distortion) return 'distortion';
  if (material.twinning) return 'twinning';
  if (material.damage?.type === 'zhang') return 'zhang damage';
  if (material.hardening.type === 'paux') return 'paux hardening';
  return isEvolving(material.yield) ? 'an evolving paux criterion' : undefined;
}
