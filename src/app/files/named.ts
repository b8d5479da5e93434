import { isTree, valueAt } from '../../scene/faults.ts';
import { BUILT_IN, builtInMaterials } from '../../scene/library.ts';

/** What `deepdraw serve` provides beside a scene. A scene can make the page fetch nothing else. */
const SERVED_FILE = /^files\/\d+(\/(?!\.\.?(\/|$))[^/\\]+)+$/;

function filesIn(node: unknown): unknown[] {
  if (Array.isArray(node)) return node.flatMap(filesIn);
  // A law that brings its code needs no file.
  return isTree(node) && typeof node.code !== 'string' ? [node.file, ...Object.values(node).flatMap(filesIn)] : [];
}

/** The paths that an unchecked scene names, but for those that are built in. */
export function namedFiles(tree: unknown): string[] {
  const paths = [...filesIn(tree), valueAt(tree, ['blank', 'material'])].filter((path) => typeof path === 'string');
  const isBuiltIn = (path: string): boolean => path.startsWith(BUILT_IN) || builtInMaterials.has(path.toLowerCase());
  // A material without an extension is more likely a misspelt name than a file, which the parser will say.
  return [...new Set(paths)].filter((path) => !isBuiltIn(path) && path.includes('.'));
}

export const isServed = (path: string): boolean => SERVED_FILE.test(path);

/** The scales that a message proposes, each with the path of the key that owns it. */
export function proposedScales(message: string): { owner: string; scale: number }[] {
  const proposals = message.matchAll(/\bset ((?:blank|tools|stages)\.[^,;"]+?)\.scale to (\d+(?:\.\d+)?)/g);
  return Array.from(proposals, ([, owner, scale]) => ({ owner, scale: Number(scale) }));
}
