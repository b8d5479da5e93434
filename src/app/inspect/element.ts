import type { Model } from '../../model/model.ts';
import { STRESSES, type Field } from '../../report/fields.ts';
import { PALETTE, type Axis, type Plot, type Series } from '../../report/plot.ts';
import { FRAME_CELL, type Frame } from '../../results/frame.ts';
import { elementStrains, principalStrains, type Strains } from '../../results/strains.ts';
import type { HistoryRow } from '../../results/types.ts';
import {
  DAMAGE,
  MAJOR_STRAIN,
  MINOR_STRAIN,
  PLASTIC_STRAIN,
  readerOf,
  surfaceAt,
  THICKNESS,
  type Depth,
} from './quantities.ts';

/** The elements through the sheet at a quadrilateral: one shell, or a stack of solids. */
const stackOf = ({ layers }: Model, quad: number): number[] =>
  Array.from({ length: layers }, (_, k) => quad * layers + k);

/** One of them that is left, or else undefined. */
export const survivorOf = (model: Model, { cells }: Frame, quad: number): number | undefined =>
  stackOf(model, quad).find((element) => cells[FRAME_CELL.stride * element + FRAME_CELL.intact] === 1);

/** A field's value at a quadrilateral: the largest in its stack. NaN once the sheet there is gone. */
export function valueAt(model: Model, frame: Frame, quad: number, field: Field, depth: Depth): number {
  const survivor = survivorOf(model, frame, quad);
  if (survivor === undefined) return NaN;
  const read = readerOf(model, field, depth);
  if (read) return Math.max(...stackOf(model, quad).map((element) => read(frame, element)));
  const { major, minor } = elementStrains(model, frame, survivor, surfaceAt(depth));
  return field === MAJOR_STRAIN ? major : minor;
}

/** The strains in the last of `frames`. An element that the crack has removed has those at which it was last seen. */
export function strainsAfter(model: Model, frames: readonly Frame[], depth: Depth): Strains {
  const [frame, surface] = [frames[frames.length - 1], surfaceAt(depth)];
  const strains = principalStrains(model, frame, surface);
  const state = ({ cells }: Frame, element: number): number => cells[FRAME_CELL.stride * element + FRAME_CELL.intact];
  for (let element = 0; element < model.elementCount; element++) {
    const seen = state(frame, element) === 0 && frames.findLast((each) => state(each, element) === 1);
    if (seen)
      ({ major: strains.major[element], minor: strains.minor[element] } = elementStrains(
        model,
        seen,
        element,
        surface,
      ));
  }
  return strains;
}

/** How far a run has come: the lead tool's travel, or with several stages the press time. */
export function progressAxis({ stages }: Model): { axis: Axis; of: (row: HistoryRow) => number } {
  if (stages.length > 1) return { axis: { label: 'Press time', unit: 's', min: 0 }, of: ({ time }) => time };
  return { axis: { label: 'Travel', unit: 'mm', min: 0 }, of: ({ tools }) => tools[stages[0].leadTool].travel };
}

/** The history of one quadrilateral over the frames. `now` is the row on show. */
export function elementPlots(
  model: Model,
  frames: readonly Frame[],
  history: readonly HistoryRow[],
  { quad, depth, now }: { quad: number; depth: Depth; now?: HistoryRow },
): { strains: Plot; thickness: Plot; stresses: Plot } {
  const { axis, of } = progressAxis(model);
  const x = frames.map(({ step }) => of(history.findLast((row) => row.step <= step) ?? history[0]));
  const seriesOf = (field: Field, k: number): Series => ({
    label: field.label.replace(' strain', ''),
    x,
    y: frames.map((frame) => valueAt(model, frame, quad, field, depth)),
    colour: PALETTE[k],
    style: 'line',
  });
  const rules = now ? [{ axis: 'x' as const, value: of(now), label: '', colour: 'muted' }] : [];
  const { damage, law } = model.scene.blank.material;
  const fields = [MAJOR_STRAIN, MINOR_STRAIN, PLASTIC_STRAIN, ...((damage ?? law) ? [DAMAGE] : [])];
  return {
    strains: {
      title: fields.includes(DAMAGE) ? 'Its strains and damage' : 'Its strains',
      x: axis,
      y: { label: fields.includes(DAMAGE) ? 'Strain, damage' : 'Strain', unit: '', including: [0, 0.01] },
      series: fields.map(seriesOf),
      rules,
    },
    thickness: {
      title: 'Its thickness',
      x: axis,
      y: { label: 'Thickness', unit: 'mm', including: [0.99 * model.thickness, 1.01 * model.thickness] },
      series: [{ ...seriesOf(THICKNESS, 0), unlisted: true }],
      rules,
    },
    stresses: {
      title: 'Its stress and contact pressure',
      x: axis,
      y: { label: 'Stress', unit: 'MPa', including: [0, 1] },
      series: Object.values(STRESSES).map(seriesOf),
      rules,
    },
  };
}
