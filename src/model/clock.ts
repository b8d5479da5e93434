/**
 * Press time against step number. Tools always move at their real speed; what rises smoothly from zero at the start of
 * a stage, and falls back at its end, is the time step, and with it the scaled mass. The sheet feels a gentle start
 * while viscosity sees the true strain rate throughout. The rise is long because the sheet has stored little energy
 * yet, against which inertia must stay small.
 */
export const RISE = 0.3;
export const FALL = 0.04;

/** The mean time step of a stage over its full one. */
export const MEAN_PACE = 1 - (RISE + FALL) / 2;

export function smoothstep(x: number): number {
  return x >= 1 ? 1 : x * x * (3 - 2 * x);
}

function smoothstepIntegral(x: number): number {
  return x >= 1 ? x - 0.5 : x * x * x * (1 - x / 2);
}

/** The time step over the full one, when the share `done` of the stage's steps is done. */
export function pace(done: number): number {
  return smoothstep(Math.min(done / RISE, (1 - done) / FALL));
}

/** The share of the stage's duration that has passed by then. */
export function elapsedShare(done: number): number {
  return done < 0.5
    ? (RISE * smoothstepIntegral(done / RISE)) / MEAN_PACE
    : 1 - (FALL * smoothstepIntegral((1 - done) / FALL)) / MEAN_PACE;
}
