import { drawPlot, type Plot, type Series } from '../report/plot.ts';
import type { Theme } from '../report/plot/svg.ts';
import { crackPoint, type Point, pointsUntilTorn } from './curves.ts';
import { DAMAGE_MODELS, type DamageModel } from './plan.ts';
import type { Outcome } from './run.ts';

/** Coarse to fine, from the palette of Okabe and Ito (2008), which colour-blind readers can tell apart. */
export const COLOURS = ['#e69f00', '#009e73', '#0072b2', '#cc79a7', '#56b4e9', '#d55e00'];
const STYLES: Record<DamageModel, Series['style']> = { local: 'dashed', micromorphic: 'line' };

const sizesOf = (outcomes: readonly Outcome[]): number[] => [...new Set(outcomes.map(({ size }) => size))];

export const colourOf = (outcomes: readonly Outcome[], size: number): string =>
  COLOURS[sizesOf(outcomes).indexOf(size)];

function plotOf(outcomes: readonly Outcome[]): Plot {
  const isLarge = outcomes.flatMap(pointsUntilTorn).some(({ force }) => force >= 2000);
  const [unit, newtons] = isLarge ? ['kN', 1000] : ['N', 1];
  const tools = [...new Set(outcomes.flatMap(({ lead }) => lead?.tool ?? []))].join(' or ') || 'tool';
  const drawn = outcomes.filter(({ history }) => history.length > 1);
  const series = ({ size, model }: Outcome, points: readonly Point[], style: Series['style']): Series => ({
    label: `${size} mm, ${model}`,
    x: points.map(({ travel }) => travel),
    y: points.map(({ force }) => force / newtons),
    colour: colourOf(outcomes, size),
    style,
    unlisted: true,
  });
  // The legend explains colour and stroke apart, rather than every pair of them.
  const key = (label: string, style: Series['style'], colour = 'text'): Series => ({
    label,
    x: [],
    y: [],
    colour,
    style,
  });
  return {
    title: 'Mesh study',
    x: { label: `Travel of ${tools}`, unit: 'mm', including: [0] },
    y: { label: 'Force', unit, including: [0] },
    series: [
      ...sizesOf(outcomes).map((size) => key(`${size} mm`, 'area', colourOf(outcomes, size))),
      ...DAMAGE_MODELS.map((model) => key(model, STYLES[model])),
      key('first crack', 'rings'),
      ...drawn.map((each) => series(each, pointsUntilTorn(each), STYLES[each.model])),
      ...drawn.map((each) => series(each, [crackPoint(each) ?? []].flat(), 'rings')),
    ],
  };
}

/** The overlaid force curves with axes and legend, as an SVG group that fills `width` by `height` px. */
export const drawChart = (outcomes: readonly Outcome[], width: number, height: number, theme: Theme): string =>
  drawPlot(plotOf(outcomes), width, height, theme);
