import { computed, signal, type ReadonlySignal } from '@preact/signals';
import { isTorn } from '../../results/frame.ts';
import type { Run } from '../run/run.ts';

/** ms a frame. A hundred frames then replay in six seconds. */
const REPLAY_INTERVAL = 60;

/** The moment of the run that is on show. */
export class Timeline {
  readonly playing = signal(false);
  /** A step of one run. Frames may be dropped, so their numbers do not last. */
  private readonly cursor = signal<{ readonly run: Run; readonly step: number } | undefined>();
  private timer?: ReturnType<typeof setInterval>;

  readonly frames = computed(() => this.run.value?.frames.value ?? []);
  /** Whether the latest state is on show, rather than an earlier one. */
  readonly following = computed(() => this.cursor.value?.run !== this.run.value || !this.run.value);
  readonly index = computed(() => {
    const step = this.following.value ? Infinity : (this.cursor.value?.step ?? Infinity);
    return Math.max(
      0,
      this.frames.value.findLastIndex((frame) => frame.step <= step),
    );
  });
  readonly frame = computed(() => this.frames.value.at(this.index.value));
  /** The row of the history that goes with the frame. */
  readonly row = computed(() => {
    const step = this.frame.value?.step ?? 0;
    return this.run.value?.history.value.findLast((row) => row.step <= step);
  });
  /** The number of the first frame that shows a crack, or −1. */
  readonly crackIndex = computed(() => {
    const run = this.run.value;
    return run && this.cracked.value ? this.frames.value.findIndex((frame) => isTorn(run.model, frame)) : -1;
  });
  /** That of the first frame with wrinkles above the limit, or −1. The die may have flattened them by the end. */
  readonly wrinkleIndex = computed(() => {
    const run = this.run.value;
    const found = run?.summary.value?.verdict.findings.find(({ kind }) => kind === 'wrinkles');
    const row = found && run?.history.value.find(({ tools }) => tools[found.tool].travel >= found.travel);
    return row ? this.frames.value.findIndex(({ step }) => step >= row.step) : -1;
  });
  private readonly cracked = computed(() => Boolean(this.run.value?.progress.value?.crack));

  constructor(private readonly run: ReadonlySignal<Run | undefined>) {}

  /** Shows a frame. From the last one on, the view follows the run again. */
  seek(index: number): void {
    this.stop();
    this.show(index);
  }

  /** Replays from the frame on show, or from the start if that is the last. */
  play(): void {
    this.seek(this.following.value ? 0 : this.index.value);
    this.playing.value = true;
    this.timer = setInterval(() => {
      if (this.following.value) this.stop();
      else this.show(this.index.value + 1);
    }, REPLAY_INTERVAL);
  }

  stop(): void {
    clearInterval(this.timer);
    this.playing.value = false;
  }

  private show(index: number): void {
    const [run, frames] = [this.run.value, this.frames.value];
    this.cursor.value = run && index < frames.length - 1 ? { run, step: frames[index].step } : undefined;
  }
}
