import type { Law } from '../../material/law.ts';
import { eliminate } from '../../math/eliminate.ts';
import { dot } from '../control.ts';
import type { State, Tensor } from './state.ts';

/** Shares of the stress: the misfit aimed at, and the worst accepted, since a law's return has a tolerance of its own. */
const TOLERANCE = 1e-7;
const WORST_MISFIT = 1e-4;
const ITERATIONS = 40;
/** The most strain that one correction adds. On a flat stress-strain curve the secant would go anywhere. */
const REACH = 0.02;

/** Which strain components are unknown, because their stresses are prescribed. */
export interface Freedom {
  readonly free: readonly number[];
  /** The inverse of the elastic stiffness among them, 1/MPa. */
  readonly compliance: readonly (readonly number[])[];
}

export function freedom(law: Law, free: readonly number[]): Freedom {
  const isShear = (i: number): boolean => i >= 2 && i <= 4;
  const cross = law.solid ? law.lame : law.poisson * law.plate;
  const stiffness = (i: number, j: number): number =>
    isShear(i) || isShear(j) ? Number(i === j) * law.shear : cross + Number(i === j) * 2 * law.shear;
  const rows = free.map((i) => [...free.map((j) => stiffness(i, j)), ...free.map((j) => Number(i === j))]);
  eliminate(rows);
  return { free, compliance: rows.map((row) => row.slice(free.length)) };
}

/**
 * Corrects the free components of `guess` until the state that `attempt` makes of it carries `target` on them. Broyden's
 * (1965) method starts from the elastic compliance, so the law need give no tangent. Returns nothing if no strain is
 * found, and a failed state as soon as it meets one: the caller tells from a shorter step whether that failure is real.
 */
export function equilibrate(
  law: Law,
  { free, compliance }: Freedom,
  guess: Tensor,
  attempt: (strain: Tensor) => State,
  target: (state: State) => Tensor,
): State | undefined {
  const misfits = (state: State): number[] => {
    const wanted = target(state);
    return free.map((i) => (state.stress[i] - wanted[i]) / integrity);
  };
  let strain = guess;
  let state = attempt(strain);
  const { integrity } = state;
  if (integrity === 0) return state;
  const inverse = compliance.map((row) => row.slice());
  let residual = misfits(state);
  let best: State | undefined;
  let least = WORST_MISFIT;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const size = law.initialYield + Math.sqrt(dot(state.stress, state.stress)) / integrity;
    const misfit = Math.sqrt(dot(residual, residual)) / size;
    if (!Number.isFinite(misfit)) break;
    if (misfit < least) [best, least] = [state, misfit];
    else if (least < WORST_MISFIT / 10) break;
    if (misfit <= TOLERANCE) break;

    const full = inverse.map((row) => -dot(row, residual));
    const share = Math.min(1, REACH / Math.sqrt(dot(full, full)));
    const step = full.map((value) => share * value);
    const corrected = strain.slice();
    free.forEach((i, k) => (corrected[i] += step[k]));
    state = attempt((strain = corrected));
    if (state.integrity === 0) return best ?? state;
    const before = residual;
    residual = misfits(state);
    updateInverse(
      inverse,
      step,
      residual.map((value, k) => value - before[k]),
    );
  }
  return best;
}

/** H += (s − Hy) sᵀH/(sᵀHy), for the step s that changed the residual by y. */
function updateInverse(inverse: number[][], step: readonly number[], change: readonly number[]): void {
  const predicted = inverse.map((row) => dot(row, change));
  const along = dot(step, predicted);
  if (!(Math.abs(along) > 1e-9 * dot(step, step))) return;
  for (let j = 0; j < step.length; j++) {
    let weight = 0;
    for (let i = 0; i < step.length; i++) weight += (step[i] * inverse[i][j]) / along;
    for (let i = 0; i < step.length; i++) inverse[i][j] += (step[i] - predicted[i]) * weight;
  }
}
