import type { Outcome } from './run.ts';

/** As a share of the peak force. */
const COLLAPSED = 0.1;

/** mm and N. */
export interface Point {
  readonly travel: number;
  readonly force: number;
}

/** The lead tool's force against its travel: one point a row of the history. */
export function pointsOf({ history, lead }: Outcome): Point[] {
  return lead ? history.map((row) => row.tools[lead.tool]) : [];
}

/** The curve up to where the force has collapsed after a crack. Beyond that, the torn halves only ring. */
export function pointsUntilTorn(outcome: Outcome): Point[] {
  const points = pointsOf(outcome);
  const peak = points.reduce((most, { force }) => Math.max(most, force), 0);
  const torn = points.findIndex(({ force }, k) => outcome.history[k].removedElements > 0 && force < COLLAPSED * peak);
  if (torn < 1) return points;
  const [from, to] = [points[torn - 1], points[torn]];
  const end = from.force > 0 && to.force < 0 ? between(from, to, from.force / (from.force - to.force)) : to;
  return [...points.slice(0, torn), end];
}

/** Where the curve passes the first crack. */
export function crackPoint(outcome: Outcome): Point | undefined {
  const { crack, history } = outcome;
  if (!crack) return undefined;
  const points = pointsOf(outcome);
  const next = points.findIndex(({ travel }, k) => history[k].stage === crack.stage && travel >= crack.travel);
  if (next < 1) return undefined;
  const [from, to] = [points[next - 1], points[next]];
  const { travel, force } = between(from, to, (crack.travel - from.travel) / (to.travel - from.travel) || 0);
  return { travel, force: Math.max(force, 0) };
}

function between(from: Point, to: Point, share: number): Point {
  return {
    travel: from.travel + share * (to.travel - from.travel),
    force: from.force + share * (to.force - from.force),
  };
}
