import { misesSquared, TENSOR_SIZE } from '../../material/tensor.ts';
import { trueStress } from '../../material/trueStress.ts';
import type { Sheet } from '../../model/model.ts';
import { recordsFor, REMOVED, type State } from '../../model/records.ts';
import { cellFloats, extraAt, extraFields } from '../../results/extraFields.ts';
import { FRAME_CELL, FRAME_FIELD, FRAME_NODE, type FrameArrays, type FrameStresses } from '../../results/frame.ts';

/** The state in the plain layout of a frame. */
export function present(sheet: Sheet, state: State, pressures: Float64Array): FrameArrays & FrameStresses {
  const on = sheet.law.fields;
  const fields = new Float32Array(FRAME_FIELD.stride * (on.length > 0 ? sheet.columnCount : 1));
  on.forEach((field, f) => {
    for (let column = 0; column < sheet.columnCount; column++) {
      fields[column * FRAME_FIELD.stride + field] = state.fields[2 * on.length * column + f];
    }
  });
  return {
    nodes: presentNodes(sheet, state),
    cells: presentElements(sheet, state),
    fields,
    vonMises: presentStresses(sheet, state),
    pressures: Float32Array.from(pressures),
  };
}

function presentStresses({ law, layerPoints, elementCount }: Sheet, { points, sections }: State): Float32Array {
  const { section } = recordsFor(law);
  const stress = new Float64Array(TENSOR_SIZE);
  return new Float32Array(elementCount).map((_, element) => {
    if (sections[element * section.size + section.at.thickness] <= 0) return 0;
    let squared = 0;
    for (let k = 0; k < layerPoints; k++) {
      trueStress(law, points, (element * layerPoints + k) * law.point.size, stress);
      stress[0] -= stress[5];
      stress[1] -= stress[5];
      squared = Math.max(squared, misesSquared(stress, 0, law.solid));
    }
    return Math.sqrt(squared);
  });
}

function presentElements(sheet: Sheet, state: State): Float32Array {
  const { law, layers, layerPoints, elementCount } = sheet;
  const extras = extraFields(law);
  const { point } = law;
  const { section } = recordsFor(law);
  const thicknessOf = (element: number): number => state.sections[element * section.size + section.at.thickness];
  const cells = new Float32Array(cellFloats(sheet));
  for (let element = 0, cell = 0; element < elementCount; element++, cell += FRAME_CELL.stride) {
    if (thicknessOf(element) === REMOVED.TRIMMED) cells[cell + FRAME_CELL.intact] = -1;
    if (thicknessOf(element) === REMOVED.NOT_FINITE || thicknessOf(element) === REMOVED.TRIMMED) continue;
    for (let k = 0; k < layerPoints; k++) {
      const at = (element * layerPoints + k) * point.size;
      const damage = point.fields.damage.stored ? state.points[at + point.at.damage] : 0;
      const plasticStrain = state.points[at + point.at.plasticStrain];
      cells[cell + FRAME_CELL.damage] = Math.max(cells[cell + FRAME_CELL.damage], damage);
      cells[cell + FRAME_CELL.plasticStrain] = Math.max(cells[cell + FRAME_CELL.plasticStrain], plasticStrain);
      extras.forEach((extra, field) => {
        const slot = extraAt(elementCount, field, element);
        cells[slot] = Math.max(k > 0 ? cells[slot] : -Infinity, extra.read(sheet, state, element, at));
      });
    }
    if (thicknessOf(element) <= 0) continue;
    let sum = 0;
    let count = 0;
    for (let layer = 0, other = element - (element % layers); layer < layers; layer++, other++) {
      sum += Math.max(thicknessOf(other), 0);
      count += Number(thicknessOf(other) > 0);
    }
    cells[cell + FRAME_CELL.thickness] = (layers * sum) / count;
    cells[cell + FRAME_CELL.intact] = 1;
  }
  return cells;
}

function presentNodes({ law, quads, layers, levels, nodeCount, elementCount }: Sheet, state: State): Float32Array {
  const { node: record, section } = recordsFor(law);
  const nodes = new Float32Array(nodeCount * FRAME_NODE.stride);
  const counts = new Uint8Array(nodeCount);
  for (let element = 0; element < elementCount; element++) {
    const thickness = state.sections[element * section.size + section.at.thickness];
    for (let corner = 0; thickness > 0 && corner < (law.solid ? 8 : 4); corner++) {
      const node = quads[4 * Math.floor(element / layers) + (corner & 3)] * levels + (element % layers) + (corner >> 2);
      nodes[node * FRAME_NODE.stride + FRAME_NODE.thickness] += layers * thickness;
      counts[node]++;
    }
  }
  const fibre = [0, 0, 0];
  for (let node = 0, at = 0; node < nodeCount; node++, at += FRAME_NODE.stride) {
    const lowest = (node - (node % levels)) * record.size;
    const highest = lowest + layers * record.size;
    for (let i = 0; i < 3; i++) {
      nodes[at + FRAME_NODE.position + i] = state.nodes[node * record.size + record.at.position + i];
      fibre[i] = law.solid
        ? state.nodes[highest + record.at.position + i] - state.nodes[lowest + record.at.position + i]
        : state.nodes[lowest + record.at.director + i];
    }
    const length = Math.sqrt(fibre[0] ** 2 + fibre[1] ** 2 + fibre[2] ** 2);
    for (let i = 0; i < 3; i++) nodes[at + FRAME_NODE.director + i] = fibre[i] / length;
    nodes[at + FRAME_NODE.thickness] /= Math.max(counts[node], 1);
  }
  return nodes;
}
