// The tools of the scene `panel`: a crowned cover with barrelled sides, on an arched binder. Lengths are in mm.
import { along, cross3, normalised, type Vector3 } from '../src/geometry/space.ts';
import type { ToolSurface } from '../src/scene/surface.ts';
import { arc } from './sweep.ts';

export const PANEL = {
  thickness: 0.8,
  /** Between the closed tools, in thicknesses. */
  gap: 1.1,
  /** The half axes of the crown's edge, a superellipse of this exponent. */
  half: [90, 55],
  exponent: 3.5,
  /** The wall's height above the binder, before the crown is added. */
  wall: 24,
  /** The wall's lean from the upright, in degrees. */
  draft: 20,
  punchRadius: 12,
  dieRadius: 10,
  /** How far the crown rises above its edge. */
  crown: 6,
  /** The radius of the binder, which is a cylinder about y with its ridge at z = 0. */
  arch: 700,
  /** The binder's width. */
  flange: 55,
} as const;

/** A closed line round the panel: the crown's edge shrunk to `share`, or moved out by `offset`, at a height above the binder. */
type Ring = readonly [share: number, offset: number, height: number];

const steps = (count: number): number[] => Array.from({ length: count }, (_, k) => (k + 1) / count);

/** The rings from the middle outwards, and those at which the punch ends and the binder begins. */
function ringsOf(facets: number): { rings: Ring[]; punchEnd: number; binderStart: number } {
  const { wall, draft, punchRadius, dieRadius, crown, flange } = PANEL;
  const dome = steps(facets).map((share): Ring => [share, 0, wall + crown * (1 - share ** 2)]);
  const shoulder = arc(0, wall - punchRadius, punchRadius, 90, draft, facets).slice(1);
  const [top, topHeight] = shoulder[facets - 1];
  const lean = (draft * Math.PI) / 180;
  const foot = top + (topHeight - dieRadius * (1 - Math.sin(lean))) * Math.tan(lean) + dieRadius * Math.cos(lean);
  const entry = arc(foot, dieRadius, dieRadius, 180 + draft, 270, facets);
  const flat = steps(Math.ceil(facets / 2)).map((share) => [foot + share * flange, 0]);
  return {
    rings: [...dome, ...[...shoulder, ...entry, ...flat].map(([offset, height]): Ring => [1, offset, height])],
    punchEnd: 2 * facets,
    binderStart: 3 * facets,
  };
}

/** The point of the sheet's mid-surface on a ring, at an angle round the panel. */
function pointOn([share, offset, height]: Ring, angle: number): Vector3 {
  const { half, exponent, arch } = PANEL;
  const ray = [Math.cos(angle), Math.sin(angle)];
  const reach = ray.reduce((sum, each) => sum + Math.abs(each) ** exponent, 0) ** (-1 / exponent);
  const outward = ray.map((each, k) => (Math.sign(each) * Math.abs(each) ** (exponent - 1)) / half[k]);
  const [x, y] = ray.map((each, k) => share * reach * each * half[k] + (offset * outward[k]) / Math.hypot(...outward));
  return [x, y, height + Math.sqrt(arch ** 2 - x ** 2) - arch];
}

/** The upward normal there, from the ring's tangent and the line between its neighbours. */
function normalOn(rings: readonly Ring[], index: number, angle: number): Vector3 {
  const [ring, turn] = [rings[index], 1e-4];
  const here = pointOn(ring, angle);
  const towards = (other: Ring | undefined): Vector3 =>
    other ? normalised(along(pointOn(other, angle), here, -1)) : [0, 0, 0];
  const inner = rings[index - 1] ?? [0, 0, PANEL.wall + PANEL.crown];
  const outwards = along(towards(rings[index + 1]), towards(inner), -1);
  return normalised(cross3(outwards, along(pointOn(ring, angle + turn), pointOn(ring, angle - turn), -1)));
}

/** The mid-surface from one ring to another, moved up along its normals by `lift`. The first ring is closed by a fan. */
function band(rings: readonly Ring[], first: number, last: number, around: number, lift: number): ToolSurface {
  const points: number[] = [];
  const triangles: number[] = [];
  const middle = (last - first + 1) * around;
  for (let index = first; index <= last; index++) {
    for (let k = 0; k < around; k++) {
      const angle = (2 * Math.PI * k) / around;
      points.push(...along(pointOn(rings[index], angle), normalOn(rings, index, angle), lift));
      const [a, b] = [k, (k + 1) % around].map((each) => (index - first) * around + each);
      if (index === 0) triangles.push(middle, a, b);
      if (index === last) continue;
      const [c, d] = [b + around, a + around];
      // The diagonals turn with each quadrant, so that the facets have both of the panel's symmetries.
      triangles.push(...(Math.floor((4 * k) / around) % 2 ? [a, d, c, a, c, b] : [a, d, b, b, d, c]));
    }
  }
  if (first === 0) points.push(0, 0, PANEL.wall + PANEL.crown + lift);
  return { points: Float64Array.from(points), triangles: Uint32Array.from(triangles) };
}

/**
 * The working surfaces at home, as CAD would deliver them: the die above, and punch and binder below. `part` is the
 * mid-surface between them. Each radius has `facets`, and a quarter of the way round three times as many.
 */
export function panelTools(facets = 5): Record<'die' | 'punch' | 'binder' | 'part', ToolSurface> {
  const { rings, punchEnd, binderStart } = ringsOf(facets);
  const [last, around, lift] = [rings.length - 1, 12 * facets, (PANEL.gap * PANEL.thickness) / 2];
  return {
    die: band(rings, 0, last, around, lift),
    punch: band(rings, 0, punchEnd, around, -lift),
    binder: band(rings, binderStart, last, around, -lift),
    part: band(rings, 0, last, around, 0),
  };
}
