import { signal } from '@preact/signals';
import type { Scene } from '../../scene/schema.ts';
import { colouringOf, FIELDS, type Colouring } from '../fields.ts';

/** How the part is shown. It outlasts a run. */
export class Display {
  readonly field = signal(FIELDS[0]);
  readonly micromorphic = signal(false);
  readonly tools = signal(true);
  readonly meshLines = signal(false);

  colouring(scene: Scene | undefined): Colouring {
    return colouringOf(scene, { field: this.field.value, micromorphic: this.micromorphic.value });
  }
}
