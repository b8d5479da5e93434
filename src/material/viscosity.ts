import type { Law } from './law.ts';
import { PARTS } from './parts.ts';
import { power, type Workspace } from './workspace.ts';

const { NORTON } = PARTS;

/**
 * Sets the Δp that leaves just the viscous stress: overstress − slope Δp = σv(λ̇)/w, with λ̇ = w Δp/Δt.
 *
 * The unknown is σv, because dσv/dλ̇ is infinite at rest. The rate is convex in σv, so Newton's method falls to the root
 * from an upper bound without overshooting.
 */
export function viscousIncrement(law: Law, work: Workspace): void {
  const norton = law.viscosityPart === NORTON;
  const scale = law.viscosity[0];
  const shape = law.viscosity[1];
  const total = work.weight * work.overstress;
  const stiffness = work.relaxationSlope * work.timeStep;
  const fastest = total / stiffness;
  // x and ln(1 + 2x) both lie above asinh x.
  const x = fastest / shape;
  let viscous = Math.min(total, scale * (norton ? power(fastest, 1 / shape) : x < 1 ? x : Math.log(1 + 2 * x)));
  let rate = 0;
  for (let iteration = 0; iteration < 24; iteration++) {
    // Norton: λ̇ = (σv/K)^n. Sinh: λ̇ = rate sinh(σv/K).
    rate = norton ? power(viscous / scale, shape) : shape * Math.sinh(viscous / scale);
    const derivative = norton ? (shape * rate) / viscous : Math.sqrt(shape * shape + rate * rate) / scale;
    const change = (viscous + stiffness * rate - total) / (1 + stiffness * derivative);
    viscous -= change;
    rate -= derivative * change;
    if (Math.abs(derivative * change) <= 0.02 * rate) break;
  }
  work.plasticIncrement = (Math.max(rate, 0) * work.timeStep) / work.weight;
}
