import { signal } from '@preact/signals';
import { FIELDS } from '../fields.ts';

/** How the part is shown. It outlasts a run. */
export class Display {
  readonly field = signal(FIELDS[0]);
  readonly tools = signal(true);
  readonly meshLines = signal(false);
}
