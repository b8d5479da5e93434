import { signal } from '@preact/signals';
import { colouringOf, FIELDS, SPRINGBACK, type Colouring, type Field } from '../../report/fields.ts';
import type { Run } from '../run/run.ts';

/** How the part is shown. It outlasts a run. */
export class Display {
  readonly field = signal(FIELDS[0]);
  readonly micromorphic = signal(false);
  readonly tools = signal(true);
  readonly meshLines = signal(false);

  /** Springback can be shown once it has begun. */
  offers(run: Run | undefined, field: Field): boolean {
    return field !== SPRINGBACK || run?.springback.value !== undefined;
  }

  colouring(run: Run | undefined): Colouring {
    const extra = run?.extra.fields.find(({ label }) => label === this.field.value.label);
    if (extra) return { field: extra, micromorphic: false };
    const field = this.offers(run, this.field.value) ? this.field.value : FIELDS[0];
    return colouringOf(run?.model.scene, { field, micromorphic: this.micromorphic.value });
  }
}
