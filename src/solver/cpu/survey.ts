import { along, ORIGIN, type Vector3 } from '../../geometry/space.ts';
import type { Sheet } from '../../model/model.ts';
import {
  HEAT,
  NODE,
  recordsFor,
  REMOVED,
  SECTION,
  SOLID_NODE,
  type SheetRecords,
  type State,
} from '../../model/records.ts';
import { rotaryInertia } from '../../model/stability.ts';
import type { Survey, Temperatures } from '../backend.ts';

type Findings = { -readonly [Key in keyof Omit<Survey, 'tools' | 'pinch' | 'breach'>]: Survey[Key] };

/** Extremes are rounded to f32, so that they equal those of a frame. */
export function survey(sheet: Sheet, state: State): Findings {
  const found: Findings = {
    minThickness: Infinity,
    maxThickness: 0,
    maxDamage: 0,
    maxPlasticStrain: 0,
    removedElements: 0,
    internalEnergy: 0,
    hourglassEnergy: 0,
    kineticEnergy: 0,
    contactEnergy: 0,
    firstMoment: sheet.weighs ? firstMoment(sheet, state) : ORIGIN,
    crack: null,
    fault: null,
  };
  const records = recordsFor(sheet.law);
  surveySections(sheet, records, state, found);
  surveyPoints(sheet, records, state, found);
  if (sheet.law.solid) surveyColumns(sheet, state, found);
  else surveyShellNodes(sheet, state, found);
  if (sheet.heat) found.temperatures = surveyHeat(sheet, records, state);
  return found;
}

function firstMoment({ law, columnCount, levels }: Sheet, { nodes }: State): Vector3 {
  const { at, size } = recordsFor(law).node;
  let sum = ORIGIN;
  for (let column = 0; column < columnCount; column++) {
    const volume = nodes[column * levels * size + at.volume];
    for (const level of [0, levels - 1]) {
      const position = (column * levels + level) * size + at.position;
      sum = along(sum, [nodes[position], nodes[position + 1], nodes[position + 2]], volume / 2);
    }
  }
  return sum;
}

function surveyHeat({ quads, layers, elementCount }: Sheet, { section }: SheetRecords, state: State): Temperatures {
  const found = { min: Infinity, max: -Infinity, overload: 0 };
  for (let element = 0; element < elementCount; element++) {
    const present = state.sections[element * section.size + section.at.thickness] > 0;
    for (let corner = 0; corner < 4; corner++) {
      const at = HEAT.size * quads[4 * Math.floor(element / layers) + corner];
      found.overload = Math.max(found.overload, state.heat[at + HEAT.at.overload]);
      if (!present) continue;
      found.min = Math.min(found.min, state.heat[at + HEAT.at.temperature]);
      found.max = Math.max(found.max, state.heat[at + HEAT.at.temperature]);
    }
  }
  return found;
}

function surveySections(
  { quadCount, layers }: Sheet,
  records: SheetRecords,
  { sections }: State,
  found: Findings,
): void {
  const { at, size } = records.section;
  for (let quad = 0; quad < quadCount; quad++) {
    let sum = 0;
    let count = 0;
    for (let element = quad * layers; element < (quad + 1) * layers; element++) {
      const thickness = sections[element * size + at.thickness];
      found.internalEnergy += sections[element * size + at.internalWork];
      found.hourglassEnergy += sections[element * size + at.hourglassWork];
      if (thickness > 0) {
        sum += thickness;
        count++;
        continue;
      }
      const place = element * size + at.hourglass;
      const step = sections[place + 3];
      if (thickness === REMOVED.TRIMMED) continue;
      const kind = thickness === REMOVED.CRACKED ? 'crack' : 'fault';
      if (kind === 'crack') found.removedElements++;
      if (!(step < (found[kind]?.step ?? Infinity))) continue;
      found[kind] = {
        element,
        step,
        cause: thickness,
        position: [sections[place], sections[place + 1], sections[place + 2]],
      };
    }
    if (count === 0) continue;
    const whole = Math.fround((layers * sum) / count);
    found.minThickness = Math.min(found.minThickness, whole);
    found.maxThickness = Math.max(found.maxThickness, whole);
  }
  found.minThickness = Math.min(found.minThickness, found.maxThickness);
}

function surveyPoints(sheet: Sheet, { section }: SheetRecords, { sections, points }: State, found: Findings): void {
  const { at, size, fields } = sheet.law.point;
  const stride = sheet.layerPoints * size;
  let damage = 0;
  let plasticStrain = 0;
  for (let element = 0; element < sheet.elementCount; element++) {
    const code = sections[element * section.size + section.at.thickness];
    if (code === REMOVED.NOT_FINITE || code === REMOVED.TRIMMED) continue;
    for (let point = element * stride; point < (element + 1) * stride; point += size) {
      if (fields.damage.stored > 0) damage = Math.max(damage, points[point + at.damage]);
      plasticStrain = Math.max(plasticStrain, points[point + at.plasticStrain]);
    }
  }
  found.maxDamage = Math.fround(damage);
  found.maxPlasticStrain = Math.fround(plasticStrain);
}

function surveyShellNodes({ law, quads, nodeCount }: Sheet, { nodes, sections }: State, found: Findings): void {
  const thicknesses = new Float64Array(nodeCount);
  const counts = new Uint8Array(nodeCount);
  for (let corner = 0; corner < quads.length; corner++) {
    const thickness = sections[(corner >> 2) * SECTION.size + SECTION.at.thickness];
    if (!(thickness > 0)) continue;
    thicknesses[quads[corner]] += thickness;
    counts[quads[corner]]++;
  }
  const { at, size } = NODE;
  for (let node = 0, first = 0; node < nodeCount; node++, first += size) {
    const mass = nodes[first + at.mass];
    const inertia = rotaryInertia(law, mass, thicknesses[node] / Math.max(counts[node], 1), nodes[first + at.volume]);
    found.contactEnergy += nodes[first + at.contactWork];
    for (let i = first; i < first + 3; i++) {
      const advance = nodes[i + at.advance];
      const turn = nodes[i + at.turn];
      found.kineticEnergy += 0.5 * (mass * advance * advance + inertia * turn * turn);
    }
  }
}

function surveyColumns({ columnCount, levels }: Sheet, { nodes }: State, found: Findings): void {
  const { at, size } = SOLID_NODE;
  for (let column = 0; column < columnCount; column++) {
    const first = column * levels * size;
    const end = first + levels * size;
    found.contactEnergy += nodes[first + at.contactWork];
    for (let i = 0; i < 3; i++) {
      let momentum = 0;
      let mass = 1e-30;
      for (let node = first; node < end; node += size) {
        momentum += nodes[node + at.mass] * nodes[node + at.advance + i];
        mass += nodes[node + at.mass];
      }
      const mean = momentum / mass;
      let twice = momentum * mean;
      for (let node = first; node < end; node += size) {
        const against = nodes[node + at.advance + i] - mean;
        twice += nodes[node + at.fibreScale] * nodes[node + at.mass] * against * against;
      }
      found.kineticEnergy += twice / 2;
    }
  }
}
