// Plane stress around an untouched three-dimensional update (de Borst 1991): Δε33 is corrected until σ33 vanishes.
import { combine, dot, scale, type Vector } from '../numerics/linear.ts';
import { deviator, hooke, mises, misesNormal, relief, shearModulus, tensor, THICKNESS } from '../numerics/mandel.ts';
import { differenceAt, newton } from '../numerics/roots.ts';
import { predictAndCorrect, radialResidual, STRESS_TOLERANCE } from './corrector.ts';
import { brokenDown, type Increment, type Model, type Scheme, type State } from './model.ts';
import { radialFlow, returnAlong } from './paris.ts';

const THICKENING = tensor(0, 0, 1);

const spatial = ({ strain, duration }: Increment, thickness: number): Increment => ({
  strain: combine(strain, thickness, THICKENING),
  duration,
  held: [],
});

/** Δε33 if the increment is elastic. */
const elasticThickness = (model: Model, { strain, held }: Increment): number =>
  relief(model, held, hooke(model, strain))[THICKNESS];

/** A radial return, and the row 33 of its consistent tangent: κ 1⊗1 + 2μθ I_dev − 2μθ̄ m⊗m, times 1 − D. */
function withTangent(model: Model, state: State, increment: Increment): [state: State, row: Vector] {
  let row = hooke(model, THICKENING);
  const next = predictAndCorrect(model, state, increment, (corrector) => {
    const { trial, flowAt } = corrector;
    const [flow, x] = radialFlow(model, corrector);
    const further = flowAt(x + differenceAt(x));
    const softening = radialResidual(model, trial, flow) - radialResidual(model, trial, further);
    const mu = shearModulus(model);
    const relative = combine(trial, -1, flow.centre);
    const normal = misesNormal(relative);
    const shrinkage = (3 * mu * flow.plastic) / mises(relative);
    const along = (3 * mu * (further.plastic - flow.plastic)) / softening - shrinkage;
    row = combine(row, -2 * mu * shrinkage, deviator(THICKENING));
    row = combine(row, (-4 / 3) * mu * along * normal[THICKNESS], normal);
    return returnAlong(model, corrector, trial, flow, []);
  });
  return [next, scale(1 - next.damage, row)];
}

/** The local loop: Δε33 −= σ33/D22, each time from the old state. */
export const deBorst: Scheme = (model, state, increment) => {
  let thickness = elasticThickness(model, increment);
  for (let iteration = 0; iteration < 40; iteration++) {
    const [next, row] = withTangent(model, state, spatial(increment, thickness));
    if (Math.abs(next.stress[THICKNESS]) <= 10 * STRESS_TOLERANCE) return next;
    thickness -= next.stress[THICKNESS] / row[THICKNESS];
  }
  return brokenDown(state);
};

/**
 * One update a step, with Δε33 = −(D21 Δε + σ33)/D22 from the last step's tangent and leftover σ33: equation 6.
 * The scheme remembers that tangent, so each run needs its own.
 */
export function laggedDeBorst(): Scheme {
  let last: Vector | undefined;
  return (model, state, increment) => {
    const row = last ?? hooke(model, THICKENING);
    const thickness = -(dot(row, increment.strain) + state.stress[THICKNESS]) / row[THICKNESS];
    const [next, tangent] = withTangent(model, state, spatial(increment, thickness));
    last = tangent;
    return next;
  };
}

/** The local loop around a scheme that has no tangent, with D22 by differences. */
export function inPlaneStress(scheme: Scheme): Scheme {
  return (model, state, increment) => {
    let next = state;
    const residual = (x: number): number =>
      (next = scheme(model, state, spatial(increment, x / model.E))).stress[THICKNESS];
    const root = newton(residual, model.E * elasticThickness(model, increment), 100 * STRESS_TOLERANCE);
    return Number.isNaN(root) ? brokenDown(state) : next;
  };
}
