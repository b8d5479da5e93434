import { z } from 'zod';
import { nonNegative, positive } from './numbers.ts';

/** The keys that Lemaitre's damage tensor has besides those of his scalar damage. */
export const tensorKeys = {
  type: z.literal('tensor'),
  form: z.enum(['teixeira', 'freitas', 'wang']).describe('whose rules of flow and hardening').default('teixeira'),
  eta: nonNegative('the sensitivity of the bulk stiffness to damage').default(3),
};

export const delta = positive('the exponent of 1 − d in the yield function; 0.5 is energy equivalence').max(1);

export const hardensWith = z
  .enum(['plasticStrain', 'multiplier'])
  .describe('what hardening and back stresses follow: dp, by default, or dλ = (1 − D) dp');

export const secondVoce = z
  .strictObject({ Q: positive('its rise at saturation in MPa'), b: positive('its rate of saturation') })
  .describe('a second Voce term, {"Q", "b"}');
