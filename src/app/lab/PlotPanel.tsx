import type { JSX } from 'preact';
import { save } from '../save.ts';
import { Chart } from '../ui/Chart.tsx';
import { colourOf, drawPlot } from './drawPlot.ts';
import { plotCsv, type Plot } from './report.ts';

export function PlotPanel({ plot }: { plot: Plot }): JSX.Element {
  const { title, axes, curves } = plot;
  const file = `${title.toLowerCase().replace(/\W+/g, '-')}.csv`;
  return (
    <figure>
      <figcaption>
        {title}
        <button aria-label={`Save ${file}`} onClick={() => save(file, plotCsv(plot))}>
          Save CSV
        </button>
      </figcaption>
      <Chart label={`${axes[1]} against ${axes[0]}`} draw={(...box) => drawPlot(plot, ...box)} />
      <ul class="keys">
        {curves.length > 1 &&
          curves.map((curve, index) => (
            <li key={index}>
              <span class={curve.style} style={{ color: colourOf(curve, index) }} />
              {curve.label}
            </li>
          ))}
      </ul>
    </figure>
  );
}
