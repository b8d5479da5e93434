import type { Part } from '../part.ts';

/** A part from faces of three or four indices into `coordinates`. It keeps the nodes that they use, in their order. */
export function partOf(name: string, coordinates: ArrayLike<number>, faces: Iterable<readonly number[]>): Part {
  const triangles: number[] = [];
  const quads: number[] = [];
  for (const face of faces) (face.length === 3 ? triangles : quads).push(...face);
  const used = Uint32Array.from(new Set(triangles.concat(quads))).sort();
  const renumbered = new Map<number, number>();
  const points = new Float64Array(3 * used.length);
  used.forEach((node, i) => {
    renumbered.set(node, i);
    for (let axis = 0; axis < 3; axis++) points[3 * i + axis] = coordinates[3 * node + axis];
  });
  const renumber = (nodes: number[]): Uint32Array => new Uint32Array(nodes).map((node) => renumbered.get(node) ?? 0);
  return { name, points, triangles: renumber(triangles), quads: renumber(quads) };
}

/** A part from loose triangles, nine coordinates each. Equal corners become one node; collapsed triangles go. */
export function weldedPart(name: string, corners: ArrayLike<number>): Part {
  const count = corners.length / 3;
  const points = new Float64Array(corners.length);
  const bits = new Uint32Array(points.buffer);
  // An open-addressed table, at most half full, of node + 1.
  const slots = new Uint32Array(2 * count + 1);
  let nodes = 0;

  const nodeAt = (corner: number): number => {
    const next = 3 * nodes;
    // Adding zero turns −0 into 0.
    for (let axis = 0; axis < 3; axis++) points[next + axis] = corners[3 * corner + axis] + 0;
    let hash = 0;
    for (let word = 0; word < 6; word++) {
      hash = Math.imul(hash ^ bits[2 * next + word], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = (hash >>> 0) % slots.length; ; slot = (slot + 1) % slots.length) {
      if (slots[slot] === 0) slots[slot] = ++nodes;
      const at = 3 * (slots[slot] - 1);
      if (points[at] === points[next] && points[at + 1] === points[next + 1] && points[at + 2] === points[next + 2]) {
        return at / 3;
      }
    }
  };
  const coincide = (a: number, b: number): boolean =>
    corners[3 * a] === corners[3 * b] &&
    corners[3 * a + 1] === corners[3 * b + 1] &&
    corners[3 * a + 2] === corners[3 * b + 2];

  const triangles = new Uint32Array(count);
  let filled = 0;
  for (let a = 0; a < count; a += 3) {
    if (coincide(a, a + 1) || coincide(a + 1, a + 2) || coincide(a + 2, a)) continue;
    for (let k = 0; k < 3; k++) triangles[filled++] = nodeAt(a + k);
  }
  return { name, points: points.slice(0, 3 * nodes), triangles: triangles.slice(0, filled), quads: new Uint32Array() };
}
