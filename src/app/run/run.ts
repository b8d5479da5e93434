import { batch, computed, signal } from '@preact/signals';
import type { Model } from '../../model/model.ts';
import type { Frame } from '../../results/frame.ts';
import { largestSpringback } from '../../results/springback.ts';
import type { HistoryRow, Progress, Summary } from '../../results/types.ts';
import { curvesOf } from '../../report/curve.ts';
import { messageOf } from '../../report/format.ts';
import type { Engine, StressSource, Surface } from './engine.ts';
import { withFrame } from './film.ts';
import { Gate } from './gate.ts';

export type Status = 'preparing' | 'ready' | 'running' | 'paused' | Summary['status'];

/** Values by surface add 32 bytes an element to a frame, which a larger model cannot spare. */
const MOST_ELEMENTS_BY_SURFACE = 1_000_000;

/** One simulation of one model, as signals for the views to follow. */
export class Run {
  readonly gate = new Gate();
  readonly progress = signal<Progress | undefined>();
  readonly surface = signal<Surface | undefined>();
  readonly history = signal<readonly HistoryRow[]>([]);
  readonly summary = signal<Summary | undefined>();
  readonly error = signal<string | undefined>();
  /** The sheet at intervals, for replay. */
  readonly frames = signal<readonly Frame[]>([]);
  /** The sheet at the end. */
  readonly frame = computed(() => (this.ended.value ? this.frames.value.at(-1) : undefined));
  /** The furthest that the part has sprung back, mm, once that has begun. */
  readonly springback = computed(() => {
    const frame = this.frames.value.at(-1);
    return frame && largestSpringback(frame);
  });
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

  /** There are none until the run has ended. */
  readStresses: StressSource = () => Promise.resolve(undefined);

  private readonly abort = new AbortController();
  private readonly rows: HistoryRow[] = [];
  private latest?: { readonly progress: Progress; readonly surface: Surface };
  private film: readonly Frame[] = [];
  private publishedAt = -Infinity;
  private settled: Promise<void> = Promise.resolve();

  /** Whether the frames hold damage and plastic strain by surface. */
  readonly bySurface: boolean;

  constructor(readonly model: Model) {
    this.bySurface = model.elementCount <= MOST_ELEMENTS_BY_SURFACE;
  }

  /** Starts once `previous` has let go of its memory. */
  start(engine: Engine, previous: Run | undefined): void {
    this.settled = this.simulate(engine, previous?.dispose());
  }

  private async simulate(engine: Engine, freed: Promise<void> | undefined): Promise<void> {
    const { signal } = this.abort;
    await freed;
    if (signal.aborted) return;
    const onProgress = (progress: Progress, surface: Surface): void => {
      this.rows.push(progress.row);
      this.latest = { progress, surface };
      if (this.gate.paused.value || performance.now() - this.publishedAt >= engine.refreshInterval) this.publish();
    };
    const onFrame = (frame: Frame): void => {
      this.film = withFrame(this.film, frame, this.model);
      if (this.gate.paused.value) this.publish();
    };
    const onStresses = (source: StressSource): void => void (this.readStresses = source);
    const model = { ...this.model, law: { ...this.model.law, bySurface: this.bySurface } };
    try {
      const summary = await engine.run(model, { signal, gate: this.gate, onProgress, onFrame, onStresses });
      this.end(summary.error, summary);
    } catch (error) {
      this.end(messageOf(error));
    }
  }

  private publish(): void {
    this.publishedAt = performance.now();
    batch(() => {
      this.history.value = [...this.rows];
      this.progress.value = this.latest?.progress;
      this.surface.value = this.latest?.surface;
      this.frames.value = this.film;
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
