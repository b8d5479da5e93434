import type { Sheet } from '../../model/model.ts';
import { CONSTRAINT, NODE, type State } from '../../model/records.ts';
import { rotaryInertia } from '../../model/stability.ts';
import { addReactions, pressNormal, probeTools, rub, Touch } from './contact.ts';
import type { Press } from './press.ts';
import { followGrip, gripOf } from './restraints.ts';
import type { Scratch } from './scratch.ts';
import { SUM } from './shell.ts';

const { position: POSITION, advance: ADVANCE, director: DIRECTOR, turn: TURN, mass: MASS } = NODE.at;
const { shearInertia: SHEAR_INERTIA, contactWork: CONTACT_WORK } = NODE.at;
const NODE_SIZE = NODE.size;
const { force: FORCE, moment: MOMENT, mass: SUM_MASS, thickness: THICKNESS, count: COUNT, size: SUM_SIZE } = SUM;
const { TURN_X } = CONSTRAINT;

const touch = new Touch();
const tangent = new Float64Array(3);

/** The second pass of a step: each node takes its sums, meets the tools and moves. */
export function stepShellNodes(sheet: Sheet, { nodes }: State, press: Press, { sums }: Scratch): void {
  for (let node = 0; node < sheet.nodeCount; node++) {
    const at = node * NODE_SIZE;
    const sum = node * SUM_SIZE;
    const constraint = sheet.constraints[node];
    const grip = gripOf(constraint, press);
    if (sheet.loads) addLoads(sheet.loads, node, nodes, press, sums);
    if (sums[sum + SUM_MASS] > nodes[at + MASS]) nodes[at + MASS] = sums[sum + SUM_MASS];

    if (grip >= 0) {
      followGrip(grip, nodes, at, at + MASS, press, sums, node);
      for (let i = 0; i < 3; i++) nodes[at + TURN + i] = 0;
    } else if (sums[sum + COUNT] === 0) {
      // A node whose elements have all been removed stays where it is.
      for (let i = 0; i < 3; i++) nodes[at + ADVANCE + i] = nodes[at + TURN + i] = 0;
    } else {
      sums[sum + THICKNESS] /= sums[sum + COUNT];
      moveNode(node, nodes, constraint, press, sums);
      turnDirector(node, nodes, constraint, press, sums);
    }
  }
  sums.fill(0);
}

function moveNode(node: number, nodes: Float64Array, constraint: number, press: Press, sums: Float64Array): void {
  const { position, lastAdvance, advance, free, force } = touch;
  const at = node * NODE_SIZE;
  const thickness = (touch.margin = sums[node * SUM_SIZE + THICKNESS]);
  const perMass = 1 / (touch.mass = nodes[at + MASS]);
  const kept = 1 - press.stage.damping;
  for (let i = 0; i < 3; i++) {
    position[i] = nodes[at + POSITION + i];
    lastAdvance[i] = nodes[at + ADVANCE + i];
    free[i] = 1 - ((constraint >> i) & 1);
  }
  probeTools(press, touch);
  // A shell cannot be ironed. Where it is thicker than the gap between punch and die, it only has to find the middle.
  const pinch = Math.max(thickness - touch.punch - touch.die, 0);
  if (pinch > press.pinch) press.pinch = pinch;
  touch.reach = 0.5 * (thickness - pinch);
  pressNormal(press, touch);
  for (let i = 0; i < 3; i++) {
    advance[i] = free[i] * (kept * lastAdvance[i] + perMass * (force[i] - sums[node * SUM_SIZE + FORCE + i]));
  }
  if (touch.touching) {
    rub(press, touch);
    for (let i = 0; i < 3; i++) advance[i] += perMass * force[i];
    addReactions(press, touch);
    nodes[at + CONTACT_WORK] += touch.work;
  }
  for (let i = 0; i < 3; i++) nodes[at + POSITION + i] += nodes[at + ADVANCE + i] = advance[i];
}

/** The director stays a unit vector: it turns along a chord of the sphere. */
function turnDirector(node: number, nodes: Float64Array, constraint: number, press: Press, sums: Float64Array): void {
  const at = node * NODE_SIZE;
  const kept = 1 - press.stage.damping;
  const perInertia = 1 / rotaryInertia(nodes[at + MASS], sums[node * SUM_SIZE + THICKNESS], nodes[at + SHEAR_INERTIA]);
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
