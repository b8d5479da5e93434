import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { limitDiagram, ZONES, zoneShares } from '../../report/formability.ts';
import { formatPercent } from '../../report/format.ts';
import type { Plot } from '../../report/plot.ts';
import type { Run } from '../run/run.ts';
import { PlotFigure, type Nearest } from '../ui/PlotFigure.tsx';
import { valueAt } from './element.ts';
import { ElementFacts } from './ElementPanel.tsx';
import { Finders } from './Finders.tsx';
import type { LimitSource } from './limitSource.ts';
import { MAJOR_STRAIN, MINOR_STRAIN } from './quantities.ts';
import type { Workbench } from './workbench.ts';

/** The diagram with the selected element's strain path up to the frame on show. */
function withPath(plot: Plot, { selection, timeline, depth }: Workbench, { model }: Run): Plot {
  const quad = selection.value?.quad;
  if (quad === undefined) return plot;
  const frames = timeline.frames.value.slice(0, timeline.index.value + 1);
  const [x, y] = [MINOR_STRAIN, MAJOR_STRAIN].map((field) =>
    frames.map((frame) => valueAt(model, frame, quad, field, depth.value)).filter(Number.isFinite),
  );
  return {
    ...plot,
    series: [...plot.series, { label: 'Strain path', x, y, colour: 'text', style: 'dashed', unlisted: true }],
    marks: [{ x: x[x.length - 1], y: y[y.length - 1] }],
  };
}

function OwnCurve({ limits }: { limits: LimitSource }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const file = currentTarget.files?.[0];
    if (file) void limits.read(file).then(() => (currentTarget.value = ''));
  };
  return (
    <div>
      <div class="finders">
        <button onClick={() => input.current?.click()}>Use my own curve…</button>
        {limits.own.value && <button onClick={() => limits.forget()}>Use the material's</button>}
      </div>
      <input ref={input} type="file" accept=".csv,.tsv,.txt" hidden aria-label="Limit curve" onChange={take} />
      {limits.failure.value ? (
        <p class="notice error" role="alert">
          {limits.failure.value}
        </p>
      ) : (
        <p class="description">A CSV file with two columns: minor and major true strain.</p>
      )}
    </div>
  );
}

export function LimitsPanel({ bench, run }: { bench: Workbench; run: Run }): JSX.Element | null {
  const [strains, zones, limit] = [bench.strains.value, bench.zones.value, bench.limits.limit.value];
  if (!strains || !zones) return null;
  const plot = withPath(limitDiagram(strains, zones, limit), bench, run);
  const onPick = (nearest: Nearest): void => {
    const element = nearest(strains.minor, strains.major);
    bench.selection.value = element === undefined ? undefined : { quad: Math.floor(element / run.model.layers) };
  };
  return (
    <>
      <PlotFigure
        plot={limit ? plot : { ...plot, caption: 'Computing the limit curve…' }}
        height={330}
        onPick={onPick}
      />
      <Finders bench={bench} />
      <ElementFacts bench={bench} run={run} />
      <section aria-label="Shares of the blank">
        <h2>Shares of the blank</h2>
        <dl class="facts">
          {zoneShares(run.model, zones).map((share, zone) => (
            <div key={zone}>
              <dt>
                <i class="swatch" style={{ background: ZONES[zone].colour }} />
                {ZONES[zone].label}
              </dt>
              <dd>{formatPercent(share)}</dd>
            </div>
          ))}
        </dl>
      </section>
      <OwnCurve limits={bench.limits} />
    </>
  );
}
