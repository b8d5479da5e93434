import type { HistoryRow } from '../results/types.ts';
import { type Column, formatCsv, keyColumns } from './csv.ts';

const SHEET_COLUMNS = [
  'minThickness',
  'maxDamage',
  'externalWork',
  'internalEnergy',
  'kineticEnergy',
  'hourglassEnergy',
  'contactEnergy',
  'removedElements',
] as const;

/** The text of `history.csv`. Nothing is rounded, so the summary's peak forces can be found in it. */
export function formatHistory(tools: readonly string[], history: readonly HistoryRow[]): string {
  const columns: Column<HistoryRow>[] = [
    ...keyColumns(['time', 'stage']),
    ...tools.flatMap((tool): Column<HistoryRow>[] => [
      [`${tool}.travel`, (row) => row.tools[tool].travel],
      [`${tool}.force`, (row) => row.tools[tool].force],
    ]),
    ...keyColumns(SHEET_COLUMNS),
  ];
  if (history.at(0)?.maxTemperature !== undefined) columns.push(['maxTemperature', (row) => row.maxTemperature ?? NaN]);
  return formatCsv(columns, history);
}
