import type { Summary, Verdict } from '../results/types.ts';
import { ZONE } from './formability.ts';

const OUTCOMES: Readonly<Record<Verdict['outcome'], string>> = {
  forms: 'The part forms',
  thins: 'The part thins too much',
  wrinkles: 'The part wrinkles',
  tears: 'The part tears',
  unknown: 'No verdict',
};

/** The verdict's headline. A run that has not failed lacks a verdict only if its set-up is broken. */
export const headlineOf = ({ verdict: { outcome }, status }: Summary): string =>
  outcome === 'unknown' && status !== 'failed' ? 'No verdict: the set-up is broken' : OUTCOMES[outcome];

const PAST_THE_LIMIT = 'Some strains are past the forming limit curve, so a real sheet may neck or tear there.';

/** The verdict does not consult the limit curve, so where the two disagree the reader must hear of it. */
export function allDoubts({ verdict, crack }: Summary, zones: Uint8Array): readonly string[] {
  return !crack && zones.includes(ZONE.crack) ? [PAST_THE_LIMIT, ...verdict.doubts] : verdict.doubts;
}
