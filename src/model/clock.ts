/**
 * Press time against step number. Tools always move at their real speed; what rises smoothly from zero at the start of
 * a stage, and falls back at its end, is the time step, and with it the scaled mass. The sheet feels a gentle start
 * while viscosity sees the true strain rate throughout.
 *
 * The time step rises quickly to `OPENING_PACE` and then slowly to its full size, so that kinetic energy grows in step
 * with the energy that the sheet has stored. It falls slowly, or the base of a cup would bulge as the punch stops.
 * The three spans are shares of the stage's steps.
 */
export const OPENING_PACE = 0.15;
export const OPENING = 0.04;
export const RISE = 0.75;
export const FALL = 0.25;

/** The mean time step of a stage over its full one. */
export const MEAN_PACE = 1 - (OPENING_PACE * OPENING + (1 - OPENING_PACE) * RISE + FALL) / 2;

export function smoothstep(x: number): number {
  return x >= 1 ? 1 : x * x * (3 - 2 * x);
}

function smoothstepIntegral(x: number): number {
  return x >= 1 ? x - 0.5 : x * x * x * (1 - x / 2);
}

/** The time step over the full one, when the share `done` of the stage's steps is done. */
export function pace(done: number): number {
  if (done >= RISE) return smoothstep((1 - done) / FALL);
  return OPENING_PACE * smoothstep(done / OPENING) + (1 - OPENING_PACE) * smoothstep(done / RISE);
}

/** The share of the stage's duration that has passed by then. */
export function elapsedShare(done: number): number {
  if (done >= RISE) return 1 - (FALL * smoothstepIntegral((1 - done) / FALL)) / MEAN_PACE;
  const opening = OPENING_PACE * OPENING * smoothstepIntegral(done / OPENING);
  return (opening + (1 - OPENING_PACE) * RISE * smoothstepIntegral(done / RISE)) / MEAN_PACE;
}

// A closing runs the same clock backwards. It starts briskly, while the blank is free, and ends slowly, so that the
// unsupported middle has followed before the holder grips the edge.

/** `braking` is a stage's constant, which only a closing has. */
export const paceIn = ({ braking }: { readonly braking: number }, done: number): number =>
  pace(braking > 0 ? 1 - done : done);

export const elapsedIn = ({ braking }: { readonly braking: number }, done: number): number =>
  braking > 0 ? 1 - elapsedShare(1 - done) : elapsedShare(done);
