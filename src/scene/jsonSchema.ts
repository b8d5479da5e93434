import { z } from 'zod';
import { valueAt, type Path } from './faults.ts';
import { builtInMaterials } from './library.ts';
import { materialSchema } from './materialSchema.ts';
import { sceneSchema } from './schema.ts';

/** The part of JSON Schema, draft 7, that the formats use. */
export interface JsonSchema {
  [keyword: string]: unknown;
  description?: string;
  type?: string;
  const?: unknown;
  enum?: string[];
  default?: unknown;
  examples?: string[];
  minItems?: number;
  maxItems?: number;
  properties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema | boolean;
  items?: JsonSchema | JsonSchema[];
  required?: string[];
  oneOf?: JsonSchema[];
  anyOf?: JsonSchema[];
}

function forEditors(schema: z.ZodType, title: string): JsonSchema {
  const converted = z.toJSONSchema(schema, { io: 'input', target: 'draft-7' }) as JsonSchema;
  return { ...converted, title, allowComments: true, allowTrailingCommas: true };
}

export function materialJsonSchema(): JsonSchema {
  return forEditors(materialSchema, 'deepdraw material');
}

/** The keys, types, ranges and defaults of a scene file. Rules that join several keys are left to `parseScene`. */
export function sceneJsonSchema(): JsonSchema {
  const schema = forEditors(sceneSchema, 'deepdraw scene');
  const blank = valueAt(schema, ['properties', 'blank', 'properties']) as Record<string, JsonSchema>;
  const { description, ...inline } = blank.material;
  blank.material = { description, anyOf: [{ type: 'string', examples: [...builtInMaterials.keys()] }, inline] };
  // A mesh file stands in for the outline and the element size.
  for (const each of [valueAt(schema, ['properties', 'blank']) as JsonSchema, blank.mesh]) {
    each.required = each.required?.filter((key) => key !== 'outline' && key !== 'size');
  }
  return schema;
}

/** The alternatives of a union that the value's `type` or `role` leaves open. */
export function alternatives(schema: JsonSchema, value: unknown): JsonSchema[] {
  const all = schema.oneOf ?? schema.anyOf ?? [schema];
  const chosen = all.filter((option) =>
    ['type', 'role'].some((tag) => {
      const name = option.properties?.[tag]?.const;
      return name !== undefined && name === valueAt(value, [tag]);
    }),
  );
  return chosen.length > 0 ? chosen : all;
}

function child({ properties, additionalProperties, items }: JsonSchema, key: string | number): JsonSchema[] {
  if (items) return Array.isArray(items) ? items.slice(Number(key), Number(key) + 1) : [items];
  if (properties && Object.hasOwn(properties, key)) return [properties[key]];
  return typeof additionalProperties === 'object' ? [additionalProperties] : [];
}

/** The schemas that may apply at `path` in `value`; none if the format has no such key. */
export function schemasAt(schema: JsonSchema, value: unknown, path: Path): JsonSchema[] {
  if (path.length === 0) return [schema];
  return alternatives(schema, value)
    .flatMap((option) => child(option, path[0]))
    .flatMap((inner) => schemasAt(inner, valueAt(value, [path[0]]), path.slice(1)));
}

/** The keys that the object at `path` may have. */
export function keysAt(schema: JsonSchema, value: unknown, path: Path): string[] {
  const options = schemasAt(schema, value, path).flatMap((found) => alternatives(found, valueAt(value, path)));
  return [...new Set(options.flatMap(({ properties = {} }) => Object.keys(properties)))].filter((k) => k !== '$schema');
}
