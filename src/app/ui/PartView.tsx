import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { fieldsOf, hasMicromorphic, SPRINGBACK } from '../../report/fields.ts';
import { formatTravel, messageOf } from '../../report/format.ts';
import type { Run } from '../run/run.ts';
import type { Session } from '../session.ts';
import { Display } from '../view/display.ts';
import { Viewport } from '../view/viewport.ts';
import { Legend } from './Legend.tsx';
import { Stages } from './Stages.tsx';

function Toggle({ label, setting }: { label: string; setting: Signal<boolean> }): JSX.Element {
  return (
    <label>
      <input type="checkbox" checked={setting.value} onChange={() => (setting.value = !setting.value)} />
      {label}
    </label>
  );
}

/** Swaps a field for its micromorphic counterpart. It is fixed where the field has only one form. */
function FormToggle({ run, display }: { run: Run; display: Display }): JSX.Element | null {
  const { scene } = run.model;
  if (!fieldsOf(scene).some((field) => hasMicromorphic(scene, field))) return null;
  const { field, micromorphic } = display.colouring(run);
  return (
    <label>
      <input
        type="checkbox"
        checked={micromorphic}
        disabled={field.offset === undefined || !hasMicromorphic(scene, field)}
        onChange={() => (display.micromorphic.value = !micromorphic)}
      />
      Micromorphic
    </label>
  );
}

function CrackMarker({ run, viewport }: { run: Run; viewport: Viewport }): JSX.Element | null {
  const [crack, point] = [run.progress.value?.crack, viewport.crack.value];
  if (!crack || !point) return null;
  return (
    <div class="crack-marker" style={{ left: `${100 * point.x}%`, top: `${100 * point.y}%` }}>
      <span>First crack at {formatTravel(crack.travel)}</span>
    </div>
  );
}

/** The part between its tools, with the legend and the choice of what to show. */
export function PartView({ session }: { session: Session }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [display] = useState(() => new Display());
  const [viewport, setViewport] = useState<Viewport>();
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    if (!canvas.current) return;
    Viewport.create(canvas.current, session, display).then(setViewport, (error: unknown) =>
      setFailure(messageOf(error)),
    );
  }, [session, display]);

  const run = session.run.value;
  const scene = run?.model.scene;
  const springbacks = run?.model.stages.slice(0, run.stagesDone.value).filter(({ type }) => type === 'springback');
  useEffect(() => {
    if (springbacks?.length) display.field.value = SPRINGBACK;
  }, [display, run, springbacks?.length]);

  const colouring = display.colouring(run);
  return (
    <section class="part" aria-label="Part">
      <div class="toolbar">
        <div class="segments" role="radiogroup" aria-label="Colour by">
          {[...fieldsOf(scene), ...(run?.extra.fields ?? [])].map((field) => (
            <label key={field.label}>
              <input
                type="radio"
                name="field"
                checked={colouring.field === field}
                disabled={!display.offers(run, field)}
                onChange={() => (display.field.value = field)}
              />
              {field.label}
            </label>
          ))}
        </div>
        {run && <FormToggle run={run} display={display} />}
        <Toggle label="Tools" setting={display.tools} />
        <Toggle label="Mesh" setting={display.meshLines} />
        <button onClick={() => viewport?.orbit.home()}>Home view</button>
      </div>
      <canvas ref={canvas} tabIndex={0} role="img" aria-label="The part. Arrow keys turn it; plus and minus zoom." />
      {run && viewport && <CrackMarker run={run} viewport={viewport} />}
      {run && viewport && <Legend run={run} colouring={colouring} />}
      {run && <Stages run={run} />}
      {failure && (
        <p class="notice error" role="alert">
          The part cannot be drawn, as this browser offers neither WebGPU nor WebGL 2 ({failure}). The results stand.
        </p>
      )}
    </section>
  );
}
