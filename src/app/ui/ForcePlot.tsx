import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { plannedTravel, type Curve } from '../../report/curve.ts';
import { CRACK_COLOUR } from '../../report/fields.ts';
import { capitalise, forceUnit, formatLoad, formatTravel } from '../../report/format.ts';
import type { Run } from '../run/run.ts';

/** Whole numbers only. */
const COUNT_STEPS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((decade) => [decade, 2 * decade, 5 * decade]);

/** The elements removed at each point of a curve. There is no value until just before the first crack. */
function crackGrowth(run: Run, { tool, travel }: Curve): (number | null)[] {
  const rows = run.history.value.filter(({ stage }) => run.model.stages[stage].leadTool === tool);
  const counts = new Map(rows.map((row) => [row.tools[tool].travel, row.removedElements]));
  return travel.map((mm, i) => (counts.get(travel.at(i + 1) ?? mm) ? (counts.get(mm) ?? null) : null));
}

/** A plot in `host` that follows its size and the page's theme. `onLayout` is told after each drawing. */
function createPlot(host: HTMLElement, onLayout: () => void, onCursor: (row?: number) => void): [uPlot, () => void] {
  const theme = (name: string) => (): string => getComputedStyle(host).getPropertyValue(name);
  const rule = { stroke: theme('--rule'), width: 1 };
  const axis = { stroke: theme('--muted'), font: `12px ${getComputedStyle(host).fontFamily}`, grid: rule };
  const options: uPlot.Options = {
    width: host.clientWidth,
    height: host.clientHeight,
    padding: [12, 14, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    scales: {
      x: { time: false },
      y: { auto: false },
      removed: { range: (_, __, most) => (most ? [0, 1.2 * most] : [null, null]) },
    },
    axes: [
      { ...axis, ticks: { show: false }, size: 24 },
      { ...axis, ticks: { show: false }, size: 38, space: 32 },
      {
        ...axis,
        ticks: { show: false },
        grid: { show: false },
        scale: 'removed',
        // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- Side.Right exists only in the types.
        side: 1,
        space: 32,
        incrs: COUNT_STEPS,
        size: (_, labels) => (labels?.length ? 12 + 7 * labels[labels.length - 1].length : 0),
      },
    ],
    series: [
      {},
      { stroke: theme('--accent'), fill: theme('--accent-wash'), width: 2, points: { show: false } },
      { scale: 'removed', stroke: CRACK_COLOUR, width: 2, points: { show: false } },
    ],
    hooks: { draw: [onLayout], setCursor: [({ cursor }) => onCursor(cursor.idx ?? undefined)] },
  };
  const plot = new uPlot(options, [[], [], []], host);

  const sizes = new ResizeObserver(() => plot.setSize({ width: host.clientWidth, height: host.clientHeight }));
  sizes.observe(host);
  const scheme = matchMedia('(prefers-color-scheme: dark)');
  scheme.onchange = () => plot.redraw(false);
  const dispose = (): void => {
    sizes.disconnect();
    scheme.onchange = null;
    plot.destroy();
  };
  return [plot, dispose];
}

/** A leading tool's force, or a fluid's pressure, against its travel, with the first crack and the crack's growth. */
export function ForcePlot({ run }: { run: Run }): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const [plot, setPlot] = useState<uPlot>();
  const [, setLayouts] = useState(0);
  const [cursor, setCursor] = useState<number>();
  const [chosen, setChosen] = useState<string>();
  const curves = run.curves.value;
  const curve = curves.find(({ tool }) => tool === chosen) ?? curves[curves.length - 1];
  const growth = crackGrowth(run, curve);
  const unit = curve.area ? { name: 'MPa', newtons: curve.area } : forceUnit(curve.peakForce);
  const span = Math.max(plannedTravel(run.model.scene, curve.tool), curve.travel.at(-1) ?? 0) || 1;
  useEffect(() => setChosen(undefined), [run]);

  useEffect(() => {
    if (!host.current) return;
    const [created, dispose] = createPlot(host.current, () => setLayouts((count) => count + 1), setCursor);
    setPlot(created);
    return dispose;
  }, []);

  useEffect(() => {
    const force = curve.force.map((newtons) => newtons / unit.newtons);
    plot?.batch(() => {
      plot.setData([curve.travel, force, growth], false);
      plot.setScale('x', { min: 0, max: span });
      plot.setScale('y', { min: Math.min(0, ...force), max: (1.2 * curve.peakForce) / unit.newtons || 1 });
    });
  }, [plot, curve]);

  const crack = run.progress.value?.crack;
  const picked = cursor !== undefined && cursor < curve.travel.length;
  return (
    <section class="plot" aria-label={`${curve.area ? 'Pressure' : 'Force'} against travel`}>
      <h2>
        {curves.length > 1 ? (
          <select
            aria-label="Tool to plot"
            value={curve.tool}
            onChange={(event) => setChosen(event.currentTarget.value)}
          >
            {curves.map(({ tool }) => (
              <option key={tool} value={tool}>
                {capitalise(tool)}
              </option>
            ))}
          </select>
        ) : (
          capitalise(curve.tool)
        )}{' '}
        {curve.area ? 'pressure' : 'force'}, {unit.name}
        {picked && (
          <span class="readout">
            {formatLoad(curve.force[cursor], curve.area)} at {formatTravel(curve.travel[cursor])}
          </span>
        )}
      </h2>
      <div class="chart">
        <div ref={host} />
        {plot && crack?.tool === curve.tool && (
          <div
            class={crack.travel > span / 2 ? 'crack-line flipped' : 'crack-line'}
            style={{ left: `${plot.valToPos(crack.travel, 'x', true) / uPlot.pxRatio}px` }}
          >
            <span>Crack at {formatTravel(crack.travel)}</span>
          </div>
        )}
      </div>
      <p class="axis-title">
        Travel, mm
        {growth.some(Boolean) && (
          <span class="readout">
            <b style={{ color: CRACK_COLOUR }}>—</b> Removed elements
          </span>
        )}
      </p>
    </section>
  );
}
