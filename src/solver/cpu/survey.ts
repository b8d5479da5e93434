import type { Sheet } from '../../model/model.ts';
import { recordsFor, REMOVED, type State } from '../../model/records.ts';
import { rotaryInertia } from '../../model/stability.ts';
import { FRAME_CELL, FRAME_NODE } from '../../results/frame.ts';
import type { Removal, Survey } from '../backend.ts';
import { present } from './present.ts';

export function survey(sheet: Sheet, state: State): Omit<Survey, 'tools' | 'pinch'> {
  const picture = present(sheet, state);
  const { node: record, section } = recordsFor(sheet.law);
  const found = {
    minThickness: Infinity,
    maxThickness: 0,
    maxDamage: 0,
    maxPlasticStrain: 0,
    removedElements: 0,
    internalEnergy: 0,
    hourglassEnergy: 0,
    kineticEnergy: 0,
    contactEnergy: 0,
    crack: null as Removal | null,
    fault: null as Removal | null,
  };
  for (let element = 0; element < sheet.elementCount; element++) {
    const at = element * section.size;
    const cell = element * FRAME_CELL.stride;
    const thickness = state.sections[at + section.at.thickness];
    found.internalEnergy += state.sections[at + section.at.internalWork];
    found.hourglassEnergy += state.sections[at + section.at.hourglassWork];
    found.maxDamage = Math.max(found.maxDamage, picture.cells[cell + FRAME_CELL.damage]);
    found.maxPlasticStrain = Math.max(found.maxPlasticStrain, picture.cells[cell + FRAME_CELL.plasticStrain]);
    if (thickness > 0) {
      found.minThickness = Math.min(found.minThickness, picture.cells[cell + FRAME_CELL.thickness]);
      found.maxThickness = Math.max(found.maxThickness, picture.cells[cell + FRAME_CELL.thickness]);
      continue;
    }
    const [x, y, z, step] = state.sections.subarray(at + section.at.hourglass);
    const kind = thickness === REMOVED.CRACKED ? 'crack' : 'fault';
    if (kind === 'crack') found.removedElements++;
    if (step < (found[kind]?.step ?? Infinity)) found[kind] = { element, step, cause: thickness, position: [x, y, z] };
  }
  found.minThickness = Math.min(found.minThickness, found.maxThickness);

  const { nodes } = state;
  const { at, size } = record;
  for (let column = 0; column < sheet.columnCount; column++) {
    const first = column * sheet.levels * size;
    const end = first + sheet.levels * size;
    const thickness = picture.nodes[column * sheet.levels * FRAME_NODE.stride + FRAME_NODE.thickness];
    found.contactEnergy += nodes[first + at.contactWork];
    for (let i = 0; i < 3; i++) {
      let momentum = 0;
      let mass = 1e-30;
      for (let node = first; node < end; node += size) {
        momentum += nodes[node + at.mass] * nodes[node + at.advance + i];
        mass += nodes[node + at.mass];
      }
      let twice = (momentum * momentum) / mass;
      for (let node = first; node < end; node += size) {
        twice += sheet.law.solid
          ? nodes[node + at.fibreScale] * nodes[node + at.mass] * (nodes[node + at.advance + i] - momentum / mass) ** 2
          : rotaryInertia(mass, thickness, nodes[node + at.shearInertia]) * nodes[node + at.turn + i] ** 2;
      }
      found.kineticEnergy += twice / 2;
    }
  }
  return found;
}
