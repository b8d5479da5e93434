// Chow, Liu and Asundi (1993): the state is the secant compliance S itself.
//   εe = S:σ    ½ √(σ:J:σ) ≤ B = B0 + v ω^k    dS = dω J/(2B)    σ:Hp:σ ≤ σy²/(3G)    dεp = dλ Hp:σ
// The paper gives no constants, no plastic hardening and no law for D. Ours are linear hardening, and dD = dω σ²/‖σ²‖,
// which acts on J only through β. J is (4.25) with products for its quotients and positive shear terms.
import {
  apply,
  combine,
  combineMatrices,
  dot,
  type Matrix,
  matrixOf,
  norm,
  outer,
  scale,
  solve,
  type Vector,
} from '../numerics/linear.ts';
import { compliance, IDENTITY, shearModulus, symmetricProduct, trace } from '../numerics/mandel.ts';
import { fallingRoot } from '../numerics/roots.ts';
import { AT_REST, type LabModel, ours, pointOf, type PointState, POISSON, POSITIVE, TOLERANCE } from './model.ts';

/** α and β are in units of 1/E, so that J starts as the virgin compliance. */
const constants = {
  E: ours(70000, 'MPa', POSITIVE),
  nu: ours(0.3, '', POISSON),
  yieldStress: ours(300, 'MPa', POSITIVE),
  H: ours(2000, 'MPa'),
  B0: ours(0.5, '√MPa', POSITIVE),
  v: ours(2, '√MPa'),
  k: ours(1, '', POSITIVE),
  alpha: ours(1, '', POSITIVE),
  zeta: ours(0.3, '', POISSON),
  beta: ours(0),
  xi: ours(0.3, '', POISSON),
};
type Constants = Readonly<Record<keyof typeof constants, number>>;

interface State extends PointState {
  readonly secant: Matrix;
  readonly omega: number;
}

/** Hp, equation 5.19: the part of a compliance that keeps the volume, however anisotropic it is. */
export function plasticCharacteristic(secant: Matrix): Matrix {
  const swelling = apply(secant, IDENTITY);
  return combineMatrices(secant, -1 / trace(swelling), outer(swelling, swelling));
}

function damageCharacteristic({ E, alpha, zeta, beta, xi }: Constants, damage: Vector): Matrix {
  return matrixOf(6, (x) => {
    const lateral = combine(scale(trace(x), damage), dot(damage, x), IDENTITY);
    const induced = combine(scale(1 + xi, symmetricProduct(damage, x)), -xi / 2, lateral);
    return combine(compliance({ E: E / alpha, nu: zeta }, x), beta / E, induced);
  });
}

/** The closest point at frozen damage, by backward Euler. */
function plasticStep(m: Constants, old: State, strain: Vector): State {
  const Hp = plasticCharacteristic(old.secant);
  const stiffness = 3 * shearModulus(m);
  const flowStress = (dp: number): number => m.yieldStress + m.H * (old.plasticStrain + dp);
  const stressAt = (dp: number): Vector =>
    solve(combineMatrices(old.secant, (stiffness * dp) / flowStress(dp), Hp), combine(strain, -1, old.inelastic));
  const f = (dp: number): number => {
    const stress = stressAt(dp);
    return Math.sqrt(stiffness * Math.max(dot(stress, apply(Hp, stress)), 0)) - flowStress(dp);
  };
  const excess = f(0);
  const dp = excess > TOLERANCE ? fallingRoot(f, [0, excess], excess / stiffness, TOLERANCE) : 0;
  const stress = stressAt(dp);
  return {
    ...old,
    stress,
    plasticStrain: old.plasticStrain + dp,
    inelastic: combine(strain, -1, apply(old.secant, stress)),
  };
}

/** Damage at the elastic strain that `state` has. */
function damageStep(m: Constants, state: State): State {
  const J = damageCharacteristic(m, state.damage);
  const elastic = apply(state.secant, state.stress);
  const B = (growth: number): number => m.B0 + m.v * (state.omega + growth) ** m.k;
  const secantAt = (growth: number): Matrix => combineMatrices(state.secant, growth / (2 * B(growth / 2)), J);
  const F = (stress: Vector, growth: number): number => Math.sqrt(dot(stress, apply(J, stress))) / 2 - B(growth);
  const excess = F(state.stress, 0);
  if (excess <= TOLERANCE) return state;
  const growth = fallingRoot((x) => F(solve(secantAt(x), elastic), x), [0, excess], excess, TOLERANCE / 100);
  const secant = secantAt(growth);
  const stress = solve(secant, elastic);
  const square = symmetricProduct(stress, stress);
  return {
    ...state,
    stress,
    secant,
    omega: state.omega + growth,
    damage: combine(state.damage, growth / norm(square), square),
  };
}

export const chow: LabModel<keyof Constants> = {
  title: 'The damaged compliance as the state',
  source: 'Chow, Liu and Asundi 1993',
  constants,
  virgin: (m) =>
    pointOf<State>({ ...AT_REST, secant: matrixOf(6, (x) => compliance(m, x)), omega: 0 }, (old, strain) =>
      damageStep(m, plasticStep(m, old, strain)),
    ),
};
