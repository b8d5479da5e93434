import { FRAME_CELL } from './frame.ts';
import { isOnCut, mirroredAxes, type Sector } from './sector.ts';

/** From each column, the columns that follow it on a free edge of what is left, with the sheet on the left. */
function freeEdges(mesh: Sector, isKept: (quad: number) => boolean): Map<number, number[]> {
  const columns = mesh.positions.length / 3;
  const edges = new Set<number>();
  mesh.quads.forEach((from, slot) => {
    const to = mesh.quads[(slot & ~3) + ((slot + 1) & 3)];
    if (isKept(slot >> 2) && !edges.delete(to * columns + from)) edges.add(from * columns + to);
  });
  const following = new Map<number, number[]>();
  for (const edge of edges) {
    const [from, to] = [Math.floor(edge / columns), edge % columns];
    if (mirroredAxes(mesh).some((axis) => isOnCut(mesh, from, axis) && isOnCut(mesh, to, axis))) continue;
    following.set(from, [...(following.get(from) ?? []), to]);
  }
  return following;
}

/** Uses up the edges: first the chains from one symmetry cut to another, then the closed loops. */
function chains(following: Map<number, number[]>): number[][] {
  const reached = new Set([...following.values()].flat());
  const starts = [...following.keys()].sort((a, b) => Number(reached.has(a)) - Number(reached.has(b)));
  return starts.map((start) => {
    const chain = [start];
    for (let next = following.get(start)?.pop(); next !== undefined; next = following.get(next)?.pop())
      chain.push(next);
    return chain;
  });
}

/**
 * The columns of the outer edge that trimming has left, anticlockwise, or undefined if nothing was trimmed. It is the
 * chain that sweeps the largest area about the origin in the flat blank; the edge of a hole sweeps a negative one.
 */
export function trimmedEdge(mesh: Sector, cells: Float32Array): number[] | undefined {
  const trimmed = new Set<number>();
  for (let element = 0; element < mesh.elementCount; element++) {
    if (cells[FRAME_CELL.stride * element + FRAME_CELL.intact] < 0) trimmed.add(Math.floor(element / mesh.layers));
  }
  if (trimmed.size === 0) return undefined;

  const { positions } = mesh;
  const swept = (chain: number[]): number =>
    chain.reduce((sum, to, k) => {
      const from = chain[Math.max(k - 1, 0)];
      return sum + positions[3 * from] * positions[3 * to + 1] - positions[3 * to] * positions[3 * from + 1];
    }, 0);
  let outer: number[] = [];
  let largest = 0;
  for (const chain of chains(freeEdges(mesh, (quad) => !trimmed.has(quad)))) {
    if (swept(chain) > largest) [outer, largest] = [chain, swept(chain)];
  }
  return outer[0] === outer.at(-1) ? outer.slice(0, -1) : outer;
}
