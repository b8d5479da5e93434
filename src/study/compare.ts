import { workAfterPeak } from './measures.ts';
import { DAMAGE_MODELS } from './plan.ts';
import { isFinished, type Outcome } from './run.ts';

/** `tolerance` is the largest change, for a halving of the element size, that counts as converged. */
export const MEASURES = [
  { key: 'crackTravel', label: 'Crack travel', unit: 'mm', tolerance: 0.03 },
  { key: 'peakForce', label: 'Peak force', unit: 'N', tolerance: 0.03 },
  { key: 'workAfterPeak', label: 'Work after peak', unit: 'N·mm', tolerance: 0.1 },
] as const;

export type Measure = (typeof MEASURES)[number];
/** NaN where there is no value. */
export type Figures = Readonly<Record<Measure['key'], number>>;

/** A case beside the next coarser one of its model. */
export interface Comparison {
  readonly outcome: Outcome;
  readonly coarser?: Outcome;
  readonly figures: Figures;
  /** As shares of the coarser case's figures. */
  readonly changes: Figures;
}

/** A run that was cut short may have passed its crack, but neither its peak nor its work is known. */
function figuresOf(outcome: Outcome): Figures {
  const { crack, history, lead } = outcome;
  const crackTravel = crack?.travel ?? NaN;
  if (!lead || !isFinished(outcome)) return { crackTravel, peakForce: NaN, workAfterPeak: NaN };
  return {
    crackTravel,
    peakForce: history.reduce((peak, row) => Math.max(peak, row.tools[lead.tool].force), 0),
    workAfterPeak: workAfterPeak(history, lead.tool),
  };
}

/** Local cases and then micromorphic ones, each from coarse to fine. */
export function compare(outcomes: readonly Outcome[]): Comparison[] {
  return DAMAGE_MODELS.flatMap((model) => {
    const series = outcomes.filter((outcome) => outcome.model === model);
    const all = series.map(figuresOf);
    return series.map((outcome, k) => {
      const coarser = k > 0 ? series[k - 1] : undefined;
      const change = (key: Measure['key']): number => {
        if (!coarser || coarser.lead?.tool !== outcome.lead?.tool) return NaN;
        return all[k][key] === all[k - 1][key] ? 0 : all[k][key] / all[k - 1][key] - 1;
      };
      const changes = Object.fromEntries(MEASURES.map(({ key }) => [key, change(key)])) as Figures;
      return { outcome, coarser, figures: all[k], changes };
    });
  });
}
