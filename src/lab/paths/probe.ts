import type { Law } from '../../material/law.ts';
import { PARTS } from '../../material/parts.ts';
import { equilibrate, freedom, type Freedom } from './equilibrium.ts';
import { strained, ZERO, type State, type Tensor } from './state.ts';

/** Seconds in which the probe's law does not flow measurably. */
const INSTANT = 1e-14;
/** The precision of a yield stress, as a share of the distance searched. */
const PRECISION = 1e-6;
/** The flow direction is measured at this share of overstress, over about this much plastic strain. */
const OVERSTRESS = 0.002;
const FLOW = 1e-5;

/**
 * The law with damage held as it is, for taking differences. In plane stress the damage tensor leaves a share of
 * `initialYield` in σ33, which would drown them, so that is scaled down; its flow stress does not read it.
 */
export function withDamageHeld(law: Law): Law {
  const initialYield = law.initialYield * (law.damagePart === PARTS.TENSOR ? 1e-3 : 1);
  return { ...law, damageThreshold: 1e30, initialYield };
}

/** A stress in the sheet's plane with no shear. */
export const biaxial = (first: number, second: number): Tensor => [first, second, 0, 0, 0, 0];
const PLANE = [biaxial(1, 0), biaxial(0, 1), biaxial(1, 1)];
const along = (from: Tensor, direction: Tensor, distance: number): Tensor =>
  from.map((value, i) => value + distance * direction[i]);

/**
 * Reads the yield surface of a state from the stress update alone, so that it serves every law. The law is given a unit
 * linear viscosity: over an instant it is then elastic at any stress, and Δp/Δt is its yield function where positive.
 */
export class Probe {
  private readonly law: Law;
  private readonly viscous: Law;
  private readonly state: State;
  private readonly unknown: Freedom;
  /** The size of the stresses to expect, MPa. */
  private readonly size: number;

  constructor(law: Law, state: State) {
    this.law = law;
    this.viscous = {
      ...withDamageHeld(law),
      viscosityPart: PARTS.NORTON,
      viscosity: Float64Array.of(1, 1),
    };
    this.state = state;
    this.unknown = freedom(law, law.solid ? [0, 1, 2, 3, 4, 5] : [0, 1, 2]);
    this.size = Math.max(state.integrity * law.initialYield, ...state.stress.map(Math.abs));
  }

  private loaded(stress: Tensor, time: number, guess = ZERO): State | undefined {
    const attempt = (strain: Tensor): State => strained(this.viscous, this.state, strain, time);
    return equilibrate(this.law, this.unknown, guess, attempt, () => stress);
  }

  /** Zero within the yield surface, and about the distance from it outside, MPa. */
  private overstress(stress: Tensor): number {
    return (this.loaded(stress, INSTANT)?.plasticIncrement ?? Infinity) / INSTANT;
  }

  /** The strain that unloading would give back. */
  elasticStrain(): Tensor {
    return (this.loaded(ZERO, INSTANT)?.increment ?? ZERO.map(() => NaN)).map((value) => -value);
  }

  /** An elastic stress among the combinations of `directions` (σ11 and σ22), by compass search; nothing if they miss the surface. */
  interior(directions: readonly Tensor[] = PLANE): Tensor | undefined {
    let [best, least] = [ZERO, this.overstress(ZERO)];
    for (let step = this.size / 2; least > 0 && step > 1e-4 * this.size;) {
      const before = least;
      for (const stress of directions.flatMap((each) => [along(best, each, step), along(best, each, -step)])) {
        const value = this.overstress(stress);
        if (value < least) [best, least] = [stress, value];
      }
      if (least === before) step /= 2;
    }
    return least === 0 ? best : undefined;
  }

  /** Where the ray from an elastic stress leaves the surface: secants from outside, or bisection if they overshoot. */
  yieldPoint(inside: Tensor, direction: Tensor): Tensor {
    const at = (distance: number): number => this.overstress(along(inside, direction, distance));
    let [low, high] = [0, 1.5 * this.size];
    let value = at(high);
    for (; value === 0; value = at(high)) {
      if (high > 1e3 * this.size) return ZERO.map(() => NaN);
      [low, high] = [high, 2 * high];
    }
    const tolerance = PRECISION * high;
    let slope = (at(1.1 * high) - value) / (0.1 * high);
    while (high - low > tolerance) {
      const root = high - value / slope;
      if (root <= high && high - root < 2 * tolerance) return along(inside, direction, root);
      const next = root > low && root < high ? root + tolerance : (low + high) / 2;
      const found = at(next);
      if (found === 0) low = next;
      else [slope, high, value] = [(value - found) / (high - next), next, found];
    }
    return along(inside, direction, high);
  }

  /** The direction of plastic strain at a stress on the surface, which the ray `direction` leaves there. */
  flow(stress: Tensor, direction: Tensor): Tensor {
    const beyond = along(stress, direction, OVERSTRESS * this.size);
    const elastic = this.loaded(beyond, INSTANT);
    const plastic = elastic && this.loaded(beyond, (FLOW * INSTANT) / elastic.plasticIncrement, elastic.increment);
    return ZERO.map((_, i) => (elastic && plastic ? plastic.increment[i] - elastic.increment[i] : NaN));
  }
}
