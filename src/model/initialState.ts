import { vec3d } from 'wgpu-matrix';
import type { Sheet } from './model.ts';
import { HEAT, recordsFor, type State } from './records.ts';
import { cornerMass, stiffnessFactor } from './stability.ts';

/** Calls `visit` with each quadrilateral's base vectors at its centre, ∂x/∂ξ and ∂x/∂η, and their cross product. */
function forEachQuad(
  sheet: Sheet,
  visit: (element: number, xi: Float64Array, eta: Float64Array, normal: Float64Array) => void,
): void {
  const { positions: x, quads } = sheet;
  const [xi, eta, normal] = [vec3d.create(), vec3d.create(), vec3d.create()];
  for (let element = 0; element < sheet.quadCount; element++) {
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
  forEachQuad(sheet, (_, xi, eta, normal) => {
    const jacobian = vec3d.length(normal);
    const spread = (vec3d.lengthSq(xi) + vec3d.lengthSq(eta)) / 2;
    area += 4 * jacobian;
    stableMass += 4 * sheet.thickness * cornerMass(sheet.law, spread / jacobian);
  });
  return { area, stableMass };
}

/** The largest conduction number that a second gives any node (see `CONDUCTION`), 1/s. */
export function conductionRate(sheet: Sheet): number {
  if (!sheet.heat) return 0;
  const [areas, stiffnesses] = [0, 1].map(() => new Float64Array(sheet.columnCount));
  forEachQuad(sheet, (quad, xi, eta, normal) => {
    const jacobian = vec3d.length(normal);
    for (const column of sheet.quads.subarray(4 * quad, 4 * quad + 4)) {
      areas[column] += jacobian;
      stiffnesses[column] += stiffnessFactor((vec3d.lengthSq(xi) + vec3d.lengthSq(eta)) / (2 * jacobian), 0);
    }
  });
  const eigenvalue = areas.reduce((most, area, column) => Math.max(most, stiffnesses[column] / area || 0), 0);
  return (eigenvalue * sheet.heat.conductivity) / sheet.heat.capacity;
}

/** x, y, z of each node. */
export function nodePositions(sheet: Sheet): Float64Array {
  const { levels, positions, directors } = sheet;
  if (levels === 1) return positions;
  return new Float64Array(3 * sheet.nodeCount).map((_, index) => {
    const node = Math.floor(index / 3);
    const at = 3 * Math.floor(node / levels) + (index % 3);
    return positions[at] + ((node % levels) / sheet.layers - 0.5) * sheet.thickness * directors[at];
  });
}

/** The sheet at rest. The rest of its state is zero, and the nodes get their masses in the first step. */
export function initialState(sheet: Sheet): Pick<State, 'nodes' | 'sections' | 'heat'> {
  const { law, layers, levels } = sheet;
  const { node: nodeRecord, section: sectionRecord } = recordsFor(law);
  const positions = nodePositions(sheet);
  const nodes = new Float64Array(sheet.nodeCount * nodeRecord.size);
  for (let node = 0, at = 0; node < sheet.nodeCount; node++, at += nodeRecord.size) {
    for (let i = 0; i < 3; i++) {
      nodes[at + nodeRecord.at.position + i] = positions[3 * node + i];
      if (!law.solid) nodes[at + nodeRecord.at.director + i] = sheet.directors[3 * node + i];
    }
    nodes[at + nodeRecord.at.constraint] = sheet.constraints[Math.floor(node / levels)];
  }

  const sections = new Float64Array(sheet.elementCount * sectionRecord.size);
  const rolling = vec3d.create(...sheet.rollingDirection);
  const across = vec3d.create();
  forEachQuad(sheet, (quad, xi, _, normal) => {
    const jacobian = vec3d.length(normal);
    vec3d.cross(normal, xi, across);
    const angle = Math.atan(vec3d.dot(rolling, across) / jacobian / vec3d.dot(rolling, xi));
    for (let element = quad * layers; element < (quad + 1) * layers; element++) {
      sections[element * sectionRecord.size + sectionRecord.at.thickness] = sheet.thickness / layers;
      sections[element * sectionRecord.size + sectionRecord.at.axis] = Math.tan(angle / 2);
    }
    for (let corner = 0; corner < 4; corner++) {
      nodes[sheet.quads[4 * quad + corner] * levels * nodeRecord.size + nodeRecord.at.volume] +=
        jacobian * sheet.thickness;
    }
  });
  const heat = new Float64Array(sheet.heat ? sheet.columnCount * HEAT.size : 0);
  for (let at = 0; sheet.heat && at < heat.length; at += HEAT.size) heat[at + HEAT.at.temperature] = sheet.heat.initial;
  return { nodes, sections, heat };
}
