import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { drawSpeedUp } from '../../bench/chart.ts';
import { reportJson } from '../../bench/report.ts';
import { adapterLine, faults, omissions, type Table, tablesOf } from '../../bench/tables.ts';
import { describeGpu } from '../../solver/gpu/device.ts';
import { save } from '../save.ts';
import type { Session } from '../session.ts';
import '../study/study.css';
import { Chart } from '../ui/Chart.tsx';
import './bench.css';
import { BenchController } from './controller.ts';

function Figures({ title, headings, rows }: Table): JSX.Element {
  return (
    <div class="study-table">
      <table>
        <caption>{title}</caption>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([model, ...cells]) => (
            <tr key={model + cells[0]}>
              <th scope="row">{model}</th>
              {cells.map((cell, k) => (
                <td key={k}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** The GPU against the CPU. Leaving the view stops it, since another view's work would spoil the times. */
export default function BenchView({ session, active }: { session: Session; active: boolean }): JSX.Element {
  const { device, caveat } = session.engine;
  const gpu = device && describeGpu(device);
  const [bench] = useState(() => new BenchController());
  useEffect(() => {
    if (!active) bench.stop();
  }, [bench, active]);

  const [report, current, fault] = [bench.report.value, bench.current.value, session.fault.value];
  const measurements = report?.measurements ?? [];
  const errors = [...(fault ? [`${fault} Reload the page to start again.`] : []), ...(report ? faults(report) : [])];
  return (
    <main class="study bench" aria-busy={current !== undefined}>
      <div class="study-setup">
        <div class="actions">
          <button class="primary" disabled={!gpu || !!current || !!fault} onClick={() => gpu && void bench.start(gpu)}>
            Start
          </button>
          <button disabled={!current} onClick={() => bench.stop()}>
            Stop
          </button>
          <button disabled={!report || !!current} onClick={() => report && save('bench.json', reportJson(report))}>
            Save JSON
          </button>
        </div>
        <p role="status">
          {current ? `Measuring: ${current}` : report && `Ended after ${Math.round(report.seconds)} s.`}
        </p>
        <p class={gpu && !gpu.software ? 'description' : 'notice warning'}>
          {gpu
            ? adapterLine({ adapter: gpu.name, software: gpu.software })
            : `There is no GPU to time. ${caveat ?? ''}`}
        </p>
        <p class="description">
          Both back ends step the same four models in plastic flow, from a thousand to a million elements, and their
          answers are compared. It takes about two minutes; sizes that would take longer are dropped. Keep this tab in
          front, and the machine otherwise idle.
        </p>
      </div>

      <section class="study-results" aria-label="Results of the benchmark">
        <h2>GPU against CPU{gpu && ` on ${gpu.name}${gpu.software ? ', a software adapter' : ''}`}</h2>
        {errors.map((error) => (
          <p key={error} class="notice error" role="alert">
            {error}
          </p>
        ))}
        <Chart label="Speed-up against size, for each model" draw={(...box) => drawSpeedUp(measurements, ...box)} />
        {report && measurements.length > 0 && tablesOf(report).map((table) => <Figures key={table.title} {...table} />)}
        {report &&
          omissions(report).map((omission) => (
            <p key={omission} class="description">
              {omission}
            </p>
          ))}
      </section>
    </main>
  );
}
