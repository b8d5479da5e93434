import { decode, textOf, type Source } from '../../scene/decode.ts';
import { drawingPaths } from '../../scene/drawings.ts';
import { isTree, valueAt, type Path, type Tree } from '../../scene/faults.ts';
import type { ReadFile } from '../../scene/files.ts';
import { BUILT_IN, builtInMaterials } from '../../scene/library.ts';
import { applyOverride, parseOverride } from '../../scene/override.ts';
import type { Scene } from '../../scene/schema.ts';
import { anchorLaw } from '../../scene/userLaw.ts';
import { printJson, rewrite } from './rewrite.ts';

export const MATERIAL_PATH = ['blank', 'material'];
export const LAW_PATH = [...MATERIAL_PATH, 'law'];

export function sourceText(source: Source): string {
  if (source instanceof Uint8Array) return textOf(source);
  return typeof source === 'string' ? source : printJson(source);
}

/** Puts the material itself in the place of its name or its file's. */
export function inlineMaterial(tree: Tree, readFile?: ReadFile): void {
  const name = valueAt(tree, MATERIAL_PATH);
  if (typeof name !== 'string') return;
  const source = builtInMaterials.get(name.toLowerCase()) ?? readFile?.(name);
  const material = source && decode(source, name).value;
  if (!isTree(material)) return;
  anchorLaw(material, name);
  (tree.blank as Tree).material = material;
}

/** Applies overrides in place, as the parser does. */
export function applyOverrides(tree: Tree, set: readonly string[], file: string, readFile?: ReadFile): Tree {
  for (const text of set) {
    const override = parseOverride(text, file);
    if (override.path.join('.').startsWith('blank.material.')) inlineMaterial(tree, readFile);
    applyOverride(tree, override);
  }
  return tree;
}

/** The text of a scene that was refused, with its overrides if they can be applied at all. */
export function refusedText(source: Source, set: readonly string[], readFile: ReadFile): string {
  try {
    return rewrite(sourceText(source), applyOverrides(decode(source, 'scene').value as Tree, set, 'scene', readFile));
  } catch {
    return sourceText(source);
  }
}

/** The text of `scene` with its material's file, its law and its drawings written into it. Mesh files remain. */
export function selfContained(text: string, scene: Scene, readFile: ReadFile): string {
  const tree = decode(text, 'scene').value as Tree;
  const isOwn = (path: unknown): boolean => typeof path === 'string' && !path.startsWith(BUILT_IN);
  const material = valueAt(tree, MATERIAL_PATH);
  if (typeof material === 'string' && !builtInMaterials.has(material.toLowerCase())) inlineMaterial(tree, readFile);
  const law = valueAt(tree, LAW_PATH);
  if (isTree(law) && isOwn(law.file)) law.code = scene.blank.material.law?.code;

  const take = (path: Path): void => {
    (valueAt(tree, path.slice(0, -1)) as Tree)[path[path.length - 1]] = valueAt(scene, path);
  };
  const drawings = drawingPaths(tree);
  if (drawings.some((path) => isOwn(valueAt(tree, [...path, 'file'])))) {
    drawings.forEach(take);
    // The blank's drawings bring holes of their own.
    if (scene.blank.holes.length > 0 && !scene.blank.mesh.file) take(['blank', 'holes']);
  }
  return rewrite(text, tree);
}
