// What the other scripts share. It imports no package, because it is what installs them.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** Runs a program in the project's root, and exits with its status if it fails. */
export function execute(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) console.error(`Cannot run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Installs the locked npm packages if any that package.json names is missing. */
export function installPackages() {
  const names = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  if (names.every((name) => existsSync(join(root, 'node_modules', name, 'package.json')))) return;
  console.error('Installing the npm packages.');
  // The flags undo what a calling npm passes down, as in `npm install --global` from git. Skipping scripts keeps
  // `prepare` from building in the middle of it.
  const flags = ['--no-save', '--include=dev', '--global=false', '--dry-run=false', '--no-audit', '--no-fund'];
  const options = { shell: process.platform === 'win32', stdio: ['ignore', process.stderr, 'inherit'] };
  execute('npm', ['install', '--ignore-scripts', ...flags], options);
  execute('npm', ['rebuild', 'webgpu', '--global=false'], options);
}
