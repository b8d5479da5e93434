import { batch, computed, signal } from '@preact/signals';
import type { Model } from '../../model/model.ts';
import type { Frame, FrameArrays } from '../../results/frame.ts';
import type { HistoryRow, Progress, Summary } from '../../results/types.ts';
import { curvesOf } from '../../report/curve.ts';
import { ExtraFields } from '../extraFields.ts';
import { messageOf } from '../../report/format.ts';
import { largestSpringback } from '../springback.ts';
import type { Engine, Surface } from './engine.ts';
import { Gate } from './gate.ts';

export type Status = 'preparing' | 'ready' | 'running' | 'paused' | Summary['status'];

/** One simulation of one model, as signals for the views to follow. */
export class Run {
  readonly gate = new Gate();
  readonly progress = signal<Progress | undefined>();
  readonly surface = signal<Surface | undefined>();
  readonly history = signal<readonly HistoryRow[]>([]);
  readonly summary = signal<Summary | undefined>();
  readonly error = signal<string | undefined>();
  /** The sheet at the end. */
  readonly frame = signal<Frame | undefined>();
  /** The furthest that the part has sprung back, mm, once that has begun. */
  readonly springback = signal<number | undefined>();
  readonly curves = computed(() => curvesOf(this.model, this.history.value));
  readonly stage = computed(() => this.progress.value?.row.stage ?? 0);
  /** A crack may end the run early, or let it go on through every stage. */
  readonly stagesDone = computed(() => {
    const { summary, stage, model } = this;
    const finished =
      summary.value &&
      !summary.value.error &&
      (summary.value.status === 'completed' || model.stages[stage.value].type !== 'form');
    return stage.value + (finished ? 1 : 0);
  });

  readonly ended = computed(() => this.summary.value !== undefined || this.error.value !== undefined);
  readonly status = computed((): Status => {
    if (this.ended.value) return this.summary.value?.status ?? 'failed';
    if (!this.progress.value) return 'preparing';
    if (!this.gate.paused.value) return 'running';
    return this.progress.value.row.step === 0 ? 'ready' : 'paused';
  });

  private readonly abort = new AbortController();
  private readonly rows: HistoryRow[] = [];
  private latest?: { readonly progress: Progress; readonly surface: Surface; readonly onHost?: FrameArrays };
  private publishedAt = -Infinity;
  private settled: Promise<void> = Promise.resolve();

  readonly extra: ExtraFields;

  constructor(readonly model: Model) {
    this.extra = new ExtraFields(model);
  }

  /** Starts once `previous` has let go of its memory. */
  start(engine: Engine, previous: Run | undefined): void {
    this.settled = this.simulate(engine, previous?.dispose());
  }

  private async simulate(engine: Engine, freed: Promise<void> | undefined): Promise<void> {
    const { signal } = this.abort;
    await freed;
    if (signal.aborted) return;
    const onProgress = (progress: Progress, surface: Surface, onHost?: FrameArrays): void => {
      this.rows.push(progress.row);
      this.latest = { progress, surface, onHost };
      if (this.gate.paused.value || performance.now() - this.publishedAt >= engine.refreshInterval) this.publish();
    };
    const onEnd = (frame: Frame): void => {
      this.frame.value = frame;
    };
    try {
      const summary = await engine.run(this.model, { signal, gate: this.gate, onProgress, onEnd });
      this.end(summary.error, summary);
    } catch (error) {
      this.end(messageOf(error));
    }
  }

  private publish(): void {
    this.publishedAt = performance.now();
    const [from, onHost] = [this.latest?.progress.springbackFrom, this.latest?.onHost];
    batch(() => {
      this.history.value = [...this.rows];
      this.progress.value = this.latest?.progress;
      this.surface.value = this.latest?.surface;
      this.extra.update(onHost?.cells);
      this.springback.value = from && onHost && largestSpringback(this.model, onHost, from);
    });
  }

  private end(error: string | undefined, summary?: Summary): void {
    batch(() => {
      this.publish();
      this.summary.value = summary;
      this.error.value = error;
    });
  }

  /** Stops the run and frees its buffers. */
  dispose(): Promise<void> {
    this.abort.abort();
    return this.settled;
  }
}
