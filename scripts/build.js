// npm run build: the app, the command line, the library, its types and the scene's JSON Schema, all into dist/.
import { chmodSync, copyFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { execute, installPackages, manifest, root } from './project.js';

installPackages();
const { build } = await import('vite');

const dependencies = Object.keys(manifest.dependencies);
const external = (id) => dependencies.some((name) => id === name || id.startsWith(`${name}/`));
const library = { root, base: './', configFile: false, publicDir: false, logLevel: 'warn' };

rmSync(join(root, 'dist'), { recursive: true, force: true });
await build({ root, logLevel: 'warn' });

// The two builds of the library differ only in what `#adapter` resolves to; see "imports" in package.json.
await build({
  ...library,
  build: {
    ssr: true,
    outDir: 'dist/node',
    target: 'node20',
    rolldownOptions: {
      input: { index: 'src/index.ts', cli: 'src/cli/main.ts' },
      output: { topLevelVar: false, chunkFileNames: '[name]-[hash].js' },
    },
  },
});
chmodSync(join(root, manifest.bin.deepdraw), 0o755);
await build({
  ...library,
  build: {
    lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' },
    outDir: 'dist/browser',
    target: 'es2023',
    minify: false,
    rolldownOptions: { external, output: { topLevelVar: false } },
  },
});

// The STEP reader's WebAssembly is under the LGPL, whose text goes wherever it does.
for (const folder of ['dist/app', 'dist/browser']) {
  for (const name of ['license.occt.txt', 'license.occt-import-js.txt']) {
    copyFileSync(join(root, 'node_modules/occt-import-js/dist', name), join(root, folder, name));
  }
}

execute(process.execPath, ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.types.json']);
execute(process.execPath, ['scripts/run.js', 'scripts/writeSchema.ts', 'dist/scene.schema.json']);
