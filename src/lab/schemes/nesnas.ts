// The six schemes of Nesnas, Benhatira, Bezzina and Saanouni (1996), which integrate the model's rate equations.
import { combine, dot, scale, type Vector } from '../numerics/linear.ts';
import { misesNormal, shearModulus } from '../numerics/mandel.ts';
import { fallingRoot } from '../numerics/roots.ts';
import { STRESS_TOLERANCE } from './corrector.ts';
import {
  brokenDown,
  elasticFraction,
  elasticTrial,
  heldHooke,
  type Increment,
  type Model,
  overstress,
  pack,
  relativeStress,
  type Scheme,
  share,
  type State,
  unpack,
  viscousRate,
  viscousStress,
} from './model.ts';
import { adaptive, type Pair, type Rate, thetaRule } from './rungeKutta.ts';

/** At fixed strain: the normal n, the change of the packed state for a unit of λ, and H = −df/dλ. */
function flowDirection(model: Model, state: State, held: readonly number[]): [n: Vector, direction: Vector, H: number] {
  model.work.evaluations++;
  const { k, Q, b, kinematic } = model;
  const { stress, r, damage } = state;
  const w = Math.sqrt(1 - damage);
  const n = misesNormal(relativeStress(model, state));
  const growth = model.damageRate(state);
  const relaxation = held.length > 0 ? heldHooke(model, n, held) : scale(2 * shearModulus(model), n);
  const alpha = kinematic.map(({ gamma }, i) => combine(scale(1 / w, n), -gamma, state.alpha[i]));
  const hardening = kinematic.reduce((sum, { C }, i) => sum + (2 / 3) * C * dot(n, alpha[i]), Q * (1 / w - b * r));
  const direction = pack({
    stress: combine(scale(-w, relaxation), -growth / (1 - damage), stress),
    alpha,
    r: 1 / w - b * r,
    damage: growth,
    plasticStrain: 1 / w,
  });
  return [n, direction, dot(n, relaxation) + w * hardening + (k * growth) / (2 * (1 - damage))];
}

/** Cuts back to the surface along the flow direction of each iterate, (3.25) to (3.32), until f has fallen to 10⁻⁴. */
function cutToSurface(model: Model, trial: State, { held, duration }: Increment): State {
  const tolerance = Math.max(1e-4 * Math.abs(overstress(model, trial)), STRESS_TOLERANCE);
  let [state, multiplier] = [trial, 0];
  for (let iteration = 0; iteration < 20; iteration++) {
    const f = overstress(model, state);
    if (Math.abs(f - viscousStress(model, multiplier / duration)) <= tolerance) return state;
    const [, direction, H] = flowDirection(model, state, held);
    // The overstress with this iterate's slope and no flow at all.
    const whole = f + H * multiplier;
    const { viscosity } = model;
    let total = whole / H;
    if (viscosity) {
      const flowAt = (viscous: number): number => duration * viscousRate(viscosity, viscous);
      const bound = Math.min(whole, viscousStress(model, total / duration));
      total = flowAt(fallingRoot((x) => whole - x - H * flowAt(x), [0, whole], bound, STRESS_TOLERANCE / 10));
    }
    state = unpack(combine(pack(state), total - multiplier, direction));
    multiplier = total;
  }
  return brokenDown(state);
}

/** RMA, the cutting plane of Ortiz and Simo (1986). */
export const cuttingPlane: Scheme = (model, state, increment) => {
  model.work.evaluations++;
  const trial = elasticTrial(model, state, increment);
  return overstress(model, trial) > 0 ? cutToSurface(model, trial, increment) : trial;
};

/** Passes the elastic part of an increment, (3.2), and integrates the rest with the stresses scaled by k. */
function inRateForm(integrate: (rate: Rate, y: Vector, model: Model) => Vector): Scheme {
  return (model, state, increment) => {
    const { viscosity } = model;
    const elastic = viscosity && overstress(model, state) > 0 ? 0 : elasticFraction(model, state, increment);
    const start = elasticTrial(model, state, share(increment, elastic));
    if (elastic === 1) return start;
    const { strain, duration, held } = share(increment, 1 - elastic);
    const loading = heldHooke(model, strain, held);
    const scaled = (y: Vector, factor: number): Vector => y.map((value, i) => (i < 6 ? factor * value : value));
    const rate: Rate = (y) => {
      const now = unpack(scaled(y, model.k));
      const [n, direction, H] = flowDirection(model, now, held);
      const flow = viscosity
        ? duration * viscousRate(viscosity, overstress(model, now))
        : Math.max((Math.sqrt(1 - now.damage) * dot(n, loading)) / H, 0);
      return scaled(
        direction.map((value, i) => flow * value + (i < 6 ? (1 - now.damage) * loading[i] : 0)),
        1 / model.k,
      );
    };
    return unpack(scaled(integrate(rate, scaled(pack(start), 1 / model.k), model), model.k));
  };
}

export const forwardEuler = inRateForm((rate, y) => thetaRule(rate, y, 0));
export const backwardEuler = inRateForm((rate, y) => thetaRule(rate, y, 1));
const trapezoid = inRateForm((rate, y) => thetaRule(rate, y, 0.5));

/** GTA: the trapezoidal rule, then a cut back to the surface. A viscous stress does not lie on it, and is left alone. */
export const correctedTrapezoid: Scheme = (model, state, increment) => {
  const end = trapezoid(model, state, increment);
  return !model.viscosity && end.plasticStrain > state.plasticStrain ? cutToSurface(model, end, increment) : end;
};

/** RKA or RKB. */
export function rungeKutta(pair: Pair, tolerance: number): Scheme {
  return inRateForm((rate, y, { critical }) =>
    adaptive(pair, rate, y, tolerance, (at) => unpack(at).damage >= critical),
  );
}
