import { type Comparison, MEASURES } from './compare.ts';
import type { Outcome } from './run.ts';

/** The table as it is read, the same on the page and in the terminal. */
export const HEADINGS = [
  'Model',
  'Size, mm',
  'Elements',
  ...MEASURES.flatMap(({ label, unit }) => [`${label}, ${unit}`, 'Change']),
  'Status',
];

const NO_VALUE = '–';

function formatFigure(value: number): string {
  if (!Number.isFinite(value)) return NO_VALUE;
  const decimals = value === 0 ? 0 : Math.min(Math.max(3 - Math.floor(Math.log10(Math.abs(value))), 0), 6);
  return value.toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export function formatShare(share: number): string {
  if (!Number.isFinite(share)) return '';
  const percent = (100 * share).toLocaleString('en-US', {
    signDisplay: 'exceptZero',
    minimumFractionDigits: 1,
    maximumFractionDigits: 1,
  });
  return `${percent.replace('-', '−')} %`;
}

function statusText({ status, fraction }: Outcome): string {
  if (status === 'running') return `running ${Math.floor(100 * fraction)} %`;
  if (status === 'completed') return 'no crack';
  return status === 'waiting' ? 'not run' : status;
}

export function cellsOf({ outcome, figures, changes }: Comparison): string[] {
  return [
    outcome.model,
    String(outcome.size),
    outcome.elements?.toLocaleString('en-US') ?? NO_VALUE,
    ...MEASURES.flatMap(({ key }) => [formatFigure(figures[key]), formatShare(changes[key])]),
    statusText(outcome),
  ];
}
