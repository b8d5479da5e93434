// Control of the increment, after Szmytka, Forré and Augustins (2015). A return map flows along the final normal for the
// whole step, which leaves an error in the plastic strain of about Δp φ/2 if the normal turns by φ (their equation 12).
// The aims are theirs: resolve the onset of flow, and restrain growth during it. The rules that meet them are ours.
import { dot } from '../numerics/linear.ts';
import { misesNormal } from '../numerics/mandel.ts';
import { brokenDown, elasticFraction, overstress, relativeStress, type Scheme, share } from './model.ts';

/** The largest Δp of a step, for each radian that the normal may turn. */
const FLOW_PER_RADIAN = 0.1;

/** Cuts at first yield, rejects a step that turns the normal by more than `turn` or flows too far, and at most doubles. */
export function controlled(scheme: Scheme, turn: number): Scheme {
  return (model, start, increment) => {
    const elastic = model.viscosity && overstress(model, start) > 0 ? 0 : elasticFraction(model, start, increment);
    let state = elastic > 0 ? scheme(model, start, share(increment, elastic)) : start;
    let [left, size] = [1 - elastic, 1 - elastic];
    while (left > 0 && state.damage < model.critical) {
      if (size < Math.min(left, 1e-12)) return brokenDown(state);
      const next = scheme(model, state, share(increment, size));
      const [before, after] = [state, next].map((at) => misesNormal(relativeStress(model, at)));
      const plastic = next.plasticStrain - state.plasticStrain;
      const angle = plastic > 0 ? Math.acos(Math.min(dot(before, after) / 1.5, 1)) : 0;
      const margin = turn / Math.max(angle, plastic / FLOW_PER_RADIAN);
      if (margin >= 1) [state, left] = [next, left - size];
      size = Math.min(size * (margin > 0.1 ? Math.min(0.9 * margin, 2) : 0.1), left);
    }
    return state;
  };
}
