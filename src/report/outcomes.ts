import type { Summary, Verdict } from '../results/types.ts';
import { ZONE } from './formability.ts';

/** The headline of each verdict. */
export const OUTCOMES: Readonly<Record<Verdict['outcome'], string>> = {
  forms: 'The part forms',
  thins: 'The part thins too much',
  wrinkles: 'The part wrinkles',
  tears: 'The part tears',
  unknown: 'No verdict',
};

const PAST_THE_LIMIT = 'Some strains are past the forming limit curve, so a real sheet may neck or tear there.';

/** The verdict does not consult the limit curve, so where the two disagree the reader must hear of it. */
export function allDoubts({ verdict, crack }: Summary, zones: Uint8Array): readonly string[] {
  return !crack && zones.includes(ZONE.crack) ? [PAST_THE_LIMIT, ...verdict.doubts] : verdict.doubts;
}
