import { CONSTRAINT, NODE, TOOL_MOTION } from '../../model/records.ts';
import { MAX_TOOLS } from '../../scene/schema.ts';
import { DRIVE, type ToolConstants } from '../constants.ts';
import { trackFacets } from './facets.ts';
import type { Press } from './press.ts';
import { fromToolAxes, inToolAxes, Probe, toolDistance } from './toolSurface.ts';

// The f64 twin of contact.wgsl.

/** The penalty spring and its dashpot, as shares of the node's mass over Δt². The dashpot is 20 % of critical. */
export const PENALTY = 0.2;
export const CONTACT_DAMPING = 0.18;

/**
 * A column has passed into a tool once its middle is within this share of its thickness of the surface; or, for solids
 * and a tool from an outline, that far beyond it. Contact alone keeps it half a thickness away.
 */
export const BREACH = 0.05;
export const SOLID_BREACH = -0.25;

const { travel: TOOL_TRAVEL, advance: TOOL_ADVANCE } = TOOL_MOTION.at;
const TOOL_SIZE = TOOL_MOTION.size;
const { position: POSITION, advance: ADVANCE } = NODE.at;
const { HOLD_X, HOLD_Y, HOLD_Z } = CONSTRAINT;

export class Vector {
  x = NaN;
  y = NaN;
  z = NaN;

  load(values: Float64Array, at: number): void {
    this.x = values[at];
    this.y = values[at + 1];
    this.z = values[at + 2];
  }
}

/** A tool as one node meets it, and its force on the node. */
class Meeting {
  readonly probe = new Probe();
  /** The tool's constants and motion, as fields. */
  readonly turned: boolean;
  readonly direction = new Vector();
  readonly toolAdvance = new Vector();
  originX = NaN;
  originY = NaN;
  originZ = NaN;
  facing = NaN;
  travel = NaN;
  pressure = NaN;
  forceX = NaN;
  forceY = NaN;
  forceZ = NaN;

  constructor(
    readonly tool: ToolConstants,
    readonly index: number,
  ) {
    [this.originX, this.originY, this.originZ] = tool.origin;
    this.facing = tool.facing;
    this.turned = tool.across[0] !== 1 || tool.axis[2] !== 1;
    this.direction.load(tool.direction, 0);
  }
}

/** Contact between one node and the tools. */
export class Touch {
  // In.
  readonly position = new Vector();
  readonly lastAdvance = new Vector();
  /** For `rub`, the advance that the node would make without friction; for `addReactions`, the one it makes. */
  readonly advance = new Vector();
  /** 1 along the axes in which it is free, else 0. */
  readonly free = new Vector();
  mass = NaN;
  thickness = NaN;
  /** How far the sheet's face lies from the node, and the clearance beyond which a tool is not even measured. */
  reach = NaN;
  margin = NaN;
  /** A further force from the nearest punch (`squeezer` 1) or die (−1). */
  squeeze = 0;
  squeezer = 0;

  // Out.
  /** One for each tool that is present in `press`. */
  meetings: Meeting[] = [];
  press: Press | undefined;
  /** The distances from the nearest punch and the nearest die. */
  punch = NaN;
  die = NaN;
  touching = false;
  /** The sum of the normal forces, or of the friction forces. */
  readonly force = new Vector();
  /** Work lost to friction and to the penalty. */
  work = NaN;
}

/** Readies `touch` for the nodes of one step. Each stage has its own press, whose tools are found once. */
export function placeTools(press: Press, touch: Touch): void {
  if (touch.press !== press) [touch.press, touch.meetings] = [press, presentTools(press)];
  for (const meeting of touch.meetings) {
    meeting.travel = press.motion[meeting.index * TOOL_SIZE + TOOL_TRAVEL];
    const { direction, toolAdvance } = meeting;
    const advance = press.motion[meeting.index * TOOL_SIZE + TOOL_ADVANCE];
    toolAdvance.x = direction.x * advance;
    toolAdvance.y = direction.y * advance;
    toolAdvance.z = direction.z * advance;
  }
}

function presentTools({ tools, surfaceCount }: Press): Meeting[] {
  return tools.slice(0, surfaceCount).flatMap((tool, k) => (tool.drive === DRIVE.ABSENT ? [] : new Meeting(tool, k)));
}

/** Sets what `touch` needs of the node at `nodes[at]`. */
export function loadNode(nodes: Float64Array, at: number, constraint: number, touch: Touch): void {
  const { position, lastAdvance, free } = touch;
  position.load(nodes, at + POSITION);
  lastAdvance.load(nodes, at + ADVANCE);
  free.x = constraint & HOLD_X ? 0 : 1;
  free.y = constraint & HOLD_Y ? 0 : 1;
  free.z = constraint & HOLD_Z ? 0 : 1;
}

/** Finds each mesh tool's nearest facet from `origin`, and its distance from the nodes of `touch` and of `other`. */
export function probeMeshes(
  press: Press,
  column: number,
  origin: Vector,
  tracks: Float64Array,
  touch: Touch,
  other?: Touch,
): void {
  const { meetings } = touch;
  for (let k = 0; k < meetings.length && meetings[k].index < press.meshCount; k++) {
    const { probe, index } = meetings[k];
    trackFacets(press, index, column, origin, tracks, probe);
    if (!other) continue;
    // A solid's face may lie within a tool, where an unsigned distance would mislead; its column's middle cannot.
    const { distance, normalX, normalY, normalZ } = probe;
    for (let side = 0; side < 2; side++) {
      const { position, meetings: met } = side === 0 ? touch : other;
      const offset =
        normalX * (position.x - origin.x) + normalY * (position.y - origin.y) + normalZ * (position.z - origin.z);
      met[k].probe.distance = distance + offset;
      met[k].probe.normalX = normalX;
      met[k].probe.normalY = normalY;
      met[k].probe.normalZ = normalZ;
    }
  }
}

/** Mesh tools must have been probed already. */
export function probeTools(press: Press, touch: Touch): void {
  const { position, meetings } = touch;
  touch.punch = touch.die = Infinity;
  for (let k = 0; k < meetings.length; k++) {
    const meeting = meetings[k];
    const { tool, probe } = meeting;
    if (meeting.index >= press.meshCount) {
      probe.x = position.x - meeting.originX;
      probe.y = position.y - meeting.originY;
      probe.clearance = position.z - meeting.originZ;
      if (meeting.turned) inToolAxes(tool, probe);
      probe.clearance = meeting.facing * probe.clearance - meeting.travel;
      probe.distance = Infinity;
      if (probe.clearance > touch.margin) continue;
      toolDistance(tool, press.outlineCorners, probe);
      if (meeting.turned) fromToolAxes(tool, probe);
    }
    if (tool.jaw > 0 && probe.distance < touch.punch) touch.punch = probe.distance;
    if (tool.jaw < 0 && probe.distance < touch.die) touch.die = probe.distance;
  }
}

export function pressNormal(touch: Touch): void {
  const { lastAdvance, force, meetings } = touch;
  force.x = force.y = force.z = 0;
  touch.touching = false;
  for (let k = 0; k < meetings.length; k++) {
    const meeting = meetings[k];
    const { distance, normalX, normalY, normalZ } = meeting.probe;
    let pressure = 0;
    if (distance < touch.reach) {
      const { x, y, z } = meeting.toolAdvance;
      const parting = (lastAdvance.x - x) * normalX + (lastAdvance.y - y) * normalY + (lastAdvance.z - z) * normalZ;
      pressure = touch.mass * (PENALTY * (touch.reach - distance) - CONTACT_DAMPING * parting);
      if (pressure < 0) pressure = 0;
    }
    if (touch.squeeze > 0 && meeting.tool.jaw === touch.squeezer) {
      if (distance === (touch.squeezer > 0 ? touch.punch : touch.die)) pressure += touch.squeeze;
    }
    meeting.pressure = pressure;
    if (pressure === 0) continue;
    touch.touching = true;
    force.x += meeting.forceX = pressure * normalX;
    force.y += meeting.forceY = pressure * normalY;
    force.z += meeting.forceZ = pressure * normalZ;
  }
}

export function rub(touch: Touch): void {
  const { advance, free, force, mass, meetings } = touch;
  force.x = force.y = force.z = 0;
  for (let k = 0; k < meetings.length; k++) {
    const meeting = meetings[k];
    if (meeting.pressure === 0) continue;
    const { normalX, normalY, normalZ } = meeting.probe;
    const { toolAdvance } = meeting;
    const x = mass * (advance.x - toolAdvance.x) + force.x;
    const y = mass * (advance.y - toolAdvance.y) + force.y;
    const z = mass * (advance.z - toolAdvance.z) + force.z;
    const parting = x * normalX + y * normalY + z * normalZ;
    const stopX = free.x * (parting * normalX - x);
    const stopY = free.y * (parting * normalY - y);
    const stopZ = free.z * (parting * normalZ - z);
    const stopping = Math.sqrt(stopX * stopX + stopY * stopY + stopZ * stopZ);
    const limit = meeting.tool.friction * meeting.pressure;
    const share = stopping > limit ? limit / stopping : 1;
    force.x += share * stopX;
    force.y += share * stopY;
    force.z += share * stopZ;
    meeting.forceX += share * stopX;
    meeting.forceY += share * stopY;
    meeting.forceZ += share * stopZ;
  }
}

/** `lower.thickness` is that of the column. */
export function watchBreach(press: Press, column: number, lower: Touch, upper: Touch): void {
  for (let k = 0; k < lower.meetings.length; k++) {
    const { probe, index } = lower.meetings[k];
    const least = (lower !== upper && index >= press.meshCount ? SOLID_BREACH : BREACH) * lower.thickness;
    if (0.5 * (probe.distance + upper.meetings[k].probe.distance) < least) {
      press.breach = Math.max(press.breach, column * MAX_TOOLS + index + 1);
    }
  }
}

export function largestNormalForce({ meetings }: Touch): number {
  return meetings.reduce((largest, { pressure }) => Math.max(largest, pressure), 0);
}

/** Adds the reactions to the press, and sets `touch.work`. */
export function addReactions(press: Press, touch: Touch): void {
  const { lastAdvance, advance, meetings } = touch;
  touch.work = 0;
  for (let k = 0; k < meetings.length; k++) {
    const meeting = meetings[k];
    if (meeting.pressure === 0) continue;
    const { forceX, forceY, forceZ, direction, toolAdvance } = meeting;
    const received =
      forceX * (lastAdvance.x + advance.x) +
      forceY * (lastAdvance.y + advance.y) +
      forceZ * (lastAdvance.z + advance.z);
    press.reactions[meeting.index] += forceX * direction.x + forceY * direction.y + forceZ * direction.z;
    touch.work += forceX * toolAdvance.x + forceY * toolAdvance.y + forceZ * toolAdvance.z - 0.5 * received;
  }
}
