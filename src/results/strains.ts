import type { Sheet } from '../model/model.ts';
import type { Topology } from './connectivity.ts';
import { FRAME_CELL, FRAME_NODE, type FrameArrays } from './frame.ts';

/** The flat blank. */
export type InitialMesh = Topology & Pick<Sheet, 'positions'>;

/** `top` is the face that starts upwards, towards the punch. */
export type SheetSurface = 'top' | 'middle' | 'bottom';

/** Principal logarithmic strains, one value an element. */
export interface Strains {
  readonly major: Float32Array;
  readonly minor: Float32Array;
}

type Shape = Pick<FrameArrays, 'nodes' | 'cells'>;

/** As a share of the thickness, from the lower face. */
const HEIGHTS = { bottom: 0, middle: 0.5, top: 1 };

/** The bilinear shape functions' derivatives at an element's centre, up to a factor that cancels in F. */
const D_XI = [-1, 1, 1, -1];
const D_ETA = [-1, -1, 1, 1];

/** What `measure` found last: the major and the minor strain. */
const measured = new Float64Array(2);

/**
 * The strains at the centre of a quadrilateral, as a grid etched there would measure them: ε = ½ ln λ, for the
 * eigenvalues λ of C = FᵀF, where F (3 × 2) maps the flat blank onto the part. The grid lies at `level` in the columns
 * of nodes, which may be halfway between two, and from there `reach` thicknesses along the director.
 */
function measure(mesh: InitialMesh, nodes: Float32Array, quad: number, level: number, reach: number): void {
  const { positions, quads, levels } = mesh;
  const { stride, position, director, thickness } = FRAME_NODE;
  const below = Math.floor(level);
  const toAbove = stride * (Math.ceil(level) - below);
  // The derivatives along ξ and η: of u and v in the blank, and of x, y and z in the part.
  let uXi = 0, uEta = 0, vXi = 0, vEta = 0, xXi = 0, xEta = 0, yXi = 0, yEta = 0, zXi = 0, zEta = 0; // prettier-ignore
  for (let corner = 0; corner < 4; corner++) {
    const column = quads[4 * quad + corner];
    const node = stride * (column * levels + below);
    const at = node + position;
    const offset = reach * nodes[node + thickness];
    const x = (nodes[at] + nodes[at + toAbove]) / 2 + (reach && offset * nodes[node + director]);
    const y = (nodes[at + 1] + nodes[at + toAbove + 1]) / 2 + (reach && offset * nodes[node + director + 1]);
    const z = (nodes[at + 2] + nodes[at + toAbove + 2]) / 2 + (reach && offset * nodes[node + director + 2]);
    const xi = D_XI[corner];
    const eta = D_ETA[corner];
    uXi += xi * positions[3 * column];
    uEta += eta * positions[3 * column];
    vXi += xi * positions[3 * column + 1];
    vEta += eta * positions[3 * column + 1];
    xXi += xi * x;
    xEta += eta * x;
    yXi += xi * y;
    yEta += eta * y;
    zXi += xi * z;
    zEta += eta * z;
  }
  // C from the part's metric g in ξ and η.
  const gXi = xXi * xXi + yXi * yXi + zXi * zXi;
  const gEta = xEta * xEta + yEta * yEta + zEta * zEta;
  const gBoth = xXi * xEta + yXi * yEta + zXi * zEta;
  const squaredJacobian = (uXi * vEta - uEta * vXi) ** 2;
  const cUU = (gXi * vEta * vEta - 2 * gBoth * vXi * vEta + gEta * vXi * vXi) / squaredJacobian;
  const cVV = (gXi * uEta * uEta - 2 * gBoth * uXi * uEta + gEta * uXi * uXi) / squaredJacobian;
  const cUV = (gBoth * (uXi * vEta + uEta * vXi) - gXi * uEta * vEta - gEta * uXi * vXi) / squaredJacobian;

  const mean = (cUU + cVV) / 2;
  const radius = Math.sqrt(((cUU - cVV) / 2) ** 2 + cUV * cUV);
  measured[0] = Math.log(mean + radius) / 2;
  measured[1] = Math.log(mean - radius) / 2;
}

const isIntact = (cells: Float32Array, element: number): boolean =>
  cells[FRAME_CELL.stride * element + FRAME_CELL.intact] === 1;

/** Where a crack has taken a face from a stack of solids, the nearest level that is left stands in for it. */
function measureSurface(mesh: InitialMesh, { nodes, cells }: Shape, quad: number, height: number): void {
  const { layers, levels } = mesh;
  if (levels === 1) {
    measure(mesh, nodes, quad, 0, height - 0.5);
    return;
  }
  const wanted = height * layers;
  let level = Infinity;
  for (let layer = 0; layer < layers; layer++) {
    const nearest = Math.min(Math.max(wanted, layer), layer + 1);
    if (isIntact(cells, quad * layers + layer) && Math.abs(nearest - wanted) < Math.abs(level - wanted))
      level = nearest;
  }
  measure(mesh, nodes, quad, level, 0);
}

/**
 * The principal strains of every element. With a `surface` they are those of that surface of the sheet, the same for
 * all solids of a stack, and NaN for an element that is removed or trimmed off. Without one they are those of each
 * element's own mid-surface, whatever has become of it.
 */
export function principalStrains(mesh: InitialMesh, frame: Shape, surface?: SheetSurface): Strains {
  const { elementCount, layers, levels } = mesh;
  const major = new Float32Array(elementCount).fill(NaN);
  const minor = new Float32Array(elementCount).fill(NaN);
  const height = HEIGHTS[surface ?? 'middle'];
  for (let quad = 0, element = 0; element < elementCount; quad++) {
    for (let layer = 0, isKnown = false; layer < layers; layer++, element++) {
      if (!surface) measure(mesh, frame.nodes, quad, levels > 1 ? layer + 0.5 : 0, 0);
      else if (!isIntact(frame.cells, element)) continue;
      else if (!isKnown) measureSurface(mesh, frame, quad, height);
      isKnown = true;
      major[element] = measured[0];
      minor[element] = measured[1];
    }
  }
  return { major, minor };
}

/** One element of `principalStrains`, for its history. */
export function elementStrains(
  mesh: InitialMesh,
  frame: Shape,
  element: number,
  surface: SheetSurface = 'middle',
): { major: number; minor: number } {
  if (!isIntact(frame.cells, element)) return { major: NaN, minor: NaN };
  measureSurface(mesh, frame, Math.floor(element / mesh.layers), HEIGHTS[surface]);
  return { major: measured[0], minor: measured[1] };
}
