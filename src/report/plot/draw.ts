import { escapeMarkup } from '../../formats/markup.ts';
import { type Box, layOut, type Layout, symbolWidth, textWidth } from './layout.ts';
import { dotsOf, isInside, type Pixel, place, runsOf } from './paths.ts';
import { svgText, type Theme } from './svg.ts';
import { axisTitle, type Mark, type Plot, type Rule, type Series } from './types.ts';

const paint = (colour: string, theme: Theme): string =>
  colour === 'text' || colour === 'muted' ? theme[colour] : escapeMarkup(colour);

/** A path in a series' colour and style. `dot` is the diameter of its dots, px. */
function stroke(path: string, { colour, style, guide }: Series, theme: Theme, dot: number): string {
  const ink = paint(colour, theme);
  const width = style === 'dots' ? dot : guide || style === 'area' ? 1 : 2;
  const ends = style === 'dashed' ? 'stroke-dasharray="5 4"' : 'stroke-linecap="round"';
  return `<path d="${path}" fill="${style === 'area' ? ink : 'none'}" stroke="${ink}" stroke-width="${width}" ${ends}/>`;
}

/** The page's colour dims what lies within, so that the ring stands out among dots. */
const ring = ([x, y]: Pixel, colour: string, theme: Theme): string =>
  `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="5" fill="${theme.page}" fill-opacity="0.55" ` +
  `stroke="${paint(colour, theme)}" stroke-width="2"/>`;

/** Text among the data, beside a point and within the box, with a rim of the page's colour to keep it legible. */
function note(text: string, [x, y]: Pixel, box: Box, colour: string, theme: Theme): string {
  if (!text) return '';
  const fits = x + textWidth(text) < box.right;
  const rim = `stroke="${theme.page}" stroke-width="3" paint-order="stroke"`;
  const attributes = `font-size="11" fill="${colour}" text-anchor="${fits ? 'start' : 'end'}" ${rim}`;
  return svgText(x + (fits ? 5 : -5), Math.min(Math.max(y, box.top + 11), box.bottom - 4), text, attributes);
}

function drawAxes(plot: Plot, { box, x, y, xTicks, yTicks }: Layout, theme: Theme): string[] {
  const { left, right, top, bottom } = box;
  const grid = (isZero: boolean): string => {
    const upright = xTicks.filter(({ value }) => !value === isZero).map(({ value }) => x(value));
    const level = yTicks.filter(({ value }) => !value === isZero).map(({ value }) => y(value));
    const path = [
      ...upright.map((px) => `M${place([px, top])}V${bottom}`),
      ...level.map((px) => `M${place([left, px])}H${right}`),
      isZero ? '' : `M${left} ${top}H${right}V${bottom}H${left}Z`,
    ].join('');
    const ink = isZero ? `stroke="${theme.muted}" stroke-opacity="0.6"` : `stroke="${theme.rule}"`;
    return `<path d="${path}" fill="none" ${ink} shape-rendering="crispEdges"/>`;
  };
  const label = (anchor: string): string => `fill="${theme.muted}" text-anchor="${anchor}"`;
  return [
    grid(false),
    grid(true),
    ...xTicks.map((tick) => svgText(x(tick.value), bottom + 15, tick.label, label('middle'))),
    ...yTicks.map((tick) => svgText(left - 6, y(tick.value) + 4, tick.label, label('end'))),
    svgText((left + right) / 2, bottom + 32, axisTitle(plot.x), label('middle')),
    svgText(-(top + bottom) / 2, 12, axisTitle(plot.y), `${label('middle')} transform="rotate(-90)"`),
  ];
}

/** What goes under the labels, and the labels. */
type Drawn = readonly [shape: string, label: string];

function drawSeries(series: Series, layout: Layout, theme: Theme, dot: number): Drawn {
  if (series.style === 'dots') return [stroke(dotsOf(series, layout), series, theme, dot), ''];
  if (series.style === 'rings') {
    const rings = Array.from(series.x, (x, i) => drawMark({ x, y: series.y[i], colour: series.colour }, layout, theme));
    return [rings.map(([shape]) => shape).join(''), ''];
  }
  const runs = runsOf(series, layout);
  const path = runs.map((run) => `M${run.map(place).join('L')}${series.style === 'area' ? 'Z' : ''}`).join('');
  const end = series.guide ? runs.at(-1)?.at(-1) : undefined;
  const label = end ? note(series.label, [end[0], end[1] + 12], layout.box, theme.muted, theme) : '';
  return [stroke(path, series, theme, dot), label];
}

function drawRule({ axis, value, label, colour = 'muted' }: Rule, row: number, layout: Layout, theme: Theme): Drawn {
  const { box } = layout;
  const from: Pixel = axis === 'x' ? [layout.x(value), box.top] : [box.right, layout.y(value)];
  if (!isInside(box, ...from)) return ['', ''];
  const path = `M${place(from)}${axis === 'x' ? `V${box.bottom}` : `H${box.left}`}`;
  return [
    `<path d="${path}" stroke="${paint(colour, theme)}" stroke-width="1.2" stroke-dasharray="3 3"/>`,
    note(label, [from[0], from[1] + (axis === 'x' ? 12 + 13 * row : -4)], box, theme.text, theme),
  ];
}

function drawMark({ x, y, label = '', colour = 'text' }: Mark, layout: Layout, theme: Theme): Drawn {
  const [across, down] = [layout.x(x), layout.y(y)];
  if (!isInside(layout.box, across, down)) return ['', ''];
  return [ring([across, down], colour, theme), note(label, [across, down + 16], layout.box, theme.text, theme)];
}

function drawKey({ series, x, y }: Layout['keys'][number], theme: Theme): string {
  const symbols = { dots: 'm4 0h0', area: 'm1-3h15v6h-15Z', line: 'm1 0h15', dashed: 'm1 0h15' };
  const symbol =
    series.style === 'rings'
      ? ring([x + 11, y], series.colour, theme)
      : stroke(`M${place([x, y])}${symbols[series.style]}`, series, theme, 8);
  return symbol + svgText(x + symbolWidth(series), y + 4, series.label, `fill="${theme.text}"`);
}

/** The plot with its axes and legend, as an SVG group that fills `width` by `height` px. All its text is escaped. */
export function drawPlot(plot: Plot, width: number, height: number, theme: Theme): string {
  const layout = layOut(plot, width, height);
  const dots = plot.series.reduce((sum, { style, x }) => sum + (style === 'dots' ? x.length : 0), 0);
  const dot = dots > 20_000 ? 2 : dots > 1000 ? 3 : 4;
  const upright = (plot.rules ?? []).filter(({ axis, label }) => axis === 'x' && label);
  const drawn = [
    ...plot.series.map((series) => drawSeries(series, layout, theme, dot)),
    // The labels of upright rules take turns in three rows, so that neighbours do not collide.
    ...(plot.rules ?? []).map((rule) => drawRule(rule, upright.indexOf(rule) % 3, layout, theme)),
    ...(plot.marks ?? []).map((mark) => drawMark(mark, layout, theme)),
  ];
  return [
    '<g font-size="11.5" stroke-linejoin="round">',
    ...layout.keys.map((key) => drawKey(key, theme)),
    ...drawAxes(plot, layout, theme),
    ...drawn.map(([shape]) => shape),
    ...drawn.map(([, label]) => label),
    '</g>',
  ]
    .filter(Boolean)
    .join('\n');
}
