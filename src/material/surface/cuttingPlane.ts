import type { FamilyData } from '../family.ts';
import { recallBackStresses, recallRate } from '../kinematic.ts';
import type { Law } from '../law.ts';
import { PARTS } from '../parts.ts';
import { RETURN_TOLERANCE } from '../returnMap.ts';
import { Reduced } from '../tensor.ts';
import { viscousIncrement } from '../viscosity.ts';
import type { Workspace } from '../workspace.ts';
import { applyModulus, clear, combine, contract, mises, scale, UNIT_MODULUS } from './algebra.ts';
import { LEAST_AXIS, Surface, Tangent, tangentAt } from './surface.ts';

/** One to three do for an explicit step. Mesa unrolls a loop of up to 32, and llvmpipe then runs every one of them. */
export const MOST_CUTS = 33;

/** The constants of a family that returns by cutting planes. */
export interface SurfaceData extends FamilyData {
  readonly values: {
    readonly yieldCoefficients: Float64Array;
    readonly yieldExtra: Float64Array;
    readonly flowCoefficients: Float64Array;
    readonly flowExtra: Float64Array;
    /** About the largest curvature of the potential, over that of von Mises's. */
    readonly curvature: number;
  };
  readonly switches: { readonly YIELD_NORM: number; readonly FLOW_NORM: number; readonly SAME_SURFACE: boolean };
}

/** What the return takes and gives besides the `Workspace`. */
export class Correction {
  readonly criterion = new Surface();
  readonly potential = new Surface();
  /** Δλ over the increment, for the recall of the back stresses. */
  recallWeight = NaN;
  /** The strain that feeds the back stresses, and the potential's last `bulge`. */
  readonly backStrain = new Reduced();
  bulge = NaN;

  /** Takes the law's undistorted surfaces. */
  load(law: Law): void {
    const { values, switches } = law.family as SurfaceData;
    const { criterion, potential } = this;
    criterion.kind = switches.YIELD_NORM;
    criterion.hill = law.yieldHill;
    criterion.coefficients = values.yieldCoefficients;
    criterion.extra = values.yieldExtra;
    potential.kind = switches.FLOW_NORM;
    potential.hill = law.flowHill;
    potential.coefficients = values.flowCoefficients;
    potential.extra = values.flowExtra;
    criterion.leastAxis = potential.leastAxis = LEAST_AXIS * law.initialYield * law.initialYield;
  }
}

const f = new Tangent();
const separate = new Tangent();
const [stress, centre, relief, shift, turn, backTurn] = Array.from({ length: 6 }, () => new Reduced());

/**
 * The cutting-plane return of Ortiz and Simo (1986), for any surface that gives its value and gradient; cuttingPlane.wgsl
 * explains it. It corrects `work.reduced` and sets the plastic increments, as `returnMap` does.
 */
export function cuttingPlane(law: Law, state: Float64Array, at: number, work: Workspace, plastic: Correction): void {
  const { values, switches } = law.family as SurfaceData;
  const { reduced: trial, plasticStrain: strain, weight, hardeningSlope } = work;
  const { backStrain } = plastic;
  const g = switches.SAME_SURFACE ? f : separate;
  if (!law.solid) trial.c23 = trial.c31 = 0;
  clear(strain);
  clear(backStrain);
  scale(stress, 1, trial);
  work.plasticIncrement = plastic.bulge = 0;

  for (let cut = 0; cut < MOST_CUTS; cut++) {
    const reached = work.plasticIncrement;
    work.weight = plastic.recallWeight;
    recallBackStresses(law, state, at, work);
    work.weight = weight;
    applyModulus(centre, UNIT_MODULUS, backStrain);
    combine(centre, work.growth, centre, 1, trial);
    combine(centre, 1, centre, -1, work.relative);
    tangentAt(plastic.criterion, stress, centre, f);
    const excess = f.value - work.flowStress - hardeningSlope * reached;
    if (cut === 0 && !(excess > 0)) return;
    if (g !== f) tangentAt(plastic.potential, stress, centre, g);

    applyModulus(relief, law.elastic, f.normal);
    applyModulus(shift, UNIT_MODULUS, f.backNormal);
    recallRate(law, state, at, f.backNormal, work);
    const stiffness = contract(g.normal, relief) + work.growth * contract(g.backNormal, shift);
    const slope = Math.max(stiffness - plastic.recallWeight * work.recall + hardeningSlope, 0.1 * law.shear);
    const curvature = (values.curvature * Math.abs(stiffness)) / f.value;
    const damping = 1 / (1 + curvature * reached);
    combine(turn, damping * reached, g.normal, -damping, strain);
    combine(backTurn, damping * reached, g.backNormal, -damping, backStrain);
    const turned = contract(turn, relief) + work.growth * contract(backTurn, shift);
    work.overstress = Math.max(slope * reached + excess - turned, 0.1 * slope * reached);
    work.relaxationSlope = slope;
    if (law.viscosityPart === PARTS.NONE) work.plasticIncrement = work.overstress / slope;
    else viscousIncrement(law, work);

    combine(turn, 1, turn, work.plasticIncrement - reached, g.normal);
    combine(backTurn, 1, backTurn, work.plasticIncrement - reached, g.backNormal);
    combine(strain, 1, strain, 1, turn);
    combine(backStrain, 1, backStrain, 1, backTurn);
    plastic.bulge = g.bulge;
    applyModulus(relief, law.elastic, turn);
    combine(stress, 1, stress, -1, relief);
    const next = mises(relief) * Math.min(Math.max(curvature * work.plasticIncrement, 0.02), 1);
    if (next <= RETURN_TOLERANCE * f.value) break;
  }
  scale(trial, 1, stress);
}
