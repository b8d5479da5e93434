// The return maps of Paris and Saanouni (2011): radial in three dimensions, and three ways to keep σ33 = 0.
import { combine, scale, type Vector } from '../numerics/linear.ts';
import { hooke, IDENTITY, mises, misesNormal, shearModulus, tensor, THICKNESS } from '../numerics/mandel.ts';
import { newton, newtonSystem } from '../numerics/roots.ts';
import { type Corrector, type Flow, predictAndCorrect, radialResidual, STRESS_TOLERANCE } from './corrector.ts';
import { heldHooke, type Model, type Scheme, type State } from './model.ts';

/** The flow of a radial return, and its unknown. */
export function radialFlow(model: Model, { trial, start, flowAt }: Corrector): [flow: Flow, x: number] {
  let flow!: Flow;
  const x = newton((guess) => radialResidual(model, trial, (flow = flowAt(guess))), start, STRESS_TOLERANCE);
  return [Number.isNaN(x) ? flowAt(x) : flow, x];
}

/** Returns along the normal at `trial`, while the `held` components relax. */
export function returnAlong(
  model: Model,
  { finish }: Corrector,
  trial: Vector,
  flow: Flow,
  held: readonly number[],
): State {
  const normal = misesNormal(combine(trial, -1, flow.centre));
  return finish(combine(trial, -flow.plastic, heldHooke(model, normal, held)), normal, flow);
}

/**
 * With nothing held, the radial return (25). In plane stress it is CP1, (28) and (29): Δε33 takes no part in the yield
 * condition and follows from the flow afterwards, which moves the stress off the surface again.
 */
export const radialReturn: Scheme = (model, state, increment) =>
  predictAndCorrect(model, state, increment, (corrector) =>
    returnAlong(model, corrector, corrector.trial, radialFlow(model, corrector)[0], increment.held),
  );

/** (30) to (32): Newton's method on the flow and Δε33 together, so that the normal turns during the return. */
export const cp2: Scheme = (model, state, increment) =>
  predictAndCorrect(model, state, increment, (corrector) => {
    // The second unknown is E (Δε33 − Δε33*).
    const perThickness = hooke(model, tensor(0, 0, 1 / model.E));
    const at = ([x, thickness]: Vector): [Vector, Flow] => [
      combine(corrector.trial, thickness, perThickness),
      corrector.flowAt(x),
    ];
    const residual = (unknowns: Vector): Vector => {
      const [trial, flow] = at(unknowns);
      const relaxed = 2 * shearModulus(model) * flow.plastic * misesNormal(combine(trial, -1, flow.centre))[THICKNESS];
      return [radialResidual(model, trial, flow), trial[THICKNESS] - relaxed];
    };
    return returnAlong(model, corrector, ...at(newtonSystem(residual, [corrector.start, 0], STRESS_TOLERANCE)), []);
  });

/**
 * (35) to (55): the model projected on plane stress, after Simo and Taylor (1986). Elasticity and the von Mises norm
 * share their modes there, so the mean and the in-plane deviator of σ − X each shrink by a factor: one unknown is left.
 */
export const cp3: Scheme = (model, state, increment) =>
  predictAndCorrect(model, state, increment, ({ trial, start, flowAt, finish }) => {
    const relativeAt = ({ plastic, radius, centre, growth }: Flow): Vector => {
      const relative = combine(combine(trial, -1, centre), centre[THICKNESS], IDENTITY);
      const mean = (relative[0] + relative[1]) / 2;
      const inPlane = tensor(mean, mean, 0);
      const shrink = (modulus: number): number => radius / (radius + modulus * plastic + growth);
      const shrunk = scale(shrink(model.E / (2 * (1 - model.nu))), inPlane);
      return combine(shrunk, shrink(3 * shearModulus(model)), combine(relative, -1, inPlane));
    };
    const residual = (x: number): number => {
      const flow = flowAt(x);
      // This form of J = radius is nearly linear in Δp, however large the step.
      return flow.radius * (1 - flow.radius / mises(relativeAt(flow)));
    };
    const flow = flowAt(newton(residual, start, STRESS_TOLERANCE));
    const normal = misesNormal(relativeAt(flow));
    return finish(combine(trial, -flow.plastic, heldHooke(model, normal, increment.held)), normal, flow);
  });
