import type { Axis, Plot, Series } from './types.ts';

/** Between values and px from the drawing's top left corner. */
export interface Scales {
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
  readonly invertX: (px: number) => number;
  readonly invertY: (px: number) => number;
}

/** px. */
export interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export interface Tick {
  readonly value: number;
  readonly label: string;
}

export interface Layout extends Scales {
  readonly box: Box;
  readonly xTicks: readonly Tick[];
  readonly yTicks: readonly Tick[];
  /** The left end and the middle height of each entry of the legend. */
  readonly keys: readonly { readonly series: Series; readonly x: number; readonly y: number }[];
}

type Range = readonly [low: number, high: number];

/** px: a line of the legend, and the least room for a tick across and up. */
const LINE = 17;
const PITCH = { x: 56, y: 30 };
/** Data may pass a tick by this share of a step without earning another, as a force that dips just below zero. */
const SLACK = 0.02;

/** px. Text is not measured, so this allows generously for narrow, ordinary and wide characters. */
export const textWidth = (text: string): number =>
  7 * text.length - 3.4 * (text.match(/[ .,:fijlrt]/g)?.length ?? 0) + 3 * (text.match(/[mwMW%]/g)?.length ?? 0);
export const symbolWidth = ({ style }: Series): number => (style === 'dots' ? 12 : 22);

function extent(plot: Plot, key: 'x' | 'y'): Range {
  let [low, high] = [Infinity, -Infinity];
  const take = (value: number): void => {
    if (value < low) low = value;
    if (value > high) high = value;
  };
  for (const series of plot.series.filter(({ guide }) => !guide)) {
    const { x, y, [key]: values } = series;
    for (let i = 0; i < values.length; i++) if (Number.isFinite(x[i] + y[i])) take(values[i]);
  }
  const { min, max, including = [] } = plot[key];
  const ruled = (plot.rules ?? []).filter(({ axis }) => axis === key).map(({ value }) => value);
  [...including, ...ruled, ...(plot.marks ?? []).map((mark) => mark[key])].filter(Number.isFinite).forEach(take);
  [low, high] = [min ?? low, max ?? high];
  // What varies by less than single precision is a constant.
  if (high - low > 1e-6 * Math.max(Math.abs(low), Math.abs(high))) return [low, high];
  const value = [min, max, low].find(Number.isFinite) ?? 0;
  const room = 0.05 * Math.abs(value) || 1;
  return [
    min ?? (value === 0 && max === undefined ? 0 : value - room),
    min === undefined ? (max ?? value + room) : value + room,
  ];
}

/** The least round step that divides the range into at most `count`. */
function stepFor([low, high]: Range, count: number, { step }: Axis): number {
  const rough = (high - low) / Math.max(count, 2);
  if (step) return step * 2 ** Math.ceil(Math.log2(rough / step));
  const decade = 10 ** Math.floor(Math.log10(rough));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= rough * (1 - 1e-9)) ?? 10);
}

function roundedOut([low, high]: Range, step: number, { min, max }: Axis): Range {
  return [
    min ?? Math.min(low, step * Math.floor(low / step + SLACK)),
    max ?? Math.max(high, step * Math.ceil(high / step - SLACK)),
  ];
}

function ticksIn([low, high]: Range, step: number): Tick[] {
  const [first, last] = [Math.ceil(low / step - 1e-6), Math.floor(high / step + 1e-6)];
  const decimals =
    String(Number(step.toPrecision(6)))
      .split('.')
      .at(1)?.length ?? 0;
  const isPlain = step >= 1e-5 && step < 1e6;
  return Array.from({ length: last - first + 1 }, (_, k) => {
    const value = Number(((first + k) * step).toPrecision(12));
    const label = value === 0 ? '0' : isPlain ? value.toFixed(decimals) : value.toExponential();
    return { value, label: label.replaceAll('-', '−') };
  });
}

/** The range widened to `span`, away from an end that is given. */
function widened([low, high]: Range, span: number, { min, max }: Axis): Range {
  const below = (min === undefined) === (max === undefined) ? 0.5 : Number(min === undefined);
  const start = low - below * (span - (high - low));
  return [start, start + span];
}

function legendOf({ series: all }: Plot, width: number): Layout['keys'] {
  let [x, y] = [2, LINE / 2];
  return all
    .filter(({ label, guide, unlisted }) => label && !guide && !unlisted)
    .map((series) => {
      const span = symbolWidth(series) + textWidth(series.label);
      if (x > 2 && x + span > width) [x, y] = [2, y + LINE];
      const key = { series, x, y };
      x += span + 10;
      return key;
    });
}

export function layOut(plot: Plot, width: number, height: number): Layout {
  const keys = legendOf(plot, width);
  const top = (keys.at(-1)?.y ?? -LINE / 2) + LINE / 2 + 8;
  const bottom = Math.max(height - 36, top + 1);
  let [xRange, yRange] = [extent(plot, 'x'), extent(plot, 'y')];
  let yStep = stepFor(yRange, (bottom - top) / PITCH.y, plot.y);
  if (!plot.equalScales) yRange = roundedOut(yRange, yStep, plot.y);
  // Room for four characters at least, so that the plot stands still while its values change.
  const left = 24 + Math.max(28, ...ticksIn(yRange, yStep).map(({ label }) => 7 * label.length));
  const right = Math.max(width - 14, left + 1);
  let xStep = stepFor(xRange, (right - left) / PITCH.x, plot.x);

  if (plot.equalScales) {
    const perPx = 1.06 * Math.max((xRange[1] - xRange[0]) / (right - left), (yRange[1] - yRange[0]) / (bottom - top));
    xRange = widened(xRange, perPx * (right - left), plot.x);
    yRange = widened(yRange, perPx * (bottom - top), plot.y);
    xStep = yStep = stepFor(xRange, (right - left) / 40, plot.x);
  } else xRange = roundedOut(xRange, xStep, plot.x);

  const [[x0, x1], [y0, y1]] = [xRange, yRange];
  const [across, up] = [(right - left) / (x1 - x0), (bottom - top) / (y1 - y0)];
  return {
    box: { left, right, top, bottom },
    keys,
    xTicks: ticksIn(xRange, xStep),
    yTicks: ticksIn(yRange, yStep),
    x: (value) => left + across * (value - x0),
    y: (value) => bottom - up * (value - y0),
    invertX: (px) => x0 + (px - left) / across,
    invertY: (px) => y0 + (bottom - px) / up,
  };
}

/** Where `drawPlot` puts values at that size, for picking. */
export const plotScales: (plot: Plot, width: number, height: number) => Scales = layOut;
