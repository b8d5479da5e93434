import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { SPRINGBACK } from '../../report/fields.ts';
import { formatTravel, messageOf } from '../../report/format.ts';
import type { Workbench } from '../inspect/workbench.ts';
import type { Session } from '../session.ts';
import type { Overlay, ScreenPoint } from '../view/overlay.ts';
import { Viewport } from '../view/viewport.ts';
import { Legend } from './Legend.tsx';
import { Stages } from './Stages.tsx';
import { Toolbar } from './Toolbar.tsx';

/** A pointer that has moved further than this, in px, was turning the part. */
const CLICK = 4;

const pointsOf = (line: readonly ScreenPoint[]): string => line.map(({ x, y }) => `${x},${y}`).join(' ');
const placeAt = ({ x, y }: ScreenPoint): { left: string; top: string } => ({ left: `${100 * x}%`, top: `${100 * y}%` });

function Marks({ bench, overlay }: { bench: Workbench; overlay: Signal<Overlay> }): JSX.Element {
  const { crack, element, section } = overlay.value;
  const travel = bench.run.value?.progress.value?.crack?.travel;
  const mean = (key: 'x' | 'y'): number => (element ?? []).reduce((sum, corner) => sum + corner[key] / 4, 0);
  return (
    <>
      <svg class="marks" viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
        {section.map((piece, k) => (
          <polyline key={k} points={pointsOf(piece)} />
        ))}
        {element && <polygon points={pointsOf(element)} />}
      </svg>
      {element && <div class="element-marker" style={placeAt({ x: mean('x'), y: mean('y') })} />}
      {crack && travel !== undefined && (
        <div class="crack-marker" style={placeAt(crack)}>
          <span>First crack at {formatTravel(travel)}</span>
        </div>
      )}
    </>
  );
}

interface Props {
  readonly session: Session;
  readonly bench: Workbench;
  /** Takes the viewport, once there is one. */
  readonly viewport: Signal<Viewport | undefined>;
}

/** The part between its tools, with the legend and the choice of what to show. */
export function PartView({ session, bench, viewport }: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const pressed = useRef({ x: 0, y: 0 });
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    if (!canvas.current) return;
    Viewport.create(canvas.current, session, bench).then(
      (created) => (viewport.value = created),
      (error: unknown) => setFailure(messageOf(error)),
    );
  }, [session, bench, viewport]);

  const run = session.run.value;
  const springbacks = run?.model.stages.slice(0, run.stagesDone.value).filter(({ type }) => type === 'springback');
  useEffect(() => {
    if (springbacks?.length) bench.field.value = SPRINGBACK;
  }, [bench, run, springbacks?.length]);

  const select = (point: ScreenPoint): void => {
    bench.selection.value = viewport.value?.pick(point);
    // The diagram and the section mark the element themselves.
    if (bench.selection.value && bench.tab.value !== 'Limits' && bench.tab.value !== 'Section')
      bench.tab.value = 'Element';
  };
  const onClick = ({ clientX, clientY, offsetX, offsetY }: MouseEvent): void => {
    if (!canvas.current || Math.hypot(clientX - pressed.current.x, clientY - pressed.current.y) > CLICK) return;
    select({ x: offsetX / canvas.current.clientWidth, y: offsetY / canvas.current.clientHeight });
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === 'Enter') select({ x: 0.5, y: 0.5 });
    if (key === 'Escape') bench.selection.value = undefined;
  };
  return (
    <section class="part" aria-label="Part">
      <Toolbar bench={bench} onHome={() => viewport.value?.orbit.home()} />
      <canvas
        ref={canvas}
        tabIndex={0}
        role="img"
        aria-label="The part. Arrow keys turn it, plus and minus zoom, and Enter picks the element in the middle."
        onPointerDown={({ clientX: x, clientY: y }) => (pressed.current = { x, y })}
        onClick={onClick}
        onKeyDown={onKeyDown}
      />
      {viewport.value && <Marks bench={bench} overlay={viewport.value.overlay} />}
      {viewport.value && <Legend bench={bench} />}
      {run && (
        <Stages run={run} replayed={bench.timeline.following.value ? undefined : bench.timeline.row.value?.stage} />
      )}
      {failure && (
        <p class="notice error" role="alert">
          The part cannot be drawn, as this browser offers neither WebGPU nor WebGL 2 ({failure}). The results stand.
        </p>
      )}
    </section>
  );
}
