import { MICROMORPHIC_FIELDS, type SheetFields } from '../results/fields.ts';
import { STRESS_FIELDS } from '../results/stressFields.ts';
import type { Grid } from './vtu.ts';

const CELL_FIELDS = ['thickness', 'damage', 'plasticStrain', 'majorStrain', 'minorStrain', ...STRESS_FIELDS] as const;

/** What a .vtu holds of a frame: the intact elements and the nodes that they use, each in their original order. */
export function sheetGrid(frame: SheetFields, initialPositions: Float64Array): Grid {
  const pointsPerCell = frame.nodesPerElement;
  const cells = frame.connectivity.filter((_, slot) => frame.intact[Math.floor(slot / pointsPerCell)] === 1);

  const used = new Uint8Array(frame.positions.length / 3);
  for (const node of cells) used[node] = 1;
  let count = 0;
  const renumbered = Uint32Array.from(used, (isUsed) => (isUsed ? count++ : 0));
  const ofUsedNodes = (vectors: Float32Array): Float32Array => vectors.filter((_, i) => used[Math.floor(i / 3)] === 1);

  return {
    points: ofUsedNodes(frame.positions),
    pointsPerCell,
    cells: cells.map((node) => renumbered[node]),
    pointVectors: {
      displacement: ofUsedNodes(frame.positions.map((value, i) => value - initialPositions[i])),
      ...(frame.springback && { springback: ofUsedNodes(frame.springback) }),
    },
    pointScalars: Object.fromEntries(
      MICROMORPHIC_FIELDS.flatMap((name) =>
        frame[name] ? [[name, frame[name].filter((_, node) => used[node] === 1)]] : [],
      ),
    ),
    cellScalars: Object.fromEntries(
      [...CELL_FIELDS.map((name) => [name, frame[name]] as const), ...Object.entries(frame.extra ?? {})].map(
        ([name, values]) => [name, values.filter((_, element) => frame.intact[element] === 1)],
      ),
    ),
  };
}
