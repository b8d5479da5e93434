import { z } from 'zod';
import { nonNegative, positive, real } from './numbers.ts';

/** In mm. It only keeps squares and sums of lengths far from overflow. */
const LONGEST = 1e7;

export const coordinate = real('a coordinate in mm').min(-LONGEST).max(LONGEST);
export const span = (description: string): z.ZodNumber => positive(description).max(LONGEST);
export const point = z.tuple([coordinate, coordinate]).describe('[x, y] in mm');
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

export const file = z.string().min(1).describe("a file's path, from the scene's folder");
export const part = z.string().describe('the name of a part in the file, by default all').optional();
export const scale = positive("a factor on the file's lengths, such as 1000 for metres").max(LONGEST);

export const dxfSchema = z.strictObject({
  type: z.literal('dxf'),
  file,
  layer: z.string().describe('the layer to read, by default all').optional(),
  scale: scale.optional(),
  center: point.describe("[x, y] in mm, where the middle of the drawing's outer loop is put").optional(),
});
/** `parseScene` has made a polygon of every sound drawing before the schema sees it. */
const dxf = dxfSchema.transform((): never => z.NEVER);

const KINDS = 'a circle, rectangle, polygon or DXF file';
export const outline = z.discriminatedUnion('type', [circle, rectangle, polygon, dxf]).describe(KINDS);

const centred = { center: point.default([0, 0]) };
export const placedOutline = z
  .discriminatedUnion('type', [circle.extend(centred), rectangle.extend(centred), polygon.extend(centred), dxf])
  .describe(`${KINDS}, with an optional center`);

export type Outline = z.output<typeof outline>;
/** An outline whose origin lies at `center`. */
export type PlacedOutline = z.output<typeof placedOutline>;
