import { createLaw, type Law } from '../../material/law.ts';
import { PARTS } from '../../material/parts.ts';
import { updateStress } from '../../material/stressUpdate.ts';
import { Workspace } from '../../material/workspace.ts';
import { InputError } from '../../scene/errors.ts';
import type { Material } from '../../scene/materialSchema.ts';

/** Components 11, 22, 12, 23, 31, 33. A strain's shears are engineering shears. */
export type Tensor = readonly number[];
export const ZERO: Tensor = [0, 0, 0, 0, 0, 0];
export const RADIANS = Math.PI / 180;

/** A material point. A step returns a new one, so any state can be probed or taken up again. */
export interface State {
  readonly point: Float64Array;
  /** Cauchy stress in the loading axes, MPa. */
  readonly stress: Tensor;
  /** The strain of the step that led here, in the loading axes, and its Δp. */
  readonly increment: Tensor;
  readonly plasticIncrement: number;
  /** 1 − d, or 0 once the point has failed. */
  readonly integrity: number;
  /** The rolling direction, in radians from the first loading axis. */
  readonly rolling: number;
}

const work = new Workspace();
work.wantsHeat = false;

/** The law in f64, which a user's law in WGSL does not have. */
export function laboratoryLaw(material: Material, solid: boolean, temperature?: number): Law {
  if (material.law) {
    throw new InputError(
      "The material's law is written in WGSL, but paths, loci and limits are computed in f64. Use deepdraw point for it.",
    );
  }
  return createLaw(material, solid, temperature);
}

/** Shortens steps for the damage tensor, whose return is built for an explicit solver and errs in proportion to them. */
export const stepScale = (law: Law): number => (law.damagePart === PARTS.TENSOR ? 1 / 8 : 1);

/** An unloaded point whose first loading axis lies `angle` degrees from the rolling direction. */
export function virginState(law: Law, angle: number): State {
  const point = new Float64Array(law.point.size);
  return { point, stress: ZERO, increment: ZERO, plasticIncrement: 0, integrity: 1, rolling: -(angle % 360) * RADIANS };
}

export const plasticStrainOf = (law: Law, { point }: State): number => point[law.point.at.plasticStrain];
export const damageOf = (law: Law, { integrity }: State): number => (integrity > 0 ? 1 - integrity : law.critical);

/** The components in axes turned by `angle` radians about axis 3. `shear` is 1 for a stress and 2 for a strain. */
export function turned(t: ArrayLike<number>, angle: number, shear: 1 | 2): number[] {
  const c = Math.cos(angle);
  const s = Math.sin(angle);
  const mixed = (2 * c * s * t[2]) / shear;
  return [
    c * c * t[0] + s * s * t[1] + mixed,
    s * s * t[0] + c * c * t[1] - mixed,
    shear * c * s * (t[1] - t[0]) + (c * c - s * s) * t[2],
    c * t[3] - s * t[4],
    s * t[3] + c * t[4],
    t[5],
  ];
}

/** The state after a strain increment that takes `time` seconds, while the material's axes turn by `spin` radians. */
export function strained(law: Law, from: State, strain: Tensor, time: number, spin = 0): State {
  const point = from.point.slice();
  const rolling = from.rolling + spin;
  const inMaterial = turned(strain, from.rolling + spin / 2, 2);
  for (let i = 0; i < 6; i++) {
    work.strain[i] = law.solid || i < 3 ? inMaterial[i] : 0;
    work.stress[i] = 0;
  }
  work.timeStep = time;
  work.temperature = law.temperature;
  updateStress(law, point, 0, work);
  return {
    point,
    stress: turned(work.stress, -rolling, 1),
    increment: law.solid ? strain : [strain[0], strain[1], strain[2], 0, 0, work.thicknessStrain],
    plasticIncrement: work.plasticIncrement,
    integrity: work.integrity,
    rolling,
  };
}
