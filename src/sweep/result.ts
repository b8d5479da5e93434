import { z } from 'zod';
import type { Model } from '../model/model.ts';
import { formatPercent, formatTravel, messageOf } from '../report/format.ts';
import type { HistoryRow, Summary } from '../results/types.ts';
import type { Assets } from '../scene/assets.ts';
import type { OpenScene } from '../scene/open.ts';
import type { Solver } from '../study/run.ts';

/** A force that peaks in this last share of its stroke has not been seen to fall. */
const LAST_STRETCH = 0.1;

export const ZONES = ['wrinkles', 'forms', 'thins', 'tears', 'unknown'] as const;
export type Zone = (typeof ZONES)[number];

/** What a sweep keeps of a run. It holds no time, so a case that is run again gives the same. */
export const resultSchema = z.object({
  status: z.enum(['completed', 'cracked', 'failed']),
  outcome: z.enum(ZONES),
  error: z.string().optional(),
  verdict: z.string().optional(),
  doubts: z.array(z.string()).default([]),
  warnings: z.array(z.string()).default([]),
  adapter: z.string().optional(),
  /** Whether it failed for a reason that may pass, such as a lost device, and not as every run of it would. */
  retry: z.boolean().optional(),
  /** Whether the stroke ended before the force had passed its peak. */
  stillRising: z.boolean().optional(),
  crackTravel: z.number().optional(),
  /** The largest force of any stage's lead tool, N, and that tool's travel at the time. */
  peakForce: z.number().optional(),
  peakTravel: z.number().optional(),
  minThickness: z.number().optional(),
  thinning: z.number().optional(),
  wrinkleHeight: z.number().optional(),
  maxDamage: z.number().optional(),
  elements: z.number().optional(),
});
export type Result = z.output<typeof resultSchema>;

export const failure = (error: string): Result => ({
  status: 'failed',
  outcome: 'unknown',
  error,
  doubts: [],
  warnings: [],
  retry: true,
});

/** Whether running the case again would tell nothing new. */
export const isSettled = (result: Result | undefined): boolean => result !== undefined && !result.retry;

function peakOf(model: Model, history: readonly HistoryRow[]): Partial<Result> {
  const forming = history.filter(({ stage }) => model.stages[stage].type === 'form');
  if (forming.length === 0) return {};
  const lead = ({ tools, stage }: HistoryRow): { travel: number; force: number } => tools[model.stages[stage].leadTool];
  const peak = forming.reduce((most, row) => (lead(row).force > lead(most).force ? row : most));
  const stroke = forming.filter(({ stage }) => stage === peak.stage).map((row) => lead(row).travel);
  const [start, end] = [stroke[0], stroke[stroke.length - 1]];
  const { force, travel } = lead(peak);
  // Closed tools can go no further, and their force peaks as they bottom.
  const stage = model.scene.stages[peak.stage];
  const isHome = stage.type === 'draw' && stage.shortOf === 0 && stage.depth === undefined;
  return { peakForce: force, peakTravel: travel, stillRising: !isHome && end - travel < LAST_STRETCH * (end - start) };
}

function resultOf(model: Model, summary: Summary, history: readonly HistoryRow[]): Result {
  const { status, error, verdict, adapter, crack, elements } = summary;
  const { outcome, text, doubts } = verdict;
  const reached = {
    status,
    outcome,
    verdict: text,
    doubts: [...doubts],
    warnings: [...summary.warnings],
    adapter,
    elements,
    crackTravel: crack?.travel,
  };
  // The extremes of half a run would pass for those of a whole one.
  if (status === 'failed') return { ...reached, error, retry: /\bGPU\b/.test(error ?? '') };
  return {
    ...reached,
    ...peakOf(model, history),
    minThickness: summary.thickness.min,
    thinning: verdict.thinning,
    wrinkleHeight: verdict.wrinkleHeight,
    maxDamage: summary.maxDamage,
  };
}

/** Opens and runs one case. Whatever goes wrong is its result, except that a case that `signal` stops has none. */
export async function runCase(
  open: () => Promise<OpenScene>,
  solverFor: (assets: Assets) => Solver,
  signal: AbortSignal,
  onFraction?: (fraction: number) => void,
): Promise<Result | undefined> {
  let result: Result;
  try {
    const { scene, assets } = await open();
    signal.throwIfAborted();
    const solver = solverFor(assets);
    const model = solver.prepare(scene);
    const history: HistoryRow[] = [];
    const summary = await solver.run(model, signal, ({ row, fraction }) => {
      history.push(row);
      onFraction?.(fraction);
    });
    result = resultOf(model, summary, history);
  } catch (error) {
    result = failure(messageOf(error));
  }
  return result.status === 'failed' && signal.aborted ? undefined : result;
}

/** The one figure that tells how deep a case lies in its zone. */
export function keyFigure({ status, outcome, crackTravel, wrinkleHeight, thinning }: Result): string {
  if (status === 'failed') return outcome === 'unknown' ? 'failed' : 'then failed';
  if (outcome === 'unknown') return 'broken';
  if (outcome === 'tears') return crackTravel === undefined ? '' : `at ${formatTravel(crackTravel)}`;
  if (outcome === 'wrinkles') return wrinkleHeight === undefined ? '' : `${wrinkleHeight.toFixed(2)} mm`;
  return thinning === undefined ? '' : formatPercent(thinning);
}
