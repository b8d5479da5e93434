import { crackPoint, type Point, pointsUntilTorn } from './curves.ts';
import { DAMAGE_MODELS, type DamageModel } from './plan.ts';
import type { Outcome } from './run.ts';

/** CSS colours. */
export interface Theme {
  readonly page: string;
  readonly text: string;
  readonly muted: string;
  readonly rule: string;
}

/** Coarse to fine, from the palette of Okabe and Ito (2008), which colour-blind readers can tell apart. */
export const COLOURS = ['#e69f00', '#009e73', '#0072b2', '#cc79a7', '#56b4e9', '#d55e00'];
const STROKES: Record<DamageModel, string> = {
  local: 'stroke-width="1.8" stroke-dasharray="6 4"',
  micromorphic: 'stroke-width="2.4"',
};
/** px. Text is not measured, so the legend allows each character this much. */
const CHARACTER = 6.5;
const LINE = 22;

const sizesOf = (outcomes: readonly Outcome[]): number[] => [...new Set(outcomes.map(({ size }) => size))];

export const colourOf = (outcomes: readonly Outcome[], size: number): string =>
  COLOURS[sizesOf(outcomes).indexOf(size)];

/** An SVG text element. Names come from the scene, and must stay text. */
export function svgText(x: number, y: number, content: string, attributes: string): string {
  const escaped = content.replace(/\p{Cc}/gu, ' ').replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${escaped}</text>`;
}

/** Round values, about `count` of them, that span zero and all of `values`. */
export function ticksFor(values: readonly number[], count: number): number[] {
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

const stroke = (path: string, colour: string, model: DamageModel): string =>
  `<path d="${path}" fill="none" stroke="${colour}" stroke-linejoin="round" ${STROKES[model]}/>`;

const ring = (x: number, y: number, colour: string, theme: Theme): string =>
  `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="4" fill="${theme.page}" stroke="${colour}" stroke-width="2"/>`;

/** The keys, flowing from the top left, and the height that they take. */
function legend(outcomes: readonly Outcome[], width: number, theme: Theme): [marks: string[], height: number] {
  type Key = readonly [label: string, symbol: (x: number, y: number) => string];
  const keys: Key[] = [
    ...sizesOf(outcomes).map((size): Key => [
      `${size} mm`,
      (x, y) => `<rect x="${x + 6}" y="${y - 5}" width="16" height="10" rx="2" fill="${colourOf(outcomes, size)}"/>`,
    ]),
    ...DAMAGE_MODELS.map((model): Key => [model, (x, y) => stroke(`M${x} ${y}h24`, theme.text, model)]),
    ['first crack', (x, y) => ring(x + 17, y, theme.text, theme)],
  ];
  let [x, y] = [0, LINE / 2];
  const marks = keys.flatMap(([label, symbol]) => {
    const span = 30 + CHARACTER * label.length;
    if (x > 0 && x + span > width) [x, y] = [0, y + LINE];
    const key = [symbol(x, y), svgText(x + 30, y + 4, label, `fill="${theme.text}"`)];
    x += span + 18;
    return key;
  });
  return [marks, y + LINE / 2];
}

/** The overlaid force curves with axes and legend, as an SVG group that fills `width` by `height` px. */
export function drawChart(outcomes: readonly Outcome[], width: number, height: number, theme: Theme): string {
  const [keys, keysHeight] = legend(outcomes, width, theme);
  const [left, right, top, bottom] = [56, width - 16, keysHeight + 16, height - 44];
  const points = outcomes.flatMap(pointsUntilTorn);
  const travels = ticksFor(
    points.map(({ travel }) => travel),
    (right - left) / 70,
  );
  const forces = ticksFor(
    points.map(({ force }) => force),
    (bottom - top) / 40,
  );
  const [unit, newtons] = forces[forces.length - 1] >= 2000 ? ['kN', 1000] : ['N', 1];

  const share = (ticks: number[], value: number): number => (value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0]);
  const x = (travel: number): number => left + (right - left) * share(travels, travel);
  const y = (force: number): number => bottom - (bottom - top) * share(forces, force);
  const place = ({ travel, force }: Point): string => `${x(travel).toFixed(1)} ${y(force).toFixed(1)}`;
  const rule = (path: string, tick: number): string =>
    `<path d="${path}" stroke="${tick === 0 ? theme.muted : theme.rule}" shape-rendering="crispEdges"/>`;
  const label = (anchor: string): string => `fill="${theme.muted}" text-anchor="${anchor}"`;

  const tools = [...new Set(outcomes.flatMap(({ lead }) => lead?.tool ?? []))].join(' or ') || 'tool';
  const drawn = outcomes.filter(({ history }) => history.length > 1);
  return [
    '<g font-size="12.5">',
    ...keys,
    ...travels
      .toReversed()
      .flatMap((travel) => [
        rule(`M${x(travel).toFixed(1)} ${top}V${bottom}`, travel),
        svgText(x(travel), bottom + 19, String(travel), label('middle')),
      ]),
    ...forces.flatMap((force) => [
      rule(`M${left} ${y(force).toFixed(1)}H${right}`, force),
      svgText(left - 8, y(force) + 4, String(force / newtons), label('end')),
    ]),
    svgText((left + right) / 2, height - 4, `Travel of ${tools}, mm`, label('middle')),
    svgText(-(top + bottom) / 2, 13, `Force, ${unit}`, `${label('middle')} transform="rotate(-90)"`),
    ...drawn.map((each) =>
      stroke(`M${pointsUntilTorn(each).map(place).join('L')}`, colourOf(outcomes, each.size), each.model),
    ),
    ...drawn.flatMap((each) => {
      const crack = crackPoint(each);
      return crack ? ring(x(crack.travel), y(crack.force), colourOf(outcomes, each.size), theme) : [];
    }),
    '</g>',
  ].join('\n');
}
