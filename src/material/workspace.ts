import { Reduced, TENSOR_SIZE } from './tensor.ts';

/**
 * The arguments and results of one stress update, in the manner of an Abaqus VUMAT, and its scratch values. The parts
 * of a law talk through this one object so that a step allocates nothing: V8 boxes a float that crosses a call.
 */
export class Workspace {
  // In. Tensors are in the rotated frame, ordered as in tensor.ts.
  readonly strain = new Float64Array(TENSOR_SIZE);
  timeStep = NaN;
  /** °C. */
  temperature = 20;
  /** Whether anything reads `dissipation`. A law may leave it at 0 if not. */
  wantsHeat = true;
  /** For the micromorphic fields: d − d̆, r − r̆ and p − p̆, then |∇r̆|². */
  readonly excess = new Float64Array(4);

  // Out.
  readonly stress = new Float64Array(TENSOR_SIZE);
  /** Δε33 in plane stress. */
  thicknessStrain = NaN;
  plasticIncrement = NaN;
  /** The undamaged, rate-free size of the yield surface, MPa. */
  flowStress = NaN;
  /** 1 − d, or 0 once the point has failed. */
  integrity = NaN;
  /** σ:Δε over the step, MPa. */
  work = NaN;
  /** The part of it that became heat, MPa. */
  dissipation = 0;

  // Scratch.
  /** d(flowStress)/dp. */
  hardeningSlope = NaN;
  /** w in ṗ = λ̇/w: (1 − d)^δ under Saanouni's damage, 1 − D where hardening follows the multiplier, else 1. */
  weight = NaN;
  /** g = √(1 − d^γ), which weakens Saanouni's isotropic hardening. */
  hardeningWeight = NaN;
  /** The yield function at the trial stress, and how fast plastic strain lowers it. */
  overstress = NaN;
  relaxationSlope = NaN;
  /** Y above its threshold, MPa, and the flow that multiplies its power in the damage increment. */
  release = NaN;
  damageFlow = NaN;
  /** The reduced stress: the trial going into the return map, the corrected one coming out. */
  readonly reduced = new Reduced();
  readonly plasticStrain = new Reduced();
  /** The trial stress less the back stresses, the modulus with which they grow, and the pull of their recall. */
  readonly relative = new Reduced();
  growth = NaN;
  recall = NaN;
}

/** x^y, sparing the cost of the common exponents. */
export function power(x: number, y: number): number {
  if (y === 1) return x;
  const square = x * x;
  if (y === 2) return square;
  if (y === 3) return square * x;
  if (y === 4) return square * square;
  if (y === 5) return square * square * x;
  return y === 0 ? 1 : Math.exp(y * Math.log(x));
}

/** A failed point keeps its state, carries no stress and follows its neighbours at constant volume. */
export function failedPoint(work: Workspace): void {
  work.stress.fill(0);
  work.thicknessStrain = -work.strain[0] - work.strain[1];
  work.plasticIncrement = work.flowStress = work.integrity = work.work = work.dissipation = 0;
}
