import type { PressModel, StagePlan, Stroke } from '../model.ts';
import { MAX_STEPS, tooManySteps } from '../plan.ts';
import type { Workpiece } from './sheet.ts';
import { facesAfter, planStroke, type Before } from './stroke.ts';

/** Takes the press through its phases with the blank left flat. Only the first stage is sure to run just so. */
export function rehearse(model: PressModel, blank: Workpiece): { strokes: Stroke[]; stages: StagePlan[] } {
  const [strokes, stages]: [Stroke[], StagePlan[]] = [[], []];
  let before: Before = { faces: [] };
  model.phases.forEach(({ kind, stage, draw }, index) => {
    // Where a tool meets a part that has been formed is not known yet, nor therefore how far it is from home.
    const stroke = planStroke(model, index, blank, before, !draw && strokes.some((each) => each.kind === 'form'));
    if (!stroke) return;
    if (kind !== 'close') {
      const stated = stroke.faults.length > 0 && !draw ? planStroke(model, index, blank, before, true) : undefined;
      const { steps, rowSteps, duration, timeStep, leadTool } = stated ?? stroke;
      stages.push({ type: kind, steps, rowSteps, duration, timeStep, leadTool });
    }
    strokes.push(stroke);
    before = { phase: index, faces: facesAfter(model, stroke) };
    if (strokes.reduce((sum, { steps }) => sum + steps, 0) > MAX_STEPS) throw tooManySteps(stage, stroke.steps);
  });
  return { strokes, stages };
}
