import { vec3d } from 'wgpu-matrix';
import type { Sheet } from './model.ts';
import { NODE, SECTION, type State } from './records.ts';
import { cornerMass, cornerShearInertia } from './stability.ts';

/** Calls `visit` with each element's base vectors at its centre, ∂x/∂ξ and ∂x/∂η, and their cross product. */
function forEachElement(
  sheet: Sheet,
  visit: (element: number, xi: Float64Array, eta: Float64Array, normal: Float64Array) => void,
): void {
  const { positions: x, quads } = sheet;
  const [xi, eta, normal] = [vec3d.create(), vec3d.create(), vec3d.create()];
  for (let element = 0; element < sheet.elementCount; element++) {
    for (let i = 0; i < 3; i++) {
      const rising = x[3 * quads[4 * element + 2] + i] - x[3 * quads[4 * element] + i];
      const falling = x[3 * quads[4 * element + 1] + i] - x[3 * quads[4 * element + 3] + i];
      xi[i] = (rising + falling) / 4;
      eta[i] = (rising - falling) / 4;
    }
    visit(element, xi, eta, vec3d.cross(xi, eta, normal));
  }
}

/** The sheet's area in mm², and the sum of the masses over Δt² that its nodes need, in N/mm. */
export function measureSheet(sheet: Sheet): { area: number; stableMass: number } {
  let area = 0;
  let stableMass = 0;
  forEachElement(sheet, (_, xi, eta, normal) => {
    const jacobian = vec3d.length(normal);
    const spread = (vec3d.lengthSq(xi) + vec3d.lengthSq(eta)) / 2;
    area += 4 * jacobian;
    stableMass += 4 * sheet.thickness * cornerMass(sheet.law, spread, jacobian);
  });
  return { area, stableMass };
}

/** The sheet at rest. Its points are all zero, and the nodes get their masses in the first step. */
export function initialState(sheet: Sheet): Omit<State, 'points'> {
  const nodes = new Float64Array(sheet.nodeCount * NODE.size);
  for (let node = 0; node < sheet.nodeCount; node++) {
    for (let i = 0; i < 3; i++) {
      nodes[node * NODE.size + NODE.at.position + i] = sheet.positions[3 * node + i];
      nodes[node * NODE.size + NODE.at.director + i] = sheet.directors[3 * node + i];
    }
    nodes[node * NODE.size + NODE.at.constraint] = sheet.constraints[node];
  }

  const sections = new Float64Array(sheet.elementCount * SECTION.size);
  const rolling = vec3d.create(...sheet.rollingDirection);
  const across = vec3d.create();
  forEachElement(sheet, (element, xi, _, normal) => {
    const jacobian = vec3d.length(normal);
    vec3d.cross(normal, xi, across);
    const angle = Math.atan(vec3d.dot(rolling, across) / jacobian / vec3d.dot(rolling, xi));
    sections[element * SECTION.size + SECTION.at.thickness] = sheet.thickness;
    sections[element * SECTION.size + SECTION.at.axis] = Math.tan(angle / 2);
    const inertia = cornerShearInertia(sheet.law, 4 * jacobian * sheet.thickness);
    for (let corner = 0; corner < 4; corner++) {
      nodes[sheet.quads[4 * element + corner] * NODE.size + NODE.at.shearInertia] += inertia;
    }
  });
  return { nodes, sections };
}
