import type { HistoryRow } from '../results/types.ts';

/**
 * The tool's work from its peak force to the end of the history, N·mm. A row's force is the mean since the row before,
 * so force × advance is that row's work. The peak lies within its row at the vertex of the parabola through three rows,
 * which keeps the result from jumping when two rows nearly tie.
 */
export function workAfterPeak(history: readonly HistoryRow[], tool: string): number {
  const readings = history.map((row) => row.tools[tool]);
  const peak = readings.reduce((best, { force }, k) => (force > readings[best].force ? k : best), 0);
  if (peak >= readings.length - 1) return 0;

  const before = (k: number): number => Math.max(k - 1, 0);
  const work = readings.map(({ force, travel }, k) => force * (travel - readings[before(k)].travel));
  const rise = readings[peak].force - readings[before(peak)].force;
  const fall = readings[peak].force - readings[peak + 1].force;
  const shareAfter = fall > 0 ? fall / (rise + fall) : 0;
  return work.slice(peak + 1).reduce((sum, each) => sum + each, shareAfter * work[peak]);
}
