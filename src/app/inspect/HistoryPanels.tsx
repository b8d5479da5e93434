import type { JSX } from 'preact';
import { CRACK_COLOUR } from '../../report/fields.ts';
import { energyPlot, forcePlot } from '../../report/historyPlots.ts';
import type { Plot } from '../../report/plot.ts';
import type { Run } from '../run/run.ts';
import { PlotFigure } from '../ui/PlotFigure.tsx';
import { Checks, Results } from '../ui/Results.tsx';
import { overlay } from './earlier.ts';
import { progressAxis } from './element.ts';
import type { Workbench } from './workbench.ts';

/** The elements removed, from the row before the first crack. */
function crackGrowth({ model, history }: Run): Plot | undefined {
  const first = history.value.findIndex(({ removedElements }) => removedElements > 0);
  if (first < 0) return undefined;
  const rows = history.value.slice(Math.max(first - 1, 0));
  const { axis, of } = progressAxis(model);
  const y = rows.map(({ removedElements }) => removedElements);
  return {
    title: 'Growth of the crack',
    x: { ...axis, min: undefined },
    y: { label: 'Removed elements', unit: '', including: [0, 5] },
    series: [{ label: 'Removed elements', x: rows.map(of), y, colour: CRACK_COLOUR, style: 'line', unlisted: true }],
  };
}

export function ResultsPanel({ bench, run }: { bench: Workbench; run: Run }): JSX.Element {
  const { model } = run;
  const force = overlay(
    forcePlot(model, run.history.value, run.progress.value?.crack ?? null),
    bench.earlier.value,
    (other) => forcePlot(other.model, other.history, null),
  );
  const row = bench.timeline.following.value ? undefined : bench.timeline.row.value;
  const curve =
    row && force.series.findLast(({ label }) => label.toLowerCase() === model.stages[row.stage].leadTool.toLowerCase());
  const at = row && curve ? Array.from(curve.x).lastIndexOf(row.tools[model.stages[row.stage].leadTool].travel) : -1;
  const growth = crackGrowth(run);
  return (
    <>
      <PlotFigure
        plot={curve && at >= 0 ? { ...force, marks: [{ x: curve.x[at], y: curve.y[at] }] } : force}
        height={240}
      />
      <Results run={run} />
      {growth && <PlotFigure plot={growth} height={140} />}
    </>
  );
}

export function EnergyPanel({ bench, run }: { bench: Workbench; run: Run }): JSX.Element {
  const plot = energyPlot(run.model, run.history.value);
  const now = bench.timeline.following.value ? undefined : bench.timeline.row.value;
  const rules = [
    ...(plot.rules ?? []),
    ...(now ? [{ axis: 'x' as const, value: now.time, label: '', colour: 'muted' }] : []),
  ];
  return (
    <>
      <PlotFigure plot={{ ...plot, rules }} height={280} />
      <Checks run={run} />
    </>
  );
}
