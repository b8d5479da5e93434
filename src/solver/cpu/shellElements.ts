import type { Sheet } from '../../model/model.ts';
import { SECTION, type State } from '../../model/records.ts';
import { cornerMass } from '../../model/stability.ts';
import { addFieldLayer, fieldExcess, loadFields, storeFieldSums } from './field.ts';
import { dropStrain, removalCause, removeSection, updatePoints } from './points.ts';
import type { Press } from './press.ts';
import type { Scratch } from './scratch.ts';
import { updateSection } from './section.ts';
import { shellForces, shellShape, shellStrains, SUM } from './shell.ts';

const { thickness: THICKNESS, axis: AXIS } = SECTION.at;
const SECTION_SIZE = SECTION.size;
const { mass: SUM_MASS, thickness: SUM_THICKNESS, count: SUM_COUNT, size: SUM_SIZE } = SUM;

/** The first pass of a step: each shell turns its nodes' last advance into forces on them. */
export function stepShellElements(sheet: Sheet, state: State, press: Press, scratch: Scratch): void {
  const { quads } = sheet;
  const { nodes, sections, points } = state;
  const { shape, through, fields, sums, heating } = scratch;
  const { law } = heating ?? sheet;
  const { strains, middle, slope } = through;
  const nonlocal = law.fields.length > 0;
  through.point.timeStep = press.timeStep;
  for (let element = 0; element < sheet.elementCount; element++) {
    const at = element * SECTION_SIZE;
    if (!(sections[at + THICKNESS] > 0)) continue;
    shape.halfTangent = sections[at + AXIS];
    shellShape(nodes, quads, element, shape);
    shellStrains(shape, strains);
    const oldThickness = sections[at + THICKNESS];
    middle.c11 = strains.membrane11;
    middle.c22 = strains.membrane22;
    middle.c12 = strains.membrane12;
    slope.c11 = oldThickness * strains.bending11;
    slope.c22 = oldThickness * strains.bending22;
    slope.c12 = oldThickness * strains.bending12;
    if (shape.inverted) dropStrain(through);
    if (nonlocal) {
      loadFields(sheet, state, element, fields);
      fieldExcess(law, state, element, shape, fields, through);
    }
    heating?.warmElement(state, element, through);
    updatePoints(law, points, element, through);
    updateSection(law, sections, at, shape, through);

    const thickness = sections[at + THICKNESS];
    const mass = thickness * Math.max(cornerMass(law, shape.ratio), press.stage.density * shape.jacobian);
    through.check += mass;
    const cause = removalCause(through, shape);
    if (cause < 0) {
      removeSection(sections, at, cause, shape, press);
    } else {
      shellForces(shape, through.resultants, quads, element, sums);
      for (let corner = 0; corner < 4; corner++) {
        const node = SUM_SIZE * quads[4 * element + corner];
        sums[node + SUM_MASS] += mass;
        sums[node + SUM_THICKNESS] += thickness;
        sums[node + SUM_COUNT]++;
      }
      if (nonlocal) addFieldLayer(law, shape, through, fields);
      heating?.addHeatLayer(element, shape, through);
    }
    if (nonlocal) storeFieldSums(sheet, state, element, fields);
  }
}
