import { signal } from '@preact/signals';
import type { Model } from '../model/model.ts';
import { extraAt, extraFields } from '../results/extraFields.ts';
import { FRAME_CELL } from '../results/frame.ts';
import { spanning, VIRIDIS, type Field } from '../report/fields.ts';

/** A model's extra fields as quantities that colour the part. Each one's scale spans its latest values. */
export class ExtraFields {
  readonly fields: readonly Field[];
  private readonly cells = signal<Float32Array | undefined>();

  constructor(private readonly model: Pick<Model, 'law' | 'elementCount'>) {
    this.fields = extraFields(model.law).map(({ label, unit }, extra) => ({
      label,
      unit,
      extra,
      colours: VIRIDIS,
      scale: () => spanning(...this.extremes(extra)),
    }));
  }

  update(cells: Float32Array | undefined): void {
    if (this.fields.length > 0) this.cells.value = cells;
  }

  private extremes(field: number): [number, number] {
    const [{ elementCount }, cells] = [this.model, this.cells.value];
    let [least, most] = [Infinity, -Infinity];
    for (let element = 0; cells && element < elementCount; element++) {
      if (cells[FRAME_CELL.stride * element + FRAME_CELL.intact] !== 1) continue;
      const value = cells[extraAt(elementCount, field, element)];
      [least, most] = [Math.min(least, value), Math.max(most, value)];
    }
    return least <= most ? [least, most] : [0, 0];
  }
}
