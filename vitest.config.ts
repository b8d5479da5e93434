import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Vitest empties style sheets, but the report embeds its own.
    css: { include: /\?raw$/ },
    include: ['test/**/*.test.ts'],
    // Dawn is a native module that does not survive worker threads.
    pool: 'forks',
    maxWorkers: 2,
    // On models this small, llvmpipe spends more on waking its threads than on the kernels.
    env: { LP_NUM_THREADS: '0' },
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
