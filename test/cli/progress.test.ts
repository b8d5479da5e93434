import { afterEach, expect, test, vi } from 'vitest';
import { ProgressDisplay } from '../../src/cli/progress.ts';

/** What a run of 200 s prints. */
function printed(terminal: { isTTY: boolean; columns?: number }) {
  vi.stubEnv('TERM', 'xterm');
  const writes: string[] = [];
  let now = 0;
  const display = new ProgressDisplay({ ...terminal, write: (text) => writes.push(text) }, () => now);
  for (; now <= 200; now++) display.update({ fraction: now / 200, crack: null });
  display.clear();
  return writes;
}

afterEach(() => vi.unstubAllEnvs());

test('a terminal gets a bar with the time left, which is cleared at the end', () => {
  const writes = printed({ isTTY: true });
  expect(writes[50]).toBe(`\r\x1b[K${'█'.repeat(6)}${'░'.repeat(18)}  25 %  2 min 30 s left`);
  expect(writes.at(-1)).toBe('\r\x1b[K');
});

test('the bar never wraps', () => {
  const lengths = printed({ isTTY: true, columns: 30 }).map((text) => text.replace('\r\x1b[K', '').length);
  expect(Math.max(...lengths)).toBe(29);
});

test('a log gets ten plain lines', () => {
  const writes = printed({ isTTY: false });
  expect(writes).toHaveLength(10);
  expect(writes[4]).toBe(' 50 %  1 min 40 s left\n');
});
