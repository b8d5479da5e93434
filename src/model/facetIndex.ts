import { boundsOf, weldedPoints } from '../geometry/surface/facets.ts';
import { FACET_SIZE, Hit, nearestOnFacet } from './facet.ts';
import type { FacetGrid, Surface, Vector3 } from './model.ts';

/** The cells of one tool's grid, about. */
const CELLS = 500_000;

/** Cells this many cell sizes from a facet still get a seed. */
const BAND = 2;

/** Facet 0, which stands for none. */
const NOWHERE = [0, 0, 1e9, 0, 1, 0, 0, 0, 0, 1, 0, 0];

/** The facets of all mesh tools and then their grids of seeds, in the texels that facets.wgsl describes. */
export function indexFacets(
  surfaces: readonly Surface[],
  thickness: number,
): { facets: Float32Array; grids: FacetGrid[] } {
  let texels = (FACET_SIZE / 4) * surfaces.reduce((sum, { triangles }) => sum + triangles.length / 3, 1);
  const grids = surfaces.map((surface) => {
    const grid = { ...gridAround(surface, thickness), firstSeed: texels };
    texels += Math.ceil((grid.size[0] * grid.size[1] * grid.size[2]) / 4);
    return grid;
  });
  const facets = new Float32Array(4 * texels);
  facets.set(NOWHERE);
  let first = 1;
  surfaces.forEach((surface, k) => {
    const end = writeFacets(surface, facets, first);
    seedGrid(facets, first, end, grids[k]);
    first = end;
  });
  return { facets, grids };
}

/** The steps of a walk over the facets, from a seed towards a point. */
const WALK = 32;

/** The distance of a point from a mesh tool, in the coordinates of its surface. Far from the surface it is infinite. */
export function distanceFromFacets(facets: Float32Array, grid: FacetGrid, point: Vector3): number {
  const cell = point.reduceRight((index, along, i) => {
    const place = Math.floor((along - grid.origin[i]) / grid.cellSize);
    return index * grid.size[i] + Math.min(Math.max(place, 0), grid.size[i] - 1);
  }, 0);
  const hit = Object.assign(new Hit(), { x: point[0], y: point[1], z: point[2] });
  let least = Infinity;
  for (let step = 0, facet = facets[4 * grid.firstSeed + cell] | 0; facet !== 0 && step < WALK; step++) {
    nearestOnFacet(facets, facet, hit);
    [least, facet] = [Math.min(least, hit.squared), hit.exit];
  }
  return Math.sqrt(least);
}

function gridAround({ points }: Surface, thickness: number): Omit<FacetGrid, 'firstSeed'> {
  const { min, max } = boundsOf(points);
  const sizeFor = (cell: number): number[] => min.map((low, i) => Math.ceil((max[i] - low) / cell) + 2 * BAND);
  let cellSize = thickness;
  while (sizeFor(cellSize).reduce((a, b) => a * b) > CELLS) cellSize *= 1.1;
  const triple = ([x, y, z]: number[]): Vector3 => [x, y, z];
  return { origin: triple(min.map((low) => low - BAND * cellSize)), cellSize, size: triple(sizeFor(cellSize)) };
}

/** Writes the facets from number `first` on, linked where they share two corners' places. Returns the next number. */
function writeFacets({ points, triangles }: Surface, facets: Float32Array, first: number): number {
  const welded = weldedPoints(points);
  /** For each edge that one facet has so far, where that facet keeps its neighbour. */
  const open = new Map<number, number>();
  let facet = first;
  for (let start = 0; start < triangles.length; start += 3) {
    const at = facet * FACET_SIZE;
    for (let i = 0; i < 3; i++) {
      facets[at + i] = points[3 * triangles[start] + i];
      facets[at + 4 + i] = points[3 * triangles[start + 1] + i] - facets[at + i];
      facets[at + 8 + i] = points[3 * triangles[start + 2] + i] - facets[at + i];
    }
    if (isNeedle(facets, at)) continue;
    for (let corner = 0; corner < 3; corner++) {
      const from = welded[triangles[start + ((corner + 1) % 3)]];
      const to = welded[triangles[start + ((corner + 2) % 3)]];
      const edge = Math.min(from, to) * welded.length + Math.max(from, to);
      const other = open.get(edge);
      if (other === undefined) {
        open.set(edge, at + 4 * corner + 3);
      } else {
        open.delete(edge);
        facets[other] = facet;
        facets[at + 4 * corner + 3] = Math.floor(other / FACET_SIZE);
      }
    }
    facet++;
  }
  return facet;
}

/** Whether a facet is so thin that f32 cannot tell its normal. The gap that it leaves is as thin. */
function isNeedle(facets: Float32Array, at: number): boolean {
  const [bx, by, bz, , cx, cy, cz] = facets.subarray(at + 4, at + 11);
  const twiceArea = Math.hypot(by * cz - bz * cy, bz * cx - bx * cz, bx * cy - by * cx);
  return !(twiceArea > 1e-5 * Math.max(bx * bx + by * by + bz * bz, cx * cx + cy * cy + cz * cz, 1e-3));
}

/** Gives each cell near the surface the facet nearest to its centre. */
function seedGrid(
  facets: Float32Array,
  first: number,
  end: number,
  { origin, cellSize, size, firstSeed }: FacetGrid,
): void {
  const nearest = new Float32Array(size[0] * size[1] * size[2]).fill((BAND * cellSize) ** 2);
  const small = new Uint8Array(nearest.length);
  const hit = new Hit();
  const cellAt = (x: number, y: number, z: number): number => (z * size[1] + y) * size[0] + x;
  const measure = (facet: number, x: number, y: number, z: number): number => {
    hit.x = origin[0] + x * cellSize;
    hit.y = origin[1] + y * cellSize;
    hit.z = origin[2] + z * cellSize;
    nearestOnFacet(facets, facet, hit);
    return hit.squared;
  };

  /** The cells from `low` up to `high`. A large box is halved, so that a long sloping facet costs only its area. */
  const visit = (facet: number, low: number[], high: number[]): void => {
    const [dx, dy, dz] = high.map((value, i) => value - low[i]);
    if (dx * dy * dz > 400) {
      const distance = Math.sqrt(measure(facet, low[0] + dx / 2, low[1] + dy / 2, low[2] + dz / 2));
      if (distance > (BAND + Math.hypot(dx, dy, dz) / 2) * cellSize) return;
      const axis = [dx, dy, dz].indexOf(Math.max(dx, dy, dz));
      const middle = (low[axis] + high[axis]) >> 1;
      visit(facet, low, high.with(axis, middle));
      visit(facet, low.with(axis, middle), high);
      return;
    }
    for (let z = low[2]; z < high[2]; z++) {
      for (let y = low[1]; y < high[1]; y++) {
        for (let x = low[0]; x < high[0]; x++) {
          if (measure(facet, x + 0.5, y + 0.5, z + 0.5) >= nearest[cellAt(x, y, z)]) continue;
          nearest[cellAt(x, y, z)] = hit.squared;
          facets[4 * firstSeed + cellAt(x, y, z)] = facet;
        }
      }
    }
  };

  for (let facet = first; facet < end; facet++) {
    const at = facet * FACET_SIZE;
    const extent = (pick: typeof Math.min): number[] =>
      origin.map((start, i) => (facets[at + i] + pick(0, facets[at + 4 + i], facets[at + 8 + i]) - start) / cellSize);
    const [low, high] = [extent(Math.min), extent(Math.max)];
    // Of facets far smaller than a cell, a few are seeds enough.
    const home = cellAt(Math.floor(low[0]), Math.floor(low[1]), Math.floor(low[2]));
    if (high.every((value, i) => value - low[i] < 0.5) && ++small[home] > 3) continue;
    visit(
      facet,
      low.map((value) => Math.max(Math.round(value - BAND), 0)),
      high.map((value, i) => Math.min(Math.round(value + BAND), size[i])),
    );
  }
}
