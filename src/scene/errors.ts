import type { Fault } from './faults.ts';

/** A fault in what the user gave us. The message names the cause and what would be right; it needs no stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly #faults: readonly Fault[];

  constructor(message?: string, { faults = [], ...options }: ErrorOptions & { faults?: readonly Fault[] } = {}) {
    super(message, options);
    this.#faults = faults;
  }

  /** The keys at fault, where they are known, for a form to mark. */
  get faults(): readonly Fault[] {
    return this.#faults;
  }
}
