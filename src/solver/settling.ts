import type { Model, Stroke } from '../model/model.ts';
import type { HistoryRow } from '../results/types.ts';

/** mm/s². */
export const GRAVITY = 9806.65;

/**
 * Springback and gravity damp every node by SETTLING/(step + 4 SETTLING) a step. Each mode of vibration is then
 * overdamped until its own time has come, and overshoots by about 1 %, so nothing rings, whatever the frequencies.
 */
export const SETTLING = 10;

/** A part is at rest when what is left of its motion is below this share of what it has moved, or of its thickness. */
const TOLERANCE = { moved: 0.01, thickness: 2e-4 };

/**
 * Whether a springback has converged. `rows` are its history from the row before its first; `mass` is the whole part's
 * over Δt², and `frequency` a low estimate of its slowest vibration, in radians a step.
 */
function isAtRest(rows: readonly HistoryRow[], mass: number, frequency: number, thickness: number): boolean {
  const speed = (row: HistoryRow): number => Math.sqrt((2 * row.kineticEnergy) / mass);
  const steps = rows[rows.length - 1].step - rows[0].step;
  const moved = rows.slice(1).reduce((sum, row, k) => sum + speed(row) * (row.step - rows[k].step), 0);
  const recent = Math.max(...rows.filter((row) => row.step - rows[0].step >= 0.85 * steps).map(speed));
  // An amplitude A moves at no less than ω² A steps/(SETTLING + 1) while it is overdamped, and at ω A after that.
  const left = recent * Math.max((SETTLING + 1) / (steps * frequency * frequency), 1 / frequency);
  return left < Math.max(TOLERANCE.moved * moved, TOLERANCE.thickness * thickness);
}

/** A blank has sagged once its weight's work changes by less than this share of itself, or of a fall by its thickness. */
const SAGGED = { work: 0.005, thickness: 1e-4 };

/**
 * Whether a gravity stage has converged. A mode that is still overdamped moves as the square of the steps, and the
 * slowest sags furthest, so none can hide in the last three tenths of them. `rows` are as above, `weight` is the whole
 * part's in N, and `planned` the steps in which a free blank comes to rest.
 */
function hasSagged(rows: readonly HistoryRow[], weight: number, thickness: number, planned: number): boolean {
  const steps = rows[rows.length - 1].step - rows[0].step;
  const works = rows
    .filter((row) => row.step - rows[0].step >= 0.7 * steps)
    .map((row) => row.externalWork - rows[0].externalWork);
  const [least, most] = [Math.min(...works), Math.max(...works)];
  const negligible = steps > planned / 2 ? SAGGED.thickness * weight * thickness : 0;
  return works.length > 2 && most - least < Math.max(SAGGED.work * most, negligible);
}

export function hasSettled(model: Model, { kind, steps }: Stroke, rows: readonly HistoryRow[]): boolean {
  const { sectors, stableMass, slowestFrequency, thickness, realMass } = model;
  if (rows.length < 3) return false;
  if (kind === 'gravity') return hasSagged(rows, (GRAVITY * realMass) / 1000, thickness, steps);
  return isAtRest(rows, sectors * stableMass, slowestFrequency, thickness);
}
