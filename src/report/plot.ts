import { type Column, formatCsv } from '../formats/csv.ts';
import type { Theme } from './plot/svg.ts';
import { axisTitle, type Plot, type Series } from './plot/types.ts';

export { drawPlot } from './plot/draw.ts';
export { plotScales, type Scales } from './plot/layout.ts';
export { type Axis, type Mark, PALETTE, type Plot, type Rule, type Series } from './plot/types.ts';

/** The colours of the page that a plot is in, by the names that the app and the report both give them. */
export const PAGE_THEME: Theme = {
  page: 'var(--page)',
  text: 'var(--text)',
  muted: 'var(--muted)',
  rule: 'var(--rule)',
};

/** All that single precision holds. */
const DIGITS = 7;

/** A plot's numbers: one column of x if its series share it, or else a pair of columns each. Guides are left out. */
export function plotCsv({ x, y, series }: Plot): string {
  const data = series.filter((each) => !each.guide && each.x.length > 0);
  const shared = data.every((each) => each.x === data[0].x);
  const column = (heading: string, values: ArrayLike<number>): Column<number> => [heading, (row) => values[row]];
  const of = ({ label }: Series, title: string): string => (data.length > 1 ? `${label}: ${title}` : title);
  const columns = data.flatMap((each, k) => [
    ...(shared && k > 0 ? [] : [column(shared ? axisTitle(x) : of(each, axisTitle(x)), each.x)]),
    column(of(each, axisTitle(y)), each.y),
  ]);
  const rows = [...Array(Math.max(0, ...data.map((each) => each.x.length))).keys()];
  return formatCsv(columns, rows, DIGITS);
}

/** A name for a plot's CSV file. Titles may hold a tool's name, of which only letters and digits are kept. */
export const plotFile = ({ title }: Plot): string =>
  `${
    title
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-')
      .slice(-60) ?? 'plot'
  }.csv`;
