import { defineRecord } from '../layout/record.ts';

// What stays fixed during a stage. The CPU back end reads these objects; the GPU back end packs them into uniforms.

export const STAGE = defineRecord('Stage', {
  steps: 1,
  /** The steps of a row of the history. Contact pressures are kept in the last of them. */
  rowSteps: 1,
  /** The steps of the earlier stages. */
  firstStep: 1,
  /** The time step between the ramps, and the stage's press time, s. */
  timeStep: 1,
  duration: 1,
  /** The real density over Δt², N/mm⁴: no node is given less mass than it has. */
  density: 1,
  /** The share of its advance that a node loses each step. */
  damping: 1,
  /** In a springback, the strength of a further damping that fades with the steps; otherwise 0. */
  settling: 1,
  /** The width over which beads and the edge of a fluid are spread, mm. */
  elementSize: 1,
  /** The steps over which forces rise to their values. */
  forceRamp: 1,
  /** The mass over Δt² of a force-driven tool, and the furthest that it may advance in a step. */
  toolMass: 1,
  toolAdvanceLimit: 1,
  /** In a closing, the deceleration with which a tool under a force comes to home, mm a step²; otherwise 0. */
  braking: 1,
  /** The sheet's real weight, N/mm³. */
  weight: 3,
  /** The micromorphic fields' τ² over the least stable one, and their damping ratio. */
  fieldInertia: 1,
  fieldDamping: 1,
  /** Units of the GPU's fixed-point reactions in one newton. */
  forceScale: 1,
});

/** The steps done in the stage, the last one's Δt, how far forces have risen, and the share of the time that has passed. */
export const CLOCK = defineRecord('Clock', { step: 1, timeStep: 1, loadShare: 1, elapsed: 1 });

export const DRIVE = { ABSENT: 0, FIXED: 1, BY_TRAVEL: 2, BY_FORCE: 3, BY_PRESSURE: 4 } as const;

export const TOOL = defineRecord('Tool', {
  /** The middle of the outline on the face, or the origin of a mesh's surface, at the start of the stage. */
  origin: 3,
  /** A `DRIVE`. */
  drive: 1,
  direction: 3,
  friction: 1,
  /** The axes of its outline, and whether it faces along the third (1) or against it (−1). */
  across: 3,
  facing: 1,
  along: 3,
  axis: 3,
  /** A circle or rectangle is the points within `cornerRadius` of a box with these half sides. */
  halfSides: 2,
  cornerRadius: 1,
  edgeRadius: 1,
  /** 1 if the tool fills its outline (punch, pad), −1 if the outline is its opening (die, holder). */
  filled: 1,
  /** The width of a sleeve around its opening; otherwise vast. */
  wall: 1,
  /** 1 for the upper and −1 for the lower of punch and die, which may pinch the sheet; 0 for others, or if force-driven. */
  jaw: 1,
  /** A polygon's run of `OUTLINE_CORNER` records. */
  firstCorner: 1,
  cornerCount: 1,
  /** By travel: the speed and the whole travel. By force or pressure: its value at the start and in full. */
  demand: 2,
  /** The force with which it pressed on the sheet when the phase before ended. */
  preload: 1,
  /** The index of the tool that it faces, and how far the two may close before the spacer stops them. */
  opposite: 1,
  room: 1,
  /** 1 if that tool's travel takes from the room, and 0 if it moves another way. */
  coupling: 1,
  /** The room that is left at home, and the advance a step with which the tool gets there. */
  slack: 1,
  creep: 1,
  /** A fluid's area within the modelled sector, and the force by which it tallies a unit of swept volume. */
  area: 1,
  volumeScale: 1,
  /** A mesh tool's `FacetGrid`. */
  gridOrigin: 3,
  cellSize: 1,
  gridSize: 3,
  firstSeed: 1,
});

/** One corner of a polygon, and the straight edge that follows it. */
export const OUTLINE_CORNER = defineRecord('OutlineCorner', {
  center: 2,
  /** Negative if the corner is concave. */
  radius: 1,
  edgeLength: 1,
  /** The unit directions of the edges before and after. */
  incoming: 2,
  outgoing: 2,
});

/** A draw bead: its run of `OUTLINE_CORNER` records, its restraint in N/mm (0 while its tool is open), and its tool's axes. */
export const BEAD = defineRecord('Bead', { firstCorner: 1, cornerCount: 1, force: 1, across: 3, along: 3 });

/** A bead's restraint is spread over this many element sizes either side of its line. */
export const BEAD_REACH = 2;

type Constants<Key extends string, VectorKey extends Key> = Readonly<
  Record<VectorKey, Float64Array> & Record<Exclude<Key, VectorKey>, number>
>;

export type BeadConstants = Constants<keyof typeof BEAD.at, 'across' | 'along'>;
export type StageConstants = Constants<keyof typeof STAGE.at, 'weight'>;
export type ToolConstants = Constants<
  keyof typeof TOOL.at,
  'origin' | 'direction' | 'across' | 'along' | 'axis' | 'halfSides' | 'demand' | 'gridOrigin' | 'gridSize'
>;

export interface StageSetup {
  readonly stage: StageConstants;
  /** In the order of the model's tools. */
  readonly tools: readonly ToolConstants[];
  readonly beads: readonly BeadConstants[];
  readonly outlineCorners: Float64Array;
}
