import type { Sheet } from '../../model/model.ts';
import { CONSTRAINT, SOLID_NODE, type State } from '../../model/records.ts';
import {
  addReactions,
  largestNormalForce,
  loadNode,
  placeTools,
  pressNormal,
  probeMeshes,
  probeTools,
  rub,
  Vector,
  watchBreach,
  type Touch,
} from './contact.ts';
import type { Press } from './press.ts';
import { beadForce, fluidForce, Patch } from './process.ts';
import { followGrip, gripOf } from './restraints.ts';
import type { Scratch } from './scratch.ts';
import { SUM } from './shell.ts';
import { FIBRE_MASS } from './solidElements.ts';

// The f64 twin of solidNodes.wgsl, which explains the selective mass scaling.

/** The ironing spring, as a share of a node's mass against its column, and at most this many column masses. */
export const SQUEEZE = 0.2;
export const SQUEEZE_LIMIT = 1.5;

const { position: POSITION, advance: ADVANCE, mass: MASS, fibreScale: FIBRE_SCALE } = SOLID_NODE.at;
const NODE_SIZE = SOLID_NODE.size;
const { force: FORCE, mass: SUM_MASS, size: SUM_SIZE } = SUM;
const { HOLD_X, HOLD_Y, HOLD_Z } = CONSTRAINT;

/** A column during its step. `sums` hold the internal force, less the contact forces found so far. */
class Column {
  first = 0;
  /** The lowest and the highest node that is still part of the sheet. */
  lower = 0;
  upper = 0;
  mass = NaN;
  fibreScale = NaN;
  kept = NaN;
  constraint = 0;
  /** The advance that a unit force anywhere on the column gives all its nodes. */
  together = NaN;
  readonly total = new Vector();
}

const column = new Column();
const advance = new Vector();
const patch = new Patch();
const [fibre, momentum, unhindered] = [0, 1, 2].map(() => new Float64Array(3));

/** The second pass of a step: each column of nodes takes its sums, meets the tools and moves. */
export function stepSolidNodes(sheet: Sheet, { nodes, tracks }: State, press: Press, scratch: Scratch): void {
  const { levels } = sheet;
  const { sums, below, above } = scratch;
  const { total } = column;
  placeTools(press, below);
  placeTools(press, above);
  column.kept = press.kept;
  const endsRow = press.step % press.stage.rowSteps === 0;
  if (endsRow) scratch.pressures.fill(0);
  const processed = press.beads.length > 0 || press.firstFluid < press.tools.length || press.kept < 1;
  for (let index = 0; index < sheet.columnCount; index++) {
    const first = (column.first = index * levels);
    const grip = gripOf((column.constraint = sheet.constraints[index]), press);
    weighColumn(levels, nodes, sums);
    if (sheet.loads) addLoads(sheet.loads, index, levels, nodes, press, sums);
    if (sheet.weighs) addWeight(levels, nodes, press, sums);
    if (processed && grip < 0 && column.lower >= 0) addProcess(levels, nodes, press, sums);
    total.x = total.y = total.z = 0;
    for (let node = first; node < first + levels; node++) {
      total.x += sums[node * SUM_SIZE + FORCE];
      total.y += sums[node * SUM_SIZE + FORCE + 1];
      total.z += sums[node * SUM_SIZE + FORCE + 2];
    }
    if (grip < 0 && column.lower >= 0) {
      meetTools(index, levels, nodes, tracks, press, scratch);
      if (endsRow) scratch.pressures[index] = contactPressure(nodes, scratch);
    }

    for (let node = first; node < first + levels; node++) {
      const at = node * NODE_SIZE;
      nodes[at + FIBRE_SCALE] = column.fibreScale;
      if (grip >= 0) {
        followGrip(grip, nodes, at, at + MASS, press, sums, node);
        continue;
      }
      if (sums[node * SUM_SIZE + SUM_MASS] > 0) advanceOf(node, nodes, sums, advance);
      else advance.x = advance.y = advance.z = 0;
      nodes[at + POSITION] += nodes[at + ADVANCE] = advance.x;
      nodes[at + POSITION + 1] += nodes[at + ADVANCE + 1] = advance.y;
      nodes[at + POSITION + 2] += nodes[at + ADVANCE + 2] = advance.z;
    }
  }
  sums.fill(0);
}

/** A node whose elements have all been removed has no mass in the column. */
function weighColumn(levels: number, nodes: Float64Array, sums: Float64Array): void {
  column.mass = 1e-10;
  column.fibreScale = 1;
  column.lower = -1;
  for (let node = column.first; node < column.first + levels; node++) {
    const needed = sums[node * SUM_SIZE + SUM_MASS];
    if (needed === 0) continue;
    const mass = (nodes[node * NODE_SIZE + MASS] = Math.max(nodes[node * NODE_SIZE + MASS], needed));
    column.mass += mass;
    column.fibreScale = Math.max(column.fibreScale, 1 + sums[node * SUM_SIZE + FIBRE_MASS] / mass);
    column.upper = node;
    if (column.lower < 0) column.lower = node;
  }
  column.together = (1 - 1 / column.fibreScale) / column.mass;
}

/** The advance that the forces so far give a node. */
function advanceOf(node: number, nodes: Float64Array, sums: Float64Array, result: Vector): void {
  const { together, total, kept, constraint } = column;
  const last = node * NODE_SIZE + ADVANCE;
  const force = node * SUM_SIZE + FORCE;
  const own = 1 / (column.fibreScale * nodes[node * NODE_SIZE + MASS]);
  result.x = constraint & HOLD_X ? 0 : kept * nodes[last] - (together * total.x + own * sums[force]);
  result.y = constraint & HOLD_Y ? 0 : kept * nodes[last + 1] - (together * total.y + own * sums[force + 1]);
  result.z = constraint & HOLD_Z ? 0 : kept * nodes[last + 2] - (together * total.z + own * sums[force + 2]);
}

function meetTools(
  index: number,
  levels: number,
  nodes: Float64Array,
  tracks: Float64Array,
  press: Press,
  { sums, below, above, heating }: Scratch,
): void {
  const { lower, upper, fibreScale, total } = column;
  loadFace(lower, below, nodes);
  loadFace(upper, above, nodes);
  findMiddle(levels, nodes);
  below.thickness = Math.sqrt(fibre[0] ** 2 + fibre[1] ** 2 + fibre[2] ** 2);
  if (press.meshCount > 0) probeMeshes(press, index, patch.position, tracks, below, above);
  probeTools(press, below);
  probeTools(press, above);
  watchBreach(press, index, below, above);
  heating?.noteGaps(index, below);
  heating?.noteGaps(index, above);
  const lighter = Math.min(nodes[lower * NODE_SIZE + MASS], nodes[upper * NODE_SIZE + MASS]);
  const stiffness = Math.min(SQUEEZE * fibreScale * lighter, SQUEEZE_LIMIT * column.mass);
  below.squeeze = above.squeeze = Math.max(-below.die - above.punch, 0) * stiffness;
  below.squeezer = -1;
  above.squeezer = 1;

  // Both normal forces, then both frictions, then both reactions.
  for (let phase = 0; phase < 6; phase++) {
    const touch = phase & 1 ? above : below;
    const node = phase & 1 ? upper : lower;
    if (phase < 2) pressNormal(touch);
    if (!touch.touching) continue;
    if (phase >= 2) advanceOf(node, nodes, sums, touch.advance);
    if (phase >= 4) {
      addReactions(press, touch);
      nodes[column.first * NODE_SIZE + SOLID_NODE.at.contactWork] += touch.work;
      continue;
    }
    if (phase >= 2) rub(touch);
    const { x, y, z } = touch.force;
    sums[node * SUM_SIZE + FORCE] -= x;
    sums[node * SUM_SIZE + FORCE + 1] -= y;
    sums[node * SUM_SIZE + FORCE + 2] -= z;
    total.x -= x;
    total.y -= y;
    total.z -= z;
  }
}

function contactPressure(nodes: Float64Array, { below, above }: Scratch): number {
  const area = nodes[column.first * NODE_SIZE + SOLID_NODE.at.volume] / below.thickness;
  return Math.max(largestNormalForce(below), largestNormalForce(above)) / area;
}

function loadFace(node: number, touch: Touch, nodes: Float64Array): void {
  loadNode(nodes, node * NODE_SIZE, column.constraint, touch);
  touch.mass = 1 / (column.together + 1 / (column.fibreScale * nodes[node * NODE_SIZE + MASS]));
  touch.reach = 0;
  touch.margin = Infinity;
}

/** Puts the middle of the column in `patch`, and the fibre from its lower face to its upper in `fibre`. */
function findMiddle(levels: number, nodes: Float64Array): void {
  const lowest = column.first * NODE_SIZE + POSITION;
  for (let i = 0; i < 3; i++) fibre[i] = nodes[lowest + (levels - 1) * NODE_SIZE + i] - nodes[lowest + i];
  patch.position.x = nodes[lowest] + fibre[0] / 2;
  patch.position.y = nodes[lowest + 1] + fibre[1] / 2;
  patch.position.z = nodes[lowest + 2] + fibre[2] / 2;
}

/** Fluids press on the upper face and beads hold the whole column. Their work and damping's is booked. */
function addProcess(levels: number, nodes: Float64Array, press: Press, sums: Float64Array): void {
  const { first, mass, kept } = column;
  const last = first + levels - 1;
  findMiddle(levels, nodes);
  const thickness = Math.sqrt(fibre[0] ** 2 + fibre[1] ** 2 + fibre[2] ** 2);
  for (let i = 0; i < 3; i++) fibre[i] /= thickness;
  patch.normal.load(fibre, 0);
  patch.position.load(nodes, last * NODE_SIZE + POSITION);
  patch.advance.load(nodes, last * NODE_SIZE + ADVANCE);
  patch.area = nodes[first * NODE_SIZE + SOLID_NODE.at.volume] / thickness;
  patch.mass = mass;
  fluidForce(press, patch);
  sums[last * SUM_SIZE + FORCE] -= patch.force.x;
  sums[last * SUM_SIZE + FORCE + 1] -= patch.force.y;
  sums[last * SUM_SIZE + FORCE + 2] -= patch.force.z;

  for (let i = 0; i < 3; i++) {
    momentum[i] = unhindered[i] = 0;
    for (let node = column.lower; node <= column.upper; node++) {
      if (sums[node * SUM_SIZE + SUM_MASS] > 0)
        momentum[i] += nodes[node * NODE_SIZE + MASS] * nodes[node * NODE_SIZE + ADVANCE + i];
      unhindered[i] -= sums[node * SUM_SIZE + FORCE + i] / mass;
    }
    unhindered[i] += (kept * momentum[i]) / mass;
  }
  findMiddle(levels, nodes);
  patch.advance.load(unhindered, 0);
  beadForce(press, patch);
  const { x, y, z } = patch.force;
  for (let node = column.lower; node <= column.upper; node++) {
    const share = sums[node * SUM_SIZE + SUM_MASS] > 0 ? nodes[node * NODE_SIZE + MASS] / mass : 0;
    sums[node * SUM_SIZE + FORCE] -= share * x;
    sums[node * SUM_SIZE + FORCE + 1] -= share * y;
    sums[node * SUM_SIZE + FORCE + 2] -= share * z;
  }
  let damped = (1 - kept) * (momentum[0] ** 2 + momentum[1] ** 2 + momentum[2] ** 2);
  for (let node = column.lower; node <= column.upper; node++) {
    for (let i = 0; i < 3; i++) {
      const within = nodes[node * NODE_SIZE + ADVANCE + i] - momentum[i] / mass;
      damped += (1 - kept) * mass * column.fibreScale * nodes[node * NODE_SIZE + MASS] * within * within;
    }
  }
  nodes[first * NODE_SIZE + SOLID_NODE.at.contactWork] +=
    (damped - x * momentum[0] - y * momentum[1] - z * momentum[2]) / mass;
}

/** The column's weight is shared by mass. */
function addWeight(levels: number, nodes: Float64Array, press: Press, sums: Float64Array): void {
  const volume = nodes[column.first * NODE_SIZE + SOLID_NODE.at.volume];
  for (let node = column.first; node < column.first + levels; node++) {
    const share = sums[node * SUM_SIZE + SUM_MASS] > 0 ? nodes[node * NODE_SIZE + MASS] / column.mass : 0;
    for (let i = 0; i < 3; i++) sums[node * SUM_SIZE + FORCE + i] -= share * volume * press.stage.weight[i];
  }
}

/** The force is shared by mass, and the moment is a couple on the two faces. */
function addLoads(
  loads: Float64Array,
  index: number,
  levels: number,
  nodes: Float64Array,
  press: Press,
  sums: Float64Array,
): void {
  const { first } = column;
  const last = first + levels - 1;
  findMiddle(levels, nodes);
  const scale = press.loadShare / (fibre[0] ** 2 + fibre[1] ** 2 + fibre[2] ** 2);
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3;
    const k = (i + 2) % 3;
    const couple = scale * (loads[6 * index + 3 + j] * fibre[k] - loads[6 * index + 3 + k] * fibre[j]);
    sums[first * SUM_SIZE + FORCE + i] += couple;
    sums[last * SUM_SIZE + FORCE + i] -= couple;
    for (let node = first; node <= last; node++) {
      sums[node * SUM_SIZE + FORCE + i] -=
        (press.loadShare * loads[6 * index + i] * nodes[node * NODE_SIZE + MASS]) / column.mass;
    }
  }
}
