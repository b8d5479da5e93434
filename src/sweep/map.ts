import { svgText } from '../report/plot/svg.ts';
import { PAPER } from '../study/files.ts';
import { type Axis, combinations, shownValue, type Values } from './grid.ts';
import { keyFigure, type Result, type Zone, ZONES } from './result.ts';
import type { Row } from './table.ts';

/** The colours are from Okabe and Ito (2008), which colour-blind readers can tell apart; `INK` reads on each. */
export const LOOKS: Readonly<Record<Zone, { name: string; letters: string; colour: string; figure?: string }>> = {
  wrinkles: { name: 'wrinkles', letters: 'W', colour: '#56b4e9', figure: 'height' },
  forms: { name: 'good', letters: 'G', colour: '#009e73', figure: 'thinning' },
  thins: { name: 'thins', letters: 'Th', colour: '#f0e442', figure: 'thinning' },
  tears: { name: 'tears', letters: 'T', colour: '#d55e00', figure: 'travel' },
  unknown: { name: 'failed or broken', letters: 'F', colour: '#b8bec7' },
};
export const INK = '#000000';

export const labelOf = ({ label, path }: Pick<Axis, 'label' | 'path'>): string => label ?? path;

/** What a case is called: its zone, or for one without a verdict the reason. */
export const stateOf = (result: Result): string =>
  result.outcome === 'unknown' ? keyFigure(result) : LOOKS[result.outcome].name;

/** A zone's name, and what the figure in its cells is. */
export const legendOf = (zone: Zone): string =>
  LOOKS[zone].name + (LOOKS[zone].figure ? ` (${LOOKS[zone].figure})` : '');

/** The first axis runs across and the second upwards. Each combination of the others has a panel of its own. */
export interface Panel {
  readonly title: string;
  readonly columns: readonly string[];
  /** From the top. */
  readonly lines: readonly { readonly label: string; readonly cells: readonly Values[] }[];
}

const MAX_LABEL = 24;

function brief(axis: Axis, value: string): string {
  const text = shownValue(axis, value).replace(/\p{Cc}/gu, ' ');
  return text.length > MAX_LABEL ? `${text.slice(0, MAX_LABEL / 2)}…${text.slice(1 - MAX_LABEL / 2)}` : text;
}

export function panelsOf(axes: readonly Axis[]): Panel[] {
  const [across, ...others] = axes;
  const further = others.slice(1);
  return combinations(further).map((fixed) => ({
    title: fixed.map((value, k) => `${labelOf(further[k])} = ${brief(further[k], value)}`).join(', '),
    columns: across.values.map((value) => brief(across, value)),
    lines: combinations(others.slice(0, 1))
      .reverse()
      .map((level) => ({
        label: level.map((value) => brief(others[0], value)).join(),
        cells: across.values.map((value) => [value, ...level, ...fixed]),
      })),
  }));
}

function lookUp(rows: readonly Row[]): (values: Values) => Result | undefined {
  const results = new Map(rows.map(({ values, result }) => [JSON.stringify(values), result]));
  return (values) => results.get(JSON.stringify(values));
}

const longest = (texts: readonly string[]): number => Math.max(...texts.map(({ length }) => length));

/** The map in letters, for a terminal. */
export function mapText(axes: readonly Axis[], rows: readonly Row[]): string {
  const resultAt = lookUp(rows);
  const mark = (values: Values): string => {
    const result = resultAt(values);
    return result ? LOOKS[result.outcome].letters : '.';
  };
  const panels = panelsOf(axes).map(({ title, columns, lines }) => {
    const margin = longest(lines.map(({ label }) => label));
    const line = (label: string, cells: readonly string[]): string =>
      [label.padStart(margin), ...cells.map((cell, k) => cell.padEnd(Math.max(columns[k].length, 2)))].join('  ');
    return [
      ...(title ? [`With ${title}:`] : []),
      ...axes.slice(1, 2).map(labelOf),
      ...lines.map(({ label, cells }) => line(label, cells.map(mark)).trimEnd()),
      `${line('', columns)}  ${labelOf(axes[0])}`,
    ].join('\n');
  });
  const key = ZONES.map((zone) => `${LOOKS[zone].letters} ${LOOKS[zone].name}`);
  return [...panels, [...key, '. not run'].join('   ')].join('\n\n');
}

/** px. Text is not measured, so each character is allowed `CHARACTER`. */
const [MARGIN, CHARACTER, CELL_HEIGHT, GAP] = [28, 7, 52, 3];
const centred = (colour: string): string => `fill="${colour}" text-anchor="middle"`;

function tile(x: number, y: number, width: number, height: number, zone: Zone | undefined): string {
  const paint = zone ? `fill="${LOOKS[zone].colour}"` : `fill="none" stroke="${PAPER.rule}"`;
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="4" ${paint}/>`;
}

function drawCell(x: number, y: number, width: number, result: Result | undefined): string[] {
  const frame = tile(x, y, width - GAP, CELL_HEIGHT - GAP, result?.outcome);
  if (!result) return [frame];
  const middle = x + (width - GAP) / 2;
  return [
    frame,
    svgText(middle, y + 22, LOOKS[result.outcome].letters, `${centred(INK)} font-size="16" font-weight="600"`),
    svgText(middle, y + 39, keyFigure(result), `${centred(INK)} font-size="11.5"`),
  ];
}

/** The map as a picture that refers to nothing outside itself. */
export function mapSvg(title: string, axes: readonly Axis[], rows: readonly Row[]): string {
  const [resultAt, panels] = [lookUp(rows), panelsOf(axes)];
  const [{ columns, lines }] = panels;
  const left = MARGIN + (axes.length > 1 ? 12 + CHARACTER * longest(lines.map(({ label }) => label)) : 0);
  const cellWidth = Math.max(92, CHARACTER * longest(columns) + 12);
  const right = left + cellWidth * columns.length;
  const marks = [svgText(MARGIN, 40, title, `fill="${PAPER.text}" font-size="18" font-weight="600"`)];

  let x = MARGIN;
  for (const zone of ZONES) {
    marks.push(
      tile(x, 58, 24, 20, zone),
      svgText(x + 12, 72.5, LOOKS[zone].letters, `${centred(INK)} font-weight="600"`),
      svgText(x + 30, 72.5, legendOf(zone), `fill="${PAPER.muted}"`),
    );
    x += 38 + CHARACTER * legendOf(zone).length;
  }

  let y = 98;
  for (const panel of panels) {
    if (panel.title) marks.push(svgText(MARGIN, (y += 20) - 8, panel.title, `fill="${PAPER.text}" font-weight="600"`));
    // A path is often longer than its rows are high, so it stands over them.
    if (axes.length > 1) marks.push(svgText(MARGIN, (y += 22) - 10, labelOf(axes[1]), `fill="${PAPER.text}"`));
    for (const { label, cells } of panel.lines) {
      marks.push(
        svgText(left - 8, y + 29, label, `fill="${PAPER.muted}" text-anchor="end"`),
        ...cells.flatMap((values, k) => drawCell(left + k * cellWidth, y, cellWidth, resultAt(values))),
      );
      y += CELL_HEIGHT;
    }
    marks.push(
      ...columns.map((label, k) => svgText(left + (k + 0.5) * cellWidth, y + 16, label, centred(PAPER.muted))),
      svgText((left + right) / 2, y + 38, labelOf(axes[0]), centred(PAPER.text)),
    );
    y += 58;
  }

  const headings = Math.max(10 * title.length, CHARACTER * longest(panels.map((panel) => panel.title)));
  const width = Math.max(right, x, MARGIN + headings) + MARGIN;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${y}" viewBox="0 0 ${width} ${y}"`,
    `  font-family="Inter, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif" font-size="12.5">`,
    `<rect width="${width}" height="${y}" fill="${PAPER.page}"/>`,
    ...marks,
    '</svg>',
    '',
  ].join('\n');
}
