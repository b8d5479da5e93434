/** One line of a table in docs/performance.md. */
export interface Row {
  readonly measure: string;
  readonly measured: string;
  /** Absent from a figure that is only reported. */
  readonly target?: { readonly text: string; readonly met: boolean };
  /** The figures behind it. */
  readonly from: string;
}

export const figure = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
export const count = (value: number): string => value.toLocaleString('en-US');
export const nanoseconds = (seconds: number): string => `${figure(1e9 * seconds)} ns`;

/** The `measured` and `target` of a row. */
export function bounded(value: number, bound: 'at least' | 'at most', limit: number, unit = 'times') {
  const met = bound === 'at least' ? value >= limit : value <= limit;
  return { measured: `${figure(value)} ${unit}`, target: { text: `${bound} ${limit}`, met } };
}

export const HEADING = '| Measure | Measured | Target | Result | From |\n| --- | --- | --- | --- | --- |';

export function markdown({ measure, measured, target, from }: Row): string {
  const result = target ? (target.met ? 'met' : '**short**') : '';
  return `| ${[measure, measured, target?.text ?? '', result, from].join(' | ')} |`;
}
