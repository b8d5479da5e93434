import { batch, computed, effect, signal, untracked, type ReadonlySignal } from '@preact/signals';
import { colouringOf, SPRINGBACK, type Colouring, type Field, type Scale } from '../../report/fields.ts';
import { zonesOf } from '../../report/formability.ts';
import { sectionOf, type SectionPlane } from '../../report/section.ts';
import type { Run } from '../run/run.ts';
import { withRun, type EarlierRun } from './earlier.ts';
import { strainsAfter } from './element.ts';
import { LimitSource } from './limitSource.ts';
import {
  extrasOf,
  FORMABILITY,
  MAJOR_STRAIN,
  MINOR_STRAIN,
  quantitiesOf,
  readerOf,
  scaleSpanning,
  THICKNESS,
  type Depth,
} from './quantities.ts';
import { Timeline } from './timeline.ts';

export const TABS = ['Results', 'Limits', 'Section', 'Element', 'Edge', 'Energy'] as const;
export type Tab = (typeof TABS)[number];

/** A quadrilateral of the modelled sector and, if it was picked on the part, the signs of that mirror image. */
export interface Selection {
  readonly quad: number;
  readonly mirror?: readonly [x: number, y: number];
}

/** What the user has chosen to look at, and all that follows from it and the run. It outlasts a run. */
export class Workbench {
  readonly field = signal(THICKNESS);
  readonly micromorphic = signal(false);
  readonly wantedDepth = signal<Depth>('all');
  readonly tools = signal(true);
  readonly meshLines = signal(false);
  readonly tab = signal<Tab>('Results');
  readonly plane = signal<SectionPlane>({ angle: 0, offset: 0 });
  readonly selection = signal<Selection | undefined>();
  readonly earlier = signal<readonly EarlierRun[]>([]);
  readonly limits = new LimitSource();
  readonly timeline: Timeline;

  readonly depth = computed((): Depth => (this.run.value?.bySurface ? this.wantedDepth.value : 'all'));

  /** The nearest to the chosen field that the run has. */
  readonly colouring = computed((): Colouring => {
    const model = this.run.value?.model;
    const field = quantitiesOf(model).find((each) => each.label === this.field.value.label && this.offers(each));
    const stored = colouringOf(model?.scene, { field: field ?? THICKNESS, micromorphic: this.micromorphic.value });
    return field && field !== stored.field ? { field, micromorphic: false } : stored;
  });

  /** These are of the frame on show. */
  readonly strains = computed(() => {
    const [run, frame, frames] = [this.run.value, this.timeline.frame.value, this.timeline.frames.peek()];
    return run && frame && strainsAfter(run.model, frames.slice(0, frames.indexOf(frame) + 1), this.depth.value);
  });
  readonly zones = computed(() => {
    const [run, frame, strains] = [this.run.value, this.timeline.frame.value, this.strains.value];
    return run && frame && strains && zonesOf(run.model, frame, strains, this.limits.limit.value);
  });
  /** The part is cut open while the section is on show. */
  readonly section = computed(() => {
    const [run, frame] = [this.run.value, this.timeline.frame.value];
    return run && frame && this.tab.value === 'Section' ? sectionOf(run.model, frame, this.plane.value) : undefined;
  });

  /** Each element's value of the chosen field, unless the sheet's own records show it. */
  readonly values = computed((): ArrayLike<number> | undefined => {
    const [run, { field, micromorphic }, depth] = [this.run.value, this.colouring.value, this.depth.value];
    if (field === FORMABILITY) return this.zones.value;
    if (field === MAJOR_STRAIN) return this.strains.value?.major;
    if (field === MINOR_STRAIN) return this.strains.value?.minor;
    if (!run || micromorphic || field === THICKNESS || (field.offset !== undefined && depth === 'all'))
      return undefined;
    const [read, frame] = [readerOf(run.model, field, depth), this.timeline.frame.value];
    return read && frame && new Float32Array(run.model.elementCount).map((_, element) => read(frame, element));
  });

  /** Where the history knows a field's extremes, the scale is that of the run's latest state, so a replay keeps it. */
  readonly scale = computed((): Scale | undefined => {
    const [run, { field }] = [this.run.value, this.colouring.value];
    if (!run) return undefined;
    if ([MAJOR_STRAIN, MINOR_STRAIN, ...extrasOf(run.model)].includes(field)) {
      const [values, frame] = [this.values.value, this.timeline.frame.value];
      if (values && frame) return scaleSpanning(values, frame);
    }
    return field.scale(run.model.scene, run.progress.value?.row, run.springback.value);
  });

  /** Whether the part can be drawn from the solver's own records, as nothing on show needs a frame on the host. */
  readonly live = computed(
    () =>
      this.timeline.following.value &&
      this.colouring.value.field !== SPRINGBACK &&
      !(this.selection.value ?? this.section.value ?? this.values.value),
  );

  constructor(readonly run: ReadonlySignal<Run | undefined>) {
    this.timeline = new Timeline(run);
    let previous: Run | undefined;
    run.subscribe((next) => {
      batch(() => {
        if (previous) this.earlier.value = withRun(this.earlier.value, previous);
        if (next) this.turnTo(next, previous);
      });
      previous = next;
    });
    effect(() => {
      const wanted = this.tab.value === 'Limits' || this.tab.value === 'Element' || this.field.value === FORMABILITY;
      if (run.value && (wanted || run.value.ended.value)) untracked(() => this.limits.request());
    });
  }

  /** Springback can be shown once it has begun. */
  offers(field: Field): boolean {
    return field !== SPRINGBACK || this.timeline.frame.value?.springbackFrom !== undefined;
  }

  private turnTo({ model }: Run, previous: Run | undefined): void {
    this.timeline.stop();
    this.limits.open(model);
    if (model.quadCount !== previous?.model.quadCount) this.selection.value = undefined;
    // The curves of another part would only be in the way, though the user may ask for them.
    const isAlike = ({ scene }: EarlierRun): boolean => scene.name === model.scene.name;
    if (model.scene.name === previous?.model.scene.name) return;
    this.earlier.value = this.earlier.value.map((each) => ({ ...each, overlaid: isAlike(each) }));
  }
}
