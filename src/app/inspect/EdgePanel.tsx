import type { JSX } from 'preact';
import { drawInPlot, earingPlot, hasUprightRim, planPlot } from '../../report/edgePlots.ts';
import { isDrawn } from '../../report/runPlots.ts';
import type { Run } from '../run/run.ts';
import { PlotFigure } from '../ui/PlotFigure.tsx';
import { overlay } from './earlier.ts';
import type { Workbench } from './workbench.ts';

/** Earing and draw-in, for a part that is drawn. Of a strip or a specimen, only the plan says anything. */
export function EdgePanel({ bench, run: { model } }: { bench: Workbench; run: Run }): JSX.Element | null {
  const frame = bench.timeline.frame.value;
  if (!frame) return null;
  const hasEdge = isDrawn(model) && !model.scene.blank.planeStrain;
  const figure = (plotOf: typeof planPlot, height: number): JSX.Element => (
    <PlotFigure
      plot={overlay(plotOf(model, frame), bench.earlier.value, (other) =>
        other.frame && (plotOf !== earingPlot || hasUprightRim(other.model, other.frame))
          ? plotOf(other.model, other.frame)
          : undefined,
      )}
      height={height}
    />
  );
  return (
    <>
      {hasEdge &&
        (hasUprightRim(model, frame) ? (
          figure(earingPlot, 190)
        ) : (
          <p class="hint">The earing profile appears once the whole rim has been drawn upright.</p>
        ))}
      {hasEdge && figure(drawInPlot, 190)}
      {figure(planPlot, 260)}
    </>
  );
}
