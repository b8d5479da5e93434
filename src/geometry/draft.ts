import type { Vector } from './plane.ts';

/** A mesh under construction, laid out as `BlankMesh`. */
export interface Draft {
  readonly points: number[];
  readonly quads: number[];
  readonly rim: number[];
}

export const emptyDraft = (): Draft => ({ points: [], quads: [], rim: [] });

/** Adds a node and returns its number. */
export function addNode(draft: Draft, [x, y]: Vector): number {
  return draft.points.push(x + 0, y + 0) / 2 - 1; // + 0 turns −0 into 0
}

export const nodeAt = (draft: Draft, node: number): Vector => [draft.points[2 * node], draft.points[2 * node + 1]];

/** Fills the band between two rows of nodes; seen along the rows, `left` lies on the left. */
export function addBand(draft: Draft, left: readonly number[], right: readonly number[]): void {
  for (let i = 1; i < left.length; i++) draft.quads.push(left[i - 1], right[i - 1], right[i], left[i]);
}

/** `count` + 1 evenly spaced values that end exactly on `from` and `to`. */
export function evenly(from: number, to: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => (i === count ? to : from + ((to - from) * i) / count));
}

/** How many elements of about `size` fill a length. */
export const divisions = (length: number, size: number): number => Math.max(1, Math.round(length / size));

/** Adds the mirror image of a quarter (axis x) or of a half (axis y), sharing the nodes on the cut. */
export function mirror(draft: Draft, axis: 'x' | 'y'): void {
  const { points, quads, rim } = draft;
  const image = Uint32Array.from({ length: points.length / 2 }, (_, node) => {
    const [x, y] = nodeAt(draft, node);
    if ((axis === 'x' ? x : y) === 0) return node;
    return addNode(draft, axis === 'x' ? [-x, y] : [x, -y]);
  });
  for (let i = 0, end = quads.length; i < end; i += 4) {
    quads.push(image[quads[i]], image[quads[i + 3]], image[quads[i + 2]], image[quads[i + 1]]);
  }
  // A half's rim closes on itself, so both of its ends are already there.
  for (let i = rim.length - 2; i >= (axis === 'x' ? 0 : 1); i--) rim.push(image[rim[i]]);
}
