import type { Model } from '../model/model.ts';
import { CAPACITIES, elasticCapacity } from '../model/plan.ts';
import type { HistoryRow } from './types.ts';

/** A phase that stores less than this share of the part's energy only moves tools: it closes them, or opens them. */
const LIGHT = 0.02;

/** Any forming starts with next to no energy, so it is judged from this share of its travel on. */
const UNDER_WAY = 0.2;

/** The rows that judge a run. */
export interface Judged {
  /** Those in which the part is being formed. */
  readonly forming: readonly HistoryRow[];
  /** The row with the largest ratio of kinetic to internal energy. */
  readonly worst?: { readonly row: HistoryRow; readonly ratio: number };
}

/** Judges each phase by what it does to the part: a light one by the energy that the part goes on to take. */
export function judgeInertia(model: Model, history: readonly HistoryRow[], crackStep: number): Judged {
  const phaseOf = ({ stage, closing }: HistoryRow): number => 2 * stage + (closing ? 0 : 1);
  const gains = new Map<number, number>();
  history.forEach((row, k) => {
    const gain = row.internalEnergy - history[Math.max(k - 1, 0)].internalEnergy;
    gains.set(phaseOf(row), (gains.get(phaseOf(row)) ?? 0) + gain);
  });
  const most = history.reduce((largest, row) => Math.max(largest, row.internalEnergy), 0);
  const isLight = (row: HistoryRow): boolean => row.closing ?? (gains.get(phaseOf(row)) ?? 0) < LIGHT * most;

  // How far the forming has got: the travel of each stage's lead tool, summed.
  let travel = 0;
  const travels = history.map((row, k) => {
    const { leadTool } = model.stages[row.stage];
    const advance = Math.abs(row.tools[leadTool].travel - history[Math.max(k - 1, 0)].tools[leadTool].travel);
    return (travel += isLight(row) ? 0 : advance);
  });
  const counts = (row: HistoryRow): boolean =>
    row.step <= crackStep && row.internalEnergy > 0 && model.stages[row.stage].type === 'form';
  const underWay = history.filter((row, k) => counts(row) && !isLight(row) && travels[k] >= UNDER_WAY * travel);
  const forming = underWay.length > 0 ? underWay : history.filter((row) => counts(row) && !isLight(row)).slice(-1);

  const harmless = CAPACITIES * elasticCapacity(model);
  const isMatched = ({ stage }: HistoryRow): boolean =>
    model.strokes.some(
      (stroke) =>
        stroke.stage === stage &&
        (stroke.draw ?? stroke.tools.some(({ drive, stop }) => stop && drive && 'travel' in drive)),
    );
  const ratioIn = (row: HistoryRow, ...least: number[]): NonNullable<Judged['worst']> => ({
    row,
    ratio: row.kineticEnergy / Math.max(row.internalEnergy, ...least),
  });
  const ratios = [
    ...forming.map((row) => ratioIn(row, isMatched(row) ? harmless : 0)),
    ...history
      .filter((row) => counts(row) && isLight(row))
      .map((row) => ratioIn(row, harmless, forming.at(0)?.internalEnergy ?? 0)),
  ];
  return { forming, worst: ratios.sort((a, b) => b.ratio - a.ratio).at(0) };
}
