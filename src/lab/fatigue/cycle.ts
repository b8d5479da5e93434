// One strain cycle under the fatigue damage law of Nesnas and Saanouni (2000).
import { combine, dot, norm, scale, type Vector } from '../numerics/linear.ts';
import { compliance, mises, shearModulus, tensor, ZERO } from '../numerics/mandel.ts';
import { type Model, relativeStress, type State, virginState } from '../schemes/model.ts';
import { radialReturn } from '../schemes/paris.ts';

/** dD = dλ Rv (p − pi)^gamma/(Gamma (1 − D)^eta), where pi is p at the start of the cycle: equation 12. */
export interface FatigueDamage {
  readonly gamma: number;
  readonly Gamma: number;
  readonly eta: number;
}

const AXIAL = tensor(1, -0.5, -0.5);
/** Of the same equivalent strain. */
const TWIST = tensor(0, 0, 0, Math.sqrt(0.75));
const SHEAR = tensor(1, -1, 0);

/** The strain after each quarter of a cycle, for a unit amplitude. All keep the volume. */
export const CORNERS = {
  axial: [AXIAL, ZERO, scale(-1, AXIAL), ZERO],
  shear: [SHEAR, ZERO, scale(-1, SHEAR), ZERO],
  /** Tension and torsion a quarter of a cycle apart, which turns the normal four times. */
  diamond: [AXIAL, TWIST, scale(-1, AXIAL), scale(-1, TWIST)],
} as const;

export interface Cycling {
  readonly corners: readonly Vector[];
  readonly amplitude: number;
  /** Of the driving strain, 1/s. */
  readonly rate: number;
  /** In a quarter of a cycle. */
  readonly steps: number;
}

/** The point at the tensile peak of a cycle. */
export interface Peak {
  readonly state: State;
  /** pi. */
  readonly cycleStart: number;
  /** ΔL of the last step, equation 24: how fast the stress forgets its past. Zero if that step was elastic. */
  readonly decay: number;
}

/** Returns the function that goes on to the next tensile peak, or to failure: from the last one, or from rest. */
export function cycler(plasticity: Model, law: FatigueDamage, cycling: Cycling): (last?: Peak) => Peak {
  const { corners, amplitude, rate, steps } = cycling;
  let cycleStart = 0;
  const model: Model = {
    ...plasticity,
    damageRate({ stress, damage, plasticStrain }) {
      // Rv = ⅔ (1 + ν) + 3 (1 − 2ν)(σH/J)², the elastic energy over that of tension at the same J.
      const triaxiality = (plasticity.E * dot(stress, compliance(plasticity, stress))) / (mises(stress) ** 2 || 1);
      return (triaxiality * (plasticStrain - cycleStart) ** law.gamma) / (law.Gamma * (1 - damage) ** law.eta);
    },
  };
  return (last) => {
    let state = last?.state ?? virginState(model);
    let before = state;
    cycleStart = last?.cycleStart ?? 0;
    for (const quarter of last ? [1, 2, 3, 0] : [0]) {
      if (quarter === 0 && state.damage < model.critical) cycleStart = state.plasticStrain;
      const leg = combine(corners[quarter], -1, last ? corners[(quarter + 3) % 4] : ZERO);
      const duration = (amplitude * norm(leg)) / (norm(corners[0]) * rate * steps);
      const increment = { strain: scale(amplitude / steps, leg), duration, held: [] };
      for (let step = 0; step < steps && state.damage < model.critical; step++) {
        [before, state] = [state, radialReturn(model, state, increment)];
      }
    }
    const flow = 3 * (1 - state.damage) * shearModulus(model) * (state.plasticStrain - before.plasticStrain);
    return {
      state,
      cycleStart,
      decay: flow / mises(relativeStress(model, state)) + (state.damage - before.damage) / (1 - state.damage),
    };
  };
}
