// What the return maps share (Paris and Saanouni 2011, equations 20 to 27): backward Euler in the undamaged stress
// σ/(1 − D), exact exponentials for α and r, and damage that is frozen during the return and grown after it.
import { combine, scale, type Vector } from '../numerics/linear.ts';
import { mises, shearModulus, ZERO } from '../numerics/mandel.ts';
import {
  elasticTrial,
  type Increment,
  type Model,
  overstress,
  phi,
  type State,
  viscousRate,
  viscousStress,
} from './model.ts';

/** Of the yield condition and of σ33, MPa. */
export const STRESS_TOLERANCE = 1e-6;

/** The yield surface after some flow: J(σ − centre − ⅔ growth n) = radius, in MPa. */
export interface Flow {
  /** Δp. */
  readonly plastic: number;
  readonly radius: number;
  readonly centre: Vector;
  readonly growth: number;
}

/**
 * The flow is measured by one unknown x in MPa: 3μ Δp without viscosity, and otherwise σv, because dσv/dλ̇ is infinite
 * at rest.
 */
export interface Corrector {
  /** The undamaged trial stress. */
  readonly trial: Vector;
  /** Where Newton's method should start. */
  readonly start: number;
  readonly flowAt: (x: number) => Flow;
  /** The state at the end, from the undamaged stress and the flow direction n. */
  readonly finish: (stress: Vector, normal: Vector, flow: Flow) => State;
}

/** α and r after a plastic strain Δεp of size Δp, with w = √(1 − D). */
export function harden(
  model: Model,
  state: State,
  strain: Vector,
  plastic: number,
  w: number,
): Omit<State, 'stress' | 'damage'> {
  const alpha = model.kinematic.map(({ gamma }, i) =>
    combine(scale(Math.exp(-gamma * w * plastic), state.alpha[i]), phi(gamma * w * plastic), strain),
  );
  return { alpha, r: isotropicVariable(model, state, plastic, w), plasticStrain: state.plasticStrain + plastic };
}

function isotropicVariable({ b }: Model, { r }: State, plastic: number, w: number): number {
  return r * Math.exp(-b * w * plastic) + phi(b * w * plastic) * plastic;
}

/** The undamaged surface after a flow Δp against the viscous stress `viscous`. */
export function surfaceAfter(model: Model, state: State, plastic: number, viscous: number, w: number): Flow {
  model.work.evaluations++;
  let [centre, growth] = [ZERO, 0];
  model.kinematic.forEach(({ C, gamma }, i) => {
    centre = combine(centre, (2 / 3) * C * Math.exp(-gamma * w * plastic), state.alpha[i]);
    growth += C * phi(gamma * w * plastic) * plastic;
  });
  const radius = model.Q * isotropicVariable(model, state, plastic, w) + (model.k + viscous) / w;
  return { plastic, radius, centre, growth };
}

/** Takes the elastic trial, and hands it to `correct` if it lies outside the surface. */
export function predictAndCorrect(
  model: Model,
  state: State,
  increment: Increment,
  correct: (corrector: Corrector) => State,
): State {
  model.work.evaluations++;
  const elastic = elasticTrial(model, state, increment);
  const excess = overstress(model, elastic);
  if (excess <= 0) return elastic;
  const { viscosity } = model;
  const { duration } = increment;
  const w = Math.sqrt(1 - state.damage);
  const stiffness = 3 * shearModulus(model);
  return correct({
    trial: scale(1 / (1 - state.damage), elastic.stress),
    start: Math.min(excess, viscousStress(model, excess / (stiffness * duration))),
    flowAt: (x) =>
      viscosity
        ? surfaceAfter(model, state, (duration * viscousRate(viscosity, x)) / w, x, w)
        : surfaceAfter(model, state, x / stiffness, 0, w),
    finish(stress, normal, { plastic }) {
      const { alpha, r, plasticStrain } = harden(model, state, scale(plastic, normal), plastic, w);
      const frozen = { stress: scale(1 - state.damage, stress), alpha, r, damage: state.damage, plasticStrain };
      const damage = Math.min(state.damage + w * plastic * model.damageRate(frozen), model.critical);
      return { ...frozen, stress: scale(1 - damage, stress), damage };
    },
  });
}

/** The yield condition after a radial return from `trial`: equation 25. */
export function radialResidual(model: Model, trial: Vector, { plastic, radius, centre, growth }: Flow): number {
  return mises(combine(trial, -1, centre)) - 3 * shearModulus(model) * plastic - growth - radius;
}
