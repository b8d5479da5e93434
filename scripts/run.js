// Runs a TypeScript file: node scripts/run.js FILE [ARGUMENT]...
// It is bundled first, so `?raw` imports work and calls between modules cost what they cost in the built product.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installPackages, root } from './project.js';

const [file, ...args] = process.argv.slice(2);
if (!file) {
  console.error('Usage: node scripts/run.js FILE [ARGUMENT]...');
  process.exit(2);
}

installPackages();
const { build } = await import('vite');

// Below node_modules, the bundle finds the packages that it leaves out.
const cache = join(root, 'node_modules/.cache');
mkdirSync(cache, { recursive: true });
const outDir = mkdtempSync(join(cache, 'run-'));
process.on('exit', () => rmSync(outDir, { recursive: true, force: true }));

/** Keeps `import.meta.url` pointing at each source file instead of the bundle. */
const sourceUrls = {
  name: 'source-urls',
  transform: (code, id) =>
    id.endsWith('.ts') && code.includes('import.meta.url')
      ? { code: code.replaceAll('import.meta.url', JSON.stringify(pathToFileURL(id).href)), map: null }
      : null,
};

await build({
  root,
  configFile: false,
  logLevel: 'error',
  publicDir: false,
  plugins: [sourceUrls],
  build: {
    ssr: resolve(file),
    outDir,
    target: 'node20',
    sourcemap: 'inline',
    rolldownOptions: {
      output: { topLevelVar: false, entryFileNames: 'main.mjs', chunkFileNames: '[name]-[hash].mjs' },
    },
  },
});

process.setSourceMapsEnabled(true);
process.argv = [process.argv[0], resolve(file), ...args];
await import(pathToFileURL(join(outDir, 'main.mjs')).href);
