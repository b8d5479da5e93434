import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { drawPlot, PAGE_THEME, plotScales, type Plot, type Scales } from '../../report/plot.ts';
import { savePlot } from '../export/savePlot.ts';
import { useSize } from './useSize.ts';

/** The number of the point that is nearest to a place in the plot, if one is within reach of the pointer. */
export type Nearest = (x: ArrayLike<number>, y: ArrayLike<number>) => number | undefined;

interface Props {
  readonly plot: Plot;
  /** px. */
  readonly height: number;
  readonly onPick?: (nearest: Nearest) => void;
}

/** px. A finger needs this much. */
const REACH = 24;

function nearestTo({ offsetX, offsetY }: MouseEvent, scales: Scales): Nearest {
  return (x, y) => {
    let [nearest, least]: [number | undefined, number] = [undefined, REACH ** 2];
    for (let i = 0; i < x.length; i++) {
      const square = (scales.x(x[i]) - offsetX) ** 2 + (scales.y(y[i]) - offsetY) ** 2;
      if (square < least) [nearest, least] = [i, square];
    }
    return nearest;
  };
}

/** The data point under the pointer, in words. */
function readoutAt(plot: Plot, nearest: Nearest): string {
  const data = plot.series.filter(({ guide }) => !guide);
  const candidates = data.flatMap(({ x, y }) => {
    const i = nearest(x, y);
    return i === undefined ? [] : { x: x[i], y: y[i] };
  });
  const [xs, ys] = [candidates.map(({ x }) => x), candidates.map(({ y }) => y)];
  const i = nearest(xs, ys);
  const figure = (value: number, unit: string): string => `${Number(value.toPrecision(4))} ${unit}`.trim();
  return i === undefined ? '' : `${figure(ys[i], plot.y.unit)} at ${figure(xs[i], plot.x.unit)}`.replaceAll('-', '−');
}

/** A plot with its title, a readout of the point under the pointer, and its numbers to save. */
export function PlotFigure({ plot, height, onPick }: Props): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const { width } = useSize(host);
  const [readout, setReadout] = useState('');
  const [__html, scales] = useMemo(
    () => (width ? [drawPlot(plot, width, height, PAGE_THEME), plotScales(plot, width, height)] : ['', undefined]),
    [plot, width, height],
  );
  return (
    <figure class="plot" aria-label={plot.title}>
      <div class="heading">
        <h2>{plot.title}</h2>
        <span class="readout">{readout}</span>
        <button aria-label={`Save as CSV: ${plot.title}`} onClick={() => savePlot(plot)}>
          CSV
        </button>
      </div>
      <div
        class={onPick ? 'chart pickable' : 'chart'}
        ref={host}
        style={{ height: `${height}px` }}
        onPointerMove={(event) => scales && setReadout(readoutAt(plot, nearestTo(event, scales)))}
        onPointerLeave={() => setReadout('')}
        onClick={(event) => scales && onPick?.(nearestTo(event, scales))}
      >
        <svg role="img" aria-label={plot.title} dangerouslySetInnerHTML={{ __html }} />
      </div>
      {plot.caption && <figcaption>{plot.caption}</figcaption>}
    </figure>
  );
}
