import { z } from 'zod';
import type { Point } from '../geometry/plane.ts';
import { BLANK_MESH, readBlankFile } from './blankFile.ts';
import { drawingPaths, readDrawing } from './drawings.ts';
import { isTree, valueAt, type Path, type Tree } from './faults.ts';
import type { ReadFile } from './files.ts';
import { dxfSchema, outline } from './outlineSchema.ts';
import type { Warn } from './remarks.ts';
import { meshFileKeys, symmetry, type Outline, type Scene } from './schema.ts';
import { extent } from './shapes.ts';
import { checkBlankAgainstPunches, checkBlankUnit, checkToolUnit, type Import } from './unitChecks.ts';

/** What `parseScene` lends to the reading of files. */
export interface Importer {
  readonly readFile: ReadFile | undefined;
  readonly warn: Warn;
  /** The value at `path` as the schema gives it, or else an error in the user's terms. */
  readonly conform: <T>(path: Path, schema: z.ZodType<T>) => T;
}

const polygon = (points: Point[]): Outline => ({ type: 'polygon', points, cornerRadius: 0 });

/** Puts what the blank's mesh file holds in place of the outline, the holes and the element size. */
function importBlank(tree: Tree, { readFile, warn, conform }: Importer): Import[] {
  const [blank, mesh] = [tree.blank, valueAt(tree, BLANK_MESH)];
  if (!isTree(blank) || !isTree(mesh) || mesh.file === undefined) return [];
  const { file = '', part, scale = 1 } = conform(BLANK_MESH, z.object(meshFileKeys));
  const read = readBlankFile({ file, part, scale }, conform(['blank', 'symmetry'], symmetry), readFile, warn);

  // A scene that was parsed before holds the file's own values, and earns no warning.
  const overruled = [
    ['blank.outline', outline.safeParse(blank.outline).data ?? blank.outline, outline.parse(read.outline)],
    ['blank.holes', valueAt(blank.holes, ['length']) || undefined, read.holes.length],
    ['blank.mesh.size', mesh.size, read.size],
  ].filter(([, given, found]) => given !== undefined && JSON.stringify(given) !== JSON.stringify(found));
  for (const [key] of overruled) warn(`${String(key)} has no effect, as the blank is the mesh in ${file}`, true);

  Object.assign(blank, { outline: read.outline, holes: [...read.holes] });
  Object.assign(mesh, { size: read.size, scale });
  return [{ owner: BLANK_MESH, file, scale, size: extent(outline.parse(read.outline)) }];
}

function importDrawing(tree: Tree, path: Path, { readFile, warn, conform }: Importer): Import {
  const drawing = conform(path, dxfSchema);
  const { file, scale = 1 } = drawing;
  const [first, ...others] = readDrawing(path, drawing, readFile, warn).map(polygon);
  (valueAt(tree, path.slice(0, -1)) as Tree)[path[path.length - 1]] = first;
  if (path[0] === 'blank' && path[1] !== 'mesh') {
    const holes = ((tree.blank as Tree).holes ??= []);
    if (Array.isArray(holes)) for (const hole of others) holes.push(hole);
  } else if (others.length > 0) {
    warn(`${path.join('.')} takes the largest of the ${others.length + 1} loops in ${file}; its layer picks another`);
  }
  return { owner: path, file, scale, size: extent(first) };
}

/** Replaces, in an unchecked scene, every drawing by polygons, and fills in the blank from its mesh file. */
export function importFiles(tree: Tree, importer: Importer): Import[] {
  const blank = importBlank(tree, importer);
  return [...blank, ...drawingPaths(tree).map((path) => importDrawing(tree, path, importer))];
}

/** Throws if an import's size shows that it is not in mm. Returns warnings of those that may not be. */
export function checkUnits(imports: readonly Import[], scene: Scene): string[] {
  return imports.flatMap((given) => {
    const key = given.owner.join('.');
    if (key !== 'blank.outline' && key !== 'blank.mesh') {
      // A hole or a refined region may well be tiny.
      const sound = given.owner[0] === 'blank' && given.size > scene.blank.thickness / 5;
      return sound ? [] : checkToolUnit(given, scene);
    }
    const warnings = checkBlankUnit(given, scene.blank.thickness);
    return warnings.length > 0 ? warnings : checkBlankAgainstPunches(given, scene);
  });
}
