import type { Sheet } from '../model/model.ts';
import { connectivity, nodesPerElement, type Topology } from './connectivity.ts';
import { FRAME_NODE, type Frame } from './frame.ts';

/** The flat blank. */
export type InitialMesh = Topology & Pick<Sheet, 'positions'>;

/** The bilinear shape functions' derivatives at an element's centre, up to a factor that cancels in F. */
const D_XI = [-1, 1, 1, -1];
const D_ETA = [-1, -1, 1, 1];

/**
 * The principal logarithmic strains of each element's own mid-surface at its centre, as a grid etched there would
 * measure them: ε = ½ ln λ, for the eigenvalues λ of C = FᵀF, where F (3 × 2) maps the flat blank onto the part.
 */
export function principalStrains(mesh: InitialMesh, frame: Frame): { major: Float32Array; minor: Float32Array } {
  const [nodes, corners] = [connectivity(mesh), nodesPerElement(mesh)];
  const major = new Float32Array(mesh.elementCount);
  const minor = new Float32Array(mesh.elementCount);

  for (let element = 0; element < mesh.elementCount; element++) {
    const derivative = (coordinate: (node: number) => number, shape: number[]): number => {
      let sum = 0;
      for (let corner = 0; corner < corners; corner++) {
        sum += shape[corner & 3] * coordinate(nodes[corners * element + corner]);
      }
      return sum;
    };
    const x = (node: number): number => mesh.positions[3 * Math.floor(node / mesh.levels)];
    const y = (node: number): number => mesh.positions[3 * Math.floor(node / mesh.levels) + 1];
    const [xXi, xEta] = [derivative(x, D_XI), derivative(x, D_ETA)];
    const [yXi, yEta] = [derivative(y, D_XI), derivative(y, D_ETA)];
    const jacobian = xXi * yEta - xEta * yXi;

    let [cXX, cYY, cXY] = [0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      const current = (node: number): number => frame.nodes[FRAME_NODE.stride * node + FRAME_NODE.position + axis];
      const [alongXi, alongEta] = [derivative(current, D_XI), derivative(current, D_ETA)];
      const fX = (alongXi * yEta - alongEta * yXi) / jacobian;
      const fY = (alongEta * xXi - alongXi * xEta) / jacobian;
      cXX += fX * fX;
      cYY += fY * fY;
      cXY += fX * fY;
    }

    const mean = (cXX + cYY) / 2;
    const radius = Math.hypot((cXX - cYY) / 2, cXY);
    major[element] = Math.log(mean + radius) / 2;
    minor[element] = Math.log(mean - radius) / 2;
  }
  return { major, minor };
}
