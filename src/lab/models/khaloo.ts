// Khaloo, Javanmardi and Azizsoltani (2014): plasticity that feels pressure and Lode angle, in the effective space, where
// it never sees damage; and a damage surface. With W = I − φ, and the invariants of σ̃ = sym(W⁻¹ σ):
//   f = √J2 − c (1 − α I1 − β ∛J3)    c = Q − (Q − c0) e^(−Bp)
//   Y = W⁻¹ sym(σ ε̃e) W⁻¹    g = ‖Y‖/√2 − K0 − Kd φeq
// The paper's (21) has a minus sign on Y, which would make damage negative.
import { combine, norm, scale, type Vector } from '../numerics/linear.ts';
import {
  compliance,
  determinant,
  deviator,
  hooke,
  IDENTITY,
  mises,
  shearModulus,
  symmetricProduct,
  trace,
} from '../numerics/mandel.ts';
import { fallingRoot, newton } from '../numerics/roots.ts';
import {
  ANY,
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

/** Table 3: aluminium. The steel of table 2 lacks Kd and Q. */
const constants = {
  E: printed(65000, 'MPa', POSITIVE),
  nu: printed(0.3, '', POISSON),
  c0: printed(189.7, 'MPa', POSITIVE),
  Q: printed(350, 'MPa', POSITIVE),
  B: printed(24),
  alpha: printed(5e-5, '1/MPa', ANY),
  beta: printed(2.1e-6, '1/MPa', ANY),
  K0: printed(1, 'MPa', POSITIVE),
  Kd: printed(24, 'MPa'),
};
type Constants = Readonly<Record<keyof typeof constants, number>>;

interface State extends PointState {
  /** φeq, the length of the path of damage. */
  readonly accumulated: number;
}

/** The deviator shrinks radially, so I1 and the Lode angle stay, and ∂f/∂σ̃, infinite in shear, is not needed. */
function plasticStep(m: Constants, old: State, strain: Vector): Pick<State, 'inelastic' | 'plasticStrain'> {
  const trial = hooke(m, combine(strain, -1, old.inelastic));
  const [s, size, G] = [deviator(trial), mises(trial) / Math.sqrt(3), shearModulus(m)];
  const lode = Math.cbrt(determinant(s)) / (size || 1);
  const k = m.alpha + (m.beta * Math.cbrt(2)) / 3;
  const at = (multiplier: number): [f: number, p: number] => {
    const root = size - G * multiplier;
    const factor = 1 - m.alpha * trace(trial) - m.beta * lode * root;
    // Equations 35 to 37.
    const p = old.plasticStrain + multiplier * (factor / Math.sqrt(3) + k * root);
    return [root - factor * (m.Q - (m.Q - m.c0) * Math.exp(-m.B * p)), p];
  };
  const [excess] = at(0);
  if (excess <= TOLERANCE) return old;
  const multiplier = fallingRoot((x) => at(x)[0], [0, excess], excess / G, TOLERANCE);
  return { inelastic: combine(old.inelastic, multiplier / (2 * size), s), plasticStrain: at(multiplier)[1] };
}

/** σ and Y for an effective stress and its elastic strain. */
export function nominal(damage: Vector, effective: Vector, elastic: Vector): [stress: Vector, release: Vector] {
  const inverse = symmetricQuotient(integrity(damage), IDENTITY);
  const stress = symmetricQuotient(inverse, effective);
  const inner = symmetricProduct(stress, elastic);
  // a b a = 2 sym(a sym(a b)) − sym(a² b).
  const twice = scale(2, symmetricProduct(inverse, symmetricProduct(inverse, inner)));
  return [stress, combine(twice, -1, symmetricProduct(symmetricProduct(inverse, inverse), inner))];
}

function update(m: Constants, old: State, strain: Vector): State {
  const { inelastic, plasticStrain } = plasticStep(m, old, strain);
  const effective = hooke(m, combine(strain, -1, inelastic));
  const elastic = compliance(m, effective);
  const g = (release: Vector, growth: number): number =>
    norm(release) / Math.SQRT2 - m.K0 - m.Kd * (old.accumulated + growth);
  const [stress, release] = nominal(old.damage, effective, elastic);
  if (g(release, 0) <= TOLERANCE) return { ...old, stress, inelastic, plasticStrain };
  const damageAt = (growth: number): Vector => combine(old.damage, growth / norm(release), release);
  const root = newton((x) => g(nominal(damageAt(x), effective, elastic)[1], x), 0, TOLERANCE);
  // Where Y grows faster than its threshold, the only root is one that heals.
  const growth = root >= 0 ? root : NaN;
  const damage = damageAt(growth);
  return {
    stress: nominal(damage, effective, elastic)[0],
    damage,
    inelastic,
    plasticStrain,
    accumulated: old.accumulated + growth,
  };
}

export const khaloo: LabModel<keyof Constants> = {
  title: 'Pressure- and Lode-dependent, with a damage surface',
  source: 'Khaloo, Javanmardi and Azizsoltani 2014',
  constants,
  virgin: (m) => pointOf<State>({ ...AT_REST, accumulated: 0 }, (old, strain) => update(m, old, strain)),
};
