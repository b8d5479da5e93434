import { z } from 'zod';
import { positive, real, version } from '../../scene/numbers.ts';
import { STRESS_RATES } from './kinematics.ts';

/** In the order of a `Tensor`. */
export const COMPONENTS = ['11', '22', '12', '23', '31', '33'] as const;
/** In the order of a `Matrix`. */
export const GRADIENT_COMPONENTS = ['11', '12', '21', '22'] as const;

function components<Key extends string>(
  keys: readonly Key[],
  value: z.ZodNumber,
): z.ZodOptional<z.ZodObject<Record<Key, z.ZodOptional<z.ZodNumber>>, z.core.$strict>> {
  const shape = Object.fromEntries(keys.map((key) => [key, value.optional()]));
  return z.strictObject(shape as Record<Key, z.ZodOptional<z.ZodNumber>>).optional();
}

const rate = z.number().min(1e-12).max(1e9).describe('the strain rate in 1/s');
const strain = z.number().min(-10).max(10).describe('the logarithmic strain to reach, as a fraction, not in percent');
const stress = z.number().min(-1e5).max(1e5).describe('the Cauchy stress to reach, in MPa');
const gradient = z.number().min(-100).max(100).describe('the component of the deformation gradient to reach');

const segmentSchema = z.strictObject({
  strain: components(COMPONENTS, strain),
  stress: components(COMPONENTS, stress),
  deformation: components(GRADIENT_COMPONENTS, gradient),
  rate: rate.optional(),
  duration: positive('the time that the segment takes, in s').max(1e12).optional(),
  temperature: real('the temperature to reach, in °C').optional(),
});

const entrySchema = segmentSchema.extend({
  repeat: z.int().min(1).describe('how many times its segments are run').optional(),
  segments: z.array(segmentSchema).min(1).describe('one cycle').optional(),
});

export const pathSchema = z.strictObject({
  version,
  name: z.string().optional(),
  remark: z.string().optional(),
  angle: real('the first loading axis, in degrees from the rolling direction').default(0),
  rate: rate.default(0.001),
  temperature: real('the temperature at the start, in °C').optional(),
  stressRate: z.enum(STRESS_RATES).default('jaumann'),
  segments: z.array(entrySchema).min(1).describe('the segments, in order'),
});

export type Segment = z.output<typeof segmentSchema>;
/** A path file, checked and with its defaults filled in. */
export type LoadPath = z.output<typeof pathSchema>;
