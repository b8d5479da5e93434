import { InputError } from '../../scene/errors.ts';
import { largest, type Reading } from './record.ts';

export const PROOF_STRAIN = 0.002;

/** stress = slope (strain − origin), fitted to the readings `from` up to `to`. */
export interface Line {
  readonly slope: number;
  readonly origin: number;
  /** The slope's standard error as a share of it; infinite for a chord between two readings. */
  readonly error: number;
  readonly from: number;
  readonly to: number;
}

export function regress(readings: readonly Reading[], from: number, to: number, noise = 0): Line {
  const part = readings.slice(from, to);
  const mean = (of: (reading: Reading) => number): number => part.reduce((sum, r) => sum + of(r), 0) / part.length;
  const [x, y] = [mean(({ strain }) => strain), mean(({ stress }) => stress)];
  const xx = mean(({ strain }) => (strain - x) ** 2);
  const yy = mean(({ stress }) => (stress - y) ** 2);
  const xy = mean(({ strain, stress }) => (strain - x) * (stress - y));
  // The geometric mean of the two regressions: noise in the strain would flatten the usual one.
  const slope = Math.sign(xy) * Math.sqrt(yy / xx);
  // A few readings may line up by luck, so their scatter counts as no less than the record's noise.
  const scatter = Math.max((xx * yy) / xy ** 2 - 1, noise ** 2 / yy);
  const error = part.length > 2 ? Math.sqrt(scatter / (part.length - 2)) : Infinity;
  return { slope, origin: x - y / slope, error, from, to };
}

/** Where the curve falls to the line moved by 0.2 %: Rp0.2, or the highest stress if it never does. */
export function proofStress(readings: readonly Reading[], { slope, origin, to }: Line): number {
  const beyond = ({ strain, stress }: Reading): number => strain - origin - stress / slope - PROOF_STRAIN;
  const i = readings.findIndex((reading, k) => k >= to && beyond(reading) > 0);
  if (i < 0) return largest(readings.map(({ stress }) => stress));
  const [a, b] = [readings[i - 1], readings[i]];
  return a.stress + ((b.stress - a.stress) * Math.max(-beyond(a), 0)) / (beyond(b) - Math.min(beyond(a), 0));
}

/** The standard deviation of the stress, MPa, from the median second difference, which for normal noise is 1.65 of it. */
function noiseOf(readings: readonly Reading[]): number {
  const bends = readings
    .slice(2)
    .map(({ stress }, i) => Math.abs(stress - 2 * readings[i + 1].stress + readings[i].stress));
  return (bends.sort((a, b) => a - b).at(bends.length >> 1) ?? 0) / 1.65;
}

/** A slack start and the onset of flow both flatten a line, so the best is the steepest that its scatter vouches for. */
function steepest(readings: readonly Reading[], windows: readonly (readonly number[])[]): Line | undefined {
  const vouched = ({ slope, error, from, to }: Line): number => slope * (1 - (3 + 12 / (to - from - 2)) * error);
  const noise = noiseOf(readings);
  const lines = windows.flatMap(([low, high]) => {
    const to = readings.findIndex(({ stress }) => stress > high);
    const from = readings.findLastIndex(({ stress }, i) => i < to && stress < low) + 1;
    return to - from >= 3 ? regress(readings, from, to, noise) : [];
  });
  const top = lines
    .filter((line) => vouched(line) > 0)
    .sort((a, b) => vouched(b) - vouched(a))
    .at(0);
  // Noise favours short windows, so a longer one wins if it is as steep within the scatter.
  const alike = lines.filter(({ slope }) => top && slope >= top.slope * (1 - 2 * top.error));
  return alike.sort((a, b) => b.to - b.from - (a.to - a.from)).at(0);
}

/** The elastic line of a first loading, given as positive and up to its peak. */
export function elasticLine(readings: readonly Reading[]): Line {
  const peak = largest(readings.map(({ stress }) => stress));
  const windows = (scale: number, lows: number[], highs: number[]): number[][] =>
    lows.flatMap((low) => highs.filter((high) => high > low + 0.1).map((high) => [low * scale, high * scale]));
  const rough = steepest(readings, windows(peak, [-0.01, 0.05, 0.15, 0.3], [0.12, 0.2, 0.3, 0.45, 0.6, 0.8]));
  const fine =
    rough &&
    steepest(readings, windows(proofStress(readings, rough), [-0.01, 0.1, 0.25, 0.4], [0.55, 0.7, 0.85, 0.92]));
  const line = fine ?? rough;
  // With few readings, the steepest chord over a tenth of the peak may be all that is elastic.
  const chords = readings.slice(1).flatMap(({ strain, stress }, i) => {
    const rises = stress - readings[i].stress > 0.1 * peak && strain > readings[i].strain;
    return rises ? regress(readings, i, i + 2) : [];
  });
  const chord = chords.sort((a, b) => b.slope - a.slope).at(0);
  const margin = line && line.to - line.from >= 8 ? 3 : 1.5;
  const best = chord && chord.slope > margin * (line?.slope ?? 0) ? chord : line;
  if (!best) throw new InputError('the stress does not rise with the strain at the start; check --columns.');
  return best;
}
