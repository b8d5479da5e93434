/** [minor, major] in true strains, with the minor strain rising. */
export type LimitPoints = readonly (readonly [minor: number, major: number])[];

/**
 * A material's forming limit curve with words for its caption, or the reason why it has none. `rValue` is the largest
 * in any direction of the sheet. Plain data, from `formingLimitOf`.
 */
export type FormingLimit = ({ readonly points: LimitPoints; readonly source: string } | { readonly reason: string }) & {
  readonly rValue?: number;
};

export const limitPoints = (limit: FormingLimit | undefined): LimitPoints | undefined =>
  limit && 'points' in limit ? limit.points : undefined;

/**
 * The major strain at the limit. Beyond its points the curve goes on level, but in drawing at a constant thickness, as
 * Hill's (1952) local neck does.
 */
export function limitAt(points: LimitPoints, minor: number): number {
  let low = 0;
  let high = points.length - 1;
  if (minor <= points[low][0]) return points[low][1] + Math.max(Math.min(points[low][0], 0) - minor, 0);
  if (minor >= points[high][0]) return points[high][1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (points[middle][0] <= minor) low = middle;
    else high = middle;
  }
  const share = (minor - points[low][0]) / (points[high][0] - points[low][0]);
  return points[low][1] + share * (points[high][1] - points[low][1]);
}
