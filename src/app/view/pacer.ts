/** Pictures of a running simulation take at most this share of the time; the solver has the rest. */
const DRAWING_SHARE = 0.1;
/** One slow picture, such as the first with its shader compilation, must not hold the next back for long. */
const MAX_INTERVAL_MS = 2000;

/** Decides when to draw: on demand only, one picture at a time. */
export class Pacer {
  private busy = false;
  private wanted = false;
  private restUntil = 0;

  /** `drained` resolves once the device has done all that it has been given so far. */
  constructor(
    private readonly draw: () => void,
    private readonly drained: () => Promise<unknown>,
  ) {}

  /** Draws soon, for something that the user did or must see. */
  request(): void {
    if (this.wanted) return;
    this.wanted = true;
    if (!this.busy) this.schedule();
  }

  /** Draws at once, before the solver moves the sheet further from the tools, unless drawing has had its share. */
  offer(): void {
    if (!this.busy && !document.hidden && performance.now() >= this.restUntil) void this.drawNow();
  }

  private async drainTime(): Promise<number> {
    // The session reports a lost device.
    await this.drained().catch(() => undefined);
    return performance.now();
  }

  private schedule(): void {
    requestAnimationFrame(() => {
      if (this.wanted && !this.busy) void this.drawNow();
    });
  }

  private async drawNow(): Promise<void> {
    const start = performance.now();
    this.busy = true;
    this.wanted = false;
    try {
      // The picture waits in the queue behind the solver's batches, whose time is not its cost.
      const before = this.drainTime();
      this.draw();
      const encoding = performance.now() - start;
      const [begun, finished] = await Promise.all([before, this.drainTime()]);
      const interval = (encoding + finished - begun) / DRAWING_SHARE;
      this.restUntil = start + Math.min(interval, MAX_INTERVAL_MS);
    } finally {
      this.busy = false;
      if (this.wanted) this.schedule();
    }
  }
}
