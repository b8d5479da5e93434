import { parse } from 'jsonc-parser';
import { z } from 'zod';
import { InputError } from './errors.ts';
import { builtInMaterials } from './library.ts';
import { materialSchema, type Material } from './materialSchema.ts';
import { sceneSchema, type Scene } from './schema.ts';

export type Source = string | Uint8Array | object;

export interface ParseOptions {
  /** The name that messages give the source. */
  file?: string;
  /** Overrides, each PATH=VALUE. */
  set?: readonly string[];
  /** Reads a file that the scene names, by its path as written there. */
  readFile?: (path: string) => Uint8Array;
}

type Tree = Record<string, unknown>;

function decode(source: Source): Tree {
  if (source instanceof Uint8Array) return decode(new TextDecoder().decode(source));
  return (typeof source === 'string' ? parse(source) : JSON.parse(JSON.stringify(source))) as Tree;
}

function validate<T>(schema: z.ZodType<T>, tree: unknown, file: string): T {
  const result = schema.safeParse(tree);
  if (!result.success) throw new InputError(`${file}: ${z.prettifyError(result.error)}`);
  return result.data;
}

export function parseMaterial(source: Source, options: ParseOptions = {}): Material {
  return validate(materialSchema, decode(source), options.file ?? 'material');
}

export function parseScene(source: Source, options: ParseOptions = {}): Scene {
  const tree = decode(source);
  const blank = tree.blank as Tree | undefined;
  if (typeof blank?.material === 'string') {
    blank.material = decode(builtInMaterials.get(blank.material) ?? options.readFile?.(blank.material) ?? '{}');
  }
  for (const override of options.set ?? []) {
    const [path, value] = override.split('=');
    const keys = path.split('.');
    const parent = keys.slice(0, -1).reduce((node, key) => (node[key] ??= {}) as Tree, tree);
    parent[keys[keys.length - 1]] = JSON.parse(value) ?? undefined;
  }
  return validate(sceneSchema, tree, options.file ?? 'scene');
}
