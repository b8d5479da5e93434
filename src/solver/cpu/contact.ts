import { TOOL_MOTION } from '../../model/records.ts';
import { MAX_TOOLS } from '../../scene/schema.ts';
import { DRIVE } from '../constants.ts';
import type { Press } from './press.ts';
import { Probe, toolDistance } from './toolSurface.ts';

// The f64 twin of contact.wgsl. Tools move along z only.

/** The penalty spring and its dashpot, as shares of the node's mass over Δt². The dashpot is 20 % of critical. */
export const PENALTY = 0.2;
export const CONTACT_DAMPING = 0.18;

const { travel: TOOL_TRAVEL, advance: TOOL_ADVANCE } = TOOL_MOTION.at;
const TOOL_SIZE = TOOL_MOTION.size;
const { ABSENT } = DRIVE;

/** A tool as one node meets it, and its force on the node. */
class Meeting extends Probe {
  toolAdvance = NaN;
  pressure = NaN;
  forceX = NaN;
  forceY = NaN;
  forceZ = NaN;
}

/** Contact between one node and the tools. */
export class Touch {
  // In.
  readonly position = new Float64Array(3);
  readonly lastAdvance = new Float64Array(3);
  /** For `rub`, the advance that the node would make without friction; for `addReactions`, the one it makes. */
  readonly advance = new Float64Array(3);
  /** 1 along the axes in which it is free, else 0. */
  readonly free = new Float64Array(3);
  mass = NaN;
  /** How far the sheet's face lies from the node, and the clearance beyond which a tool is not even measured. */
  reach = NaN;
  margin = NaN;
  /** A further force from the nearest punch (`squeezer` 1) or die (−1). */
  squeeze = 0;
  squeezer = 0;

  // Out.
  readonly meetings = Array.from({ length: MAX_TOOLS }, () => new Meeting());
  /** The distances from the nearest punch and the nearest die. */
  punch = NaN;
  die = NaN;
  touching = false;
  /** The sum of the normal forces, or of the friction forces. */
  readonly force = new Float64Array(3);
  /** Work lost to friction and to the penalty. */
  work = NaN;
}

export function probeTools(press: Press, touch: Touch): void {
  const { position } = touch;
  touch.punch = touch.die = Infinity;
  for (let k = 0; k < press.surfaceCount; k++) {
    const tool = press.tools[k];
    const meeting = touch.meetings[k];
    const clearance = tool.direction[2] * (position[2] - tool.origin[2]) - press.motion[k * TOOL_SIZE + TOOL_TRAVEL];
    meeting.distance = Infinity;
    if (tool.drive === ABSENT || clearance > touch.margin) continue;
    meeting.x = position[0] - tool.origin[0];
    meeting.y = position[1] - tool.origin[1];
    meeting.clearance = clearance;
    meeting.toolAdvance = tool.direction[2] * press.motion[k * TOOL_SIZE + TOOL_ADVANCE];
    toolDistance(tool, press.outlineCorners, meeting);
    if (tool.jaw > 0 && meeting.distance < touch.punch) touch.punch = meeting.distance;
    if (tool.jaw < 0 && meeting.distance < touch.die) touch.die = meeting.distance;
  }
}

export function pressNormal(press: Press, touch: Touch): void {
  const { lastAdvance, force } = touch;
  force[0] = force[1] = force[2] = 0;
  touch.touching = false;
  for (let k = 0; k < press.surfaceCount; k++) {
    const meeting = touch.meetings[k];
    const { distance, normalX, normalY, normalZ } = meeting;
    let pressure = 0;
    if (distance < touch.reach) {
      const parting =
        lastAdvance[0] * normalX + lastAdvance[1] * normalY + (lastAdvance[2] - meeting.toolAdvance) * normalZ;
      pressure = touch.mass * (PENALTY * (touch.reach - distance) - CONTACT_DAMPING * parting);
      if (pressure < 0) pressure = 0;
    }
    if (touch.squeeze > 0 && press.tools[k].jaw === touch.squeezer) {
      if (distance === (touch.squeezer > 0 ? touch.punch : touch.die)) pressure += touch.squeeze;
    }
    meeting.pressure = pressure;
    if (pressure === 0) continue;
    touch.touching = true;
    force[0] += meeting.forceX = pressure * normalX;
    force[1] += meeting.forceY = pressure * normalY;
    force[2] += meeting.forceZ = pressure * normalZ;
  }
}

export function rub(press: Press, touch: Touch): void {
  const { advance, free, force, mass } = touch;
  force[0] = force[1] = force[2] = 0;
  for (let k = 0; k < press.surfaceCount; k++) {
    const meeting = touch.meetings[k];
    if (meeting.pressure === 0) continue;
    const { normalX, normalY, normalZ } = meeting;
    const x = mass * advance[0] + force[0];
    const y = mass * advance[1] + force[1];
    const z = mass * (advance[2] - meeting.toolAdvance) + force[2];
    const parting = x * normalX + y * normalY + z * normalZ;
    const stopX = free[0] * (parting * normalX - x);
    const stopY = free[1] * (parting * normalY - y);
    const stopZ = free[2] * (parting * normalZ - z);
    const stopping = Math.sqrt(stopX * stopX + stopY * stopY + stopZ * stopZ);
    const limit = press.tools[k].friction * meeting.pressure;
    const share = stopping > limit ? limit / stopping : 1;
    force[0] += share * stopX;
    force[1] += share * stopY;
    force[2] += share * stopZ;
    meeting.forceX += share * stopX;
    meeting.forceY += share * stopY;
    meeting.forceZ += share * stopZ;
  }
}

/** Adds the reactions to the press, and sets `touch.work`. */
export function addReactions(press: Press, touch: Touch): void {
  const { lastAdvance, advance } = touch;
  touch.work = 0;
  for (let k = 0; k < press.surfaceCount; k++) {
    const { pressure, forceX, forceY, forceZ, toolAdvance } = touch.meetings[k];
    if (pressure === 0) continue;
    const received =
      forceX * (lastAdvance[0] + advance[0]) +
      forceY * (lastAdvance[1] + advance[1]) +
      forceZ * (lastAdvance[2] + advance[2]);
    press.reactions[k] += forceZ * press.tools[k].direction[2];
    touch.work += forceZ * toolAdvance - 0.5 * received;
  }
}
