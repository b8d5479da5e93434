import type { z } from 'zod';
import { readDxf } from '../formats/dxf.ts';
import { outlineBounds } from '../geometry/outline.ts';
import { formatLength, lerp, minus, type Point } from '../geometry/plane.ts';
import { isTree, shown, valueAt, type Path, type Tree } from './faults.ts';
import { FileError, readNamed, type ReadFile } from './files.ts';
import type { dxfSchema } from './outlineSchema.ts';
import type { Warn } from './remarks.ts';
import { MAX_TOOL_POLYGON_POINTS } from './schema.ts';

export type Drawing = z.output<typeof dxfSchema>;

/** How far in mm a chord may stray from its curve, and the most that is allowed to keep a tool's points few. */
const TOLERANCE = { usual: 0.01, most: 0.2 };

/** Every place where a scene may hold an outline; * stands for any key or index. */
const PLACES = [
  'blank.outline',
  'blank.holes.*',
  'blank.mesh.refine.*.outline',
  'tools.*.outline',
  'tools.*.beads.*.outline',
  'stages.*.outline',
].map((place) => place.split('.'));

function matches(node: unknown, pattern: readonly string[]): Path[] {
  if (pattern.length === 0) return isTree(node) && node.type === 'dxf' ? [[]] : [];
  if (typeof node !== 'object' || !node) return [];
  const keys = pattern[0] === '*' ? Object.keys(node) : [pattern[0]];
  return keys.flatMap((key) =>
    matches(valueAt(node, [key]), pattern.slice(1)).map((rest) => [Array.isArray(node) ? Number(key) : key, ...rest]),
  );
}

/** The outlines of an unchecked scene that name a DXF file. */
export const drawingPaths = (tree: Tree): Path[] => PLACES.flatMap((pattern) => matches(tree, pattern));

/** The closed loops of the drawing at `path`, scaled and placed, the largest first. */
export function readDrawing(
  path: Path,
  { file, layer, scale = 1, center }: Drawing,
  readFile: ReadFile | undefined,
  warn: Warn,
): Point[][] {
  const bytes = readNamed(path, file, readFile);
  const read = (tolerance: number): ReturnType<typeof readDxf> =>
    readDxf(bytes, { file, layer, tolerance: tolerance / scale });
  let tolerance = TOLERANCE.usual;
  let { loops, warnings } = read(tolerance);

  while (path[0] === 'tools' && loops[0].length > MAX_TOOL_POLYGON_POINTS) {
    if (tolerance >= TOLERANCE.most) {
      throw new FileError(
        [...path, 'file'],
        `is ${shown(file)}, whose outline takes ${loops[0].length} points at the fewest; a tool or ` +
          `bead may have at most ${MAX_TOOL_POLYGON_POINTS}, so check its scale, or give the tool as a mesh file`,
      );
    }
    tolerance = Math.min(1.5 * tolerance, TOLERANCE.most);
    ({ loops, warnings } = read(tolerance));
  }
  // A reader only tells of the unit that it converted and the entities that it skipped.
  warnings.forEach((warning) => warn(warning, true));
  if (tolerance > 5 * TOLERANCE.usual) {
    warn(
      `${path.join('.')} follows ${file} only to within ${formatLength(tolerance)} mm, as it may have at most ` +
        `${MAX_TOOL_POLYGON_POINTS} points`,
    );
  }

  const scaled = loops.map((loop) => loop.map(([x, y]): Point => [scale * x, scale * y]));
  if (!center) return scaled;
  const { min, max } = outlineBounds({ type: 'polygon', points: scaled[0] });
  const shift = minus(lerp(min, max, 0.5), center);
  return scaled.map((loop) => loop.map((point) => minus(point, shift)));
}
