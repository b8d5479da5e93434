import { defineConfig } from 'vite';

/** The browser app. scripts/build.js builds the command line and the library. */
export default defineConfig({
  // Relative URLs let the built page work from any static folder.
  base: './',
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  worker: { format: 'es' },
  build: { outDir: 'dist/app', target: 'es2023', chunkSizeWarningLimit: 1500 },
});
