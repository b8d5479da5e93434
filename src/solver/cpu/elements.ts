import type { Sheet } from '../../model/model.ts';
import { NODE, REMOVED, SECTION, type State } from '../../model/records.ts';
import { cornerMass } from '../../model/stability.ts';
import type { Press } from './press.ts';
import { updatePoints, updateSection, type Through } from './section.ts';
import { Shape, shellForces, shellShape, shellStrains, SUM } from './shell.ts';

const { thickness: THICKNESS, axis: AXIS, shear: SHEAR } = SECTION.at;
const SECTION_SIZE = SECTION.size;
const { mass: SUM_MASS, thickness: SUM_THICKNESS, count: SUM_COUNT, size: SUM_SIZE } = SUM;

const shape = new Shape();

/** The first pass of a step: each element turns its nodes' last advance into forces, added to the nodes' `sums`. */
export function stepElements(sheet: Sheet, state: State, press: Press, sum: Through, sums: Float64Array): void {
  const { law, quads } = sheet;
  const { nodes, sections, points } = state;
  sum.point.timeStep = press.timeStep;
  for (let element = 0; element < sheet.elementCount; element++) {
    const at = element * SECTION_SIZE;
    if (!(sections[at + THICKNESS] > 0)) continue;
    sum.thickness = sections[at + THICKNESS];
    shape.halfTangent = sections[at + AXIS];
    shellShape(nodes, quads, element, shape);
    if (shape.inverted) sum.strains.fill(0);
    else shellStrains(shape, sum.strains);
    updatePoints(law, points, element, sum);

    // An element that folds over once some of its points have failed is part of the crack, not a fault.
    if (sum.integrity === 0 || (shape.inverted && sum.anyFailed)) {
      remove(sections, at, press, REMOVED.CRACKED);
      continue;
    }
    if (shape.inverted && Number.isFinite(shape.jacobian)) {
      remove(sections, at, press, REMOVED.INVERTED);
      continue;
    }
    updateSection(law, sections, at, shape, sum);
    const thickness = sections[at + THICKNESS];
    const stable = cornerMass(law, 0.5 * (shape.xiSquared + shape.etaSquared), shape.jacobian);
    const mass = thickness * Math.max(stable, press.stage.density * shape.jacobian);
    if (!Number.isFinite(sum.work + mass)) {
      remove(sections, at, press, REMOVED.NOT_FINITE);
      continue;
    }

    shellForces(shape, sum.resultants, quads, element, sums);
    for (let corner = 0; corner < 4; corner++) {
      const node = SUM_SIZE * quads[4 * element + corner];
      sums[node + SUM_MASS] += mass;
      sums[node + SUM_THICKNESS] += thickness;
      sums[node + SUM_COUNT]++;
    }
  }
}

function remove(sections: Float64Array, at: number, press: Press, cause: number): void {
  sections[at + THICKNESS] = cause;
  sections.set(shape.mean.subarray(NODE.at.position, NODE.at.position + 3), at + SHEAR);
  sections[at + SHEAR + 3] = press.stage.firstStep + press.step;
}
