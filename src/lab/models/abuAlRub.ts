// Abu Al-Rub and Voyiadjis (2003): a yield surface and a damage surface, each with isotropic and kinematic hardening.
// Damage can grow without plastic flow, and leaves a strain of its own. With W = I − φ:
//   σ̃ = C:sym(W εE)    σ = sym(W σ̃)    Y = sym(σ̃ εE)
//   f = J(σ̃ − X) − σy − Q (1 − e^(−bp))    g = ‖Y − H‖ − ld − q (1 − e^(−cr))
// Y is −∂ψ/∂φ, not the paper's (71), which is isotropic. Plastic flow does not drive damage, since (A.5) inverts a
// singular tensor. Hardening acts in the effective space, as the paper describes its fit.
import { combine, norm, scale, type Vector } from '../numerics/linear.ts';
import {
  compliance,
  type Elasticity,
  hooke,
  mises,
  misesNormal,
  shearModulus,
  symmetricProduct,
  ZERO,
} from '../numerics/mandel.ts';
import { fallingRoot } from '../numerics/roots.ts';
import { phi } from '../schemes/model.ts';
import {
  AT_REST,
  integrity,
  type LabModel,
  pointOf,
  type PointState,
  POISSON,
  POSITIVE,
  printed,
  symmetricQuotient,
  TOLERANCE,
} from './model.ts';

/** Table 1: the steel 30CrNiMo8. */
const constants = {
  E: printed(199000, 'MPa', POSITIVE),
  nu: printed(0.3, '', POISSON),
  yieldStress: printed(870, 'MPa', POSITIVE),
  Q: printed(409, 'MPa'),
  b: printed(9.3),
  C: printed(15000, 'MPa'),
  gamma: printed(37),
  ld: printed(3.8, 'MPa', POSITIVE),
  q: printed(8.2, 'MPa'),
  c: printed(5.2),
  a: printed(14.7, 'MPa'),
  d: printed(0.11),
};
type Constants = Readonly<Record<keyof typeof constants, number>>;

interface State extends PointState {
  /** σ̃, εE, X, H and r. */
  readonly effective: Vector;
  readonly elastic: Vector;
  readonly back: Vector;
  readonly damageBack: Vector;
  readonly r: number;
}

/** A radial return in the effective space, at the damage that `state` has. */
function plasticStep(m: Constants, state: State, strain: Vector): State {
  const W = integrity(state.damage);
  const mu = shearModulus(m);
  const trial = hooke(m, symmetricProduct(W, combine(strain, -1, state.inelastic)));
  const centre = (dp: number): Vector => scale(Math.exp(-m.gamma * dp), state.back);
  const growth = (dp: number): number => m.C * phi(m.gamma * dp) * dp;
  const f = (dp: number): number =>
    mises(combine(trial, -1, centre(dp))) -
    3 * mu * dp -
    growth(dp) -
    m.yieldStress +
    m.Q * Math.expm1(-m.b * (state.plasticStrain + dp));
  const dp = f(0) > TOLERANCE ? fallingRoot(f, [0, f(0)], f(0) / (3 * mu), TOLERANCE) : 0;
  const normal = misesNormal(combine(trial, -1, centre(dp)));
  const effective = combine(trial, -2 * mu * dp, normal);
  const inelastic = dp === 0 ? state.inelastic : combine(state.inelastic, dp, symmetricQuotient(W, normal));
  return {
    ...state,
    stress: symmetricProduct(W, effective),
    plasticStrain: state.plasticStrain + dp,
    inelastic,
    effective,
    elastic: combine(strain, -1, inelastic),
    back: combine(centre(dp), (2 / 3) * growth(dp), normal),
  };
}

/** Y − H. */
const drivingForce = ({ effective, elastic, damageBack }: State): Vector =>
  combine(symmetricProduct(effective, elastic), -1, damageBack);

/** ∂g/∂σ at fixed damage, for the unit normal `along` to the damage surface. */
function damageStrainRate(elasticity: Elasticity, { damage, effective, elastic }: State, along: Vector): Vector {
  const M = (x: Vector): Vector => symmetricQuotient(integrity(damage), x);
  return M(combine(symmetricProduct(along, elastic), 1, compliance(elasticity, M(symmetricProduct(along, effective)))));
}

/** Both conditions hold at the end of the step. Damage and its strain grow in the directions that they had at its start. */
function update(m: Constants, old: State, strain: Vector): State {
  const g = (state: State): number => norm(drivingForce(state)) - m.ld + m.q * Math.expm1(-m.c * state.r);
  const trial = plasticStep(m, old, strain);
  if (g(trial) <= TOLERANCE) return trial;
  const from = norm(old.effective) > 0 ? old : trial;
  const along = scale(1 / norm(drivingForce(from)), drivingForce(from));
  const opening = damageStrainRate(m, from, along);
  const after = (dr: number): State => {
    const damageBack = combine(scale(Math.exp(-m.d * dr), old.damageBack), m.a * phi(m.d * dr) * dr, along);
    const [damage, inelastic] = [combine(old.damage, dr, along), combine(old.inelastic, dr, opening)];
    return plasticStep(m, { ...old, damage, inelastic, damageBack, r: old.r + dr }, strain);
  };
  return after(fallingRoot((dr) => g(after(dr)), [0, g(trial)], 1e-3, TOLERANCE));
}

export const abuAlRub: LabModel<keyof Constants> = {
  title: 'Two surfaces, with a damage strain',
  source: 'Abu Al-Rub and Voyiadjis 2003',
  constants,
  virgin: (m) =>
    pointOf<State>({ ...AT_REST, effective: ZERO, elastic: ZERO, back: ZERO, damageBack: ZERO, r: 0 }, (old, strain) =>
      update(m, old, strain),
    ),
};
