import { FRAME_NODE, type Frame } from './frame.ts';

/** The flat blank: x, y, z of each node, and four node numbers an element. */
export interface InitialMesh {
  readonly positions: Float64Array;
  readonly quads: Uint32Array;
}

/** The bilinear shape functions' derivatives at an element's centre, times 4. The factor cancels in F. */
const D_XI = [-1, 1, 1, -1];
const D_ETA = [-1, -1, 1, 1];

/**
 * The principal logarithmic strains of the mid-surface at each element's centre, as a grid etched on the sheet would
 * measure them: ε = ½ ln λ, for the eigenvalues λ of C = FᵀF, where F (3 × 2) maps the flat blank onto the part.
 */
export function principalStrains(mesh: InitialMesh, frame: Frame): { major: Float32Array; minor: Float32Array } {
  const count = mesh.quads.length / 4;
  const major = new Float32Array(count);
  const minor = new Float32Array(count);

  for (let element = 0; element < count; element++) {
    const derivative = (values: ArrayLike<number>, stride: number, offset: number, shape: number[]): number => {
      let sum = 0;
      for (let corner = 0; corner < 4; corner++) {
        sum += shape[corner] * values[stride * mesh.quads[4 * element + corner] + offset];
      }
      return sum;
    };
    const xXi = derivative(mesh.positions, 3, 0, D_XI);
    const xEta = derivative(mesh.positions, 3, 0, D_ETA);
    const yXi = derivative(mesh.positions, 3, 1, D_XI);
    const yEta = derivative(mesh.positions, 3, 1, D_ETA);
    const jacobian = xXi * yEta - xEta * yXi;

    let [cXX, cYY, cXY] = [0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      const alongXi = derivative(frame.nodes, FRAME_NODE.stride, FRAME_NODE.position + axis, D_XI);
      const alongEta = derivative(frame.nodes, FRAME_NODE.stride, FRAME_NODE.position + axis, D_ETA);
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
