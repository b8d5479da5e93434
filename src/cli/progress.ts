import type { Progress } from '../results/types.ts';
import { duration } from './text.ts';

/** The part of a writable stream that progress needs. */
export interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const BAR_WIDTH = 24;
const REDRAW_SECONDS = 0.1;
/** The first rows include warming up, which would spoil the estimate of the time left. */
const SETTLE_SECONDS = 1;
const CLEAR_LINE = '\r\x1b[K';

/** A bar that redraws itself on a terminal; elsewhere, a plain line for every tenth of the run. */
export class ProgressDisplay {
  private readonly terminal: Terminal;
  private readonly seconds: () => number;
  private readonly redraws: boolean;
  /** A resumed run does not start from nothing. */
  private start?: { readonly time: number; readonly fraction: number };
  private drawnAt = -Infinity;
  private tenths = 0;

  constructor(terminal: Terminal, seconds = (): number => performance.now() / 1000) {
    this.terminal = terminal;
    this.seconds = seconds;
    this.redraws = terminal.isTTY === true && process.env.TERM !== 'dumb';
  }

  update({ fraction, crack }: Pick<Progress, 'fraction' | 'crack'>): void {
    const now = this.seconds();
    this.start ??= { time: now, fraction };
    const [elapsed, gained] = [now - this.start.time, fraction - this.start.fraction];
    const estimable = elapsed >= SETTLE_SECONDS && gained > 0 && fraction < 1;
    const status = [
      `${Math.floor(100 * fraction)} %`.padStart(5),
      ...(estimable ? [`${duration(Math.ceil((elapsed * (1 - fraction)) / gained))} left`] : []),
      ...(crack ? [`cracked at ${crack.travel.toFixed(1)} mm`] : []),
    ].join('  ');

    if (this.redraws) {
      if (now - this.drawnAt < REDRAW_SECONDS) return;
      this.drawnAt = now;
      const bar = '█'.repeat(Math.floor(BAR_WIDTH * fraction)).padEnd(BAR_WIDTH, '░');
      // A line that wrapped could not be redrawn.
      this.terminal.write(CLEAR_LINE + `${bar} ${status}`.slice(0, (this.terminal.columns || 80) - 1));
    } else if (Math.floor(10 * fraction) > this.tenths) {
      this.tenths = Math.floor(10 * fraction);
      this.terminal.write(`${status}\n`);
    }
  }

  clear(): void {
    if (this.redraws) this.terminal.write(CLEAR_LINE);
  }
}
