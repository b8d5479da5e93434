import { unzipSync, zipSync } from 'fflate';
import { requireBytes } from '../../formats/reading/limits.ts';
import { messageOf } from '../../report/format.ts';
import type { Assets } from '../../scene/assets.ts';
import { decode } from '../../scene/decode.ts';
import { InputError } from '../../scene/errors.ts';
import { isTree, valueAt, type Tree } from '../../scene/faults.ts';
import { BUILT_IN } from '../../scene/library.ts';
import { rewrite } from './rewrite.ts';
import { baseName, bytesOf } from './shelf.ts';

export interface Saved {
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** What the user should know of it. */
  readonly notes: readonly string[];
}

/** The mesh files of a scene that are not built in. */
export const ownMeshes = ({ sources }: Assets): string[] =>
  [...(sources?.keys() ?? [])].filter((path) => !path.startsWith(BUILT_IN));

/** A self-contained scene as a file: its JSON, or a zip of that and its mesh files with their includes. */
export function packed(stem: string, text: string, assets: Assets): Saved {
  const [json, roots] = [`${stem}.json`, ownMeshes(assets)];
  if (roots.length === 0) return { name: json, bytes: new TextEncoder().encode(text), notes: [] };

  const tree = decode(text, json).value as Tree;
  const owners = [valueAt(tree, ['blank', 'mesh']), ...Object.values(tree.tools as Tree)].filter(isTree);
  const named = owners.map(({ file }) => file);
  const files = new Map<string, Uint8Array>();
  const notes: string[] = [];
  roots.forEach((root, index) => {
    const from = root.replaceAll('\\', '/').replace(/^(\.\/)+|[^/]*$/g, '');
    const entries = [...(assets.sources?.get(root) ?? [])].map(([path, bytes]) => {
      const below = path === root ? baseName(root) : path.startsWith(from) && path.slice(from.length);
      if (below && !/^\/|^[a-z]:|(^|\/)\.\.\//i.test(below)) return [below, bytes] as const;
      notes.push(`${baseName(root)} includes ${path}, outside its own folder; move ${baseName(path)} there.`);
      return [baseName(path), bytes] as const;
    });
    const folder = entries.some(([path, bytes]) => (files.get(path) ?? bytes) !== bytes) ? `${index}/` : '';
    for (const [path, bytes] of entries) files.set(folder + path, bytes);
    owners.forEach((owner, i) => named[i] === root && (owner.file = folder + baseName(root)));
  });
  files.set(json, new TextEncoder().encode(rewrite(text, tree)));
  return { name: `${stem}.zip`, bytes: new Uint8Array(zipSync(Object.fromEntries(files))), notes };
}

async function filesInZip(zip: File): Promise<File[]> {
  let total = 0;
  const entries = unzipSync(await bytesOf(zip), {
    filter({ name, originalSize }) {
      requireBytes(zip.name, (total += originalSize));
      // Folders, and what macOS adds.
      return !/(^|\/)(\.[^/]*)?$/.test(name);
    },
  });
  const files = Object.entries(entries).map(([path, bytes]) => new File([new Uint8Array(bytes)], baseName(path)));
  const twice = files.find(({ name }, i) => files.findIndex((other) => other.name === name) < i);
  if (twice) throw new InputError(`${zip.name} holds ${twice.name} twice, and the page sees no folders; rename one`);
  return files;
}

/** The files of a drop, with each zip replaced by what it holds, and why any zip could not be read. */
export async function unpacked(dropped: readonly File[]): Promise<{ files: File[]; errors: string[] }> {
  const files: File[] = [];
  const errors: string[] = [];
  for (const file of dropped) {
    try {
      files.push(...(/\.zip$/i.test(file.name) ? await filesInZip(file) : [file]));
    } catch (error) {
      errors.push(error instanceof InputError ? error.message : `${file.name}: damaged zip file (${messageOf(error)})`);
    }
  }
  return { files, errors };
}
