import { InputError } from '../../scene/errors.ts';
import type { Material } from '../../scene/materialSchema.ts';
import { respond } from './response.ts';

const STEP = 0.002;
const LONGEST = 3;
const LARGEST_CRITICAL = 0.9;
/** The usual share of compression that drives damage. */
const CLOSURE = 0.2;

/**
 * Lemaitre's constants from one tensile test, after Teixeira (2010, chapter 6). Damage starts at the peak force, with
 * s = 1. S makes it cancel the hardening at the local neck, where σ′ = σ/(1 + r0):
 * S = (σ²/E) [1.5 (p − pD) + σ/(2σ′)]. The neck then breaks in plane strain: Dc = σR² Rv (pR − pD)/(2ES), Rv = (5 − 4ν)/3.
 * `uniform` is the plastic strain up to which the sheet is known to be sound; `necked` if its force peaked there.
 */
export function lemaitreDamage(
  material: Material,
  fracture: number,
  uniform: number,
  necked: boolean,
): Material['damage'] {
  const { E, nu } = material.elasticity;
  const r0 = 'r0' in material.yield ? material.yield.r0 : 1;
  const strains = Array.from({ length: (1.1 * LONGEST) / STEP }, (_, i) => (i + 1) * STEP);
  const { stress, plasticStrain } = respond(material, [strains]);
  const stressAt = (p: number): number => {
    const i = Math.max(
      plasticStrain.findIndex((each) => each > p),
      1,
    );
    return (
      stress[i - 1] +
      ((stress[i] - stress[i - 1]) * (p - plasticStrain[i - 1])) / (plasticStrain[i] - plasticStrain[i - 1])
    );
  };
  const slopeFallsTo = (share: number, from: number): number => {
    let p = from;
    while (p < LONGEST && (stressAt(p + STEP) - stressAt(p)) / STEP > share * stressAt(p + STEP / 2)) p += STEP / 4;
    return p;
  };
  const threshold = necked ? uniform : slopeFallsTo(1, uniform);
  if (!(fracture > threshold && fracture <= LONGEST)) {
    throw new InputError(
      `--fracture-strain is ${fracture}; it must lie between the uniform strain, ${threshold.toFixed(3)}, and ${LONGEST}. ` +
        'It is ln(A0/A) of the broken section, not the elongation at fracture.',
    );
  }
  const neck = slopeFallsTo(1 / (1 + r0), threshold);
  const work = (stressAt(fracture) ** 2 * ((5 - 4 * nu) / 3) * (fracture - threshold)) / (2 * E);
  const S = Math.max((stressAt(neck) ** 2 / E) * (1.5 * (neck - threshold) + (1 + r0) / 2), work / LARGEST_CRITICAL);
  return { type: 'lemaitre', S, s: 1, threshold, critical: work / S, closure: CLOSURE };
}
