import type { Assets } from './assets.ts';

/** Takes a warning. One that is `harmless`, such as of entities that a reader skipped, casts no doubt on a result. */
export type Warn = (message: string, harmless?: boolean) => void;

/** Gathers warnings, each once. */
export class Remarks {
  private readonly given = new Map<string, boolean>();

  readonly warn: Warn = (message, harmless = false) => void this.given.set(message, harmless);

  passOn(warn: Warn | undefined): void {
    for (const [message, harmless] of this.given) warn?.(message, harmless);
  }

  /** The assets with these warnings before their own. */
  addedTo(assets: Assets): Assets {
    const messages = [...this.given.keys()];
    return {
      ...assets,
      warnings: [...new Set([...messages, ...(assets.warnings ?? [])])],
      notes: [...messages.filter((message) => this.given.get(message)), ...(assets.notes ?? [])],
    };
  }
}
