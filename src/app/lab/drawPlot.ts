import { svgText, type Theme } from '../../report/plot/svg.ts';
import type { Curve, Plot } from './report.ts';

const COLOURS = 7;
/** A curve with more points than this gets no marks: they would merge. */
const MOST_MARKS = 400;
const STROKES = {
  solid: 'stroke-width="1.8"',
  marked: 'stroke-width="1.4"',
  dashed: 'stroke-width="1.6" stroke-dasharray="5 4"',
  band: 'stroke-width="7" stroke-opacity="0.28" stroke-linecap="round"',
  dots: 'stroke-width="0"',
};

type Point = readonly [x: number, y: number];
type Range = readonly [low: number, high: number];

/** One of the colours of lab.css. */
export const colourOf = ({ colour }: Curve, index: number): string => `var(--curve-${(colour ?? index) % COLOURS})`;

/** The span of the values with a margin. A linear axis takes in zero, and has no margin there. */
function rangeOf(values: readonly number[], log: boolean): Range {
  const start = log && values.length > 0 ? values[0] : 0;
  const low = values.reduce((least, value) => Math.min(least, value), start);
  const high = values.reduce((most, value) => Math.max(most, value), start);
  if (log) return [Math.floor(low), Math.floor(high) + 1];
  const margin = 0.04 * (high - low);
  return margin > 0 ? [low && low - margin, high && high + margin] : [0, 1];
}

/** Round values within the range, no more than about `count`. */
function ticksIn([low, high]: Range, count: number, leastStep: number): number[] {
  const rough = Math.max((high - low) / Math.max(count, 2), leastStep);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
}

function tickText(value: number): string {
  const rounded = Number(value.toPrecision(6));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e5);
  return (plain ? String(rounded) : rounded.toExponential().replace('+', '')).replaceAll('-', '−');
}

const exists = (point: Point): boolean => point.every(Number.isFinite);

/** A plot's axes and curves, as an SVG group that fills `width` by `height` px. A value that is missing leaves a gap. */
export function drawPlot({ axes, scale, curves }: Plot, width: number, height: number, theme: Theme): string {
  const log = scale === 'log';
  const scaled = (value: number): number => (log ? Math.log10(value) : value);
  const lines = curves.map(({ x, y }) => x.values.map((value, i): Point => [scaled(value), scaled(y.values[i])]));
  const points = lines.flat().filter(exists);
  const [left, right, top, bottom] = [62, width - 18, 8, height - 42];
  const pixels = [right - left, bottom - top];
  let ranges = [0, 1].map((axis) =>
    rangeOf(
      points.map((point) => point[axis]),
      log,
    ),
  );
  if (scale === 'equal') {
    const perPixel = Math.max(...ranges.map(([low, high], axis) => (high - low) / pixels[axis]));
    ranges = ranges.map(([low, high], axis) => {
      const [middle, half] = [(low + high) / 2, (perPixel * pixels[axis]) / 2];
      return [middle - half, middle + half];
    });
  }

  const along = (axis: number, value: number): number =>
    (pixels[axis] * (value - ranges[axis][0])) / (ranges[axis][1] - ranges[axis][0]);
  const place = ([x, y]: Point): string => `${(left + along(0, x)).toFixed(1)} ${(bottom - along(1, y)).toFixed(1)}`;
  const label = (anchor: string): string => `fill="${theme.muted}" text-anchor="${anchor}"`;
  const grid = [0, 1].flatMap((axis) =>
    ticksIn(ranges[axis], pixels[axis] / [56, 34][axis], log ? 1 : 0).map((tick) => {
      const [at, text] = [along(axis, tick), tickText(log ? 10 ** tick : tick)];
      const path = axis ? `M${left} ${bottom - at}H${right}` : `M${left + at} ${top}V${bottom}`;
      const colour = tick === 0 && !log ? theme.muted : theme.rule;
      return (
        `<path d="${path}" stroke="${colour}" shape-rendering="crispEdges"/>` +
        (axis
          ? svgText(left - 7, bottom - at + 4, text, label('end'))
          : svgText(left + at, bottom + 18, text, label('middle')))
      );
    }),
  );
  const drawn = curves.map((curve, index) => {
    const [line, style] = [lines[index], curve.style ?? 'solid'] as const;
    const path = line.map((point, i) =>
      exists(point) ? (i > 0 && exists(line[i - 1]) ? 'L' : 'M') + place(point) : '',
    );
    const marked = style === 'dots' || (style === 'marked' && line.length <= MOST_MARKS);
    const marks = marked ? line.filter(exists).map((point) => `M${place(point)}h0`) : [];
    return `<g class="curve" fill="none" stroke="${colourOf(curve, index)}" stroke-linejoin="round">
      <path d="${path.join('')}" ${STROKES[style]}/>
      <path d="${marks.join('')}" stroke-width="${style === 'dots' ? 9 : 5}" stroke-linecap="round"/></g>`;
  });
  const [xName, yName] = (['x', 'y'] as const).map((key, axis) =>
    [axes[axis], curves.at(0)?.[key].unit].filter(Boolean).join(', '),
  );
  return [
    '<g font-size="12">',
    ...grid,
    svgText((left + right) / 2, height - 4, xName, label('middle')),
    svgText(-(top + bottom) / 2, 12, yName, `${label('middle')} transform="rotate(-90)"`),
    ...drawn,
    '</g>',
  ].join('\n');
}
