import type { Sheet } from '../../model/model.ts';
import { NODE, SOLID_NODE, SOLID_SECTION, type State } from '../../model/records.ts';
import { addFieldLayer, fieldExcess, loadFields, storeFieldSums } from './field.ts';
import { dropStrain, removalCause, removeSection, updatePoints } from './points.ts';
import type { Press } from './press.ts';
import type { Scratch } from './scratch.ts';
import { shellForces, shellShape, shellStrains, SUM } from './shell.ts';
import { Fibres, solidFibres, solidMasses, solidStrain, updateSolidSection } from './solid.ts';

/** Where a solid node's sums hold the mass that it needs against its column. */
export const FIBRE_MASS = SUM.thickness;

const { position: POSITION, advance: ADVANCE, director: HALF, turn: CHANGE } = NODE.at;
const [CORNER_SIZE, NODE_SIZE, SECTION_SIZE] = [NODE.size, SOLID_NODE.size, SOLID_SECTION.size];
const { thickness: THICKNESS, axis: AXIS } = SOLID_SECTION.at;
const { force: FORCE, moment: MOMENT, mass: MASS, size: SUM_SIZE } = SUM;

/** One layer seen as a shell: its mid-surface, with the half fibres as directors, and the forces on them. */
const corners = new Float64Array(4 * CORNER_SIZE);
const cornerSums = new Float64Array(4 * SUM_SIZE);
const CORNER_ORDER = Uint32Array.of(0, 1, 2, 3);
const fibres = new Fibres();

/** The first pass of a step: each stack of solids turns its nodes' last advance into forces on them. */
export function stepSolidElements(sheet: Sheet, state: State, press: Press, scratch: Scratch): void {
  const { layers } = sheet;
  const { sections } = state;
  const { shape, through, fields, heating } = scratch;
  const { law } = heating ?? sheet;
  const nonlocal = law.fields.length > 0;
  through.point.timeStep = press.timeStep;
  for (let quad = 0; quad < sheet.quadCount; quad++) {
    if (nonlocal) loadFields(sheet, state, quad, fields);
    heating?.warmElement(state, quad, through);
    for (let layer = 0; layer < layers; layer++) {
      const element = quad * layers + layer;
      const at = element * SECTION_SIZE;
      if (!(sections[at + THICKNESS] > 0)) continue;
      loadLayer(sheet, state.nodes, quad, layer);
      shape.halfTangent = sections[at + AXIS];
      shellShape(corners, CORNER_ORDER, 0, shape);
      solidFibres(corners, shape, fibres);
      shellStrains(shape, through.strains);
      solidStrain(law, sections, at, shape, fibres, through);
      if (shape.inverted) dropStrain(through);
      if (nonlocal) fieldExcess(law, state, quad, shape, fields, through);
      updatePoints(law, state.points, element, through);
      updateSolidSection(law, sections, at, shape, fibres, through);
      solidMasses(law, shape, fibres);
      fibres.mass = Math.max(fibres.mass, press.stage.density * shape.jacobian * fibres.height);

      through.check += fibres.fibreMass;
      const cause = removalCause(through, shape);
      if (cause < 0) {
        removeSection(sections, at, cause, shape, press);
        continue;
      }
      shellForces(shape, through.resultants, CORNER_ORDER, 0, cornerSums);
      storeLayer(sheet, scratch, quad, layer);
      if (nonlocal) addFieldLayer(law, shape, through, fields);
      heating?.addHeatLayer(quad, shape, through);
    }
    if (nonlocal) storeFieldSums(sheet, state, quad, fields);
  }
}

function loadLayer({ quads, levels }: Sheet, nodes: Float64Array, quad: number, layer: number): void {
  for (let k = 0, corner = 0; k < 4; k++, corner += CORNER_SIZE) {
    const lower = (quads[4 * quad + k] * levels + layer) * NODE_SIZE;
    const upper = lower + NODE_SIZE;
    for (let i = 0; i < 3; i++) {
      const top = nodes[upper + POSITION + i];
      const bottom = nodes[lower + POSITION + i];
      const topAdvance = nodes[upper + ADVANCE + i];
      const bottomAdvance = nodes[lower + ADVANCE + i];
      corners[corner + POSITION + i] = 0.5 * (top + bottom);
      corners[corner + HALF + i] = 0.5 * (top - bottom);
      corners[corner + ADVANCE + i] = 0.5 * (topAdvance + bottomAdvance);
      corners[corner + CHANGE + i] = 0.5 * (topAdvance - bottomAdvance);
    }
  }
}

function storeLayer({ quads, levels }: Sheet, { sums, shape }: Scratch, quad: number, layer: number): void {
  for (let k = 0, corner = 0; k < 4; k++, corner += SUM_SIZE) {
    const lower = (quads[4 * quad + k] * levels + layer) * SUM_SIZE;
    const upper = lower + SUM_SIZE;
    const tension = fibres.corners[k].tension / fibres.corners[k].squared;
    for (let i = 0; i < 3; i++) {
      const together = cornerSums[corner + FORCE + i];
      const stretching = 0.25 * fibres.normal * shape.components[i].d + tension * corners[k * CORNER_SIZE + HALF + i];
      const apart = cornerSums[corner + MOMENT + i] + stretching;
      sums[lower + FORCE + i] += 0.5 * (together - apart);
      sums[upper + FORCE + i] += 0.5 * (together + apart);
      cornerSums[corner + FORCE + i] = cornerSums[corner + MOMENT + i] = 0;
    }
    sums[lower + MASS] += fibres.mass;
    sums[upper + MASS] += fibres.mass;
    sums[lower + FIBRE_MASS] += fibres.fibreMass;
    sums[upper + FIBRE_MASS] += fibres.fibreMass;
  }
}
