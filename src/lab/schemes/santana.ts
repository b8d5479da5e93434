// The return map on the active components (Santana, Keo and Hjiaj 2022). Components whose stress is prescribed are
// condensed out of the elasticity beforehand, so Newton's method works on small matrices and needs no outer loop.
import {
  apply,
  combine,
  combineMatrices,
  dot,
  largest,
  type Matrix,
  matrixOf,
  outer,
  scale,
  solve,
  type Vector,
} from '../numerics/linear.ts';
import {
  compliance,
  deviator,
  type Elasticity,
  IDENTITY,
  mises,
  misesNormal,
  THICKNESS,
  trace,
  ZERO,
} from '../numerics/mandel.ts';
import { differenceAt } from '../numerics/roots.ts';
import { type Flow, predictAndCorrect, STRESS_TOLERANCE } from './corrector.ts';
import type { Scheme } from './model.ts';

/** J(σ) − B I1 − C I1² = A: Bresler-Pister; Drucker-Prager if C = 0; von Mises if B = 0 too. A is the flow's radius. */
export interface Surface {
  readonly B: number;
  readonly C: number;
}

export interface ActiveReturn {
  readonly elasticity: Elasticity;
  readonly surface: Surface;
  /** The components that strain drives. The others keep the stress that they have in `trial`. */
  readonly active: readonly number[];
  readonly trial: Vector;
  /** U, on the active components: the back stress is q = centre + growth U g. */
  readonly kinematic: Matrix;
  readonly start: number;
  readonly flowAt: (x: number) => Flow;
}

export interface Returned {
  readonly stress: Vector;
  readonly backStress: Vector;
  /** g = ∂f/∂σ in all six components: the plastic strain is Δp g. */
  readonly normal: Vector;
  readonly flow: Flow;
  readonly iterations: number;
  /** The consistent tangent Π, applied to active strains. */
  readonly tangent: (strain: Vector) => Vector;
}

const DEVIATORIC = matrixOf(6, deviator);

/** The yield function without its radius, its gradient and its Hessian. */
function derivatives({ B, C }: Surface, stress: Vector): [value: number, gradient: Vector, hessian: Matrix] {
  const [size, normal, first] = [mises(stress), misesNormal(stress), trace(stress)];
  const hessian = DEVIATORIC.map((row, i) =>
    combine(scale(1 / size, combine(scale(1.5, row), -normal[i], normal)), -2 * C * IDENTITY[i], IDENTITY),
  );
  return [size - (B + C * first) * first, combine(normal, -B - 2 * C * first, IDENTITY), hessian];
}

/** Equations 32 to 47 and 59, for a trial stress outside the surface. NaNs if Newton's method fails, as at an apex. */
export function returnOnActive({
  elasticity,
  surface,
  active,
  trial,
  kinematic,
  start,
  flowAt,
}: ActiveReturn): Returned {
  const n = active.length;
  const keep = (full: Vector): Vector => active.map((i) => full[i]);
  const spread = (part: Vector, rest: Vector): Vector => rest.map((value, i) => part[active.indexOf(i)] ?? value);
  const flexibility = matrixOf(n, (stress) => keep(compliance(elasticity, spread(stress, ZERO))));
  const Ca = matrixOf(n, (strain) => solve(flexibility, strain));
  const invert = (map: (x: Vector) => Vector): ((x: Vector) => Vector) => {
    const matrix = matrixOf(n, map);
    return (x) => solve(matrix, x);
  };

  let x = start;
  let flow = flowAt(x);
  let [stress, q] = [keep(trial), keep(flow.centre)];
  for (let iterations = 0; ; iterations++) {
    const { plastic, growth, radius, centre } = flow;
    const [value, normal, hessian] = derivatives(surface, spread(combine(stress, -1, q), trial));
    const [g, H] = [keep(normal), active.map((i) => keep(hessian[i]))];
    const [Cg, Ug] = [apply(Ca, g), apply(kinematic, g)];
    const f = value - radius;
    const h = combine(combine(keep(centre), -1, q), growth, Ug);
    const r = combine(combine(keep(trial), -1, stress), -plastic, Cg);

    // Slopes by x, in place of the paper's constant moduli.
    const step = differenceAt(x);
    const further = flowAt(x + step);
    const drift = scale(1 / step, combine(keep(combine(further.centre, -1, centre)), further.growth - growth, Ug));
    const V = invert((v) => combine(v, growth, apply(kinematic, apply(H, v))));
    const turn = (v: Vector): Vector => scale(plastic, apply(Ca, apply(H, V(v))));
    const M = invert((v) => combine(v, 1, turn(v)));
    const w = M(combine(scale((further.plastic - plastic) / step, Cg), -1, turn(drift)));
    const beta = (further.radius - radius) / step + dot(g, V(combine(w, 1, drift)));

    const converged = largest([f, ...h, ...r]) <= STRESS_TOLERANCE;
    if (converged || iterations === 40) {
      const tangent = (strain: Vector): Vector => {
        const elastic = M(apply(Ca, strain));
        return combine(elastic, -dot(g, V(elastic)) / beta, w);
      };
      const full = scale(converged ? 1 : NaN, spread(stress, trial));
      return { stress: full, backStress: spread(q, ZERO), normal, flow, iterations, tangent };
    }
    const z = M(combine(r, 1, turn(h)));
    const dx = (f + dot(g, V(combine(z, -1, h)))) / beta;
    const change = combine(z, -dx, w);
    q = combine(combine(q, 1, change), -1, V(combine(combine(change, -1, h), -dx, drift)));
    stress = combine(stress, 1, change);
    flow = flowAt((x += dx));
  }
}

const IN_PLANE = [0, 1, 2];
/**
 * Prager's rule for X − X33 1, which is all that von Mises feels in plane stress. The paper's dq = U g dλ, with a scalar U,
 * depends on the axes.
 */
const PRAGER = combineMatrices(
  matrixOf(3, (g) => scale(2 / 3, g)),
  2 / 3,
  outer([1, 1, 0], [1, 1, 0]),
);

/** The coupled model in plane stress. */
export const santana: Scheme = (model, state, increment) =>
  predictAndCorrect(model, state, increment, ({ trial, start, flowAt, finish }) => {
    const reducedAt = (x: number): Flow => {
      const flow = flowAt(x);
      return { ...flow, centre: combine(flow.centre, -flow.centre[THICKNESS], IDENTITY) };
    };
    const problem = { elasticity: model, surface: { B: 0, C: 0 }, active: IN_PLANE, kinematic: PRAGER };
    const { stress, normal, flow, iterations } = returnOnActive({ ...problem, trial, start, flowAt: reducedAt });
    // The Jacobian's columns for σ and q are analytic, and count like those that are differenced.
    model.work.evaluations += 2 * IN_PLANE.length * iterations;
    return finish(stress, normal, flow);
  });
