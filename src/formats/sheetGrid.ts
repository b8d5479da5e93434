import type { SheetFields } from '../results/fields.ts';
import type { QuadGrid } from './vtu.ts';

const CELL_FIELDS = ['thickness', 'damage', 'plasticStrain', 'majorStrain', 'minorStrain'] as const;

/** What a .vtu holds of a frame: the intact elements and the nodes that they use, each in their original order. */
export function sheetGrid(frame: SheetFields, initialPositions: Float64Array): QuadGrid {
  const quads = frame.connectivity.filter((_, corner) => frame.intact[corner >> 2] === 1);

  const used = new Uint8Array(frame.positions.length / 3);
  for (const node of quads) used[node] = 1;
  let count = 0;
  const renumbered = Uint32Array.from(used, (isUsed) => (isUsed ? count++ : 0));
  const ofUsedNodes = (vectors: Float32Array): Float32Array => vectors.filter((_, i) => used[Math.floor(i / 3)] === 1);

  return {
    points: ofUsedNodes(frame.positions),
    quads: quads.map((node) => renumbered[node]),
    pointVectors: { displacement: ofUsedNodes(frame.positions.map((value, i) => value - initialPositions[i])) },
    cellScalars: Object.fromEntries(
      CELL_FIELDS.map((name) => [name, frame[name].filter((_, element) => frame.intact[element] === 1)]),
    ),
  };
}
