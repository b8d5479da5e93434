import { formatCsv, type Column } from '../../formats/csv.ts';
import type { TestFile } from '../../lab/calibration/index.ts';
import type { Series } from '../../lab/numerics/series.ts';
import type { Material } from '../../scene/materialSchema.ts';
import type { Form } from './form.ts';

/** What a section computes from. */
export interface Inputs {
  readonly form: Form;
  readonly material?: Material;
  readonly files?: readonly TestFile[];
}

export interface Curve {
  readonly label: string;
  readonly x: Series;
  readonly y: Series;
  /** A solid line, if left out. */
  readonly style?: 'dashed' | 'dots' | 'marked' | 'band';
  /** Its place in the palette; by default its place in the plot. */
  readonly colour?: number;
}

export interface Plot {
  readonly title: string;
  /** The axes' names. Their units are those of the first curve. */
  readonly axes: readonly [x: string, y: string];
  /** `log` is for both axes. `equal` gives them one scale, so that a shape is true. */
  readonly scale?: 'log' | 'equal';
  readonly curves: readonly Curve[];
}

/** A section's result, as plain data: the view knows nothing of the models. */
export interface Report {
  readonly title: string;
  readonly plots: readonly Plot[];
  readonly warnings?: readonly string[];
  readonly facts?: readonly (readonly [label: string, value: string, remark?: string])[];
  readonly lists?: readonly (readonly [heading: string, sentences: readonly string[]])[];
  /** A material that was made, and its file. */
  readonly made?: { readonly material: Material; readonly text: string };
}

export function curveOf(
  label: string,
  columns: readonly Series[],
  x: string,
  y: string,
  style?: Curve['style'],
): Curve {
  const named = (name: string): Series => {
    const found = columns.find((column) => column.name === name);
    if (!found) throw new Error(`the result has no column ${name}`);
    return found;
  };
  return { label, x: named(x), y: named(y), style };
}

/** Two columns for each curve, side by side. A shorter curve leaves its cells empty. */
export function plotCsv({ curves }: Plot): string {
  const columns = curves.flatMap(({ label, x, y }) =>
    [x, y].map(({ name, unit, values }): Column<number> => {
      const heading = `${curves.length > 1 ? `${label}: ` : ''}${name}${unit && ` [${unit}]`}`;
      return [heading, (row) => values[row]];
    }),
  );
  return formatCsv(columns, [...Array(Math.max(0, ...curves.map(({ x }) => x.values.length))).keys()]);
}
