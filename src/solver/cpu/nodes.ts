import type { Sheet } from '../../model/model.ts';
import { CONSTRAINT, NODE, TOOL_MOTION } from '../../model/records.ts';
import { rotaryInertia } from '../../model/stability.ts';
import { DRIVE } from '../constants.ts';
import { applyContact, Moving } from './contact.ts';
import type { Press } from './press.ts';
import { SUM } from './shell.ts';

const { position: POSITION, advance: ADVANCE, director: DIRECTOR, turn: TURN, mass: MASS } = NODE.at;
const { shearInertia: SHEAR_INERTIA } = NODE.at;
const NODE_SIZE = NODE.size;
const { force: FORCE, moment: MOMENT, mass: SUM_MASS, thickness: THICKNESS, count: COUNT, size: SUM_SIZE } = SUM;
const { GRIP, TURN_X } = CONSTRAINT;

const moving = new Moving();
const tangent = new Float64Array(3);

/** The second pass of a step: each node takes its `sums`, which it leaves at zero, meets the tools and moves. */
export function stepNodes(sheet: Sheet, nodes: Float64Array, press: Press, sums: Float64Array): void {
  const { advance, free } = moving;
  const kept = 1 - press.stage.damping;
  for (let node = 0; node < sheet.nodeCount; node++) {
    const at = node * NODE_SIZE;
    const sum = node * SUM_SIZE;
    const constraint = sheet.constraints[node];
    const grip = ((constraint / GRIP) | 0) - 1;
    if (sheet.loads) addLoads(sheet.loads, node, nodes, press, sums);
    if (sums[sum + SUM_MASS] > nodes[at + MASS]) nodes[at + MASS] = sums[sum + SUM_MASS];

    if (grip >= 0 && press.tools[grip].drive !== DRIVE.ABSENT) {
      followGrip(grip, node, nodes, press, sums);
    } else if (sums[sum + COUNT] === 0) {
      // A node whose elements have all been removed stays where it is.
      for (let i = 0; i < 3; i++) nodes[at + ADVANCE + i] = nodes[at + TURN + i] = 0;
    } else {
      const perMass = 1 / (moving.mass = nodes[at + MASS]);
      moving.thickness = sums[sum + THICKNESS] / sums[sum + COUNT];
      for (let i = 0; i < 3; i++) {
        free[i] = 1 - ((constraint >> i) & 1);
        advance[i] = free[i] * (kept * nodes[at + ADVANCE + i] - perMass * sums[sum + FORCE + i]);
      }
      applyContact(press, nodes, at, moving);
      for (let i = 0; i < 3; i++) nodes[at + POSITION + i] += nodes[at + ADVANCE + i] = advance[i];
      turnDirector(node, nodes, constraint, press, sums);
    }
    for (let i = 0; i < SUM_SIZE; i++) sums[sum + i] = 0;
  }
}

/** The director stays a unit vector: it turns along a chord of the sphere. */
function turnDirector(node: number, nodes: Float64Array, constraint: number, press: Press, sums: Float64Array): void {
  const at = node * NODE_SIZE;
  const kept = 1 - press.stage.damping;
  const perInertia = 1 / rotaryInertia(moving.mass, moving.thickness, nodes[at + SHEAR_INERTIA]);
  let along = 0;
  let lengthError = 0.5;
  for (let i = 0; i < 3; i++) {
    const pushed = kept * nodes[at + TURN + i] - perInertia * sums[node * SUM_SIZE + MOMENT + i];
    tangent[i] = constraint & (TURN_X << i) ? 0 : pushed;
    along += tangent[i] * nodes[at + DIRECTOR + i];
    lengthError -= 0.5 * nodes[at + DIRECTOR + i] * nodes[at + DIRECTOR + i];
  }
  let squared = 0;
  for (let i = 0; i < 3; i++) {
    if (!(constraint & (TURN_X << i))) tangent[i] -= along * nodes[at + DIRECTOR + i];
    squared += tangent[i] * tangent[i];
  }
  if (squared > 1) squared = 1;
  const inward = squared / (1 + Math.sqrt(1 - squared));
  for (let i = 0; i < 3; i++) {
    nodes[at + TURN + i] = tangent[i] - inward * nodes[at + DIRECTOR + i];
    nodes[at + DIRECTOR + i] += nodes[at + TURN + i] + lengthError * nodes[at + DIRECTOR + i];
  }
}

function followGrip(grip: number, node: number, nodes: Float64Array, press: Press, sums: Float64Array): void {
  const at = node * NODE_SIZE;
  const { direction } = press.tools[grip];
  for (let i = 0; i < 3; i++) {
    const advance = direction[i] * press.motion[grip * TOOL_MOTION.size + TOOL_MOTION.at.advance];
    const force = sums[node * SUM_SIZE + FORCE + i] + nodes[at + MASS] * (advance - nodes[at + ADVANCE + i]);
    press.reactions[grip] += force * direction[i];
    nodes[at + POSITION + i] += nodes[at + ADVANCE + i] = advance;
    nodes[at + TURN + i] = 0;
  }
}

/** A moment M acts on the director d as the force M × d. */
function addLoads(loads: Float64Array, node: number, nodes: Float64Array, press: Press, sums: Float64Array): void {
  const director = node * NODE_SIZE + DIRECTOR;
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3;
    const k = (i + 2) % 3;
    const turning = loads[6 * node + 3 + j] * nodes[director + k] - loads[6 * node + 3 + k] * nodes[director + j];
    sums[node * SUM_SIZE + FORCE + i] -= press.loadShare * loads[6 * node + i];
    sums[node * SUM_SIZE + MOMENT + i] -= press.loadShare * turning;
  }
}
