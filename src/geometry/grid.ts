import { meshEvenQuarter } from './disc.ts';
import { addBand, addNode, divisions, emptyDraft, evenly, nodeAt, type Draft } from './draft.ts';
import { ROUNDING } from './outline.ts';
import type { Vector } from './plane.ts';
import type { Symmetry } from './sector.ts';

/** A grid of `columns` × `rows` elements over the modelled sector; `place` gives node (i, j), with i along x. */
export function meshGrid(
  columns: number,
  rows: number,
  symmetry: Symmetry,
  place: (i: number, j: number) => Vector,
): Draft {
  const draft = emptyDraft();
  const nodes = Array.from({ length: columns + 1 }, (_, i) =>
    Array.from({ length: rows + 1 }, (_, j) => addNode(draft, place(i, j))),
  );
  for (let i = 0; i < columns; i++) addBand(draft, nodes[i], nodes[i + 1]);
  const row = (j: number): number[] => nodes.map((column) => column[j]);
  const rim = [
    ...nodes[columns],
    ...row(rows).reverse().slice(1),
    ...(symmetry === 'quarter' ? [] : nodes[0].toReversed().slice(1)),
    ...(symmetry === 'none' ? row(0).slice(1, -1) : []),
  ];
  return { ...draft, rim };
}

/** A regular grid. A corner radius of at most one element moves the corner node to the middle of its arc. */
export function meshRectangle(half: Vector, radius: number, symmetry: Symmetry, size: number): Draft | null {
  const [xs, ys] = [symmetry === 'quarter', symmetry !== 'none'].map((cut, axis) => {
    const from = cut ? 0 : -half[axis];
    return evenly(from, half[axis], divisions(half[axis] - from, size));
  });
  if (radius > Math.min(xs[1] - xs[0], ys[1] - ys[0])) return null;
  const inset = radius * (1 - Math.SQRT1_2);
  return meshGrid(xs.length - 1, ys.length - 1, symmetry, (i, j) => {
    const [x, y] = [xs[i], ys[j]];
    const isCorner = Math.abs(x) === half[0] && Math.abs(y) === half[1];
    return isCorner ? [x - Math.sign(x) * inset, y - Math.sign(y) * inset] : [x, y];
  });
}

/**
 * A quarter of a rounded rectangle: a quarter disc in the corner, whose two straight sides run on as grid lines.
 * Null if the straight part of a side is too short for an element.
 */
export function meshRoundedQuarter(half: Vector, radius: number, size: number): Draft | null {
  const straight = half.map((length) => (length - radius > ROUNDING * length ? length - radius : 0));
  if (straight.some((length) => length > 0 && length < size / 2)) return null;
  const corner = meshEvenQuarter(radius, size);
  const all = Array.from({ length: corner.points.length / 2 }, (_, node) => node);
  // The corner's nodes along its own x and y axes, from the centre outwards.
  const [alongX, alongY] = [0, 1].map((axis) =>
    all
      .filter((node) => nodeAt(corner, node)[1 - axis] === 0)
      .sort((a, b) => nodeAt(corner, a)[axis] - nodeAt(corner, b)[axis]),
  );
  const draft = emptyDraft();
  for (const node of all) {
    const [x, y] = nodeAt(corner, node);
    addNode(draft, [x === radius ? half[0] : x + straight[0], y === radius ? half[1] : y + straight[1]]);
  }
  for (const node of corner.quads) draft.quads.push(node);

  /** Sweeps a line of nodes back to the cut where the coordinate `axis` is 0, and returns every line on the way. */
  const sweep = (start: number[], axis: number): number[][] => {
    const lines = [start];
    const stations = straight[axis] > 0 ? evenly(straight[axis], 0, divisions(straight[axis], size)).slice(1) : [];
    for (const station of stations) {
      const last = lines[lines.length - 1];
      const next = last.map((node) => {
        const [x, y] = nodeAt(draft, node);
        return addNode(draft, axis === 0 ? [station, y] : [x, station]);
      });
      if (axis === 0) addBand(draft, next, last);
      else addBand(draft, last, next);
      lines.push(next);
    }
    return lines;
  };
  const rows = sweep(alongX, 1).slice(1).reverse();
  const columns = sweep([...rows.map((row) => row[0]), ...alongY], 0).slice(1);
  const ends = (lines: number[][]): number[] => lines.map((line) => line[line.length - 1]);
  return { ...draft, rim: [...ends(rows), ...corner.rim, ...ends(columns)] };
}
