import { combine, matrixOf, solve, type Vector } from '../numerics/linear.ts';
import { IDENTITY, symmetricProduct, ZERO } from '../numerics/mandel.ts';

export interface Constant {
  readonly value: number;
  readonly unit: string;
  /** Whether we chose it, because the source gives none. */
  readonly ours: boolean;
  /** The least and the most that it may be. */
  readonly range: readonly [number, number];
}

export const POSITIVE = [1e-12, 1e15] as const;
export const NOT_NEGATIVE = [0, 1e15] as const;
export const ANY = [-1e15, 1e15] as const;
export const POISSON = [0, 0.499] as const;

const constant =
  (ours: boolean) =>
  (value: number, unit = '', range: Constant['range'] = NOT_NEGATIVE): Constant => ({ value, unit, ours, range });
export const printed = constant(false);
export const ours = constant(true);

/** A material point, which never changes: loading it gives another. */
export interface Point {
  readonly stress: Vector;
  readonly damage: Vector;
  /** The variable that drives isotropic hardening. */
  readonly plasticStrain: number;
  /** The strain that unloading would leave. */
  readonly inelastic: Vector;
  /** The point at the total strain `strain`, one small step away. Its stress is NaN if the model has no state there. */
  readonly load: (strain: Vector) => Point;
}

export type PointState = Omit<Point, 'load'>;
export const AT_REST: PointState = { stress: ZERO, damage: ZERO, plasticStrain: 0, inelastic: ZERO };

export function pointOf<State extends PointState>(state: State, update: (old: State, strain: Vector) => State): Point {
  return { ...state, load: (strain) => pointOf(update(state, strain), update) };
}

export interface LabModel<Name extends string = string> {
  readonly title: string;
  readonly source: string;
  readonly constants: Readonly<Record<Name, Constant>>;
  virgin(constants: Readonly<Record<Name, number>>): Point;
}

/** Of a yield or damage condition, MPa. */
export const TOLERANCE = 1e-10;

/** W = I − D. */
export const integrity = (damage: Vector): Vector => combine(IDENTITY, -1, damage);

/** The x of sym(a x) = b. */
export function symmetricQuotient(a: Vector, b: Vector): Vector {
  return solve(
    matrixOf(6, (x) => symmetricProduct(a, x)),
    b,
  );
}
