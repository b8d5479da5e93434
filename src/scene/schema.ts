import { z } from 'zod';
import { materialSchema } from './materialSchema.ts';
import { nonNegative, positive, real, version } from './numbers.ts';

export const MAX_TOOLS = 8;
export const MAX_TOOL_POLYGON_POINTS = 64;

/** In mm. It only keeps squares and sums of lengths far from overflow. */
const LONGEST = 1e7;

const coordinate = real('a coordinate in mm').min(-LONGEST).max(LONGEST);
const span = (description: string): z.ZodNumber => positive(description).max(LONGEST);
const point = z.tuple([coordinate, coordinate]).describe('[x, y] in mm');
const cornerRadius = nonNegative('the radius of the corners in mm').default(0);

const circle = z.strictObject({ type: z.literal('circle'), diameter: span('the diameter in mm') });
const rectangle = z.strictObject({
  type: z.literal('rectangle'),
  width: span('the size along x in mm'),
  length: span('the size along y in mm'),
  cornerRadius,
});
const polygon = z.strictObject({
  type: z.literal('polygon'),
  points: z.array(point).min(3).describe('the corners in order, each [x, y] in mm'),
  cornerRadius,
});

const outline = z.discriminatedUnion('type', [circle, rectangle, polygon]).describe('a circle, rectangle or polygon');

const centred = { center: point.default([0, 0]) };
const hole = z.discriminatedUnion('type', [circle.extend(centred), rectangle.extend(centred), polygon.extend(centred)]);

const blank = z.strictObject({
  outline,
  holes: z.array(hole).describe('outlines, each with an optional center').default([]),
  thickness: positive('the sheet thickness in mm'),
  rollingDirection: real('the angle from x to the rolling direction in degrees').default(0),
  symmetry: z
    .enum(['none', 'half', 'quarter'])
    .describe('the part that is modelled: half is y ≥ 0, quarter is x ≥ 0 and y ≥ 0')
    .default('none'),
  mesh: z
    .strictObject({
      element: z.enum(['shell', 'solid']).default('shell'),
      size: positive('the element size in mm'),
      layers: z.int().min(1).max(15).describe("a shell's thickness points (5), or the layers of solids (2)").optional(),
    })
    .transform(({ element, size, layers = element === 'shell' ? 5 : 2 }) => ({ element, size, layers })),
  material: materialSchema.describe('a library name, the path of a material file, or the material itself'),
});

const friction = nonNegative('the Coulomb friction coefficient');
const radius = nonNegative('the edge radius in mm');

const surface = {
  outline,
  translate: z
    .tuple([coordinate, coordinate, coordinate.optional()])
    .describe('[x, y] or [x, y, z] in mm; without z the tool starts touching the sheet')
    .optional(),
  friction: friction.optional(),
};

const grip = z.strictObject({
  role: z.literal('grip'),
  region: z
    .strictObject({
      xMin: coordinate.optional(),
      xMax: coordinate.optional(),
      yMin: coordinate.optional(),
      yMax: coordinate.optional(),
    })
    .describe('the gripped part of the blank: any of xMin, xMax, yMin and yMax in mm'),
  direction: z
    .tuple([z.number(), z.number(), z.number()])
    .describe('the direction of travel, [x, y, z]')
    .refine((direction) => direction.some((component) => component !== 0), 'a direction must not be zero')
    .default([1, 0, 0]),
});

const tool = z.discriminatedUnion('role', [
  z.strictObject({ role: z.literal('punch'), ...surface, radius }),
  z.strictObject({ role: z.literal('die'), ...surface, radius }),
  z.strictObject({ role: z.literal('holder'), ...surface, radius: radius.default(0) }),
  z.strictObject({ role: z.literal('pad'), ...surface, radius: radius.default(0) }),
  grip,
]);

export type Drive = { travel: number; speed: number } | { force: number };

const drive = z
  .strictObject({
    travel: positive("the travel in mm from the stage's start").optional(),
    speed: positive('the real press speed in mm/s').optional(),
    force: nonNegative('the force on the whole part in N').optional(),
  })
  .transform(({ travel, speed, force }, context): Drive => {
    if (travel && speed && force === undefined) return { travel, speed };
    if (force !== undefined && !travel && !speed) return { force };
    context.addIssue('give either travel (mm) and speed (mm/s), or force (N) alone');
    return z.NEVER;
  })
  .describe('travel and speed, or force');

const stage = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('form'),
    tools: z.record(z.string(), drive).describe('what drives each tool: {"travel", "speed"} or {"force"}'),
    active: z.array(z.string()).describe('the names of the tools present, by default all').optional(),
  }),
]);

const scene = z.strictObject({
  $schema: z.string().optional(),
  version,
  name: z.string().optional(),
  description: z.string().optional(),
  blank,
  friction: friction.default(0.1),
  tools: z.record(z.string(), tool).describe('the tools by name'),
  stages: z.array(stage).min(1).describe('the stages in order'),
  solver: z
    .strictObject({
      stopAtCrack: z.boolean().describe('whether the first crack ends the run').default(false),
      accuracy: real('a factor on the planned number of steps').min(0.05).max(100).default(1),
    })
    .prefault({}),
});

export type Outline = z.output<typeof outline>;
export type Hole = z.output<typeof hole>;
export type Blank = z.output<typeof blank>;
/** A tool without its own `friction` takes the scene's. */
export type Tool = z.output<typeof tool>;
export type Grip = z.output<typeof grip>;
/** A punch, die, holder or pad. */
export type SurfaceTool = Exclude<Tool, Grip>;
export type Stage = Required<z.output<typeof stage>>;
/** A scene with every default filled in: plain JSON that parses to itself. Units: mm, s, N, MPa, degrees. */
export type Scene = Omit<z.output<typeof scene>, '$schema' | 'stages'> & { stages: Stage[] };

export const sceneSchema = scene.transform((given): Scene => {
  delete given.$schema;
  return {
    ...given,
    stages: given.stages.map((each) => ({ ...each, active: each.active ?? Object.keys(given.tools) })),
  };
});
