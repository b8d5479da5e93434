// Bruhns and Bongmba: no effective stress. Damage enters the compliance and the yield function as a structural tensor.
//   he = C⁻¹:π + η3 [(D:π) I + (tr π) D] + 4 η4 sym(D π)
//   F = √(ξ:A:ξ) − π0 √(b0 + b1 det D) − K κ    ξ = π − X
//   D° = λ (β1 I + β2 Y⁺)    Y = η3 (tr π) π + 2 η4 π²
// The strain is Hencky's and π its conjugate stress, which is Kirchhoff's while the principal axes stay put.
import { Spectrum } from '../../material/tensorDamage/spectrum.ts';
import { combine, dot, isPositiveDefinite, matrixOf, scale, solve, type Vector } from '../numerics/linear.ts';
import {
  compliance,
  determinant,
  deviator,
  IDENTITY,
  shearModulus,
  symmetricProduct,
  trace,
  ZERO,
} from '../numerics/mandel.ts';
import { fallingRoot } from '../numerics/roots.ts';
import {
  ANY,
  AT_REST,
  type LabModel,
  ours,
  pointOf,
  type PointState,
  POISSON,
  POSITIVE,
  printed,
  TOLERANCE,
} from './model.ts';

/** The a and b of equation 40 fit Gurson's surface in tension. The βs are those of the paper's example. */
const constants = {
  E: ours(70000, 'MPa', POSITIVE),
  nu: ours(0.3, '', POISSON),
  yieldStress: ours(250, 'MPa', POSITIVE),
  K: ours(200, 'MPa'),
  H: ours(0, 'MPa'),
  eta3: ours(0, '1/MPa', ANY),
  eta4: ours(0, '1/MPa', ANY),
  a3: printed(-0.5, '', ANY),
  a5: printed(1.08, '', ANY),
  a7: printed(-2.25, '', ANY),
  a9: printed(3.51, '', ANY),
  b0: printed(1, '', POSITIVE),
  b1: printed(-8, '', ANY),
  beta1: printed(0.1),
  beta2: printed(0, '1/MPa'),
};
type Constants = Readonly<Record<keyof typeof constants, number>>;

interface State extends PointState {
  readonly back: Vector;
}

/** (P:x) I + (tr x) P + 4 sym(Z x): how damage enters both the compliance and A. */
function structural(P: Vector, Z: Vector, x: Vector): Vector {
  return combine(combine(scale(trace(x), P), dot(P, x), IDENTITY), 4, symmetricProduct(Z, x));
}

/** π ↦ he, equations 24 to 26. */
function damagedCompliance(m: Constants, damage: Vector): (stress: Vector) => Vector {
  const [P, Z] = [scale(m.eta3, damage), scale(m.eta4, damage)];
  return (stress) => combine(compliance(m, stress), 1, structural(P, Z, stress));
}

/** x ↦ A:x, equations 34 and 35. */
export function yieldOperator({ a3, a5, a7, a9 }: Constants, damage: Vector): (x: Vector) => Vector {
  const square = symmetricProduct(damage, damage);
  const [P, Z] = [combine(scale(a3, damage), a7, square), combine(scale(a5, damage), a9, square)];
  return (x) => combine(structural(P, Z, x), 1.5, deviator(x));
}

/** Whether the yield surface is still convex. Pressure alone does not yield virgin material, hence the small shift. */
export function isConvex(A: (x: Vector) => Vector): boolean {
  return isPositiveDefinite(matrixOf(6, (x) => combine(A(x), 1e-3, x)));
}

export const damagedYield = (m: Constants, damage: Vector): number =>
  m.yieldStress * Math.sqrt(m.b0 + m.b1 * determinant(damage));

const ENTRY_TO_MANDEL = [1, 1, Math.SQRT2, Math.SQRT2, Math.SQRT2, 1];

function positivePart(a: Vector): Vector {
  const entries = Float64Array.from(a, (value, i) => value / ENTRY_TO_MANDEL[i]);
  const spectrum = new Spectrum();
  spectrum.decompose(entries, 0, true);
  spectrum.values.set(spectrum.values.map((value) => Math.max(value, 0)));
  spectrum.compose(entries);
  return ENTRY_TO_MANDEL.map((factor, i) => factor * entries[i]);
}

/**
 * The closest point, in place of the paper's cutting planes: the first of those flows along the normal at the trial
 * stress, which loses a fifth of the change in volume at steps of 10⁻³. D grows in the direction that it had at the start.
 */
function update(m: Constants, old: State, strain: Vector): State {
  const release = combine(
    scale(m.eta3 * trace(old.stress), old.stress),
    2 * m.eta4,
    symmetricProduct(old.stress, old.stress),
  );
  const growth = combine(scale(m.beta1, IDENTITY), m.beta2, positivePart(release));

  function after(multiplier: number): [state: State, F: number] {
    const damage = combine(old.damage, multiplier, growth);
    const plasticStrain = old.plasticStrain + multiplier;
    const radius = damagedYield(m, damage) + m.K * plasticStrain;
    const flexibility = damagedCompliance(m, damage);
    const midway = yieldOperator(m, combine(old.damage, multiplier / 2, growth));
    const flowOf = (relative: Vector): Vector => scale(multiplier / radius, midway(relative));
    // With the multiplier given, the strain is linear in ξ.
    const matrix = matrixOf(6, (x) => combine(flexibility(combine(x, m.H, flowOf(x))), 1, flowOf(x)));
    const relative = solve(matrix, combine(combine(strain, -1, old.inelastic), -1, flexibility(old.back)));
    const flow = flowOf(relative);
    const back = combine(old.back, m.H, flow);
    const state = {
      stress: combine(relative, 1, back),
      damage,
      plasticStrain,
      back,
      inelastic: combine(old.inelastic, 1, flow),
    };
    return [state, Math.sqrt(Math.max(dot(relative, yieldOperator(m, damage)(relative)), 0)) - radius];
  }

  const [trial, excess] = after(0);
  if (excess <= TOLERANCE) return trial;
  const [end] = after(fallingRoot((x) => after(x)[1], [0, excess], excess / (3 * shearModulus(m)), 100 * TOLERANCE));
  const stable =
    isConvex(yieldOperator(m, end.damage)) && isPositiveDefinite(matrixOf(6, damagedCompliance(m, end.damage)));
  return stable ? end : { ...end, stress: scale(NaN, ZERO) };
}

export const bruhns: LabModel<keyof Constants> = {
  title: 'Damage as a structural tensor, fitted to Gurson',
  source: 'Bruhns and Bongmba',
  constants,
  virgin: (m) => pointOf<State>({ ...AT_REST, back: ZERO }, (old, strain) => update(m, old, strain)),
};
