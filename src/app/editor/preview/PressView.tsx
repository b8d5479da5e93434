import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Stroke } from '../../../model/model.ts';
import { TOOL_PLAN_HEADINGS, toolPlanCells } from '../../../model/press/describe.ts';
import { messageOf } from '../../../report/format.ts';
import { stageName } from '../../../report/stageName.ts';
import type { Meshed } from '../worker.ts';
import { momentAt } from './motion.ts';
import { PressScene } from './pressScene.ts';

/** The time that the whole motion is played in, ms. */
const PLAY_TIME = 4000;
/** Of the slider. */
const POSITIONS = 200;

function phaseName({ scene }: Meshed, { stage, kind }: Stroke): string {
  const name = kind === 'close' ? 'Closing' : stageName(scene.stages[stage]);
  return scene.stages.length > 1 ? `Stage ${stage + 1}: ${name.toLowerCase()}` : name;
}

/** A cell without its unit, which the caption gives, and with a true minus. */
const typeset = (cell: string): string =>
  cell
    .replaceAll(' mm', '')
    .replace('z = ', 'z\u00a0=\u00a0')
    .replace(/-(?=\d)/g, '−');

/** What `deepdraw check` prints of one stage. */
function ToolTable({ press: { plans, scene }, stage }: { press: Meshed; stage: number }): JSX.Element | null {
  // A blank that sags waits for the stage after it.
  const shown = plans.find((plan) => plan.stage >= stage)?.stage;
  if (shown === undefined) return null;
  return (
    <div class="tool-plans" tabIndex={0} role="group" aria-label={`The tools in stage ${shown + 1}`}>
      <table>
        <caption>Lengths are in mm.</caption>
        <thead>
          <tr>
            {TOOL_PLAN_HEADINGS.map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {plans
            .filter((plan) => plan.stage === shown)
            .map((plan) => (
              <tr key={plan.name} class={scene.tools[plan.name].role}>
                {toolPlanCells(plan).map((cell, k) =>
                  k === 0 ? <th key={k}>{cell}</th> : <td key={k}>{typeset(cell)}</td>,
                )}
              </tr>
            ))}
        </tbody>
      </table>
    </div>
  );
}

interface Props {
  readonly press: Meshed;
  readonly device: GPUDevice | undefined;
}

/** The opened press in 3D, with its motion to play and to scrub. */
export function PressView({ press, device }: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [picture, setPicture] = useState<PressScene>();
  const [failure, setFailure] = useState<string>();
  const [share, setShare] = useState(0);
  const [playing, setPlaying] = useState(false);

  useEffect(() => {
    const created = canvas.current && PressScene.create(canvas.current, device);
    created?.then(setPicture, (error: unknown) => setFailure(messageOf(error)));
  }, [device]);
  useEffect(() => () => picture?.dispose(), [picture]);
  useEffect(() => picture?.show(press, share), [picture, press, share]);
  useEffect(() => {
    if (!playing) return;
    const start = performance.now() - (share < 1 ? share : 0) * PLAY_TIME;
    let frame = requestAnimationFrame(function step() {
      const reached = Math.min((performance.now() - start) / PLAY_TIME, 1);
      setShare(reached);
      if (reached < 1) frame = requestAnimationFrame(step);
      else setPlaying(false);
    });
    return () => cancelAnimationFrame(frame);
  }, [playing]);

  const { stroke } = momentAt(press, share);
  const phase = phaseName(press, stroke);
  return (
    <>
      <div class="drawing">
        <canvas
          ref={canvas}
          tabIndex={0}
          role="img"
          aria-label="The press round the flat blank. Arrow keys turn it, and plus and minus zoom."
        />
        {failure && (
          <p class="notice error" role="alert">
            The press cannot be drawn, as this browser offers neither WebGPU nor WebGL 2 ({failure}).
          </p>
        )}
      </div>
      <div class="motion" role="group" aria-label="Motion of the press">
        <button onClick={() => setPlaying(!playing)}>{playing ? 'Stop' : 'Play'}</button>
        <input
          type="range"
          aria-label="Position of the press"
          aria-valuetext={`${phase}, ${Math.round(100 * share)} % of the motion`}
          max={POSITIONS}
          value={Math.round(POSITIONS * share)}
          onInput={({ currentTarget }) => {
            setPlaying(false);
            setShare(currentTarget.valueAsNumber / POSITIONS);
          }}
        />
        <span>{phase}</span>
      </div>
      <ToolTable press={press} stage={stroke.stage} />
    </>
  );
}
