import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export interface VtkGrid {
  points: number[][];
  cells: number[][];
  types: number[];
  /** Negative for a cell that is inside out. */
  volumes: number[];
  pointData: Record<string, number[]>;
  cellData: Record<string, number[]>;
}

/** Opens .vtu files with Debian's python3-vtk9. VTK reports a fault on standard error, so anything there throws. */
export function readWithVtk(...files: string[]): VtkGrid[] {
  const script = fileURLToPath(new URL('readVtu.py', import.meta.url));
  const python = spawnSync('/usr/bin/python3', [script, ...files], { encoding: 'utf8', maxBuffer: Infinity });
  if (python.status !== 0 || python.stderr) throw new Error(`VTK: ${python.error?.message ?? python.stderr}`);
  return JSON.parse(python.stdout);
}
