import type { Criterion } from '../../scene/materialSchema.ts';
import type { PauxCriterion } from '../../scene/surfaceSchema.ts';
import { hillMatrix } from '../hill48.ts';
import { NORMS, type Shape } from './norms.ts';
import { fitYld2000, yld2000Shape } from './yld2000.ts';

/** A1, A2, k, A3, A4 and A5 of each of Paux's coefficients, in the order of `Shape`. */
export function pauxTerms({ T12, T13, T23, T44, T55, T66 }: PauxCriterion): number[][] {
  return [T23, T13, T12, T44, T66, T55].map((T) => (typeof T === 'number' ? [T, 0, 0, 0, 0, 0] : T));
}

/** A criterion's constants in virgin material, as the yield function or as the flow potential. */
export function shapeOf(criterion: Criterion, role: 'yield' | 'flow'): Shape {
  const shape = (kind: number, coefficients: number[], extra: number): Shape => ({
    kind,
    hill: hillMatrix(criterion),
    coefficients: Float64Array.from(coefficients),
    extra: Float64Array.of(extra, 0, 0),
  });
  if (criterion.type === 'yld2000') {
    const alpha = 'alpha' in criterion ? criterion.alpha : fitYld2000(criterion);
    if (!alpha) throw new Error('no Yld2000 surface has these stress ratios and r-values');
    return yld2000Shape(criterion.exponent, alpha);
  }
  if (criterion.type === 'zhang') {
    const { F, G, H, L, M, N } = criterion.asymmetry;
    return shape(NORMS.ZHANG_NORM, [F, G, H, N, L, M], criterion.w);
  }
  if (criterion.type === 'paux') {
    const { exponent, flowExponent = exponent } = criterion;
    const initial = pauxTerms(criterion).map((A) => A[0] + A[1] + A[5]);
    return shape(NORMS.PAUX_NORM, initial, role === 'flow' ? flowExponent : exponent);
  }
  return shape(NORMS.HILL_NORM, [0, 0, 0, 0, 0, 0], 0);
}
