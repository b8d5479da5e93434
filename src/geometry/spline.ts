import type { Path } from './path.ts';
import { advance, distance, lerp, unit, type Vector } from './plane.ts';

/** A NURBS curve, one path for each span between knots, by de Boor's (1972) recurrence in homogeneous coordinates. */
export function nurbsPaths(
  degree: number,
  knots: readonly number[],
  controls: readonly Vector[],
  weights: readonly number[],
): Path[] {
  const paths: Path[] = [];
  for (let span = degree; span < controls.length; span++) {
    if (knots[span + 1] === knots[span]) continue;
    const first = span - degree;
    paths.push((t) => {
      const u = knots[span] + t * (knots[span + 1] - knots[span]);
      const w = weights.slice(first, span + 1);
      const points = w.map((weight, i) => advance([0, 0], controls[first + i], weight));
      for (let level = 1; level <= degree; level++) {
        for (let i = degree; i >= level; i--) {
          const share = (u - knots[first + i]) / (knots[span + 1 + i - level] - knots[first + i]);
          points[i] = lerp(points[i - 1], points[i], share);
          w[i] = w[i - 1] + share * (w[i] - w[i - 1]);
        }
      }
      return advance([0, 0], points[degree], 1 / w[degree]);
    });
  }
  return paths;
}

/**
 * The cubic spline through distinct points, with chord length for its parameter. An end without a unit tangent has no
 * curvature. Continuous curvature ties the derivatives m to the chords' lengths h and directions d:
 * hᵢ mᵢ₋₁ + 2 (hᵢ₋₁ + hᵢ) mᵢ + hᵢ₋₁ mᵢ₊₁ = 3 (hᵢ dᵢ₋₁ + hᵢ₋₁ dᵢ).
 */
export function fittedPaths(points: readonly Vector[], closed: boolean, ends: readonly (Vector | null)[]): Path[] {
  const count = points.length;
  const chords = points.slice(0, closed ? count : -1).map((from, i) => {
    const to = points[(i + 1) % count];
    return { from, to, length: distance(from, to), direction: unit(from, to) };
  });
  const slopes = points.map((): Vector => [0, 0]);
  const slopeAt = (i: number): Vector => {
    const [before, after] = [(i + count - 1) % count, (i + 1) % count];
    // What each neighbouring chord alone would ask for: m = (3 d − m of its far end) / 2.
    const wanted = (chord: number, far: number): Vector => lerp(slopes[far], chords[chord].direction, 1.5);
    if (!closed && i === 0) return ends[0] ?? wanted(0, after);
    if (!closed && i === count - 1) return ends[1] ?? wanted(before, before);
    const share = chords[before].length / (chords[before].length + chords[i].length);
    return lerp(wanted(before, before), wanted(i, after), share);
  };
  // Each Gauss–Seidel sweep at least halves the error, whether the spline is open or closed.
  for (let sweep = 0; sweep < 50; sweep++) for (let i = 0; i < count; i++) slopes[i] = slopeAt(i);
  return chords.flatMap(({ from, to, length }, i) => {
    const handles = [advance(from, slopes[i], length / 3), advance(to, slopes[(i + 1) % count], -length / 3)];
    return nurbsPaths(3, [0, 0, 0, 0, 1, 1, 1, 1], [from, ...handles, to], [1, 1, 1, 1]);
  });
}
