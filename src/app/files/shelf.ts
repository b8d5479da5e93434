import type { MeshFile } from '../../formats/part.ts';
import { readMeshOrCad } from '../../formats/readMesh.ts';
import { requireBytes } from '../../formats/reading/limits.ts';
import { decode } from '../../scene/decode.ts';
import { isTree } from '../../scene/faults.ts';
import type { ReadFile } from '../../scene/files.ts';
import { messageOf } from '../../report/format.ts';

/** What a dropped file turned out to be. An `include` is one that another file reads. */
export type Content =
  | { readonly kind: 'scene' | 'material' | 'drawing' | 'law' | 'include' }
  | { readonly kind: 'mesh'; readonly mesh: MeshFile }
  | { readonly kind: 'unreadable'; readonly error: string };

export interface Item {
  readonly bytes: Uint8Array;
  readonly content: Content;
}

/** The files that the user has dropped, by name. */
export type Shelf = ReadonlyMap<string, Item>;

export const namesOf = (shelf: Shelf, kind: Content['kind']): string[] =>
  [...shelf].flatMap(([name, { content }]) => (content.kind === kind ? name : []));

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');

export const stemOf = (scene: string): string => scene.replace(/\.jsonc?$/i, '');

/** A browser tells no folders, so a path means the dropped file of its name. Windows ignores capitals. */
export function nameOn(shelf: ReadonlyMap<string, unknown>, path: string): string | undefined {
  const name = baseName(path);
  return shelf.has(name) ? name : [...shelf.keys()].find((other) => other.toLowerCase() === name.toLowerCase());
}

/** Reads from the shelf, and notes in `taken` the path by which each file was asked for. */
export function readerOf(shelf: Shelf, taken = new Map<string, string>()): ReadFile {
  return (given) => {
    const path = given.replaceAll('\\', '/').replace(/^(\.\/)+/, '');
    const name = nameOn(shelf, path) ?? '';
    const [item, earlier = path] = [shelf.get(name), taken.get(name)];
    if (!item) throw new Error(`Drop ${baseName(path)} on the page too`);
    if (earlier !== path) throw new Error(`${earlier} has the same name, and the page sees no folders; rename one`);
    taken.set(name, path);
    return item.bytes;
  };
}

async function contentOf(file: string, bytes: Uint8Array, readFile: ReadFile): Promise<Content> {
  if (/\.dxf$/i.test(file)) return { kind: 'drawing' };
  if (/\.wgsl$/i.test(file)) return { kind: 'law' };
  if (!/\.jsonc?$/i.test(file)) return { kind: 'mesh', mesh: await readMeshOrCad(bytes, { file, readFile }) };
  const { value } = decode(bytes, file);
  return { kind: isTree(value) && 'elasticity' in value ? 'material' : 'scene' };
}

export async function bytesOf(file: File): Promise<Uint8Array> {
  requireBytes(file.name, file.size);
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error(`${file.name}: this cannot be read; if it is a folder, drop the files in it`);
  });
  return new Uint8Array(bytes);
}

const unreadable = (error: unknown): Content => ({ kind: 'unreadable', error: messageOf(error) });

/** The shelf with `files` added, and the names of those that are new to use. A bad file does not replace a good one. */
export async function withFiles(
  before: Shelf,
  files: readonly File[],
): Promise<{ shelf: Shelf; fresh: string[]; errors: string[] }> {
  const shelf = new Map(before);
  const errors: string[] = [];
  const read = new Set<string>();
  for (const file of files) {
    try {
      shelf.set(file.name, { bytes: await bytesOf(file), content: { kind: 'include' } });
      read.add(file.name);
    } catch (error) {
      errors.push(messageOf(error));
    }
  }
  // A deck that lacked an include may have it now.
  for (const [name, { content }] of before) if (content.kind === 'unreadable') read.add(name);

  const included = new Set([...read].filter((name) => before.get(name)?.content.kind === 'include'));
  const contents = new Map<string, Item>();
  for (const [name, { bytes }] of shelf) {
    if (!read.has(name)) continue;
    const taken = new Map<string, string>();
    contents.set(name, { bytes, content: await contentOf(name, bytes, readerOf(shelf, taken)).catch(unreadable) });
    for (const other of taken.keys()) if (other !== name) included.add(other);
  }

  const fresh: string[] = [];
  for (const [name, { bytes, content }] of contents) {
    if (included.has(name)) {
      shelf.set(name, { bytes, content: { kind: 'include' } });
    } else if (content.kind === 'unreadable') {
      const earlier = before.get(name);
      shelf.set(name, earlier && earlier.content.kind !== 'unreadable' ? earlier : { bytes, content });
      if (bytes !== earlier?.bytes) errors.push(content.error);
    } else {
      shelf.set(name, { bytes, content });
      fresh.push(name);
    }
  }
  return { shelf, fresh, errors };
}
