// The asymptotic integrator of Nesnas and Saanouni (2000), equations 23 to 31. The deviator Z of σ − X obeys a linear
// equation with a decay ΔL, like α and r, so all three are integrated by exponentials.
import { combine, norm, scale } from '../numerics/linear.ts';
import { deviator, hooke, IDENTITY, shearModulus, trace } from '../numerics/mandel.ts';
import { fallingRoot } from '../numerics/roots.ts';
import { harden, surfaceAfter } from './corrector.ts';
import { brokenDown, elasticTrial, phi, relativeStress, type Scheme, type State, viscousStress } from './model.ts';

/** A Δp that stands for the limit Δp → 0. */
const LEAST_FLOW = 1e-10;

/** In three dimensions. The unknown is Δp rather than the paper's ΔL, because the tensor equations are then linear. */
export const asymptotic: Scheme = (model, state, increment) => {
  const strain = deviator(increment.strain);
  const [oldDeviator, oldRelative] = [deviator(state.stress), deviator(relativeStress(model, state))];
  const oldBack = combine(oldDeviator, -1, oldRelative);
  const pressure = (trace(state.stress) / (1 - state.damage) + trace(hooke(model, increment.strain))) / 3;

  /** The end of the step for a guess of Δp and of ΔD/Δp, and by what share its plastic strain exceeds that Δp. */
  function endAt(plastic: number, damageSlope: number): [state: State, excess: number] {
    const damage = Math.min(state.damage + damageSlope * plastic, model.critical);
    const [integrity, w] = [1 - damage, Math.sqrt(1 - damage)];
    const [stiffness, loss] = [2 * integrity * shearModulus(model), (damage - state.damage) / integrity];
    const viscous = viscousStress(model, (w * plastic) / increment.duration);
    const { radius, centre, growth } = surfaceAfter(model, state, plastic, viscous, w);
    const decay = (3 * shearModulus(model) * plastic) / radius + loss;
    // By (23) and (25) the deviator is known + kept × modulus × Δεp, and (31) then gives Δεp.
    const kept = 1 - phi(decay) * (1 + loss);
    const modulus = ((2 / 3) * integrity * growth) / plastic;
    const driven = combine(scale(Math.exp(-decay), oldRelative), phi(decay), combine(oldBack, stiffness, strain));
    const known = combine(driven, kept * integrity, centre);
    const free = combine(combine(oldDeviator, stiffness, strain), -1 - loss, known);
    const flow = scale(1 / (stiffness + (1 + loss) * kept * modulus), free);
    const stress = combine(combine(known, kept * modulus, flow), integrity * pressure, IDENTITY);
    return [{ stress, damage, ...harden(model, state, flow, plastic, w) }, norm(flow) / (Math.sqrt(1.5) * plastic) - 1];
  }

  const slopeAt = (at: State): number => Math.sqrt(1 - at.damage) * model.damageRate(at);
  let slope = slopeAt(state);
  for (let iteration = 0; iteration < 40; iteration++) {
    const excess = endAt(LEAST_FLOW, slope)[1];
    if (excess <= 0) return elasticTrial(model, state, increment);
    const plastic = fallingRoot(
      (guess) => endAt(guess, slope)[1],
      [LEAST_FLOW, excess],
      norm(strain) + LEAST_FLOW,
      1e-11,
    );
    const [end] = endAt(plastic, slope);
    // The trapezoidal rule for damage, (30).
    const mean = (slopeAt(state) + slopeAt(end)) / 2;
    if (!(Math.abs(mean - slope) * plastic > 1e-10)) return end;
    slope = mean;
  }
  return brokenDown(state);
};
