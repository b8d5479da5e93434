import { defineRecord, optional, type RecordLayout } from '../layout/record.ts';
import { MAX_BACK_STRESSES, nominalFlowStress, type Material } from '../scene/materialSchema.ts';
import { materialAt } from '../scene/temperature.ts';
import { ROOM_TEMPERATURE } from '../scene/thermalSchema.ts';
import { FAMILIES } from './families.ts';
import type { FamilyData } from './family.ts';
import { hillEntries, hillMatrix, type Hill } from './hill48.ts';
import { PARTS } from './parts.ts';

/** A law's constants, in MPa and s. */
export const LAW = defineRecord('Law', {
  young: 1,
  poisson: 1,
  lame: 1,
  /** E/(1 − ν²). */
  plate: 1,
  /** Elasticity between traceless strain and reduced stress: direct, cross and shear modulus. */
  elastic: 3,
  yieldHill: { stored: 6, type: 'mat2x3f' },
  flowHill: { stored: 6, type: 'mat2x3f' },
  /** Voce: σy, Q, b. Swift: K, e0, n. Table: the number of points. */
  hardening: 3,
  /** Q and b of a second Voce term, or zeros. */
  secondVoce: 2,
  /** Norton: K, n. Sinh: K, rate. */
  viscosity: 2,
  /** S, s, and where damage starts: a plastic strain for Lemaitre, Y0 for Saanouni. */
  damageStrength: 1,
  damageExponent: 1,
  damageThreshold: 1,
  critical: 1,
  closure: 1,
  beta: 1,
  gamma: 1,
  delta: 1,
  /** Of the micromorphic fields, in the order of `FIELD_NAMES`; zero for a field that is off. */
  fieldModulus: 3,
  fieldLength: 3,
  initialYield: 1,
  /** That at which the constants hold, °C. */
  temperature: 1,
  /** C and the recall rate of each back stress. */
  kinematic: { stored: 2, type: 'vec2f', count: MAX_BACK_STRESSES },
});

export const FIELD_NAMES = ['damage', 'hardening', 'plasticStrain'] as const;

export type PointField = 'stress' | 'backStress' | 'hardening' | 'secondHardening' | 'damage' | 'plasticStrain';

/** A material made ready for the stress update, in plane stress or in three dimensions. Plain data. */
export interface Law {
  /** Whether its callers give it six strains, or the three in the plane of a shell. */
  readonly solid: boolean;
  /** Whether its stress update, its points and `elastic` are three-dimensional. In a shell, see planeStress.ts. */
  readonly spatial: boolean;
  /** Whether frames hold damage and plastic strain by surface too; see `surfaceField`. */
  readonly bySurface?: boolean;
  /** What a law outside the core family adds. */
  readonly family: FamilyData | null;
  readonly hardeningPart: number;
  readonly viscosityPart: number;
  readonly damagePart: number;
  readonly backStresses: number;
  readonly associated: boolean;
  /** Whether hardening and back stresses follow dλ = (1 − D) dp under Lemaitre's damage (Costa and Alves). */
  readonly multiplierHardening: boolean;
  /** The micromorphic fields that are on, as indices into `FIELD_NAMES`. */
  readonly fields: readonly number[];
  /** Whether the sheet has a temperature field too. */
  readonly heated: boolean;
  /** The state of one material point. All zero is virgin material. */
  readonly point: RecordLayout<PointField>;
  /** Plastic strain, flow stress and the slope onwards, for each point of a hardening table. */
  readonly table: Float64Array;
  readonly young: number;
  readonly poisson: number;
  readonly lame: number;
  readonly plate: number;
  readonly elastic: Float64Array;
  readonly yieldHill: Float64Array;
  readonly flowHill: Float64Array;
  readonly hardening: Float64Array;
  readonly secondVoce: Float64Array;
  readonly viscosity: Float64Array;
  readonly damageStrength: number;
  readonly damageExponent: number;
  readonly damageThreshold: number;
  readonly critical: number;
  readonly closure: number;
  readonly beta: number;
  readonly gamma: number;
  readonly delta: number;
  readonly fieldModulus: Float64Array;
  readonly fieldLength: Float64Array;
  readonly initialYield: number;
  readonly temperature: number;
  readonly kinematic: Float64Array;

  // For the f64 stress update, which reads a field faster than an array: `elastic` and the Hill matrices by name.
  readonly direct: number;
  readonly cross: number;
  readonly shear: number;
  readonly yieldEntries: Hill;
  readonly flowEntries: Hill;
  /** (1 − 2ν)/E, the elastic dilatation over the trace of the stress. */
  readonly bulkCompliance: number;
}

/** Without a temperature, the material's constants are taken as written. */
export function createLaw(written: Material, solid: boolean, temperature?: number): Law {
  const material = materialAt(written, temperature);
  const { E, nu } = material.elasticity;
  const { hardening, viscosity, damage, kinematic } = material;
  const shear = E / (2 * (1 + nu));
  const plate = E / (1 - nu * nu);
  const claimant = FAMILIES.find((each) => each.claims(material));
  const spatial = solid || (claimant?.spatial ?? false);
  const [direct, cross] = spatial ? [4 * shear, 2 * shear] : [plate, nu * plate];
  const yieldHill = hillMatrix(material.yield);
  const flowHill = hillMatrix(material.flow);
  const saanouni = damage && 'beta' in damage ? damage : undefined;
  const second = secondVoce(material);
  const fields = FIELD_NAMES.map((name) => material.micromorphic?.[name]);
  const family = claimant?.prepare(material, solid) ?? null;
  return {
    solid,
    spatial,
    family,
    hardeningPart: { voce: PARTS.VOCE, swift: PARTS.SWIFT, table: PARTS.TABLE, paux: PARTS.VOCE }[hardening.type],
    viscosityPart: viscosity ? { norton: PARTS.NORTON, sinh: PARTS.SINH }[viscosity.type] : PARTS.NONE,
    damagePart: damage
      ? { lemaitre: PARTS.LEMAITRE, saanouni: PARTS.SAANOUNI, zhang: PARTS.SAANOUNI, tensor: PARTS.TENSOR }[damage.type]
      : PARTS.NONE,
    backStresses: kinematic.length,
    associated: yieldHill.every((entry, index) => entry === flowHill[index]),
    multiplierHardening: hardensWithMultiplier(material),
    fields: fields.flatMap((field, index) => (field ? index : [])),
    heated: false,
    point: pointRecord(material, spatial, family),
    table: hardening.type === 'table' ? tableRows(hardening.points) : new Float64Array(0),
    young: E,
    poisson: nu,
    lame: (E * nu) / ((1 + nu) * (1 - 2 * nu)),
    plate,
    elastic: Float64Array.of(direct, cross, shear),
    yieldHill,
    flowHill,
    hardening: Float64Array.from(hardeningConstants(hardening)),
    secondVoce: Float64Array.of(second?.Q ?? 0, second?.b ?? 0),
    viscosity: Float64Array.from(viscosity ? [viscosity.K, 'n' in viscosity ? viscosity.n : viscosity.rate] : []),
    damageStrength: damage?.S ?? 1,
    damageExponent: damage?.s ?? 1,
    damageThreshold: damage && 'threshold' in damage ? damage.threshold : (saanouni?.Y0 ?? 0),
    critical: damage?.critical ?? 1,
    closure: damage && 'closure' in damage ? damage.closure : 1,
    beta: saanouni?.beta ?? 0,
    gamma: saanouni?.gamma ?? 1,
    delta: (damage?.type === 'saanouni' ? damage.delta : undefined) ?? 0.5,
    fieldModulus: Float64Array.from(fields, (field) => field?.modulus ?? 0),
    fieldLength: Float64Array.from(fields, (field) => field?.length ?? 0),
    initialYield: nominalFlowStress(hardening, 0),
    temperature: temperature ?? ROOM_TEMPERATURE,
    kinematic: Float64Array.from(kinematic.flatMap(({ C, gamma }) => [C, gamma])),
    direct,
    cross,
    shear,
    yieldEntries: hillEntries(yieldHill),
    flowEntries: hillEntries(flowHill),
    bulkCompliance: (1 - 2 * nu) / E,
  };
}

/** Stress and back stresses are stored undamaged: σ = (1 − d) stress. Back stresses are reduced (see tensor.ts). */
function pointRecord(material: Material, spatial: boolean, family: FamilyData | null): RecordLayout<PointField> {
  return defineRecord('Point', {
    stress: { stored: spatial ? 6 : 3, type: 'mat2x3f' },
    backStress: { stored: spatial ? 5 : 3, type: 'mat2x3f', count: material.kinematic.length },
    /** Saanouni's isotropic hardening variable r, or Costa and Alves's λ. Then r of a second Voce term. */
    hardening: optional(material.damage?.type === 'saanouni' || hardensWithMultiplier(material)),
    secondHardening: optional(material.damage?.type === 'saanouni' && secondVoce(material) !== undefined),
    damage: optional(material.damage !== undefined),
    plasticStrain: 1,
    ...family?.point,
  });
}

function hardensWithMultiplier({ damage }: Material): boolean {
  return damage?.type === 'lemaitre' && damage.hardensWith === 'multiplier';
}

function secondVoce({ hardening }: Material): { Q: number; b: number } | undefined {
  return hardening.type === 'voce' ? hardening.second : undefined;
}

function hardeningConstants(hardening: Material['hardening']): number[] {
  if (hardening.type === 'voce') return [hardening.yieldStress, hardening.Q, hardening.b];
  if (hardening.type === 'paux') return [hardening.yieldStress, hardening.Q, hardening.H2];
  if (hardening.type === 'swift') return [hardening.K, hardening.e0, hardening.n];
  return [hardening.points.length];
}

/** Rows of four floats. Past the last point the flow stress stays constant. */
function tableRows(points: readonly (readonly [number, number])[]): Float64Array {
  return Float64Array.from(
    points.flatMap(([strain, stress], index) => {
      const next = points.at(index + 1);
      return [strain, stress, next ? (next[1] - stress) / (next[0] - strain) : 0, 0];
    }),
  );
}
