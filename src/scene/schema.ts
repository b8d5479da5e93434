import { z } from 'zod';
import { materialSchema } from './materialSchema.ts';
import { nonNegative, positive, real, version } from './numbers.ts';
import { file, outline, part, placedOutline, scale, type PlacedOutline } from './outlineSchema.ts';
import { celsius, heatSchema } from './thermalSchema.ts';
import { friction, rotate, toolSchema, translate } from './toolSchema.ts';

export type { Outline, PlacedOutline } from './outlineSchema.ts';
export type { Bead, Fluid, Grip, MeshTool, OutlineTool, Pin, SurfaceTool, Tool } from './toolSchema.ts';

export const MAX_TOOLS = 16;
export const MAX_BEADS = 32;
/** Of one tool or bead. */
export const MAX_TOOL_POLYGON_POINTS = 160;
/** Of all tools and beads together. A circle or a rectangle counts as four. */
export const MAX_OUTLINE_POINTS = 512;

export const symmetry = z
  .enum(['none', 'half', 'quarter'])
  .describe('the part that is modelled: half is y ≥ 0, quarter is x ≥ 0 and y ≥ 0')
  .default('none');

const refinement = z.strictObject({
  outline: placedOutline,
  size: positive('the element size in mm inside the outline'),
});

/** The keys of `blank.mesh` that name a flat shell mesh. */
export const meshFileKeys = { file: file.optional(), part, scale: scale.optional() };

const blank = z.strictObject({
  outline,
  holes: z.array(placedOutline).describe('outlines, each with an optional center').default([]),
  thickness: positive('the sheet thickness in mm'),
  temperature: celsius("the sheet's temperature, or with heat flow its first,").optional(),
  rollingDirection: real('the angle from x to the rolling direction in degrees').default(0),
  symmetry,
  rotate: rotate.optional(),
  translate: translate.describe('[x, y] or [x, y, z] in mm; a draw stage finds z by itself').optional(),
  mesh: z
    .strictObject({
      element: z.enum(['shell', 'solid']).default('shell'),
      size: positive('the element size in mm'),
      layers: z.int().min(1).max(15).describe("a shell's thickness points (5), or the layers of solids (2)").optional(),
      refine: z.array(refinement).describe('regions of smaller elements, each an outline and a size').default([]),
      rows: z.int().min(1).max(1000).describe('for a rectangle, the rows of elements across y').optional(),
      ...meshFileKeys,
    })
    .transform((mesh) => ({ ...mesh, layers: mesh.layers ?? (mesh.element === 'shell' ? 5 : 2) })),
  planeStrain: z.boolean().describe('whether one row of elements, held in y, stands for the width').default(false),
  material: materialSchema.describe('a library name, the path of a material file, or the material itself'),
});

/** A force that varies is a list of [travel, force], against the stage's first travel-driven tool. */
export type Force = number | [number, number][];
export type Drive =
  | { travel: number; speed: number }
  | { until: 'closed'; speed: number }
  | { force: Force }
  | { gap: number }
  | { pressure: number };

const constantForce = nonNegative('the force on the whole part in N');
const forceCurve = z.array(z.tuple([nonNegative('a travel in mm'), constantForce]).describe('[travel, force]')).min(1);
const force = z.union([constantForce, forceCurve]).describe('the force in N, or a list of [travel, force]');
const speed = positive('the real press speed in mm/s');

const drive = z
  .strictObject({
    travel: real("the travel in mm from the stage's start; a negative one is a return stroke")
      .refine((travel) => travel !== 0, 'a tool that stays put needs no drive')
      .optional(),
    until: z.literal('closed').describe('"closed", to travel until the tool is at home').optional(),
    speed: speed.optional(),
    force: force.optional(),
    gap: positive('the distance in mm from the facing tool').optional(),
    pressure: positive("the pressure in MPa at the stage's end").optional(),
  })
  .transform((given, context): Drive => {
    const { travel, until, speed, force, gap, pressure } = given;
    const count = Object.keys(given).length;
    if (count === 2 && travel && speed) return { travel, speed };
    if (count === 2 && until && speed) return { until, speed };
    if (count === 1 && force !== undefined) return { force };
    if (count === 1 && gap) return { gap };
    if (count === 1 && pressure) return { pressure };
    context.addIssue(
      'give either travel (mm) and speed (mm/s), or force (N), gap (mm) or pressure (MPa) alone, or "until": "closed" and speed',
    );
    return z.NEVER;
  })
  .describe('travel and speed, or force, gap or pressure, or until and speed');

const accuracy = real('a factor on the planned number of steps').min(0.05).max(100);
const active = z.array(z.string()).describe('the names of the tools present, by default all').optional();

/** In mm/s, where a scene gives none. */
export const PRESS_SPEED = 100;

const form = z.strictObject({
  type: z.literal('form'),
  tools: z
    .record(z.string(), drive)
    .describe('what drives each tool: {"travel", "speed"}, {"until", "speed"}, {"force"}, {"gap"} or {"pressure"}'),
  active,
  accuracy: accuracy.optional(),
});
const draw = z.strictObject({
  type: z.literal('draw'),
  action: z
    .enum(['single', 'double'])
    .describe('single moves the die, and double the holder and the punch')
    .default('single'),
  holderForce: force.optional(),
  speed: speed.default(PRESS_SPEED),
  shortOf: nonNegative('the distance in mm before home at which the draw ends').default(0),
  depth: positive('for a punch from an outline, its travel in mm from touching the flat blank to home').optional(),
  active,
  accuracy: accuracy.optional(),
});
const gravity = z.strictObject({ type: z.literal('gravity'), active, accuracy: accuracy.optional() });
const springback = z.strictObject({ type: z.literal('springback'), accuracy: accuracy.optional() });
const trim = z.strictObject({
  type: z.literal('trim'),
  outline: placedOutline,
  keep: z.enum(['inside', 'outside']).describe('the side of the outline that is kept').default('inside'),
});
const stage = z.discriminatedUnion('type', [form, draw, gravity, springback, trim]);

const scene = z.strictObject({
  $schema: z.string().optional(),
  version,
  name: z.string().optional(),
  description: z.string().optional(),
  blank,
  friction: friction.default(0.1),
  tools: z.record(z.string(), toolSchema).describe('the tools by name'),
  heat: heatSchema.optional(),
  stages: z.array(stage).min(1).describe('the stages in order'),
  limits: z
    .strictObject({
      thinning: positive('the most thinning that is accepted, as a share of the thickness (0.2)').lt(1).optional(),
      wrinkleHeight: positive('the highest wrinkle that is accepted, in mm (0.3 thicknesses)').optional(),
    })
    .describe('what the verdict accepts')
    .optional(),
  solver: z
    .strictObject({
      stopAtCrack: z.boolean().describe('whether the first crack ends the run').default(false),
      accuracy: accuracy.default(1),
    })
    .prefault({}),
});

export type Hole = PlacedOutline;
export type Refinement = z.output<typeof refinement>;
export type Blank = z.output<typeof blank>;
type Present<T> = T & { active: string[] };
export type FormStage = Present<z.output<typeof form>>;
export type DrawStage = Present<z.output<typeof draw>>;
export type GravityStage = Present<z.output<typeof gravity>>;
export type TrimStage = z.output<typeof trim>;
export type Stage = FormStage | DrawStage | GravityStage | z.output<typeof springback> | TrimStage;
/** A scene with every default filled in: plain JSON that parses to itself. Units: mm, s, N, MPa, degrees. */
export type Scene = Omit<z.output<typeof scene>, '$schema' | 'stages'> & { stages: Stage[] };

export const sceneSchema = scene.transform((given): Scene => {
  delete given.$schema;
  return {
    ...given,
    stages: given.stages.map((each, index) => {
      if (each.type === 'springback' || each.type === 'trim') return each;
      // A blank sags in the press that is about to draw it.
      const next = given.stages.at(index + 1);
      const waiting = each.type === 'gravity' && next?.type === 'draw' ? next.active : undefined;
      return { ...each, active: each.active ?? waiting ?? Object.keys(given.tools) };
    }),
  };
});
