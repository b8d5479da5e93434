import { TOOL_MOTION } from '../../model/records.ts';
import { MAX_TOOLS } from '../../scene/schema.ts';
import type { PressState } from '../backend.ts';
import { CLOCK } from '../constants.ts';
import { TALLY_ROWS } from './memory.ts';

/** The bits of `Press` and `Tally` in press.wgsl. */
type PressBuffers = Readonly<Record<'press' | 'tally', Float32Array<ArrayBuffer>>>;

/** The integers in a row of the tally. The pinch and the breach have the first row to themselves. */
const ROW = MAX_TOOLS;

const placeInTally = (index: number, tools: number): number => ROW * (1 + Math.floor(index / tools)) + (index % tools);

/** `forceScale` is a power of two, so nothing is rounded either way. */
export function unpackPress({ press, tally }: PressBuffers, tools: number, forceScale: number): PressState {
  const sums = new Int32Array(tally.buffer);
  return {
    clock: Float64Array.from(press.subarray(0, CLOCK.size)),
    motion: Float64Array.from(press.subarray(CLOCK.size, CLOCK.size + tools * TOOL_MOTION.size)),
    reactions: new Float64Array(TALLY_ROWS * tools).map((_, index) => sums[placeInTally(index, tools)] / forceScale),
    pinch: Float64Array.of(tally[0]),
    breach: Float64Array.of(sums[1]),
  };
}

export function packPress(
  { clock, motion, reactions, pinch, breach }: PressState,
  tools: number,
  forceScale: number,
): PressBuffers {
  const tally = new Float32Array(ROW * (1 + TALLY_ROWS));
  const sums = new Int32Array(tally.buffer);
  tally.set(pinch);
  sums.set(breach, 1);
  reactions.forEach((force, index) => (sums[placeInTally(index, tools)] = force * forceScale));
  return { press: Float32Array.of(...clock, ...motion), tally };
}
