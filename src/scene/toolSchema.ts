import { z } from 'zod';
import { nonNegative, real } from './numbers.ts';
import { coordinate, file, outline, part, placedOutline, point, scale, span } from './outlineSchema.ts';
import type { Outline, PlacedOutline } from './outlineSchema.ts';

type Triple = [number, number, number];

/** A line that restrains the sheet with `force` in N/mm: a closed outline, or an open polyline. */
export type Bead = { outline: PlacedOutline; force: number } | { points: [number, number][]; force: number };

type Role = { role: 'punch' | 'pad'; beads?: Bead[] } | { role: 'die' | 'holder'; beads: Bead[] };
/** A tool without its own `friction` takes the scene's. */
type Surface = Role & { translate?: [number, number, number?]; direction?: Triple; friction?: number };

/** Only a holder has a `wall`, which makes it a sleeve of that width. */
export type OutlineTool = Surface & { outline: Outline; radius: number; wall?: number };
export type MeshTool = Surface & { file: string; part?: string; scale: number; rotate: Triple; offset?: number };
/** A punch, die, holder or pad. */
export type SurfaceTool = OutlineTool | MeshTool;
export type Grip = z.output<typeof grip>;
export type Fluid = z.output<typeof fluid>;
export type Pin = z.output<typeof pin>;
export type Tool = SurfaceTool | Pin | Grip | Fluid;

export const friction = nonNegative('the Coulomb friction coefficient');

const bead = z
  .strictObject({
    outline: placedOutline.optional(),
    points: z.array(point).min(2).describe('an open line through points, each [x, y] in mm').optional(),
    force: nonNegative('the restraining force in N per mm of bead'),
  })
  .transform(({ outline, points, force }, context): Bead => {
    if (outline && !points) return { outline, force };
    if (points && !outline) return { points, force };
    context.addIssue('give either outline, for a closed bead, or points, for an open one');
    return z.NEVER;
  });
const beads = z.array(bead).describe('draw beads, each an outline or points, and a force');

const angle = real('an angle in degrees');
export const rotate = z.tuple([angle, angle, angle]).describe('degrees about x, then y, then z');
export const translate = z.tuple([coordinate, coordinate, coordinate.optional()]);

const direction = (description: string): z.ZodType<Triple, Triple> =>
  z
    .tuple([z.number(), z.number(), z.number()])
    .describe(description)
    .refine((vector) => vector.some((component) => component !== 0), 'a direction must not be zero');

const surface = {
  outline: outline.optional(),
  radius: nonNegative('the edge radius in mm').optional(),
  file: file.optional(),
  part,
  scale: scale.optional(),
  rotate: rotate.optional(),
  offset: coordinate.describe("the distance in mm by which the file's surface moves to the sheet's side").optional(),
  translate: translate.describe('[x, y] or [x, y, z] in mm; without z the tool starts touching the sheet').optional(),
  direction: direction('the way that the tool faces and travels, [x, y, z]').optional(),
  friction: friction.optional(),
};
const wall = span('the width in mm of a sleeve around the opening').optional();

/** A surface comes from an outline or from a file, and each has keys of its own. */
function eitherSurface(given: Surface & Partial<OutlineTool & MeshTool>, context: z.RefinementCtx): SurfaceTool {
  const refuse = (key: string, message: string): never => {
    context.addIssue({ code: 'custom', path: [key], message });
    return z.NEVER;
  };
  const { outline, file, role } = given;
  if (file !== undefined) {
    const stray = ['outline', 'radius', 'wall'].find((key) => key in given);
    if (stray) return refuse(stray, 'a tool from a file takes its whole shape from there, so remove one of the two');
    return { ...given, file, scale: given.scale ?? 1, rotate: given.rotate ?? [0, 0, 0] };
  }
  if (!outline) return refuse('outline', 'give an outline, or the file of a mesh');
  const stray = ['part', 'scale', 'rotate', 'offset'].find((key) => key in given);
  if (stray) return refuse(stray, 'only a tool from a mesh file takes it');
  const radius = given.radius ?? (role === 'holder' || role === 'pad' ? 0 : undefined);
  if (radius === undefined) return refuse('radius', 'it must be a number (the edge radius in mm)');
  return { ...given, outline, radius };
}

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
  direction: direction('the direction of travel, [x, y, z]').default([1, 0, 0]),
});

const pin = z.strictObject({
  role: z.literal('pin'),
  outline,
  translate: translate.describe("[x, y] in mm, where the pin's axis stands").optional(),
  friction: friction.optional(),
});

const fluid = z.strictObject({
  role: z.literal('fluid'),
  outline,
  translate: point.optional(),
});

export const toolSchema = z.discriminatedUnion('role', [
  z.strictObject({ role: z.literal('punch'), ...surface, beads: beads.optional() }).transform(eitherSurface),
  z.strictObject({ role: z.literal('die'), ...surface, beads: beads.default([]) }).transform(eitherSurface),
  z.strictObject({ role: z.literal('holder'), ...surface, wall, beads: beads.default([]) }).transform(eitherSurface),
  z.strictObject({ role: z.literal('pad'), ...surface, beads: beads.optional() }).transform(eitherSurface),
  pin,
  grip,
  fluid,
]);
