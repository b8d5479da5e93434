/** Floats of one facet: a corner and the two edges from it, each followed by the facet across the edge opposite. */
export const FACET_SIZE = 12;

/** A point, and what `nearestOnFacet` found for it. */
export class Hit {
  x = NaN;
  y = NaN;
  z = NaN;
  /** From the facet's nearest point to this one, and its square. */
  offsetX = NaN;
  offsetY = NaN;
  offsetZ = NaN;
  squared = NaN;
  /** The facet across the edge that the point lies furthest beyond, or 0 if it lies over this one. */
  exit = 0;
}

/** The f64 twin of `nearestOnFacet` in facets.wgsl. */
export function nearestOnFacet(facets: Float32Array, facet: number, hit: Hit): void {
  const at = facet * FACET_SIZE;
  const px = hit.x - facets[at];
  const py = hit.y - facets[at + 1];
  const pz = hit.z - facets[at + 2];
  const bx = facets[at + 4];
  const by = facets[at + 5];
  const bz = facets[at + 6];
  const cx = facets[at + 8];
  const cy = facets[at + 9];
  const cz = facets[at + 10];
  const nx = by * cz - bz * cy;
  const ny = bz * cx - bx * cz;
  const nz = bx * cy - by * cx;
  const squared = nx * nx + ny * ny + nz * nz;
  // Barycentric weights of the corners, times `squared`.
  const b = (py * cz - pz * cy) * nx + (pz * cx - px * cz) * ny + (px * cy - py * cx) * nz;
  const c = (by * pz - bz * py) * nx + (bz * px - bx * pz) * ny + (bx * py - by * px) * nz;
  const a = squared - b - c;
  if (a >= 0 && b >= 0 && c >= 0) {
    const height = (px * nx + py * ny + pz * nz) / squared;
    hit.offsetX = height * nx;
    hit.offsetY = height * ny;
    hit.offsetZ = height * nz;
    hit.squared = height * height * squared;
    hit.exit = 0;
    return;
  }
  hit.exit = facets[at + (a <= b && a <= c ? 3 : b <= c ? 7 : 11)] | 0;
  hit.squared = Infinity;
  for (let edge = 0; edge < 3; edge++) {
    // The edges AB, AC and BC; only one that the point lies beyond can hold the nearest point.
    if ((edge === 0 ? c : edge === 1 ? b : a) >= 0) continue;
    const ex = edge === 0 ? bx : edge === 1 ? cx : cx - bx;
    const ey = edge === 0 ? by : edge === 1 ? cy : cy - by;
    const ez = edge === 0 ? bz : edge === 1 ? cz : cz - bz;
    const qx = edge === 2 ? px - bx : px;
    const qy = edge === 2 ? py - by : py;
    const qz = edge === 2 ? pz - bz : pz;
    const along = Math.min(Math.max((qx * ex + qy * ey + qz * ez) / (ex * ex + ey * ey + ez * ez), 0), 1);
    const x = qx - along * ex;
    const y = qy - along * ey;
    const z = qz - along * ez;
    if (x * x + y * y + z * z >= hit.squared) continue;
    hit.offsetX = x;
    hit.offsetY = y;
    hit.offsetZ = z;
    hit.squared = x * x + y * y + z * z;
  }
}
