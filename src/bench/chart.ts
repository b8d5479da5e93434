import { svgText, type Theme } from '../report/plot/svg.ts';
import { MODEL_LABELS, MODEL_NAMES, type ModelName } from './cases.ts';
import type { Measurement } from './report.ts';
import { SIZES } from './run.ts';

/** From the palette of Okabe and Ito (2008). */
const COLOURS: Record<ModelName, string> = { shell: '#0072b2', fields: '#009e73', solid: '#e69f00', cup: '#cc79a7' };

/** Round values for a logarithmic axis, which span 1 and all of `values`. */
function logTicks(values: readonly number[]): number[] {
  const [low, high] = [Math.min(1, ...values), Math.max(2, ...values)];
  const factors = high / low > 300 ? [1] : [1, 2, 5];
  const ticks = Array.from({ length: 16 }, (_, k) => factors.map((factor) => Number(`${factor}e${k - 8}`))).flat();
  return ticks.slice(
    ticks.findLastIndex((tick) => tick <= low),
    ticks.findIndex((tick) => tick >= high) + 1,
  );
}

/** Speed-up against size, on logarithmic axes, as an SVG group that fills `width` by `height` px. */
export function drawSpeedUp(measurements: readonly Measurement[], width: number, height: number, theme: Theme): string {
  const keysInRow = width < 640 ? 2 : 4;
  const [left, right, top, bottom] = [56, width - 36, 16 + (22 * MODEL_NAMES.length) / keysInRow, height - 44];
  const speedUps = logTicks(measurements.map(({ speedUp }) => speedUp));
  const share = (ticks: number[], value: number): number =>
    Math.log(value / ticks[0]) / Math.log(ticks[ticks.length - 1] / ticks[0]);
  const x = (elements: number): number => left + 12 + (right - left - 24) * share(SIZES, elements);
  const y = (speedUp: number): number => bottom - (bottom - top) * share(speedUps, speedUp);
  const label = (anchor: string): string => `fill="${theme.muted}" text-anchor="${anchor}"`;
  const rule = (path: string, colour: string): string =>
    `<path d="${path}" stroke="${colour}" shape-rendering="crispEdges"/>`;

  const curves = MODEL_NAMES.flatMap((model, k) => {
    const dot = ([cx, cy]: number[]): string => `<circle cx="${cx}" cy="${cy}" r="4" fill="${COLOURS[model]}"/>`;
    const points = measurements
      .filter((each) => each.model === model)
      .map((each) => [x(each.elements), y(each.speedUp)]);
    const [keyX, keyY] = [left + 4 + 140 * (k % keysInRow), 11 + 22 * Math.floor(k / keysInRow)];
    return [
      dot([keyX, keyY]),
      svgText(keyX + 10, keyY + 4, MODEL_LABELS[model], `fill="${theme.text}"`),
      `<polyline points="${points.join(' ')}" fill="none" stroke="${COLOURS[model]}" stroke-width="2"/>`,
      ...points.map(dot),
    ];
  });
  return [
    '<g font-size="12.5">',
    ...SIZES.flatMap((size) => [
      rule(`M${x(size)} ${top}V${bottom}`, theme.rule),
      svgText(x(size), bottom + 19, size.toLocaleString('en-US'), label('middle')),
    ]),
    ...speedUps.flatMap((tick) => [
      rule(`M${left} ${y(tick)}H${right}`, tick === 1 ? theme.muted : theme.rule),
      svgText(left - 8, y(tick) + 4, `${tick}×`, label('end')),
    ]),
    svgText((left + right) / 2, height - 4, 'Elements', label('middle')),
    svgText(-(top + bottom) / 2, 13, 'Speed-up of GPU over CPU', `${label('middle')} transform="rotate(-90)"`),
    ...curves,
    '</g>',
  ].join('\n');
}
