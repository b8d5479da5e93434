import { z } from 'zod';
import { materialSchema } from './materialSchema.ts';
import { nonNegative, positive, real, version } from './numbers.ts';
import { file, outline, part, placedOutline, scale, type PlacedOutline } from './outlineSchema.ts';
import { celsius, heatSchema } from './thermalSchema.ts';
import { friction, toolSchema } from './toolSchema.ts';

export type { Outline, PlacedOutline } from './outlineSchema.ts';
export type { Bead, Fluid, Grip, MeshTool, OutlineTool, SurfaceTool, Tool } from './toolSchema.ts';

export const MAX_TOOLS = 8;
export const MAX_BEADS = 4;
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
export type Drive =
  { travel: number; speed: number } | { force: number | [number, number][] } | { gap: number } | { pressure: number };

const force = nonNegative('the force on the whole part in N');
const forceCurve = z.array(z.tuple([nonNegative('a travel in mm'), force]).describe('[travel, force]')).min(1);

const drive = z
  .strictObject({
    travel: positive("the travel in mm from the stage's start").optional(),
    speed: positive('the real press speed in mm/s').optional(),
    force: z.union([force, forceCurve]).describe('the force in N, or a list of [travel, force]').optional(),
    gap: positive('the distance in mm from the facing tool').optional(),
    pressure: positive("the pressure in MPa at the stage's end").optional(),
  })
  .transform((given, context): Drive => {
    const { travel, speed, force, gap, pressure } = given;
    const count = Object.keys(given).length;
    if (count === 2 && travel && speed) return { travel, speed };
    if (count === 1 && force !== undefined) return { force };
    if (count === 1 && gap) return { gap };
    if (count === 1 && pressure) return { pressure };
    context.addIssue('give either travel (mm) and speed (mm/s), or force (N), gap (mm) or pressure (MPa) alone');
    return z.NEVER;
  })
  .describe('travel and speed, or force, gap or pressure');

const form = z.strictObject({
  type: z.literal('form'),
  tools: z
    .record(z.string(), drive)
    .describe('what drives each tool: {"travel", "speed"}, {"force"}, {"gap"} or {"pressure"}'),
  active: z.array(z.string()).describe('the names of the tools present, by default all').optional(),
});
const springback = z.strictObject({ type: z.literal('springback') });
const trim = z.strictObject({
  type: z.literal('trim'),
  outline: placedOutline,
  keep: z.enum(['inside', 'outside']).describe('the side of the outline that is kept').default('inside'),
});
const stage = z.discriminatedUnion('type', [form, springback, trim]);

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
      accuracy: real('a factor on the planned number of steps').min(0.05).max(100).default(1),
    })
    .prefault({}),
});

export type Hole = PlacedOutline;
export type Refinement = z.output<typeof refinement>;
export type Blank = z.output<typeof blank>;
export type FormStage = Required<z.output<typeof form>>;
export type TrimStage = z.output<typeof trim>;
export type Stage = FormStage | z.output<typeof springback> | TrimStage;
/** A scene with every default filled in: plain JSON that parses to itself. Units: mm, s, N, MPa, degrees. */
export type Scene = Omit<z.output<typeof scene>, '$schema' | 'stages'> & { stages: Stage[] };

export const sceneSchema = scene.transform((given): Scene => {
  delete given.$schema;
  return {
    ...given,
    stages: given.stages.map((each) =>
      each.type === 'form' ? { ...each, active: each.active ?? Object.keys(given.tools) } : each,
    ),
  };
});
