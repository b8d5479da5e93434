import type { Scene } from '../../scene/schema.ts';
import { type Axis, combinations, overridesOf, requireGrid, type Values } from '../../sweep/grid.ts';
import { labelOf, mapSvg } from '../../sweep/map.ts';
import type { Result } from '../../sweep/result.ts';
import { type Row, sweepCsv } from '../../sweep/table.ts';
import { type AxisForm, axisOf, type NumberAxis, quickAxes, withUnit } from './form.ts';

/** The map that the form asks for. */
export class MapPlan {
  readonly axes: readonly NumberAxis[];
  /** What every case changes alike. */
  private readonly fixed: readonly Axis[];
  readonly title: string;

  /** Throws `InputError`. */
  constructor(scene: Scene, forms: readonly AxisForm[], quick: boolean) {
    this.axes = forms.map((form) => axisOf(scene, form));
    requireGrid(this.axes);
    this.fixed = quick ? quickAxes(scene, this.axes) : [];
    const caveat = this.fixed.length > 0 ? ` (quick look: ${this.fixed.map(labelOf).join(', ')})` : '';
    this.title = (scene.name ?? 'Process window') + caveat;
  }

  get cases(): Values[] {
    return combinations(this.axes);
  }

  overrides(values: Values): string[] {
    return [...overridesOf(this.fixed, this.fixedValues), ...overridesOf(this.axes, values)];
  }

  csv(rows: readonly Row[]): string {
    const whole = rows.map(({ values, result }) => ({ values: [...values, ...this.fixedValues], result }));
    return sweepCsv([...this.axes, ...this.fixed], whole);
  }

  svg(rows: readonly Row[]): string {
    return mapSvg(this.title, this.axes, rows);
  }

  rows(resultAt: (values: Values) => Result | undefined): Row[] {
    return this.cases.flatMap((values) => {
      const result = resultAt(values);
      return result ? { values, result } : [];
    });
  }

  private get fixedValues(): Values {
    return this.fixed.flatMap(({ values }) => values);
  }
}

export const caseName = (axes: readonly NumberAxis[], values: Values): string =>
  values.map((value, k) => `${axes[k].name} ${withUnit(axes[k], Number(value))}`).join(', ');
