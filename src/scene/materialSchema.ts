import { z } from 'zod';
import { delta, hardensWith, secondVoce, tensorKeys } from './damageVariantSchema.ts';
import { nonNegative, positive, real, version } from './numbers.ts';
import { inducedKeys, nonQuadraticCriteria, pauxHardening, zhangDamage } from './surfaceSchema.ts';
import { userLawSchema } from './userLawSchema.ts';
import { thermalSchema } from './thermalSchema.ts';

export const MAX_BACK_STRESSES = 4;
export const MAX_TABLE_POINTS = 256;

type Hill48 =
  | { type: 'hill48'; r0: number; r45: number; r90: number }
  | { type: 'hill48'; F: number; G: number; H: number; L: number; M: number; N: number };

const hill48 = z
  .strictObject({
    type: z.literal('hill48'),
    r0: positive('the r-value along the rolling direction').optional(),
    r45: positive('the r-value at 45° to the rolling direction').optional(),
    r90: positive('the r-value across the rolling direction').optional(),
    F: real('the coefficient of (σ22 − σ33)², 0.5 for von Mises').optional(),
    G: real('the coefficient of (σ33 − σ11)², 0.5 for von Mises').optional(),
    H: real('the coefficient of (σ11 − σ22)², 0.5 for von Mises').optional(),
    L: positive('the coefficient of 2σ23², 1.5 by default').optional(),
    M: positive('the coefficient of 2σ31², 1.5 by default').optional(),
    N: positive('the coefficient of 2σ12², 1.5 for von Mises').optional(),
  })
  .transform(({ type, ...given }, context): Hill48 => {
    const { r0, r45, r90, F, G, H, L = 1.5, M = 1.5, N } = given;
    const count = (values: unknown[]): number => values.filter((value) => value !== undefined).length;
    const rValues = count([r0, r45, r90]);
    if (r0 && r45 && r90 && count(Object.values(given)) === 3) return { type, r0, r45, r90 };
    if (F !== undefined && G !== undefined && H !== undefined && N && rValues === 0) return { type, F, G, H, L, M, N };
    context.addIssue('give either r0, r45 and r90, or F, G, H and N (L and M are optional), and not both');
    return z.NEVER;
  });

const criterion = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('mises') }),
  hill48,
  ...nonQuadraticCriteria,
]);

const tablePoint = z
  .tuple([nonNegative('a plastic strain'), positive('a true flow stress in MPa')])
  .describe('[plastic strain, flow stress in MPa]');

const hardening = z
  .discriminatedUnion('type', [
    z.strictObject({
      type: z.literal('voce'),
      yieldStress: positive('the initial yield stress in MPa'),
      Q: real('the rise of the flow stress at saturation in MPa'),
      b: positive('the rate of saturation with plastic strain'),
      second: secondVoce.optional(),
    }),
    z.strictObject({
      type: z.literal('swift'),
      K: positive('the strength coefficient in MPa'),
      e0: positive('the prestrain, which sets the yield stress K e0^n'),
      n: nonNegative('the hardening exponent').max(1),
    }),
    z.strictObject({
      type: z.literal('table'),
      points: z
        .array(tablePoint)
        .min(1)
        .max(MAX_TABLE_POINTS)
        .describe('a list of [plastic strain, flow stress in MPa]'),
    }),
    pauxHardening,
  ])
  .describe('isotropic hardening: voce, swift, table or paux');

const backStress = z.strictObject({
  C: positive('the kinematic modulus in MPa'),
  gamma: nonNegative('the rate of recall; the back stress saturates at C/gamma'),
});

const viscosity = z
  .discriminatedUnion('type', [
    z.strictObject({
      type: z.literal('norton'),
      K: positive('the viscous stress in MPa at a rate of 1/s'),
      n: real('the exponent n of K rate^(1/n), the inverse of the rate sensitivity').min(1),
    }),
    z.strictObject({
      type: z.literal('sinh'),
      K: positive('the scale of the viscous stress in MPa'),
      rate: positive('the reference strain rate in 1/s'),
    }),
  ])
  .describe('the viscous overstress: norton or sinh');

const S = positive('the damage strength in MPa');
const s = positive('the exponent of Y/S');
const closure = nonNegative('the share of compression that drives damage; 1 is no crack closure').max(1).default(1);
const threshold = nonNegative('the plastic strain at which damage starts').default(0);
const critical = positive('the damage at which a point fails').lt(1);

const damage = z
  .discriminatedUnion('type', [
    z.strictObject({
      type: z.literal('saanouni'),
      S,
      s,
      beta: nonNegative('the exponent of 1/(1 − d) in the damage rate'),
      Y0: nonNegative('the energy release rate in MPa below which damage does not grow').default(0),
      gamma: real('the exponent of d in the coupling with isotropic hardening').min(1).default(1),
      closure,
      critical: critical.default(0.99),
      delta: delta.optional(),
    }),
    z.strictObject({
      type: z.literal('lemaitre'),
      S,
      s,
      threshold,
      critical,
      closure,
      hardensWith: hardensWith.optional(),
    }),
    z.strictObject({ ...tensorKeys, S, s, threshold, critical }),
    zhangDamage,
  ])
  .describe('ductile damage: saanouni, lemaitre, tensor or zhang');

const modulus = positive('the coupling modulus in MPa');
const length = positive('the internal length in mm');
const field = z.strictObject({ modulus, length });

const limitPoint = z
  .tuple([real('a true minor strain'), positive('a true major strain')])
  .describe('[minor strain, major strain]');

const formingLimit = z
  .strictObject({
    points: z.array(limitPoint).min(2).max(MAX_TABLE_POINTS).describe('a list of [minor strain, major strain]'),
  })
  .describe('a measured forming limit curve in true strains, in place of the computed one');

const material = z.strictObject({
  $schema: z.string().optional(),
  version,
  name: z.string().optional(),
  source: z.string().describe('where the values come from').optional(),
  remark: z.string().describe('what was inferred or chosen').optional(),
  density: positive('the density in kg/m³'),
  elasticity: z.strictObject({ E: positive("Young's modulus in MPa"), nu: nonNegative("Poisson's ratio").lt(0.5) }),
  yield: criterion.describe('the yield function: mises, hill48, yld2000, zhang or paux').default({ type: 'mises' }),
  flow: criterion.describe('the flow potential, by default the yield function').optional(),
  hardening,
  kinematic: z.array(backStress).max(MAX_BACK_STRESSES).describe('back stresses, each {"C", "gamma"}').default([]),
  ...inducedKeys,
  viscosity: viscosity.optional(),
  damage: damage.optional(),
  formingLimit: formingLimit.optional(),
  thermal: thermalSchema.optional(),
  law: userLawSchema.optional(),
  micromorphic: z
    .strictObject({
      damage: field.optional(),
      hardening: field.optional(),
      plasticStrain: field.partial({ modulus: true }).optional(),
    })
    .describe('nodal fields that make softening independent of the mesh')
    .optional(),
});

export type Criterion = z.output<typeof criterion>;
export type Hardening = z.output<typeof hardening>;
type Field = z.output<typeof field>;

/** A material with every default filled in. Units: MPa, s, mm; density in kg/m³. */
export type Material = Omit<z.output<typeof material>, '$schema' | 'flow' | 'micromorphic'> & {
  flow: Criterion;
  micromorphic?: { damage?: Field; hardening?: Field; plasticStrain?: Field };
};

/** The undamaged, rate-free flow stress in MPa at plastic strain p, for defaults and checks. */
export function nominalFlowStress(law: Hardening, p: number): number {
  if (law.type === 'voce') {
    return [law, law.second ?? { Q: 0, b: 0 }].reduce((sum, { Q, b }) => sum - Q * Math.expm1(-b * p), law.yieldStress);
  }
  if (law.type === 'paux') {
    // For isotropic flow, in which Ē = √1.5 p.
    const b = Math.sqrt(1.5) * law.H2;
    return law.yieldStress - ((law.Q * law.H1) / b) * Math.expm1(-b * p);
  }
  if (law.type === 'swift') return law.K * (law.e0 + p) ** law.n;
  const next = law.points.findIndex(([strain]) => strain > p);
  if (next < 1) return law.points[next === 0 ? 0 : law.points.length - 1][1];
  const [[p0, stress0], [p1, stress1]] = law.points.slice(next - 1);
  return stress0 + ((stress1 - stress0) * (p - p0)) / (p1 - p0);
}

export const materialSchema = material.transform(({ micromorphic, ...given }): Material => {
  delete given.$schema;
  const filled = { ...given, flow: given.flow ?? { ...given.yield } };
  if (!micromorphic) return filled;
  const { plasticStrain, ...fields } = micromorphic;
  if (!plasticStrain) return { ...filled, micromorphic: fields };
  const { modulus = 5 * nominalFlowStress(given.hardening, 0.2), length } = plasticStrain;
  return { ...filled, micromorphic: { ...fields, plasticStrain: { modulus, length } } };
});
