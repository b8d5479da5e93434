import { CONSTRAINT, NODE, TOOL_MOTION } from '../../model/records.ts';
import { DRIVE } from '../constants.ts';
import type { Press } from './press.ts';
import { SUM } from './shell.ts';

const { GRIP } = CONSTRAINT;
const { position: POSITION, advance: ADVANCE } = NODE.at;

/** The tool that holds a node with this constraint, or −1. */
export function gripOf(constraint: number, press: Press): number {
  if (constraint < GRIP) return -1;
  const grip = Math.floor(constraint / GRIP) - 1;
  return press.tools[grip].drive === DRIVE.ABSENT ? -1 : grip;
}

/** Moves the node at `nodes[at]`, whose mass is at `nodes[massAt]`, with its grip, and adds the reaction. */
export function followGrip(
  grip: number,
  nodes: Float64Array,
  at: number,
  massAt: number,
  press: Press,
  sums: Float64Array,
  node: number,
): void {
  const { direction } = press.tools[grip];
  for (let i = 0; i < 3; i++) {
    const advance = direction[i] * press.motion[grip * TOOL_MOTION.size + TOOL_MOTION.at.advance];
    const force = sums[node * SUM.size + SUM.force + i] + nodes[massAt] * (advance - nodes[at + ADVANCE + i]);
    press.reactions[grip] += force * direction[i];
    nodes[at + POSITION + i] += nodes[at + ADVANCE + i] = advance;
  }
}
