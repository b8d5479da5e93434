import type { Sheet } from '../../model/model.ts';
import { NODE, REMOVED, SECTION, type State } from '../../model/records.ts';
import { rotaryInertia } from '../../model/stability.ts';
import { FRAME_CELL, FRAME_NODE, type Frame } from '../../results/frame.ts';
import type { Removal, Survey } from '../backend.ts';

type Picture = Pick<Frame, 'nodes' | 'cells'>;

/** The state in the plain layout of a frame. */
export function present(sheet: Sheet, state: State): Picture {
  const { point } = sheet.law;
  const nodes = new Float32Array(sheet.nodeCount * FRAME_NODE.stride);
  const cells = new Float32Array(sheet.elementCount * FRAME_CELL.stride);
  const counts = new Uint8Array(sheet.nodeCount);
  for (let element = 0; element < sheet.elementCount; element++) {
    const cell = element * FRAME_CELL.stride;
    const thickness = state.sections[element * SECTION.size + SECTION.at.thickness];
    if (thickness === REMOVED.NOT_FINITE) continue;
    for (let k = 0; k < sheet.thicknessPoints; k++) {
      const at = (element * sheet.thicknessPoints + k) * point.size;
      const damage = point.fields.damage.stored ? state.points[at + point.at.damage] : 0;
      const plasticStrain = state.points[at + point.at.plasticStrain];
      cells[cell + FRAME_CELL.damage] = Math.max(cells[cell + FRAME_CELL.damage], damage);
      cells[cell + FRAME_CELL.plasticStrain] = Math.max(cells[cell + FRAME_CELL.plasticStrain], plasticStrain);
    }
    if (thickness <= 0) continue;
    cells[cell + FRAME_CELL.thickness] = thickness;
    cells[cell + FRAME_CELL.intact] = 1;
    for (let corner = 0; corner < 4; corner++) {
      const node = sheet.quads[4 * element + corner];
      nodes[node * FRAME_NODE.stride + FRAME_NODE.thickness] += thickness;
      counts[node]++;
    }
  }
  for (let node = 0; node < sheet.nodeCount; node++) {
    const at = node * FRAME_NODE.stride;
    nodes[at + FRAME_NODE.thickness] /= Math.max(counts[node], 1);
    for (let i = 0; i < 3; i++) {
      nodes[at + FRAME_NODE.position + i] = state.nodes[node * NODE.size + NODE.at.position + i];
      nodes[at + FRAME_NODE.director + i] = state.nodes[node * NODE.size + NODE.at.director + i];
    }
  }
  return { nodes, cells };
}

export function survey(sheet: Sheet, state: State): Omit<Survey, 'tools' | 'pinch'> {
  const picture = present(sheet, state);
  const found = {
    minThickness: Infinity,
    maxThickness: 0,
    maxDamage: 0,
    maxPlasticStrain: 0,
    internalEnergy: 0,
    hourglassEnergy: 0,
    kineticEnergy: 0,
    contactEnergy: 0,
    crack: null as Removal | null,
    fault: null as Removal | null,
  };
  for (let element = 0; element < sheet.elementCount; element++) {
    const at = element * SECTION.size;
    const cell = element * FRAME_CELL.stride;
    const thickness = state.sections[at + SECTION.at.thickness];
    found.internalEnergy += state.sections[at + SECTION.at.internalWork];
    found.hourglassEnergy += state.sections[at + SECTION.at.hourglassWork];
    found.maxDamage = Math.max(found.maxDamage, picture.cells[cell + FRAME_CELL.damage]);
    found.maxPlasticStrain = Math.max(found.maxPlasticStrain, picture.cells[cell + FRAME_CELL.plasticStrain]);
    if (thickness > 0) {
      found.minThickness = Math.min(found.minThickness, thickness);
      found.maxThickness = Math.max(found.maxThickness, thickness);
      continue;
    }
    const [x, y, z, step] = state.sections.subarray(at + SECTION.at.shear);
    const kind = thickness === REMOVED.CRACKED ? 'crack' : 'fault';
    if (step < (found[kind]?.step ?? Infinity)) found[kind] = { element, step, cause: thickness, position: [x, y, z] };
  }
  found.minThickness = Math.min(found.minThickness, found.maxThickness);

  const { nodes } = state;
  for (let node = 0, at = 0; node < sheet.nodeCount; node++, at += NODE.size) {
    const mass = nodes[at + NODE.at.mass];
    const thickness = picture.nodes[node * FRAME_NODE.stride + FRAME_NODE.thickness];
    const inertia = rotaryInertia(mass, thickness, nodes[at + NODE.at.shearInertia]);
    for (let i = 0; i < 3; i++) {
      const advance = nodes[at + NODE.at.advance + i];
      const turn = nodes[at + NODE.at.turn + i];
      found.kineticEnergy += 0.5 * (mass * advance * advance + inertia * turn * turn);
    }
    found.contactEnergy += nodes[at + NODE.at.contactWork];
  }
  return found;
}
