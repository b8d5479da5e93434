// The model that every scheme integrates: von Mises plasticity coupled with damage by energy equivalence (Nesnas,
// Benhatira, Bezzina and Saanouni 1996; Paris and Saanouni 2011). With w = √(1 − D):
//   σ = (1 − D) Λ:εe    X = ⅔ (1 − D) Σ C α    R = (1 − D) Q r    f = (J(σ − X) − R)/w − k = σv(λ̇)
//   dεp = n dp    dp = dλ/w    dα = dεp − a α dλ    dr = dp − b r dλ
import { InputError } from '../../scene/errors.ts';
import type { Material } from '../../scene/materialSchema.ts';
import { listed } from '../../scene/suggest.ts';
import { combine, dot, type Vector } from '../numerics/linear.ts';
import { compliance, type Elasticity, hooke, mises, relief, ZERO } from '../numerics/mandel.ts';

export interface State {
  readonly stress: Vector;
  readonly alpha: readonly Vector[];
  readonly r: number;
  readonly damage: number;
  readonly plasticStrain: number;
}

export interface Model extends Elasticity {
  readonly k: number;
  /** The papers' modulus: Voce's Q times b. */
  readonly Q: number;
  readonly b: number;
  /** `gamma` is the papers' a. */
  readonly kinematic: Material['kinematic'];
  readonly viscosity: Material['viscosity'];
  readonly critical: number;
  /** dD/dλ. */
  readonly damageRate: (state: State) => number;
  /** How often the model's equations have been evaluated. A Jacobian counts once for each of its unknowns. */
  readonly work: { evaluations: number };
}

export interface Increment {
  /** Zero in the components that are held. */
  readonly strain: Vector;
  /** s. */
  readonly duration: number;
  /** The normal components whose stress stays zero. */
  readonly held: readonly number[];
}

/** One increment. A scheme that breaks down returns a stress of NaNs. */
export type Scheme = (model: Model, state: State, increment: Increment) => State;

/** The constants of a material that lie within the model. */
export type CoupledMaterial = Pick<Material, 'elasticity' | 'hardening' | 'kinematic'> & Partial<Material>;

export function coupledModel(material: CoupledMaterial): Model {
  const { elasticity, hardening, kinematic, viscosity, damage } = material;
  const saanouni = damage?.type === 'saanouni' ? damage : undefined;
  const outside = [
    [material.yield, material.flow].some((surface) => surface && surface.type !== 'mises') && 'an anisotropic surface',
    hardening.type !== 'voce' ? `${hardening.type} hardening` : hardening.second && 'a second Voce term',
    damage && !saanouni && `${damage.type} damage`,
    saanouni &&
      (saanouni.gamma !== 1 || saanouni.closure !== 1 || (saanouni.delta ?? 0.5) !== 0.5) &&
      'a damage gamma, closure or delta of its own',
    material.distortion && 'distortion',
    material.twinning && 'twinning',
    material.law && 'a law in WGSL',
  ].filter((part) => typeof part === 'string');
  if (hardening.type !== 'voce' || outside.length > 0) {
    throw new InputError(
      `The material has ${listed(outside, 'and')}. These schemes are written for von Mises, one Voce term, back stresses, viscosity and plain saanouni damage.`,
    );
  }
  const Q = hardening.Q * hardening.b;
  const damageRate = ({ stress, alpha, r, damage: D }: State): number => {
    if (!saanouni) return 0;
    // Y = ½ εe:Λ:εe + ⅓ Σ C α:α + ½ Q r².
    const stored = kinematic.reduce((sum, { C }, i) => sum + (C * dot(alpha[i], alpha[i])) / 3, (Q * r * r) / 2);
    const release = dot(stress, compliance(elasticity, stress)) / (2 * (1 - D) ** 2) + stored;
    return (Math.max(release - saanouni.Y0, 0) / saanouni.S) ** saanouni.s / (1 - D) ** saanouni.beta;
  };
  const critical = saanouni?.critical ?? 0.99;
  const { yieldStress: k, b } = hardening;
  return { ...elasticity, k, Q, b, kinematic, viscosity, critical, damageRate, work: { evaluations: 0 } };
}

export function virginState({ kinematic }: Model): State {
  return { stress: ZERO, alpha: kinematic.map(() => ZERO), r: 0, damage: 0, plasticStrain: 0 };
}

export function pack({ stress, alpha, r, damage, plasticStrain }: State): Vector {
  return stress.concat(...alpha, r, damage, plasticStrain);
}

export function unpack(y: Vector): State {
  const [r, damage, plasticStrain] = y.slice(-3);
  const alpha = [];
  for (let at = 6; at < y.length - 3; at += 6) alpha.push(y.slice(at, at + 6));
  return { stress: y.slice(0, 6), alpha, r, damage, plasticStrain };
}

export const brokenDown = (state: State): State => unpack(pack(state).map(() => NaN));

/** σ − X. */
export function relativeStress({ kinematic }: Model, { stress, alpha, damage }: State): Vector {
  return kinematic.reduce((rest, { C }, i) => combine(rest, (-2 / 3) * (1 - damage) * C, alpha[i]), stress);
}

/** R + w k. */
export function elasticLimit({ k, Q }: Model, { r, damage }: State): number {
  return (1 - damage) * Q * r + Math.sqrt(1 - damage) * k;
}

/** f. */
export function overstress(model: Model, state: State): number {
  return (mises(relativeStress(model, state)) - elasticLimit(model, state)) / Math.sqrt(1 - state.damage);
}

/** σv(λ̇), MPa. */
export function viscousStress({ viscosity }: Model, rate: number): number {
  if (!viscosity) return 0;
  return viscosity.K * (viscosity.type === 'norton' ? rate ** (1 / viscosity.n) : Math.asinh(rate / viscosity.rate));
}

/** λ̇(σv), 1/s. */
export function viscousRate(viscosity: NonNullable<Model['viscosity']>, stress: number): number {
  const ratio = Math.max(stress, 0) / viscosity.K;
  return viscosity.type === 'norton' ? ratio ** viscosity.n : viscosity.rate * Math.sinh(ratio);
}

/** The undamaged stress of an elastic strain, once the held components have relaxed. */
export function heldHooke(model: Model, strain: Vector, held: readonly number[]): Vector {
  const stress = hooke(model, strain);
  return held.length > 0 ? combine(stress, 1, hooke(model, relief(model, held, stress))) : stress;
}

export function share({ strain, duration, held }: Increment, fraction: number): Increment {
  return { strain: strain.map((value) => fraction * value), duration: fraction * duration, held };
}

export function elasticTrial(model: Model, state: State, { strain, held }: Increment): State {
  return { ...state, stress: combine(state.stress, 1 - state.damage, heldHooke(model, strain, held)) };
}

/** The share ξ of an increment that passes before the stress leaves the surface: the larger root of f(σ + ξ Δσ) = 0. */
export function elasticFraction(model: Model, state: State, increment: Increment): number {
  model.work.evaluations++;
  const start = relativeStress(model, state);
  const change = combine(elasticTrial(model, state, increment).stress, -1, state.stress);
  const [a, c] = [mises(change) ** 2, mises(start) ** 2];
  const b = (mises(combine(start, 1, change)) ** 2 - a - c) / 2;
  const discriminant = b * b - a * (c - elasticLimit(model, state) ** 2);
  return a > 0 ? Math.min(Math.max((Math.sqrt(Math.max(discriminant, 0)) - b) / a, 0), 1) : 1;
}

/** φ(x) = (1 − e^(−x))/x: what is left at the end of a step of something added evenly, while it decays by e^(−x). */
export const phi = (x: number): number => (x === 0 ? 1 : -Math.expm1(-x) / x);
