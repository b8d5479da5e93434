// npm test: installs what is missing, builds what the command-line and browser tests run, and passes its arguments
// to Vitest.
import { execute } from './project.js';
import { installSystemPackages } from './system.js';

await import('./build.js');
installSystemPackages();
execute(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
