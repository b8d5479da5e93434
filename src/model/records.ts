import { defineRecord, type FieldShape, type RecordLayout } from '../layout/record.ts';
import type { Law } from '../material/law.ts';

// The state of a run, declared once for both back ends.
//
// Motion is kept per step, not per second: an `advance` is velocity times Δt, and a `mass` is the scaled mass over Δt²,
// in N/mm. Central differences then read advance += force/mass, and Δt matters only to viscosity.

const absent = (type: FieldShape['type']): FieldShape => ({ stored: 0, type });

const ANY_NODE = {
  mass: 1,
  /** Work lost to friction, the penalty, beads and damping, N·mm. A column's is kept at its first node. */
  contactWork: 1,
  /** A sum of `CONSTRAINT` bits. */
  constraint: 1,
  /** The share of the sheet that its column stands for, mm³. Plastic flow does not change it. */
  volume: 1,
};

/** A shell's node. */
export const NODE = defineRecord('Node', {
  position: 3,
  advance: 3,
  /** The unit fibre from the lower face to the upper, and its change over the last step. */
  director: 3,
  turn: 3,
  ...ANY_NODE,
  fibreScale: absent('f32'),
});

export const SOLID_NODE = defineRecord('Node', {
  position: 3,
  advance: 3,
  director: absent('vec3f'),
  turn: absent('vec3f'),
  ...ANY_NODE,
  /** How many times heavier the node is when it moves against its column. */
  fibreScale: 1,
});

/** Bits of a node's constraint. The node's grip is stored as `GRIP` times (the tool's index + 1). */
export const CONSTRAINT = { HOLD_X: 1, HOLD_Y: 2, HOLD_Z: 4, TURN_X: 8, TURN_Y: 16, TURN_Z: 32, GRIP: 64 } as const;

const ANY_SECTION = {
  /** mm; once the element has been removed, a `REMOVED` code. */
  thickness: 1,
  /** tan(φ/2), where φ is the angle from the element's ξ direction to the rolling direction. */
  axis: 1,
  internalWork: 1,
  hourglassWork: 1,
  /**
   * Hourglass stresses, MPa: membrane along ξ and η, then bending along ξ and η.
   * A removed element keeps its centre and the step of its removal here.
   */
  hourglass: 4,
};

/** A shell, apart from its material points. */
export const SECTION = defineRecord('Section', {
  ...ANY_SECTION,
  /** Covariant transverse shear strains: the means along ξ and η, then their slopes across the element. */
  shear: 4,
});

export const SOLID_SECTION = defineRecord('Section', {
  ...ANY_SECTION,
  /** Further hourglass stresses: of the transverse shears, and of the fibres' strain along ξ, η and ξη. */
  shear: 2,
  fibre: 3,
  /** The change of σ33 from the lower face to the upper that the last step left. */
  unevenness: 1,
});

export const REMOVED = { CRACKED: -1, INVERTED: -2, NOT_FINITE: -3, TRIMMED: -4 } as const;

/** What a shell gives each of its nodes in a step. */
export const CORNER = defineRecord('Corner', {
  /** Internal forces conjugate to the node's position and to its director. */
  force: 3,
  /** The mass that keeps the step stable. */
  mass: 1,
  moment: 3,
  /** 0 if the element has been removed. */
  thickness: 1,
});

/** What a solid gives the two nodes of each of its fibres. The masses are 0 if it has been removed. */
export const SOLID_CORNER = defineRecord('Corner', { lower: 3, mass: 1, upper: 3, fibreMass: 1 });

/** The facets that a column watches on one mesh tool (see facets.wgsl). */
export const TRACK = defineRecord('Track', { nearest: 1, follower: 1, scout: 1 });

/** The temperature of a column in °C, its change over the last step, and its largest conduction number over the limit. */
export const HEAT = defineRecord('Heat', { temperature: 1, change: 1, overload: 1 });

/** What a quadrilateral gives the temperature at each of its nodes in a step. */
const HEAT_FLUX = defineRecord('HeatFlux', {
  /** The heat conducted away from each corner, over κ Δt. */
  outflow: 4,
  /** A corner's share of the dissipated energy, the volume and the area. */
  released: 1,
  volume: 1,
  area: 1,
  /** The volume times the largest eigenvalue of Σ ∇N ∇Nᵀ. */
  stiffness: 1,
});

/** The same members, none of which takes memory. */
function unstored<Key extends string>({ name, fields }: RecordLayout<Key>): RecordLayout<Key> {
  const members = Object.entries<FieldShape>(fields).map(([key, { type }]) => [key, absent(type)]);
  return defineRecord(name, Object.fromEntries(members) as Record<Key, FieldShape>);
}

export interface SheetRecords {
  readonly track: typeof TRACK;
  readonly node: typeof NODE;
  readonly section: RecordLayout<keyof typeof ANY_SECTION>;
  readonly corner: RecordLayout;
  /** The micromorphic fields at a node of the mid-surface. This and the next two hold only the fields that are on. */
  readonly field: RecordLayout<'value' | 'advance'>;
  /** Their sources in a quadrilateral: the means through the thickness. */
  readonly source: RecordLayout<'value'>;
  /** What a quadrilateral gives the fields at its nodes in a step. */
  readonly flux: RecordLayout<'corners' | 'volume' | 'stiffness'>;
  /** These two are empty without heat flow. */
  readonly heat: typeof HEAT;
  readonly heatFlux: typeof HEAT_FLUX;
}

export function recordsFor({ solid, fields, heated }: Law): SheetRecords {
  const each: FieldShape = { stored: fields.length, components: fields, type: 'vec3f' };
  const shared = fields.length > 0 ? 1 : absent('f32');
  return {
    track: TRACK,
    node: solid ? SOLID_NODE : NODE,
    section: solid ? SOLID_SECTION : SECTION,
    corner: solid ? SOLID_CORNER : CORNER,
    field: defineRecord('Field', { value: each, advance: each }),
    source: defineRecord('Source', { value: each }),
    flux: defineRecord('Flux', { corners: { ...each, count: 4 }, volume: shared, stiffness: shared }),
    heat: heated ? HEAT : unstored(HEAT),
    heatFlux: heated ? HEAT_FLUX : unstored(HEAT_FLUX),
  };
}

/** A tool's one degree of freedom, since the start of the stage. */
export const TOOL_MOTION = defineRecord('ToolMotion', {
  travel: 1,
  advance: 1,
  /** The reaction summed over the steps, N, and its work, N·mm. */
  impulse: 1,
  work: 1,
});

/** The changing state, each array a run of the records above or of the law's points. */
export interface State {
  readonly nodes: Float64Array;
  readonly sections: Float64Array;
  /** The points of element 0 from its lower face up, then those of element 1, and so on. */
  readonly points: Float64Array;
  readonly fields: Float64Array;
  readonly sources: Float64Array;
  readonly heat: Float64Array;
  /** For each column, one record a mesh tool. */
  readonly tracks: Float64Array;
}
