import { InputError } from '../scene/errors.ts';
import type { Blank, Grip } from '../scene/schema.ts';
import type { ModelTool } from './model.ts';
import { CONSTRAINT } from './records.ts';

const { HOLD_X, HOLD_Y, TURN_X, TURN_Y, GRIP } = CONSTRAINT;

/** The coordinates (0 for x, 1 for y) whose sign symmetry mirrors. */
export function mirroredAxes(symmetry: Blank['symmetry']): number[] {
  return { none: [], half: [1], quarter: [0, 1] }[symmetry];
}

/** The `CONSTRAINT` bits that symmetry and the grips put on each node. */
export function constrainNodes(blank: Blank, positions: Float64Array, tools: readonly ModelTool[]): Uint16Array {
  const constraints = new Uint16Array(positions.length / 3);
  if (blank.planeStrain) constraints.fill(HOLD_Y | TURN_Y);
  for (const axis of mirroredAxes(blank.symmetry)) {
    constraints.forEach((_, node) => {
      if (positions[3 * node + axis] === 0) constraints[node] |= axis === 0 ? HOLD_X | TURN_X : HOLD_Y | TURN_Y;
    });
  }

  tools.forEach(({ name, tool, direction }, index) => {
    if (tool.role !== 'grip') return;
    const where = `tools.${name}.region is ${JSON.stringify(tool.region)}`;
    const crossing = (direction[0] === 0 ? 0 : HOLD_X) | (direction[1] === 0 ? 0 : HOLD_Y);
    let held = 0;
    constraints.forEach((bits, node) => {
      if (!inRegion(tool.region, positions[3 * node], positions[3 * node + 1])) return;
      if (bits >= GRIP) {
        const other = tools[Math.floor(bits / GRIP) - 1].name;
        throw new InputError(`${where}, which overlaps the region of tools.${other}; a node can be in one grip only.`);
      }
      if (bits & crossing) {
        throw new InputError(
          `${where}, which reaches a plane of symmetry that its direction crosses; ` +
            'narrow the region, or change blank.symmetry.',
        );
      }
      constraints[node] |= GRIP * (index + 1);
      held++;
    });
    if (held === 0) {
      const sector = { none: '', half: ' (y ≥ 0)', quarter: ' (x ≥ 0, y ≥ 0)' }[blank.symmetry];
      throw new InputError(`${where}, which holds no node; it must overlap the modelled part of the blank${sector}.`);
    }
  });
  return constraints;
}

function inRegion(region: Grip['region'], x: number, y: number): boolean {
  const { xMin = -Infinity, xMax = Infinity, yMin = -Infinity, yMax = Infinity } = region;
  const slack = 1e-9 * (1 + Math.abs(x) + Math.abs(y));
  return x >= xMin - slack && x <= xMax + slack && y >= yMin - slack && y <= yMax + slack;
}
