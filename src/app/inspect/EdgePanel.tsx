import type { JSX } from 'preact';
import { drawInPlot, earingPlot, planPlot } from '../../report/edgePlots.ts';
import type { Run } from '../run/run.ts';
import { PlotFigure } from '../ui/PlotFigure.tsx';
import { overlay } from './earlier.ts';
import type { Workbench } from './workbench.ts';

/** Earing and draw-in, for a part that is drawn. Of a specimen between grips, only the plan says anything. */
export function EdgePanel({ bench, run: { model } }: { bench: Workbench; run: Run }): JSX.Element | null {
  const frame = bench.timeline.frame.value;
  if (!frame) return null;
  const isDrawn = model.tools.some(({ tool }) => tool.role === 'punch') && !model.scene.blank.planeStrain;
  return (
    <>
      {[...(isDrawn ? [earingPlot, drawInPlot] : []), planPlot].map((plotOf, k) => (
        <PlotFigure
          key={k}
          plot={overlay(
            plotOf(model, frame),
            bench.earlier.value,
            (other) => other.frame && plotOf(other.model, other.frame),
          )}
          height={plotOf === planPlot ? 260 : 190}
        />
      ))}
    </>
  );
}
