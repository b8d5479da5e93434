import type { Sheet } from '../../model/model.ts';
import { CONSTRAINT, NODE, type State } from '../../model/records.ts';
import { rotaryInertia } from '../../model/stability.ts';
import {
  addReactions,
  largestNormalForce,
  loadNode,
  placeTools,
  pressNormal,
  probeMeshes,
  probeTools,
  rub,
  watchBreach,
  type Touch,
} from './contact.ts';
import type { Press } from './press.ts';
import { beadForce, fluidForce, Patch } from './process.ts';
import { followGrip, gripOf } from './restraints.ts';
import type { Scratch } from './scratch.ts';
import { SUM } from './shell.ts';

const { position: POSITION, advance: ADVANCE, director: DIRECTOR, turn: TURN, mass: MASS } = NODE.at;
const { volume: VOLUME, contactWork: CONTACT_WORK } = NODE.at;
const NODE_SIZE = NODE.size;
const { force: FORCE, moment: MOMENT, mass: SUM_MASS, thickness: THICKNESS, count: COUNT, size: SUM_SIZE } = SUM;
const { TURN_X, TURN_Y, TURN_Z } = CONSTRAINT;

const patch = new Patch();

/** The second pass of a step: each node takes its sums, meets the tools and moves. */
export function stepShellNodes(sheet: Sheet, { nodes, tracks }: State, press: Press, scratch: Scratch): void {
  const { sums, below: touch } = scratch;
  placeTools(press, touch);
  const endsRow = press.step % press.stage.rowSteps === 0;
  if (endsRow) scratch.pressures.fill(0);
  for (let node = 0; node < sheet.nodeCount; node++) {
    const at = node * NODE_SIZE;
    const sum = node * SUM_SIZE;
    const constraint = sheet.constraints[node];
    const grip = gripOf(constraint, press);
    if (sheet.loads) addLoads(sheet.loads, node, nodes, press, sums);
    if (sheet.weighs && sums[sum + COUNT] > 0) {
      for (let i = 0; i < 3; i++) sums[sum + FORCE + i] -= nodes[at + VOLUME] * press.stage.weight[i];
    }
    if (sums[sum + SUM_MASS] > nodes[at + MASS]) nodes[at + MASS] = sums[sum + SUM_MASS];

    if (grip >= 0) {
      followGrip(grip, nodes, at, at + MASS, press, sums, node);
      for (let i = 0; i < 3; i++) nodes[at + TURN + i] = 0;
    } else if (sums[sum + COUNT] === 0) {
      // A node whose elements have all been removed stays where it is.
      for (let i = 0; i < 3; i++) nodes[at + ADVANCE + i] = nodes[at + TURN + i] = 0;
    } else {
      sums[sum + THICKNESS] /= sums[sum + COUNT];
      loadNode(nodes, at, constraint, touch);
      if (press.firstFluid < press.tools.length) addFluids(node, nodes, press, sums);
      if (press.meshCount > 0) probeMeshes(press, node, touch.position, tracks, touch);
      moveNode(node, nodes, press, sums, touch);
      if (endsRow) scratch.pressures[node] = (largestNormalForce(touch) * sums[sum + THICKNESS]) / nodes[at + VOLUME];
      scratch.heating?.noteGaps(node, touch);
      turnDirector(sheet, node, nodes, press, sums);
    }
  }
  sums.fill(0);
}

function moveNode(node: number, nodes: Float64Array, press: Press, sums: Float64Array, touch: Touch): void {
  const { position, lastAdvance, advance, free, force } = touch;
  const at = node * NODE_SIZE;
  const sum = node * SUM_SIZE;
  const thickness = (touch.margin = touch.thickness = sums[sum + THICKNESS]);
  const perMass = 1 / (touch.mass = nodes[at + MASS]);
  const { kept } = press;
  probeTools(press, touch);
  watchBreach(press, node, touch, touch);
  // A shell cannot be ironed. Where it is thicker than the gap between punch and die, it only has to find the middle.
  const excess = thickness - touch.punch - touch.die;
  const pinch = excess < 0 ? 0 : excess;
  if (pinch > press.pinch) press.pinch = pinch;
  touch.reach = 0.5 * (thickness - pinch);
  pressNormal(touch);
  advance.x = free.x * (kept * lastAdvance.x + perMass * (force.x - sums[sum + FORCE]));
  advance.y = free.y * (kept * lastAdvance.y + perMass * (force.y - sums[sum + FORCE + 1]));
  advance.z = free.z * (kept * lastAdvance.z + perMass * (force.z - sums[sum + FORCE + 2]));
  const restrained = press.beads.length > 0;
  if (restrained) addBeads(node, nodes, press, sums, touch);
  if (touch.touching) {
    rub(touch);
    advance.x += perMass * force.x;
    advance.y += perMass * force.y;
    advance.z += perMass * force.z;
    addReactions(press, touch);
    nodes[at + CONTACT_WORK] += touch.work;
  }
  if (restrained || kept < 1) {
    const drag = (1 - kept) * touch.mass;
    const x = drag * lastAdvance.x - (restrained ? patch.force.x : 0);
    const y = drag * lastAdvance.y - (restrained ? patch.force.y : 0);
    const z = drag * lastAdvance.z - (restrained ? patch.force.z : 0);
    nodes[at + CONTACT_WORK] +=
      0.5 * (x * (lastAdvance.x + advance.x) + y * (lastAdvance.y + advance.y) + z * (lastAdvance.z + advance.z));
  }
  nodes[at + POSITION] = position.x + (nodes[at + ADVANCE] = advance.x);
  nodes[at + POSITION + 1] = position.y + (nodes[at + ADVANCE + 1] = advance.y);
  nodes[at + POSITION + 2] = position.z + (nodes[at + ADVANCE + 2] = advance.z);
}

function addFluids(node: number, nodes: Float64Array, press: Press, sums: Float64Array): void {
  const at = node * NODE_SIZE;
  patch.position.load(nodes, at + POSITION);
  patch.advance.load(nodes, at + ADVANCE);
  patch.normal.load(nodes, at + DIRECTOR);
  patch.area = nodes[at + VOLUME] / sums[node * SUM_SIZE + THICKNESS];
  fluidForce(press, patch);
  sums[node * SUM_SIZE + FORCE] -= patch.force.x;
  sums[node * SUM_SIZE + FORCE + 1] -= patch.force.y;
  sums[node * SUM_SIZE + FORCE + 2] -= patch.force.z;
}

function addBeads(node: number, nodes: Float64Array, press: Press, sums: Float64Array, touch: Touch): void {
  const { advance, free, mass } = touch;
  patch.position.load(nodes, node * NODE_SIZE + POSITION);
  patch.advance.x = advance.x;
  patch.advance.y = advance.y;
  patch.advance.z = advance.z;
  patch.area = nodes[node * NODE_SIZE + VOLUME] / sums[node * SUM_SIZE + THICKNESS];
  patch.mass = mass;
  beadForce(press, patch);
  advance.x += (free.x * patch.force.x) / mass;
  advance.y += (free.y * patch.force.y) / mass;
  advance.z += (free.z * patch.force.z) / mass;
}

/** The director stays a unit vector: it turns along a chord of the sphere. */
function turnDirector(sheet: Sheet, node: number, nodes: Float64Array, press: Press, sums: Float64Array): void {
  const constraint = sheet.constraints[node];
  const at = node * NODE_SIZE;
  const sum = node * SUM_SIZE;
  const { kept } = press;
  const perInertia = 1 / rotaryInertia(sheet.law, nodes[at + MASS], sums[sum + THICKNESS], nodes[at + VOLUME]);
  const x = nodes[at + DIRECTOR];
  const y = nodes[at + DIRECTOR + 1];
  const z = nodes[at + DIRECTOR + 2];
  let turnX = constraint & TURN_X ? 0 : kept * nodes[at + TURN] - perInertia * sums[sum + MOMENT];
  let turnY = constraint & TURN_Y ? 0 : kept * nodes[at + TURN + 1] - perInertia * sums[sum + MOMENT + 1];
  let turnZ = constraint & TURN_Z ? 0 : kept * nodes[at + TURN + 2] - perInertia * sums[sum + MOMENT + 2];
  const along = turnX * x + turnY * y + turnZ * z;
  if (!(constraint & TURN_X)) turnX -= along * x;
  if (!(constraint & TURN_Y)) turnY -= along * y;
  if (!(constraint & TURN_Z)) turnZ -= along * z;
  let squared = turnX * turnX + turnY * turnY + turnZ * turnZ;
  if (squared > 1) squared = 1;
  const inward = squared / (1 + Math.sqrt(1 - squared));
  if (kept < 1) {
    const lastX = nodes[at + TURN];
    const lastY = nodes[at + TURN + 1];
    const lastZ = nodes[at + TURN + 2];
    const twice = lastX * (lastX + turnX) + lastY * (lastY + turnY) + lastZ * (lastZ + turnZ);
    nodes[at + CONTACT_WORK] += (0.5 * (1 - kept) * twice) / perInertia;
  }
  const lengthError = 0.5 - 0.5 * x * x - 0.5 * y * y - 0.5 * z * z;
  nodes[at + DIRECTOR] = x + ((nodes[at + TURN] = turnX - inward * x) + lengthError * x);
  nodes[at + DIRECTOR + 1] = y + ((nodes[at + TURN + 1] = turnY - inward * y) + lengthError * y);
  nodes[at + DIRECTOR + 2] = z + ((nodes[at + TURN + 2] = turnZ - inward * z) + lengthError * z);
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
