import { extentOf, ROUNDING } from '../geometry/outline.ts';
import { samplePath } from '../geometry/path.ts';
import { advance, type Point } from '../geometry/plane.ts';
import { symmetrize } from '../geometry/symmetrize.ts';
import { InputError } from '../scene/errors.ts';
import { shown } from '../scene/faults.ts';
import { readDrawing, type Drawing, type Stroke } from './dxfDrawing.ts';
import { closeLoops, requireOnePiece, type Chain } from './dxfLoops.ts';
import { numberIn, readSections, type DxfRecord } from './dxfRecords.ts';
import { faultAt } from './reading/lines.ts';

export interface DxfOptions {
  /** The name that messages use. */
  file: string;
  /** The only layer to read, in any case of letters. Without it, all that are shown. */
  layer?: string;
  /** The furthest that a chord strays from its curve, in mm; 0.01 by default. */
  tolerance?: number;
}

const MOST_BYTES = 32e6;
const MOST_POINTS = 50_000;
/** In mm: the default chord tolerance, and the widest gap that is closed. */
const PRECISION = 0.01;
/** Neither is ever more than this share of the drawing's extent, which matters for one in metres without a unit. */
const COARSEST = 5e-4;

/** The values of $INSUNITS, each with its length in mm. 0 means that the drawing has no unit. */
const UNITS = new Map<number, readonly [name: string, mm: number]>([
  [0, ['mm', 1]],
  [1, ['inches', 25.4]],
  [2, ['feet', 304.8]],
  [4, ['mm', 1]],
  [5, ['centimetres', 10]],
  [6, ['metres', 1000]],
  [8, ['microinches', 25.4e-6]],
  [9, ['mils', 0.0254]],
  [10, ['yards', 914.4]],
  [13, ['micrometres', 1e-3]],
  [14, ['decimetres', 100]],
]);

function unitOf(header: DxfRecord | undefined): readonly [name: string, mm: number] {
  const group = header?.groups.find((_, i, all) => all[i - 1]?.value.toUpperCase() === '$INSUNITS');
  if (!header || !group) return ['mm', 1];
  const unit = UNITS.get(numberIn(group, header));
  if (unit) return unit;
  throw faultAt(group, `$INSUNITS is ${group.value}, no unit for a sheet; set the drawing's unit to mm or inches`);
}

function listed(items: Iterable<string>): string {
  const all = [...items];
  return all.length <= 12 ? all.join(', ') : `${all.slice(0, 12).join(', ')} and ${all.length - 12} more`;
}

const layerNames = (layers: Iterable<string>): string => listed(Array.from(layers, (layer) => shown(layer)));
const leftOut = ({ skipped }: Drawing): string => listed(Array.from(skipped, ([kind, count]) => `${count} ${kind}`));

function nothingFound(drawing: Drawing, { file, layer }: DxfOptions): InputError {
  const where = layer === undefined ? 'the drawing' : `layer ${shown(layer)}`;
  const layers = layer !== undefined && drawing.layers.size > 0 ? `; the layers are ${layerNames(drawing.layers)}` : '';
  const skipped = drawing.skipped.size > 0 ? ` (skipped: ${leftOut(drawing)})` : '';
  return new InputError(`${file}: ${where} has no outline of lines, arcs, polylines or splines${skipped}${layers}`);
}

function probe({ path, entity }: Stroke): Point[] {
  const points = [0, 0.25, 0.5, 0.75, 1].map(path);
  if (points.every((point) => Math.hypot(...point) < 1e9)) return points;
  throw faultAt(entity, `this ${entity.type} reaches more than 1000 km from the origin`);
}

function sample(strokes: readonly Stroke[], tolerance: number): Chain[] {
  let count = 0;
  return strokes.map(({ path, entity }) => {
    const points = samplePath(path, tolerance);
    if ((count += points.length - 1) <= MOST_POINTS) return { points, entity };
    const limit = MOST_POINTS.toLocaleString('en');
    throw faultAt(entity, `the curves need more points than the limit of ${limit}; simplify the drawing`);
  });
}

/** Reads one outline and its holes from an ASCII DXF file, as anticlockwise loops in mm, largest first. */
export function readDxf(bytes: Uint8Array, options: DxfOptions): { loops: Point[][]; warnings: string[] } {
  const { file, layer, tolerance = PRECISION } = options;
  if (bytes.length > MOST_BYTES) {
    const size = Math.ceil(bytes.length / 1e6);
    throw new InputError(
      `${file}: ${size} MB is over the ${MOST_BYTES / 1e6} MB of a DXF file; export the outline alone`,
    );
  }
  const sections = readSections(bytes, file);
  const [unit, mm] = unitOf(sections.get('HEADER')?.[0]);
  const drawing = readDrawing(sections, layer);
  const strokes = drawing.strokes.map((stroke): Stroke => ({
    ...stroke,
    path: (t) => advance([0, 0], stroke.path(t), mm),
  }));
  const extent = strokes.length > 0 ? extentOf(strokes.flatMap(probe)) : 0;
  if (extent === 0) throw nothingFound(drawing, options);

  const layers = new Set(strokes.map((stroke) => stroke.layer));
  const advice = layers.size > 1 ? `; to read one layer alone, set "layer" to one of ${layerNames(layers)}` : '';
  const [sag, gap] = [tolerance, PRECISION].map((length) => Math.min(length, COARSEST * extent));
  const loops = closeLoops(sample(strokes, sag), gap, advice);
  if (loops.length === 0) throw nothingFound(drawing, options);
  requireOnePiece(loops, ROUNDING * extent, advice);

  const warnings = [
    ...(mm === 1 ? [] : [`${file}: the drawing's unit is ${unit}; its lengths were converted to mm`]),
    ...(drawing.skipped.size === 0 ? [] : [`${file}: skipped ${leftOut(drawing)}`]),
  ];
  // Mirrored samples miss the chords by up to the sag; the rest allows for rounded coordinates.
  const even = symmetrize(
    loops.map((loop) => loop.points),
    1.5 * sag,
  );
  return { loops: even.map((loop) => loop.map(([x, y]) => [x + 0, y + 0])), warnings };
}
