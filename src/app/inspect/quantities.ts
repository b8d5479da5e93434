import {
  FIELDS,
  fieldsOf,
  fromZero,
  spanning,
  STRESSES,
  VIRIDIS,
  type Field,
  type Scale,
} from '../../report/fields.ts';
import { ZONE_SCALE, ZONES } from '../../report/formability.ts';
import type { Model } from '../../model/model.ts';
import { extraAt, extraFields, surfaceField } from '../../results/extraFields.ts';
import { FRAME_CELL, type Frame } from '../../results/frame.ts';
import type { SheetSurface } from '../../results/strains.ts';
import { STRESS_FIELDS, stressAt } from '../../results/stressFields.ts';

/** Where through the thickness values are read. `all` takes the largest, and strains at the middle. */
export type Depth = SheetSurface | 'all';

export const surfaceAt = (depth: Depth): SheetSurface => (depth === 'all' ? 'middle' : depth);

export const [THICKNESS, DAMAGE, PLASTIC_STRAIN] = FIELDS;

/** A field whose legend follows its values rather than the history. */
const measured = (label: string, unit = '', colours: readonly string[] = VIRIDIS): Field => ({
  label,
  unit,
  colours,
  scale: () => fromZero(0, 0.1),
});

export const MAJOR_STRAIN = measured('Major strain');
export const MINOR_STRAIN = measured('Minor strain');

export const FORMABILITY: Field = {
  label: 'Formability',
  unit: '',
  colours: ZONES.map(({ colour }) => colour),
  categories: ZONES.map(({ label }) => label),
  scale: () => ZONE_SCALE,
};

const extrasByLaw = new WeakMap<Model['law'], Field[]>();

/** The fields that only some laws have, in their order in a frame. */
function lawFieldsOf({ law }: Model): Field[] {
  const fields = extrasByLaw.get(law) ?? extraFields(law).map(({ label, unit }) => measured(label, unit));
  extrasByLaw.set(law, fields);
  return fields;
}

/** The fields that a frame holds beside its elements' records: the stresses, and those of the law. */
export const extrasOf = (model: Model | undefined): Field[] => [
  ...Object.values(STRESSES),
  ...(model ? lawFieldsOf(model) : []),
];

/** All that can colour a model's part. */
export function quantitiesOf(model: Model | undefined): Field[] {
  const stored = fieldsOf(model?.scene).filter((field) => field !== THICKNESS);
  return [THICKNESS, FORMABILITY, ...stored, MAJOR_STRAIN, MINOR_STRAIN, ...extrasOf(model)];
}

/** The element of a stack of solids in which a surface lies, or the upper of two. A shell is a stack of one. */
export const elementAt = ({ layers }: Pick<Model, 'layers'>, quad: number, surface: SheetSurface): number =>
  quad * layers + { bottom: 0, middle: layers >> 1, top: layers - 1 }[surface];

/** Reads an element's value of a field that frames hold; undefined for any other field. */
export function readerOf(
  model: Model,
  field: Field,
  depth: Depth,
): ((frame: Frame, element: number) => number) | undefined {
  const { elementCount, layers, law } = model;
  if (depth !== 'all' && (field === DAMAGE || field === PLASTIC_STRAIN)) {
    // Between two layers of solids, the middle of the sheet is the bottom of the upper one.
    const within = depth === 'middle' && layers % 2 === 0 ? 'bottom' : depth;
    const number = surfaceField(law, field === DAMAGE ? 'damage' : 'plasticStrain', within);
    return ({ cells }, element) =>
      cells[extraAt(elementCount, number, elementAt(model, Math.floor(element / layers), depth))];
  }
  const stress = STRESS_FIELDS.find((name) => STRESSES[name] === field);
  if (stress) return (frame, element) => stressAt(model, frame, stress, element);
  const [{ offset }, extra] = [field, lawFieldsOf(model).indexOf(field)];
  if (extra >= 0) return ({ cells }, element) => cells[extraAt(elementCount, extra, element)];
  return offset === undefined ? undefined : ({ cells }, element) => cells[FRAME_CELL.stride * element + offset];
}

/** Round ends that enclose the values of the elements that are left. */
export function scaleSpanning(values: ArrayLike<number>, { cells }: Frame): Scale {
  let [least, most] = [Infinity, -Infinity];
  for (let element = 0; element < values.length; element++) {
    if (cells[FRAME_CELL.stride * element + FRAME_CELL.intact] !== 1 || Number.isNaN(values[element])) continue;
    [least, most] = [Math.min(least, values[element]), Math.max(most, values[element])];
  }
  // The strains of a flat blank are rounding.
  return most - least > 1e-5 || most > 1e-5 ? spanning(least, most) : fromZero(0, 0.1);
}
