import { InputError } from '../scene/errors.ts';
import { listed } from '../scene/suggest.ts';
import { between, plainest, spaced } from './grid.ts';
import type { Result } from './result.ts';

/** Bisection alone sees neither a narrow window nor a gap in a wide one. Halving twice would run four of these anyway. */
const FIRST_TRIALS = 5;
/** A bracket with this many failed cases in it is left as it is. */
const MAX_FAILURES = 3;
/** A limit at zero has no relative tolerance, so no bracket is narrowed below this share of the range. */
const FINEST = 1e-6;

export const DEFAULT_TOLERANCE = '2%';

/** Where to look, and how narrow a bracket is enough: `absolute` in the scene's units, or `relative` to the limit. */
export interface Range {
  readonly low: number;
  readonly high: number;
  readonly absolute: number;
  readonly relative: number;
}

export interface Trial {
  readonly value: number;
  readonly result: Result;
}

/** The outermost trials that form, and the nearest ones beyond them that have a verdict. */
export interface Limits {
  readonly below?: Trial;
  readonly smallest?: Trial;
  readonly largest?: Trial;
  readonly above?: Trial;
  /** What speaks against taking the brackets at their word. */
  readonly notes: readonly string[];
}

/** `tolerance` is a number, in units of `scale`, or a percentage. Throws `InputError`. */
export function rangeOf(low: number, high: number, tolerance: string, scale = 1): Range {
  if (!(low < high && Number.isFinite(high - low))) {
    throw new InputError('A search for the limit needs two numbers, the lower first.');
  }
  const amount = Number(tolerance.replace(/%\s*$/, ''));
  if (!(amount > 0 && Number.isFinite(amount))) {
    throw new InputError(`The tolerance is "${tolerance}"; give a positive number, or a percentage such as 2%.`);
  }
  const isShare = tolerance.includes('%');
  return { low, high, absolute: isShare ? 0 : amount * scale, relative: isShare ? amount / 100 : 0 };
}

/** A range of a decade or more is divided in equal ratios. */
const isGeometric = ({ low, high }: Range): boolean => low > 0 && high >= 10 * low;

export const firstTrials = (range: Range): number[] => spaced(range.low, range.high, FIRST_TRIALS, isGeometric(range));

const forms = ({ result }: Trial): boolean => result.outcome === 'forms';
const wrinkles = ({ result }: Trial): boolean => result.outcome === 'wrinkles';
const isJudged = ({ result }: Trial): boolean => result.outcome !== 'unknown';
const ascending = (trials: readonly Trial[]): Trial[] => trials.toSorted((a, b) => a.value - b.value);

function isNarrow({ low, high, absolute, relative }: Range, from: number, to: number): boolean {
  const size = Math.min(Math.abs(from), Math.abs(to));
  return to - from <= (1 + 1e-9) * Math.max(absolute, relative * size, FINEST * (high - low));
}

/** The pairs of judged trials between which a limit lies. */
function bracketsOf(judged: readonly Trial[]): (readonly [Trial, Trial])[] {
  const pairs = judged.slice(1).map((upper, k) => [judged[k], upper] as const);
  if (judged.some(forms))
    return pairs.filter((_, k) => k === judged.findLastIndex(forms) || k + 1 === judged.findIndex(forms));
  // Too little restraint wrinkles, and too much thins and tears. If anything forms, it lies where one gives way to the other.
  return pairs.filter(([lower, upper]) => wrinkles(lower) !== wrinkles(upper));
}

/** The value to run next, or none once the search is over. It follows from the trials alone, so a search resumes. */
export function nextTrial(range: Range, trials: readonly Trial[]): number | undefined {
  const untried = firstTrials(range).find((first) => trials.every((t) => t.value !== first));
  if (untried !== undefined) return untried;

  const sorted = ascending(trials);
  for (const [lower, upper] of bracketsOf(sorted.filter(isJudged))) {
    // A failed case is on neither side, so the search steps round it, into the widest gap.
    const posts = sorted.slice(sorted.indexOf(lower), sorted.indexOf(upper) + 1).map(({ value }) => value);
    if (isNarrow(range, lower.value, upper.value) || posts.length - 2 >= MAX_FAILURES) continue;
    const gaps = posts.slice(1).map((to, k) => [posts[k], to]);
    const [from, to] = gaps.reduce((widest, gap) => (gap[1] - gap[0] > widest[1] - widest[0] ? gap : widest));
    const middle = between(from, to, 0.5, isGeometric(range));
    const value = plainest(middle, 0.35 * (middle - from));
    if (value > from && value < to) return value;
  }
  return undefined;
}

/** What the trials show so far. `show` writes a value for the notes. */
export function limitsOf(trials: readonly Trial[], show: (value: number) => string = String): Limits {
  const sorted = ascending(trials);
  const judged = sorted.filter(isJudged);
  const [first, last] = [judged.findIndex(forms), judged.findLastIndex(forms)];
  const note = (some: readonly Trial[], text: (values: string) => string): string[] => {
    const values = some.map(({ value }) => show(value));
    return values.length > 0 ? [text(listed(values, 'and'))] : [];
  };
  const unjudged = sorted.filter((trial) => !isJudged(trial));
  const failures = [
    ...note(
      unjudged.filter(({ result }) => result.status === 'failed'),
      (values) => `At ${values} the case failed, so nothing is known there.`,
    ),
    ...note(
      unjudged.filter(({ result }) => result.status !== 'failed'),
      (values) => `At ${values} the set-up is broken, so nothing is known there. The case's verdict says how.`,
    ),
  ];
  if (first < 0) return { notes: failures };
  const gaps = note(
    judged.slice(first, last).filter((trial) => !forms(trial)),
    (values) => `Not every value between the limits forms: at ${values} it does not. Sweep this range.`,
  );
  const shallow = note(
    [...new Set([judged[first], judged[last]])].filter(({ result }) => result.stillRising),
    (values) => `At ${values} the stroke ended before the force had peaked, so a longer one may tear the sheet.`,
  );
  const [below, smallest, largest, above] = [first - 1, first, last, last + 1].map((k): Trial | undefined => judged[k]);
  return { below, smallest, largest, above, notes: [...gaps, ...failures, ...shallow] };
}

/** The finding in plain sentences, without the notes. */
export function describeLimits(trials: readonly Trial[], show: (value: number) => string = String): string[] {
  const { below, smallest, largest, above } = limitsOf(trials);
  if (!smallest || !largest) {
    const judged = ascending(trials).filter(isJudged);
    if (judged.length === 0) return [`None of the ${trials.length} values that were tried has a verdict.`];
    const at = ({ value, result }: Trial): string => `${result.outcome} at ${show(value)}`;
    const changes = bracketsOf(judged).flat();
    const telling = new Set(changes.length > 0 ? changes : [...judged.slice(0, 1), ...judged.slice(-1)]);
    const seen = `The sheet ${listed([...telling].map(at), 'and')}.`;
    return [`None of the ${trials.length} values that were tried forms. ${seen}`];
  }
  const edge = (word: string, inside: Trial, outside: Trial | undefined, further: string): string =>
    outside
      ? `The ${word} value that forms is ${show(inside.value)}; at ${show(outside.value)} the sheet ${outside.result.outcome}.`
      : `No ${further} limit was found: the sheet still forms at ${show(inside.value)}.`;
  return [edge('smallest', smallest, below, 'lower'), edge('largest', largest, above, 'upper')];
}

/** Runs trials until the limits are bracketed, or until `evaluate` returns nothing, which stops the search. */
export async function searchLimits(
  range: Range,
  evaluate: (value: number) => Promise<Result | undefined>,
): Promise<{ trials: Trial[]; finished: boolean }> {
  const trials: Trial[] = [];
  for (let value; (value = nextTrial(range, trials)) !== undefined;) {
    const result = await evaluate(value);
    if (!result) return { trials, finished: false };
    trials.push({ value, result });
  }
  return { trials, finished: true };
}
