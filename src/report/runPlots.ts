import { moved, turned, unmoved } from '../geometry/space.ts';
import type { Model } from '../model/model.ts';
import { isTilted } from '../results/placed.ts';
import { thinnestPlace } from '../results/places.ts';
import { principalStrains } from '../results/strains.ts';
import type { RunResult } from '../results/types.ts';
import { drawInPlot, earingPlot, hasUprightRim, planPlot } from './edgePlots.ts';
import { limitDiagram, zonesOf } from './formability.ts';
import { energyPlot, forcePlot } from './historyPlots.ts';
import type { FormingLimit } from './limit.ts';
import type { Plot } from './plot.ts';
import { planeThrough, sectionOf, type SectionPlane } from './section.ts';
import { sectionPlots } from './sectionPlots.ts';

/** Whether the sheet is drawn into a die, and not just pulled by grips. */
export const isDrawn = ({ tools }: Model): boolean => tools.some(({ tool }) => tool.role === 'die');

/** Through the first crack or else the thinnest place: from the axis of a drawn part, or along a strip. */
function criticalPlane(model: Model, { summary, frame }: RunResult): SectionPlane {
  const [x, y] = summary.crack ? unmoved(model.placement, summary.crack.position) : thinnestPlace(model, frame);
  if (model.scene.blank.planeStrain || !Number.isFinite(x + y)) return { angle: 0, offset: 0 };
  if (!isDrawn(model)) return { angle: 0, offset: y };
  return planeThrough([x, y]);
}

/** Where a plane of `criticalPlane` lies in the scene, or in the blank if that is tilted. */
function describePlane({ placement }: Model, { angle, offset }: SectionPlane): string {
  const atY = (y: number): string => `at y = ${y.toFixed(1).replace('-', '−')} mm`;
  if (isTilted(placement)) return `${offset ? atY(offset) : `at ${angle.toFixed(0)}° from x`} in the blank`;
  const [x, y] = turned(placement.axes, [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180), 0]);
  if (offset && x === 1) return atY(moved(placement, [0, offset, 0])[1]);
  return `at ${(((Math.atan2(y, x) * 180) / Math.PI + 360) % 360).toFixed(0)}° from x`;
}

function criticalSection(model: Model, result: RunResult): Plot[] {
  const plane = criticalPlane(model, result);
  const { profile, thickness } = sectionPlots(model, sectionOf(model, result.frame, plane));
  const where = describePlane(model, plane);
  const through = result.summary.crack ? 'the first crack' : 'the thinnest place';
  return [{ ...profile, caption: profile.caption ?? `Cut ${where}, through ${through}.` }, thickness];
}

/** The plots that make sense for a run, at its end. */
export function runPlots(model: Model, result: RunResult, limit: FormingLimit): Plot[] {
  const { summary, history, frame } = result;
  const strains = principalStrains(model, frame, 'middle');
  const drawIn = drawInPlot(model, frame);
  const isClamped = Array.from(drawIn.series[0].y).every((mm) => Math.abs(mm) < model.thickness / 10);
  const hasEdge = isDrawn(model) && !model.scene.blank.planeStrain && !isClamped;
  const plots = [
    forcePlot(model, history, summary.crack),
    limitDiagram(strains, zonesOf(model, frame, strains, limit), limit),
    ...criticalSection(model, result),
    ...(hasEdge ? [drawIn, planPlot(model, frame)] : []),
    ...(hasEdge && hasUprightRim(model, frame) ? [earingPlot(model, frame)] : []),
    energyPlot(model, history),
  ];
  return plots.filter(({ series }) =>
    series.some(({ y, guide }) => !guide && Array.prototype.some.call(y, Number.isFinite)),
  );
}
