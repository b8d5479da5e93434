import type { JSX } from 'preact';
import { ZONES } from '../../report/formability.ts';
import { withMinus } from '../../report/format.ts';
import { placedPoints } from '../../results/placed.ts';
import { centreOf } from '../../results/places.ts';
import type { Run } from '../run/run.ts';
import { Facts, type Fact } from '../ui/Facts.tsx';
import { PlotFigure } from '../ui/PlotFigure.tsx';
import { elementPlots, survivorOf, valueAt } from './element.ts';
import { Finders } from './Finders.tsx';
import { DAMAGE, extrasOf, MAJOR_STRAIN, MINOR_STRAIN, PLASTIC_STRAIN, THICKNESS } from './quantities.ts';
import type { Workbench } from './workbench.ts';

/** The values of the selected element in the frame on show. */
export function ElementFacts({ bench, run: { model } }: { bench: Workbench; run: Run }): JSX.Element | null {
  const [selection, frame] = [bench.selection.value, bench.timeline.frame.value];
  if (!selection || !frame) return null;
  const { quad, mirror = [1, 1] } = selection;
  const survivor = survivorOf(model, frame, quad);
  const centre = centreOf(model, frame, quad).map((mm, axis) => mm * (mirror.at(axis) ?? 1));
  const place = placedPoints(model.placement, centre).map((mm) => withMinus(mm.toFixed(1)));
  const { damage, law } = model.scene.blank.material;
  const fields = [THICKNESS, MAJOR_STRAIN, MINOR_STRAIN, PLASTIC_STRAIN, ...((damage ?? law) ? [DAMAGE] : [])];
  const facts: Fact[] =
    survivor === undefined
      ? [['State', 'removed']]
      : [
          ['Position', `(${place.join(', ')}) mm`],
          ['Formability', ZONES[bench.zones.value?.[survivor] ?? 0].label],
          ...[...fields, ...extrasOf(model)].map((field): Fact => {
            const value = valueAt(model, frame, quad, field, bench.depth.value);
            const figure = Math.abs(value) < 10 ? value.toFixed(3) : value.toPrecision(4);
            return [field.label, `${withMinus(figure)} ${field.unit}`.trim()];
          }),
        ];
  return (
    <section class="element" aria-label="Selected element">
      <div class="heading">
        <h2>
          {model.layers > 1 ? `Elements ${quad * model.layers} to ${(quad + 1) * model.layers - 1}` : `Element ${quad}`}
        </h2>
        <button onClick={() => (bench.selection.value = undefined)}>Deselect</button>
      </div>
      <Facts facts={facts} />
    </section>
  );
}

export function ElementPanel({ bench, run }: { bench: Workbench; run: Run }): JSX.Element {
  const [selection, { frames, row }, history] = [bench.selection.value, bench.timeline, run.history.value];
  const plots =
    selection &&
    history.length > 0 &&
    elementPlots(run.model, frames.value, history, { quad: selection.quad, depth: bench.depth.value, now: row.value });
  return (
    <>
      {!selection && <p class="hint">Click the part, or a point of the forming limit diagram, or find an element:</p>}
      <Finders bench={bench} />
      <ElementFacts bench={bench} run={run} />
      {plots && <PlotFigure plot={plots.strains} height={200} />}
      {plots && <PlotFigure plot={plots.thickness} height={150} />}
      {plots && <PlotFigure plot={plots.stresses} height={180} />}
    </>
  );
}
