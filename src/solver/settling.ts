import type { HistoryRow } from '../results/types.ts';

/**
 * Springback damps every node by SETTLING/(step + 4 SETTLING) a step. Each mode of vibration is then overdamped until
 * its own time has come, and overshoots by about 1 %, so the part unloads without ringing, whatever its frequencies.
 */
export const SETTLING = 10;

/** A part is at rest when what is left of its motion is below this share of what it has moved, or of its thickness. */
const TOLERANCE = { moved: 0.01, thickness: 2e-4 };

/**
 * Whether a springback has converged. `rows` are its history from the row before its first; `mass` is the whole part's
 * over Δt², and `frequency` a low estimate of its slowest vibration, in radians a step.
 */
export function isAtRest(rows: readonly HistoryRow[], mass: number, frequency: number, thickness: number): boolean {
  const speed = (row: HistoryRow): number => Math.sqrt((2 * row.kineticEnergy) / mass);
  const steps = rows[rows.length - 1].step - rows[0].step;
  const moved = rows.slice(1).reduce((sum, row, k) => sum + speed(row) * (row.step - rows[k].step), 0);
  const recent = Math.max(...rows.filter((row) => row.step - rows[0].step >= 0.85 * steps).map(speed));
  // An amplitude A moves at no less than ω² A steps/(SETTLING + 1) while it is overdamped, and at ω A after that.
  const left = recent * Math.max((SETTLING + 1) / (steps * frequency * frequency), 1 / frequency);
  return left < Math.max(TOLERANCE.moved * moved, TOLERANCE.thickness * thickness);
}
