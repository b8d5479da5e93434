import type { JSX } from 'preact';
import { drawChart } from '../../study/chart.ts';
import type { Outcome } from '../../study/run.ts';
import { Chart } from '../ui/Chart.tsx';

/** The chart of study.svg. */
export function StudyChart({ outcomes }: { outcomes: readonly Outcome[] }): JSX.Element {
  return <Chart label="Force against travel, for each case" draw={(...box) => drawChart(outcomes, ...box)} />;
}
