import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

/** `npm test` builds it first. */
const BIN = fileURLToPath(new URL('../../dist/node/cli.js', import.meta.url));

/** A new folder that lasts as long as the test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'deepdraw-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts the built command line. `output` grows as it prints. */
export function start(args: string[], cwd = scratch(), env = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  return { child, output, ended: once(child, 'close').then(([status]) => ({ status, ...output })) };
}

export function deepdraw(...args: Parameters<typeof start>) {
  return start(...args).ended;
}

/** The rows of a table of numbers, keyed by heading. */
export function parseCsv(text: string): Record<string, number>[] {
  const [headings, ...rows] = text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(headings.map((heading, i) => [heading, Number(cells[i])])));
}
