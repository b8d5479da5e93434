import { NODE, TOOL_MOTION } from '../../model/records.ts';
import { MAX_TOOLS } from '../../scene/schema.ts';
import { DRIVE } from '../constants.ts';
import type { Press } from './press.ts';
import { Probe, toolDistance } from './toolSurface.ts';

/** The penalty spring and its dashpot, as shares of the node's mass over Δt². The dashpot is 20 % of critical. */
export const PENALTY = 0.2;
export const CONTACT_DAMPING = 0.18;

const { position: POSITION, advance: ADVANCE, contactWork: CONTACT_WORK } = NODE.at;
const { travel: TOOL_TRAVEL, advance: TOOL_ADVANCE } = TOOL_MOTION.at;
const TOOL_SIZE = TOOL_MOTION.size;
const { ABSENT } = DRIVE;

/** A node during its step. */
export class Moving {
  /** The advance that the forces so far would give it. */
  readonly advance = new Float64Array(3);
  /** 1 along the axes in which it is free, else 0. */
  readonly free = new Float64Array(3);
  mass = NaN;
  thickness = NaN;
}

const probes = Array.from({ length: MAX_TOOLS }, () => new Probe());
/** For each tool, the change of advance that it causes, then the normal part's size. */
const pushes = new Float64Array(4 * MAX_TOOLS);

/**
 * Adds the tools' forces to `moving.advance`, their reactions to the press, and the work lost to the node at `nodes[at]`.
 *
 * The normal force is a damped penalty on the overlap with the sheet's face. Friction is the force that would stop the
 * slip in this step, cut to Coulomb's limit, so a sticking node does not creep and needs no history.
 */
export function applyContact(press: Press, nodes: Float64Array, at: number, moving: Moving): void {
  const { tools, motion, surfaceCount } = press;
  const { advance, free, mass } = moving;
  let punch = Infinity;
  let die = Infinity;
  for (let k = 0; k < surfaceCount; k++) {
    const tool = tools[k];
    const probe = probes[k];
    const clearance =
      tool.direction[2] * (nodes[at + POSITION + 2] - tool.origin[2]) - motion[k * TOOL_SIZE + TOOL_TRAVEL];
    probe.distance = Infinity;
    if (tool.drive === ABSENT || clearance > moving.thickness) continue;
    probe.x = nodes[at + POSITION] - tool.origin[0];
    probe.y = nodes[at + POSITION + 1] - tool.origin[1];
    probe.clearance = clearance;
    toolDistance(tool, press.outlineCorners, probe);
    if (tool.jaw > 0 && probe.distance < punch) punch = probe.distance;
    if (tool.jaw < 0 && probe.distance < die) die = probe.distance;
  }
  // A shell cannot be ironed. Where it is thicker than the gap between punch and die, it only has to find the middle.
  const pinch = Math.max(moving.thickness - punch - die, 0);
  if (pinch > press.pinch) press.pinch = pinch;
  const reach = 0.5 * (moving.thickness - pinch);

  let touching = 0;
  for (let k = 0; k < surfaceCount; k++) {
    const { distance, normalX, normalY, normalZ } = probes[k];
    if (!(distance < reach)) continue;
    const toolAdvance = tools[k].direction[2] * motion[k * TOOL_SIZE + TOOL_ADVANCE];
    const parting =
      nodes[at + ADVANCE] * normalX +
      nodes[at + ADVANCE + 1] * normalY +
      (nodes[at + ADVANCE + 2] - toolAdvance) * normalZ;
    const push = PENALTY * (reach - distance) - CONTACT_DAMPING * parting;
    if (push <= 0) continue;
    touching |= 1 << k;
    advance[0] += pushes[4 * k] = free[0] * push * normalX;
    advance[1] += pushes[4 * k + 1] = free[1] * push * normalY;
    advance[2] += pushes[4 * k + 2] = free[2] * push * normalZ;
    pushes[4 * k + 3] = push;
  }
  if (touching === 0) return;

  for (let k = 0; k < surfaceCount; k++) {
    if (!(touching & (1 << k))) continue;
    const { normalX, normalY, normalZ } = probes[k];
    const relativeZ = advance[2] - tools[k].direction[2] * motion[k * TOOL_SIZE + TOOL_ADVANCE];
    const parting = advance[0] * normalX + advance[1] * normalY + relativeZ * normalZ;
    const slipX = free[0] * (advance[0] - parting * normalX);
    const slipY = free[1] * (advance[1] - parting * normalY);
    const slipZ = free[2] * (relativeZ - parting * normalZ);
    const slip = Math.sqrt(slipX * slipX + slipY * slipY + slipZ * slipZ);
    const limit = tools[k].friction * pushes[4 * k + 3];
    const stopped = slip > limit ? limit / slip : 1;
    advance[0] -= stopped * slipX;
    advance[1] -= stopped * slipY;
    advance[2] -= stopped * slipZ;
    pushes[4 * k] -= stopped * slipX;
    pushes[4 * k + 1] -= stopped * slipY;
    pushes[4 * k + 2] -= stopped * slipZ;
  }

  for (let k = 0; k < surfaceCount; k++) {
    if (!(touching & (1 << k))) continue;
    const reaction = mass * pushes[4 * k + 2] * tools[k].direction[2];
    let received = 0;
    for (let i = 0; i < 3; i++) received += pushes[4 * k + i] * (nodes[at + ADVANCE + i] + advance[i]);
    press.reactions[k] += reaction;
    nodes[at + CONTACT_WORK] += reaction * motion[k * TOOL_SIZE + TOOL_ADVANCE] - 0.5 * mass * received;
  }
}
