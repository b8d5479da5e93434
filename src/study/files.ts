import { svgText, type Theme } from '../report/plot/svg.ts';
import { drawChart } from './chart.ts';
import { compare, MEASURES } from './compare.ts';
import { pointsOf } from './curves.ts';
import type { Outcome } from './run.ts';
import { verdicts } from './verdict.ts';

/** The line by which a figure is known to be ours. */
export const SVG_SIGNATURE = '<!-- A mesh study, written by deepdraw. -->';

/** All that single precision holds. */
const DIGITS = 7;
export const PAPER: Theme = { page: '#ffffff', text: '#1b212b', muted: '#5c6675', rule: '#e2e5ea' };

/** No cell holds text from the scene, so none needs quoting. A missing number leaves its cell empty. */
function csv(rows: readonly (readonly (string | number)[])[]): string {
  const cell = (value: string | number): string | number =>
    typeof value === 'string' ? value : Number.isFinite(value) ? Number(value.toPrecision(DIGITS)) : '';
  return rows.map((row) => `${row.map(cell).join(',')}\n`).join('');
}

function studyCsv(outcomes: readonly Outcome[]): string {
  return csv([
    ['model', 'size', 'elements', 'status', 'stage', ...MEASURES.flatMap(({ key }) => [key, `${key}Change`])],
    ...compare(outcomes).map(({ outcome: { model, size, elements = NaN, status, lead }, figures, changes }) => [
      ...[model, size, elements, status, lead?.stage ?? NaN],
      ...MEASURES.flatMap(({ key }) => [figures[key], changes[key]]),
    ]),
  ]);
}

function curvesCsv(outcomes: readonly Outcome[]): string {
  return csv([
    ['model', 'size', 'travel', 'force'],
    ...compare(outcomes).flatMap(({ outcome }) =>
      pointsOf(outcome).map(({ travel, force }) => [outcome.model, outcome.size, travel, force]),
    ),
  ]);
}

/** The chart under the scene's name and over the verdicts. It refers to nothing outside itself. */
function studySvg(outcomes: readonly Outcome[]): string {
  const [width, height, margin] = [960, 680, 32];
  const { name } = outcomes[0].scene;
  const title = name ? `Mesh study: ${name}` : 'Mesh study';
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    SVG_SIGNATURE,
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    `  font-family="Inter, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif" font-size="12.5">`,
    `<rect width="${width}" height="${height}" fill="${PAPER.page}"/>`,
    svgText(margin, 44, title, `fill="${PAPER.text}" font-size="19" font-weight="600"`),
    `<g transform="translate(${margin} 62)">`,
    drawChart(outcomes, width - 2 * margin, 490, PAPER),
    '</g>',
    ...verdicts(compare(outcomes)).flatMap(({ headline, reason }, k) => [
      svgText(margin, 586 + 46 * k, headline, `fill="${PAPER.text}" font-size="14" font-weight="600"`),
      svgText(margin, 605 + 46 * k, reason, `fill="${PAPER.muted}"`),
    ]),
    '</svg>',
    '',
  ].join('\n');
}

/** What a study writes, by file name. The figure is first, as its signature marks the folder. */
export const STUDY_FILES: Readonly<Record<string, (outcomes: readonly Outcome[]) => string>> = {
  'study.svg': studySvg,
  'study.csv': studyCsv,
  'curves.csv': curvesCsv,
};
