import { eliminate } from '../../math/eliminate.ts';
import { dot } from '../control.ts';

/** A positive unknown. The search runs on its logarithm, so all unknowns have one scale. */
export interface Unknown {
  readonly start: number;
  readonly least: number;
  readonly most: number;
}

export interface Solution {
  readonly values: number[];
  /** Standard errors as shares of the values; infinite for one that ended on a bound. */
  readonly errors: number[];
  readonly rms: number;
}

const ITERATIONS = 60;
/** Wide, because a material point meets its stress conditions only to a tolerance. */
const DIFFERENCE = 1e-3;
const LONGEST_STEP = 1;

/** (JᵀJ + damping I)⁻¹ applied to each right-hand side, which the rows of the result hold side by side. */
function solveNormal(columns: readonly number[][], damping: number, sides: readonly number[][]): number[][] {
  const rows = columns.map((a, i) => [...columns.map((b, j) => dot(a, b) + (i === j ? damping : 0)), ...sides[i]]);
  if (!eliminate(rows)) throw new Error('the fit met a response that is not a number');
  return rows.map((row) => row.slice(columns.length));
}

/**
 * Minimises the sum of squared residuals within bounds (Levenberg 1944, Marquardt 1963). The errors count residuals
 * that follow each other as fewer independent ones, by (1 − ρ)/(1 + ρ), and trust none to better than `resolution`.
 */
export function leastSquares(
  unknowns: readonly Unknown[],
  residuals: (values: number[]) => number[],
  resolution: number,
): Solution {
  const bounded = (logs: number[]): number[] =>
    logs.map((log, i) => Math.min(Math.max(log, Math.log(unknowns[i].least)), Math.log(unknowns[i].most)));
  const at = (logs: number[]): number[] => residuals(logs.map(Math.exp));
  let logs = bounded(unknowns.map(({ start }) => Math.log(start)));
  let misfit = at(logs);
  let columns: number[][] = [];
  let pinned: boolean[] = [];
  let damping = 1e-4 * dot(misfit, misfit) + 1e-6;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    columns = logs.map((log, k) => at(logs.with(k, log + DIFFERENCE)).map((r, i) => (r - misfit[i]) / DIFFERENCE));
    const descent = columns.map((column) => -dot(column, misfit));
    pinned = bounded(logs.map((log, k) => log + 1e-9 * Math.sign(descent[k]))).map((log, k) => log === logs[k]);
    columns = columns.map((column, k) => (pinned[k] ? column.map(() => 0) : column));
    const before = dot(misfit, misfit);
    for (let attempt = 0; attempt < 12; attempt++, damping *= 8) {
      const step = solveNormal(
        columns,
        damping,
        descent.map((slope, k) => [pinned[k] ? 0 : slope]),
      ).flat();
      if (step.some((change) => Math.abs(change) > LONGEST_STEP)) continue;
      const trial = bounded(logs.map((log, k) => log + step[k]));
      const tried = at(trial);
      if (!(dot(tried, tried) < before)) continue;
      [logs, misfit, damping] = [trial, tried, Math.max(damping / 10, 1e-6)];
      break;
    }
    if (dot(misfit, misfit) >= (1 - 1e-5) * before) break;
  }

  const squares = dot(misfit, misfit);
  const count = misfit.length;
  const correlation = Math.max(dot(misfit.slice(1), misfit) / squares || 0, 0);
  const repeats = Math.min((1 + correlation) / (1 - correlation), Math.max(count / 10, 1));
  const variance = Math.max((repeats * squares) / Math.max(count - logs.length, 1), resolution ** 2);
  const inverse = solveNormal(
    columns,
    1e-6,
    logs.map((_, i) => logs.map((_, j) => Number(i === j))),
  );
  return {
    values: logs.map(Math.exp),
    errors: inverse.map((row, k) => (pinned[k] ? Infinity : Math.sqrt(variance * Math.abs(row[k])))),
    rms: Math.sqrt(squares / count),
  };
}
