import { InputError } from '../scene/errors.ts';
import { startsWith } from '../scene/faults.ts';
import { parseOverride } from '../scene/override.ts';

/** Far more than anyone waits for: it catches a slip before the machine does. */
const MAX_CASES = 10_000;

/** A key of the scene and the values that it takes, each written as `--set` takes it. */
export interface Axis {
  readonly path: string;
  readonly values: readonly string[];
  /** What a map calls it, with the unit. By default the path. */
  readonly label?: string;
  /** The scene's units in one of the label's. */
  readonly scale?: number;
}

/** One value of each axis. */
export type Values = readonly string[];

/** The number that a value stands for, or NaN. */
export const numberIn = (value: string): number => (/^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(value) ? Number(value) : NaN);

/** Splits at the commas that lie outside JSON's brackets and quotes. */
function splitValues(list: string): string[] {
  const values = [''];
  let depth = 0;
  for (const [token] of list.matchAll(/"(?:[^"\\]|\\.)*"|./gs)) {
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (token === ',' && depth <= 0) values.push('');
    else values[values.length - 1] += token;
  }
  return values.map((value) => value.trim());
}

/** Reads PATH=V1,V2,... */
export function parseAxis(text: string): Axis {
  const [, path = '', list = ''] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  const values = splitValues(list);
  if (!path.trim() || values.includes('')) {
    throw new InputError(`"${text}" is no list of values; write PATH=V1,V2,..., such as friction=0.05,0.1,0.2.`);
  }
  return { path: path.trim(), values };
}

/** Every combination, in the order of an odometer: the last axis changes fastest. */
export function combinations(axes: readonly Axis[]): Values[] {
  return axes.reduce<Values[]>((heads, { values }) => heads.flatMap((head) => values.map((v) => [...head, v])), [[]]);
}

/** Throws `InputError` unless each combination is a case of its own. */
export function requireGrid(axes: readonly Axis[]): void {
  for (const [k, { path, values }] of axes.entries()) {
    const undone = axes.slice(0, k).find((earlier) => startsWith(earlier.path.split('.'), path.split('.')));
    if (undone?.path === path) throw new InputError(`${path} is varied twice.`);
    if (undone) throw new InputError(`${path} would replace each value of ${undone.path}, so vary it first.`);
    const meanings = values.map((value) => JSON.stringify(parseOverride(`${path}=${value}`, 'The sweep').value));
    const repeated = values.find((_, i) => meanings.indexOf(meanings[i]) < i);
    if (repeated !== undefined) throw new InputError(`${path} is given the value ${repeated} twice.`);
  }
  const cases = axes.reduce((product, { values }) => product * values.length, 1);
  if (cases > MAX_CASES) throw new InputError(`These values make ${cases} cases; the limit is ${MAX_CASES}.`);
}

export const overridesOf = (axes: readonly Pick<Axis, 'path'>[], values: Values): string[] =>
  values.map((value, k) => `${axes[k].path}=${value}`);

/** The decimal with the fewest digits within `slack` of a value. */
export function plainest(value: number, slack: number): number {
  if (Math.abs(value) <= slack) return 0;
  for (let digits = 1; digits < 15; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.abs(rounded - value) <= slack) return rounded;
  }
  return value;
}

/** The value that lies a `share` of the way from `low` to `high`, in equal steps or in equal ratios. */
export const between = (low: number, high: number, share: number, geometric: boolean): number =>
  geometric ? low * (high / low) ** share : low + (high - low) * share;

/** `count` values from `low` to `high`. Those between the ends are rounded by up to a twentieth of a step. */
export function spaced(low: number, high: number, count: number, geometric: boolean): number[] {
  const at = (k: number): number => between(low, high, k / (count - 1), geometric);
  return Array.from({ length: count }, (_, k) => {
    if (k === 0 || k === count - 1) return k === 0 ? low : high;
    return plainest(at(k), Math.abs(at(k) - at(k - 1)) / 20);
  });
}

/** A value in the unit of its axis's label. */
export function shownValue({ scale = 1 }: Pick<Axis, 'scale'>, value: string): string {
  return scale === 1 ? value : String(Number((numberIn(value) / scale).toPrecision(12)));
}
