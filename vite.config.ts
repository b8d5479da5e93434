import { defineConfig } from 'vite';

// V8 folds a module's `const` into the f64 solver's loops, but not a `var`. The builds in scripts/ keep them too.
const rolldownOptions = { output: { topLevelVar: false } };

/** The browser app. scripts/build.js builds the command line and the library. */
export default defineConfig({
  // Relative URLs let the built page work from any static folder.
  base: './',
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  worker: { format: 'es', rolldownOptions },
  build: { outDir: 'dist/app', target: 'es2023', chunkSizeWarningLimit: 1500, rolldownOptions },
});
