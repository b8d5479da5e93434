import { type Comparison, MEASURES } from './compare.ts';
import { DAMAGE_MODELS, type DamageModel } from './plan.ts';
import { isFinished, type Outcome } from './run.ts';
import { formatShare } from './table.ts';

export interface Verdict {
  readonly model: DamageModel;
  /** Undefined if the runs cannot tell. */
  readonly converged?: boolean;
  readonly headline: string;
  readonly reason: string;
}

/** Judges each model by its finest two neighbouring sizes that both ran to the end. */
export function verdicts(comparisons: readonly Comparison[]): Verdict[] {
  return DAMAGE_MODELS.map((model) => {
    const finest = comparisons.findLast(
      ({ outcome, coarser }) => outcome.model === model && isFinished(outcome) && coarser && isFinished(coarser),
    );
    const [converged, reason] = finest?.coarser
      ? judge(finest, finest.coarser)
      : [undefined, 'It takes two neighbouring sizes that ran to the end.'];
    const finding = converged === undefined ? 'cannot be judged' : converged ? 'has converged' : 'has not converged';
    const advice =
      converged === false && finest && isClosingIn(finest, comparisons)
        ? ` yet, but its changes are shrinking: try ${finest.outcome.size / 2} mm`
        : '';
    return { model, converged, headline: `The ${model} model ${finding}${advice}.`, reason };
  });
}

/** Local damage has no length and so no limit to close in on, even where its changes shrink for a while. */
function isClosingIn({ outcome, coarser, changes }: Comparison, comparisons: readonly Comparison[]): boolean {
  const before = comparisons.find((each) => each.outcome === coarser)?.changes.crackTravel ?? NaN;
  return outcome.model === 'micromorphic' && Math.abs(changes.crackTravel) < Math.abs(before) / 2;
}

function judge({ outcome, changes }: Comparison, coarser: Outcome): [converged: boolean | undefined, reason: string] {
  const sizes = `${coarser.size} and ${outcome.size} mm`;
  if (outcome.elements === coarser.elements) return [undefined, `Sizes of ${sizes} give the same number of elements.`];
  if (!outcome.crack !== !coarser.crack) {
    const [cracked, whole] = outcome.crack ? [outcome, coarser] : [coarser, outcome];
    return [false, `The sheet cracks with elements of ${cracked.size} mm, but not with ${whole.size} mm.`];
  }
  if (outcome.crack?.stage !== coarser.crack?.stage) return [false, `Sizes of ${sizes} crack in different stages.`];

  // Sizes that lie close together change little whether or not the model converges, so they are allowed less.
  const halvings = Math.min(Math.log2(coarser.size / outcome.size), 1);
  // Without a crack there is no softening whose work would mean anything.
  const measures = MEASURES.filter(({ key }) => outcome.crack ?? key === 'peakForce');
  const excessive = measures.filter(({ key, tolerance }) => !(Math.abs(changes[key]) <= halvings * tolerance));
  const findings = (excessive.length > 0 ? excessive : measures).map(({ key, label, tolerance }, k) => {
    const limit = Number((100 * halvings * tolerance).toPrecision(2));
    const change = formatShare(changes[key]) || 'more than any share';
    return `${label.toLowerCase()} ${k === 0 ? 'changes by' : 'by'} ${change} (limit ${limit} %)`;
  });
  const reason = `From ${coarser.size} to ${outcome.size} mm, ${new Intl.ListFormat('en-GB').format(findings)}.`;
  if (excessive.length > 0) return [false, reason];
  return outcome.crack ? [true, reason] : [undefined, `The sheet does not crack, though a finer mesh may. ${reason}`];
}
