import { curveCrossings, curvePoint, curveTangent, type Curve } from './curve.ts';
import { divisions, evenly, type Draft } from './draft.ts';
import { meshGrid } from './grid.ts';
import { outlineBounds, ROUNDING, type Outline } from './outline.ts';
import { segmentDistance, type Vector } from './plane.ts';
import { sectorLoops, type Symmetry } from './sector.ts';
import { locate, splitLoop, type Span } from './span.ts';

/** The steepest side, as a sine: 46°, which admits the fillets of standard tensile specimens. */
const STEEPEST = 0.72;
/** The steepest side of a blank less than twice as long as wide: 10°. */
const STEEPEST_IF_SHORT = 0.17;
/** The widest column over the narrowest. */
const WIDTH_RATIO = 2.1;

/** The points of a side at ascending stations along `axis`; null if their chords miss a detail of it. */
function sidePoints(side: readonly Curve[], axis: number, stations: number[], size: number): Vector[] | null {
  const low = ({ from, to }: Curve): number => Math.min(from[axis], to[axis]);
  const curves = side.toSorted((a, b) => low(a) - low(b));
  const marks = [...curves.map(low), Infinity];
  const points = stations.map((station): Vector => {
    const curve = curves[locate(marks, station)[0]];
    const nearerEnd = Math.abs(curve.from[axis] - station) < Math.abs(curve.to[axis] - station) ? 0 : 1;
    const [x, y] = curvePoint(curve, curveCrossings(curve, axis, station).at(0) ?? nearerEnd);
    return axis === 0 ? [station, y] : [x, station];
  });
  const isFollowed = (point: Vector): boolean => {
    const [i] = locate(stations, point[axis]);
    return segmentDistance(point, points[i], points[i + 1]) < 0.05 * size;
  };
  return curves.every((curve) => isFollowed(curve.from) && isFollowed(curvePoint(curve, 0.5))) ? points : null;
}

/** Column positions along `axis` that pass through every span's end; null if two of those are too close. */
function columnStations(spans: readonly Span[], axis: number, size: number): number[] | null {
  const fixed = spans
    .map((span) => span.curves[0].from[axis])
    .sort((a, b) => a - b)
    .filter((value, i, all) => i === 0 || value - all[i - 1] > ROUNDING * (all[all.length - 1] - all[0]));
  const gaps = fixed.slice(1).map((to, i) => to - fixed[i]);
  if (gaps.some((gap) => gap < size / 2)) return null;
  return [fixed[0], ...gaps.flatMap((gap, i) => evenly(fixed[i], fixed[i + 1], divisions(gap, size)).slice(1))];
}

/**
 * A mapped grid whose columns stand square to the long axis, with elements of `size` at the narrowest section,
 * where a specimen fails. Null unless the outline is a strip along x or y with square ends and gentle sides.
 */
export function meshStrip(outline: Outline, symmetry: Symmetry, size: number): Draft | null {
  const { min, max } = outlineBounds(outline);
  const axis = max[0] - min[0] >= max[1] - min[1] ? 0 : 1;
  const across = 1 - axis;
  const steepest = max[axis] - min[axis] >= 2 * (max[across] - min[across]) ? STEEPEST : STEEPEST_IF_SHORT;

  const [loop] = sectorLoops(outline, [], symmetry);
  const isEnd = (curve: Curve): boolean => !curve.arc && Math.abs(curveTangent(curve, 0)[axis]) < ROUNDING;
  const sides = loop.filter((curve) => !isEnd(curve));
  if (loop.length - sides.length !== 2) return null;
  if (sides.some((curve) => [0, 1].some((t) => Math.abs(curveTangent(curve, t)[across]) > steepest))) return null;

  const stations = columnStations(splitLoop(loop, size, size / 2), axis, size);
  if (!stations) return null;
  // Anticlockwise, the lower side of a strip along x runs forwards, and that of a strip along y backwards.
  const isLower = ({ from, to }: Curve): boolean => to[axis] > from[axis] === (axis === 0);
  const [lower, upper] = [true, false].map((wanted) =>
    sidePoints(
      sides.filter((curve) => isLower(curve) === wanted),
      axis,
      stations,
      size,
    ),
  );
  if (!lower || !upper) return null;

  const widths = stations.map((_, i) => upper[i][across] - lower[i][across]).sort((a, b) => a - b);
  if (widths[widths.length - 1] > WIDTH_RATIO * widths[0]) return null;
  const rows = Math.max(divisions(widths[0], size), Math.ceil(widths[widths.length - 1] / (WIDTH_RATIO * size)));
  const columns = stations.map((_, i) => evenly(lower[i][across], upper[i][across], rows));
  return axis === 0
    ? meshGrid(stations.length - 1, rows, symmetry, (i, j) => [stations[i], columns[i][j]])
    : meshGrid(rows, stations.length - 1, symmetry, (i, j) => [columns[j][i], stations[j]]);
}
