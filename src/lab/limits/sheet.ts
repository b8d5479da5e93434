import type { Law } from '../../material/law.ts';
import { equilibrate, freedom, type Freedom } from '../paths/equilibrium.ts';
import { Probe } from '../paths/probe.ts';
import { strained, virginState, ZERO, type State, type Tensor } from '../paths/state.ts';

/** Of the major strain: the usual step, and the shortest, which is the precision of a limit. */
export const STEP = 0.002;
export const LEAST_STEP = STEP / 64;
/** No limit is sought beyond this major strain. */
export const MOST_STRAIN = 2;

/** The uniform sheet at one strain. */
export interface Stage {
  readonly state: State;
  /** The total major strain. */
  readonly strain: number;
}

/** A uniform sheet in plane stress, stretched with dε2 = β dε1 and no shear stress. */
export class Sheet {
  readonly law: Law;
  /** β. */
  readonly ratio: number;
  /** Of the major strain, 1/s. */
  readonly rate: number;
  readonly step: number;
  /** From rest in steps of `step`, shorter ones before fracture, as far as `stage` has been asked for. */
  private readonly stages: Stage[];
  private readonly unknown: Freedom;
  private nextStep: number;

  constructor(law: Law, ratio: number, angle: number, rate: number, step: number) {
    this.law = law;
    this.ratio = ratio;
    this.rate = rate;
    this.step = this.nextStep = step;
    this.stages = [{ state: virginState(law, angle), strain: 0 }];
    this.unknown = freedom(law, [2]);
  }

  /** The stage after `step` more major strain; nothing if the sheet breaks on the way. */
  advance({ state, strain }: Stage, step: number, law = this.law): Stage | undefined {
    const guess = [step, this.ratio * step, 0, 0, 0, 0];
    const attempt = (increment: Tensor): State => strained(law, state, increment, step / this.rate);
    const next = equilibrate(law, this.unknown, guess, attempt, () => ZERO);
    if (!next && step <= LEAST_STEP)
      throw new Error(`no state of the material keeps to the strain ratio ${this.ratio}`);
    return next?.integrity ? { state: next, strain: strain + step } : undefined;
  }

  /** Nothing beyond fracture or `MOST_STRAIN`. */
  stage(index: number): Stage | undefined {
    const { stages } = this;
    while (stages.length <= index && this.nextStep >= LEAST_STEP && stages[stages.length - 1].strain < MOST_STRAIN) {
      const next = this.advance(stages[stages.length - 1], this.nextStep);
      if (next) stages.push(next);
      else this.nextStep /= 2;
    }
    return stages.at(index);
  }

  /** The sheet at a strain that `stage` has passed. */
  at(strain: number): Stage {
    const before = this.stages.findLast((stage) => stage.strain < strain) ?? this.stages[0];
    return this.advance(before, strain - before.strain) ?? before;
  }

  /** The last stage before the point fails, if it does. */
  fracture(): Stage | undefined {
    this.stage(Infinity);
    return this.nextStep < LEAST_STEP ? this.stages.at(-1) : undefined;
  }

  /** The major and minor strain that stay after unloading, which is what a grid on the sheet shows. */
  permanentStrain({ state, strain }: Stage): [major: number, minor: number] {
    const elastic = new Probe(this.law, state).elasticStrain();
    return [strain - elastic[0], this.ratio * strain - elastic[1]];
  }
}
