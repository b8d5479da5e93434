import type { Verdict } from '../results/types.ts';

/** The headline of each verdict. */
export const OUTCOMES: Readonly<Record<Verdict['outcome'], string>> = {
  forms: 'The part forms',
  thins: 'The part thins too much',
  wrinkles: 'The part wrinkles',
  tears: 'The part tears',
  unknown: 'No verdict',
};
