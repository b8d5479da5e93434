import type { Field, RecordLayout, RecordValues } from '../layout/record.ts';
import type { Material } from '../scene/materialSchema.ts';
import type { UserLaw } from '../scene/userLawSchema.ts';
import type { Law } from './law.ts';
import type { Workspace } from './workspace.ts';

/** What a family adds to a `Law`. Plain data. */
export interface FamilyData {
  readonly name: string;
  /** Further fields of a point's state, or other shapes for the usual ones. All zero must be virgin material. */
  readonly point: Readonly<Record<string, Field>>;
  /** Its constants, as a record named `Own`. WGSL reads them from `own`. */
  readonly layout: RecordLayout;
  readonly values: RecordValues<string>;
  /** Compile-time constants for its WGSL. */
  readonly switches: Readonly<Record<string, number | boolean>>;
  /** Scalars among `point` that frames show, each under a name of its own, and as `wgsl` if not as stored. */
  readonly shown?: readonly { readonly name: string; readonly member: string; readonly wgsl?: string }[];
  /** The user's own law, which has no f64 twin. */
  readonly user?: UserLaw;
}

/**
 * Laws that share one stress update other than the core one. A family builds on the common parts (hardening, viscosity,
 * back stresses, tensors), and costs nothing to a material that it does not claim.
 */
export interface Family {
  readonly name: string;
  /**
   * Set if the update is written for three dimensions only. Its WGSL then defines `updateSpatial` in place of
   * `updateStress`, and shells reach both twins through planeStress.ts.
   */
  readonly spatial?: true;
  /**
   * Set if the family keeps the core update and replaces only its return map. Its WGSL then defines `returnMap`, and
   * `update` is the twin of that.
   */
  readonly returnMapOnly?: true;
  claims(material: Material): boolean;
  prepare(material: Material, solid: boolean): FamilyData;
  /** WGSL that defines `updateStress`, given interface.wgsl and the common parts. */
  wgsl(law: Law): readonly string[];
  /** Its f64 twin. */
  update(law: Law, state: Float64Array, point: number, work: Workspace): void;
}
