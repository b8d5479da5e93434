import { signal } from '@preact/signals';

/** Pauses a run: the solver waits at the gate after each history row. */
export class Gate {
  readonly paused = signal(false);

  /** Resolves once the gate is open, or the run is aborted. */
  async pass(abort?: AbortSignal): Promise<void> {
    if (!this.paused.peek() || abort?.aborted) return;
    await new Promise<void>((resolve) => {
      const release = (): void => {
        unsubscribe();
        abort?.removeEventListener('abort', release);
        resolve();
      };
      const unsubscribe = this.paused.subscribe((paused) => paused || release());
      abort?.addEventListener('abort', release);
    });
  }
}
