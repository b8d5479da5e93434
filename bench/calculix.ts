import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { STRAIN_A_STEP } from '../src/bench/stretch.ts';
import { stretchDeck } from './deck.ts';

export interface CalculixRun {
  readonly version: string;
  /** User and system time, s. */
  readonly cpuSeconds: number;
  readonly timeStep: number;
  readonly steps: number;
  /** Of each element, at the end. */
  readonly plasticStrains: readonly number[];
}

/** Runs a deck on one thread. */
function runDeck(deck: string): CalculixRun {
  const folder = mkdtempSync(join(tmpdir(), 'deepdraw-ccx-'));
  try {
    writeFileSync(join(folder, 'stretch.inp'), deck);
    const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('CCX_NPROC'));
    const env = { ...Object.fromEntries(inherited), OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
    // The last line of `times` gives the user and system time of the shell's children.
    const { status, stdout } = spawnSync('sh', ['-c', 'ccx stretch && times'], { cwd: folder, env, encoding: 'utf8' });
    if (status === 127) throw new Error('There is no ccx on PATH. On Debian: sudo apt-get install calculix-ccx');
    const find = (pattern: RegExp, text = stdout): string[] => {
      const found = status === 0 && pattern.exec(text);
      if (!found) throw new Error(`CalculiX failed, or did not print ${pattern}:\n${stdout.slice(-1000)}`);
      return found.slice(1);
    };
    const [userMinutes, user, systemMinutes, system] = find(/(\d+)m([\d.]+)s (\d+)m([\d.]+)s\s*$/).map(Number);
    const read = (extension: string): string => readFileSync(join(folder, `stretch.${extension}`), 'utf8');
    return {
      version: find(/Version ([\d.]+)/)[0],
      cpuSeconds: 60 * (userMinutes + systemMinutes) + user + system,
      timeStep: Number(find(/SELECTED time increment:\s*(\S+)/)[0]),
      steps: Number(find(/1PSTEP +1 +(\d+)/, read('frd'))[0]),
      plasticStrains: [...read('dat').matchAll(/^ +\d+ +1 +(\S+)$/gm)].map(([, strain]) => Number(strain)),
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Stretches `side` × `side` bricks as far as deepdraw does in `steps`, and in as many steps. */
export function stretchInCalculix(side: number, steps: number): CalculixRun {
  // CalculiX picks its own time step, which one brick is enough to learn.
  const { timeStep } = runDeck(stretchDeck(1, 1, 1e-6));
  return runDeck(stretchDeck(side, STRAIN_A_STEP / timeStep, steps * timeStep));
}
