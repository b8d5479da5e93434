import type { Law } from './law.ts';
import { PARTS } from './parts.ts';
import { power, type Workspace } from './workspace.ts';

const { VOCE, SWIFT } = PARTS;

/** Sets the flow stress and its slope at the plastic strain `state[at]`. */
export function isotropicHardening(law: Law, state: Float64Array, at: number, work: Workspace): void {
  const constants = law.hardening;
  const p = state[at];
  if (law.hardeningPart === VOCE) {
    // σy + Q (1 − exp(−bp))
    const remaining = constants[1] * Math.exp(-constants[2] * p);
    work.flowStress = constants[0] + constants[1] - remaining;
    work.hardeningSlope = constants[2] * remaining;
    const second = law.secondVoce;
    if (second[0] === 0) return;
    const further = second[0] * Math.exp(-second[1] * p);
    work.flowStress += second[0] - further;
    work.hardeningSlope += second[1] * further;
  } else if (law.hardeningPart === SWIFT) {
    // K (e0 + p)^n
    work.flowStress = constants[0] * power(constants[1] + p, constants[2]);
    work.hardeningSlope = (constants[2] * work.flowStress) / (constants[1] + p);
  } else {
    tabulatedHardening(law.table, state, at, work);
  }
}

function tabulatedHardening(table: Float64Array, state: Float64Array, at: number, work: Workspace): void {
  const p = state[at];
  let low = 0;
  let high = table.length >> 2;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (table[4 * middle] <= p) low = middle;
    else high = middle;
  }
  const slope = table[4 * low + 2];
  work.flowStress = table[4 * low + 1] + slope * (p - table[4 * low]);
  // Softening waits for the next step: a steep drop, as after an upper yield point, would extrapolate past zero.
  work.hardeningSlope = Math.max(slope, 0);
}
