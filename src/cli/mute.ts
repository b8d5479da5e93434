import { closeSync, constants, fstatSync, openSync } from 'node:fs';
import { isatty } from 'node:tty';

const STDERR = 2;

/**
 * Runs a synchronous action with standard error pointing at /dev/null. While it looks for adapters, Dawn prints
 * harmless warnings from native code, and it has no switch for them.
 *
 * Node has no dup2, but `open` returns the lowest free descriptor, and Linux can reopen a terminal or a pipe through
 * /proc. A socket cannot be reopened and a file would lose its offset, so there the warnings stay.
 */
export function withoutStderr<T>(action: () => T): T {
  const spare = reopenStderr();
  if (spare === undefined) return action();
  pointStderrAt('/dev/null');
  try {
    return action();
  } finally {
    pointStderrAt(`/proc/self/fd/${spare}`);
    closeSync(spare);
  }
}

function reopenStderr(): number | undefined {
  try {
    const reopenable = process.platform === 'linux' && (isatty(STDERR) || fstatSync(STDERR).isFIFO());
    return reopenable ? openForWriting(`/proc/self/fd/${STDERR}`) : undefined;
  } catch {
    return undefined; // It belongs to another user, or there is no /proc.
  }
}

function pointStderrAt(path: string): void {
  closeSync(STDERR);
  openForWriting(path);
}

function openForWriting(path: string): number {
  return openSync(path, constants.O_WRONLY | constants.O_NOCTTY);
}
