import { writeFileSync } from 'node:fs';
import { InputError } from '../scene/errors.ts';
import { svgText } from '../report/plot/svg.ts';
import { COLOURS } from '../study/chart.ts';
import { PAPER } from '../study/files.ts';
import type { Arguments, Option } from './command.ts';
import { systemCause } from './inputs.ts';

export const SVG_OPTION: Option = { value: 'FILE', help: 'Also plot the result to this file' };

/** A point that is not finite leaves a gap. */
export interface Curve {
  readonly label: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
}

/** Curves under the labels of their axes. */
export interface Panel {
  readonly x: string;
  readonly y: string;
  readonly curves: readonly Curve[];
}

/** px: a panel's side, the room left of it and below it for its axes, and a line of the legend. */
const SIDE = 380;
const MARGIN = 76;
const LINE = 18;

/** Round values, about `count` of them, that span zero and all of `values`. */
function ticksFor(values: readonly number[], count: number): number[] {
  const low = values.reduce((least, value) => Math.min(least, value), 0);
  const high = values.reduce((most, value) => Math.max(most, value), 0) || 1;
  const rough = (high - low) / Math.max(count, 2);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  // A force that dips just below zero fits under the axis without a step of its own.
  const first = low > -0.02 * high ? 0 : Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, k) =>
    Number(((first + k) * step).toPrecision(6)),
  );
}

/** Round values that span the data, and the share of the way along them at which a value lies. */
function axis(values: readonly number[]): [ticks: number[], share: (value: number) => number] {
  const finite = values.filter(Number.isFinite);
  const top = finite.reduce((most, value) => Math.max(most, value), -Infinity);
  const ticks = top < 0 || (top === 0 && finite.some(Boolean)) ? mirrored(finite) : ticksFor(finite, 7);
  return [ticks, (value) => (value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0])];
}

function mirrored(values: readonly number[]): number[] {
  const ticks = ticksFor(values.map(Math.abs), 7);
  return ticks.map((tick) => -tick).reverse();
}

function drawPanel({ x: xLabel, y: yLabel, curves }: Panel): string[] {
  const [xTicks, xShare] = axis(curves.flatMap(({ x }) => x));
  const [yTicks, yShare] = axis(curves.flatMap(({ y }) => y));
  const across = (value: number): number => Number((SIDE * xShare(value)).toFixed(1));
  const down = (value: number): number => Number((SIDE * (1 - yShare(value))).toFixed(1));
  const rule = (path: string, tick: number): string =>
    `<path d="${path}" stroke="${tick ? PAPER.rule : PAPER.muted}"/>`;
  const label = (anchor: string): string => `fill="${PAPER.muted}" text-anchor="${anchor}"`;
  return [
    ...xTicks.map((x) => rule(`M${across(x)} 0V${SIDE}`, x) + svgText(across(x), SIDE + 19, `${x}`, label('middle'))),
    ...yTicks.map((y) => rule(`M0 ${down(y)}H${SIDE}`, y) + svgText(-8, down(y) + 4, `${y}`, label('end'))),
    svgText(SIDE / 2, SIDE + 42, xLabel, label('middle')),
    svgText(-SIDE / 2, -54, yLabel, `${label('middle')} transform="rotate(-90)"`),
    ...curves.flatMap(({ label: name, x, y }, k) => {
      const isDrawn = (i: number): boolean => Number.isFinite(x[i] + y[i]);
      const moves = x.map((_, i) => (isDrawn(i) ? `${isDrawn(i - 1) ? 'L' : 'M'}${across(x[i])} ${down(y[i])}` : ''));
      const row = SIDE + MARGIN - 10 + LINE * k;
      const stroke = `fill="none" stroke="${COLOURS[k % COLOURS.length]}" stroke-width="2" stroke-linejoin="round"`;
      return [
        `<path d="M0 ${row}h24${moves.join('')}" ${stroke}/>`,
        svgText(32, row + 4, name, `fill="${PAPER.text}"`),
      ];
    }),
  ];
}

/** Writes the panels side by side to the file that `--svg` names, if it names one. */
export function writePlot(args: Arguments, panels: readonly Panel[]): void {
  const file = args.text('svg');
  if (file === undefined) return;
  const pitch = SIDE + MARGIN + 24;
  const [width, height] = [
    pitch * panels.length,
    pitch + LINE * Math.max(...panels.map(({ curves }) => curves.length)),
  ];
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    '  font-family="Inter, Arial, sans-serif" font-size="12.5">',
    `<rect width="${width}" height="${height}" fill="${PAPER.page}"/>`,
    ...panels.flatMap((panel, i) => [
      `<g transform="translate(${MARGIN + pitch * i} 20)">`,
      ...drawPanel(panel),
      '</g>',
    ]),
    '</svg>\n',
  ];
  try {
    writeFileSync(file, svg.join('\n'));
  } catch (error) {
    throw new InputError(`Cannot write ${file}: ${systemCause(error)}.`);
  }
}
