import fc from 'fast-check';
import type { Blank } from '../../src/geometry/blank.ts';
import { outlineFault, outlinePoints, signedDistance, type Outline } from '../../src/geometry/outline.ts';
import type { Vector } from '../../src/geometry/plane.ts';
import type { Hole, Symmetry } from '../../src/geometry/sector.ts';

export const circle = (diameter: number): Outline => ({ type: 'circle', diameter });
export const rectangle = (width: number, length: number, cornerRadius = 0): Outline => ({
  type: 'rectangle',
  width,
  length,
  cornerRadius,
});
export const polygon = (points: Vector[], cornerRadius = 0): Outline => ({ type: 'polygon', points, cornerRadius });
/** A polygon from x, y, x, y, … */
export const through = (...values: number[]): Vector[] =>
  values.flatMap((x, i): Vector[] => (i % 2 === 0 ? [[x, values[i + 1]]] : []));
export const hole = (outline: Outline, x = 0, y = 0): Hole => ({ ...outline, center: [x, y] });
export const blank = (outline: Outline, size: number, symmetry: Symmetry = 'none', holes: Hole[] = []): Blank => ({
  outline,
  holes,
  symmetry,
  mesh: { size },
});

/** Completes an anticlockwise path through the modelled sector with its mirror images. */
export function mirrored(path: Vector[], symmetry: Symmetry): Vector[] {
  const half = symmetry === 'quarter' ? [...path, ...path.map(([x, y]): Vector => [-x, y]).reverse()] : path;
  return symmetry === 'none' ? half : [...half, ...half.map(([x, y]): Vector => [x, -y]).reverse()];
}

export const polar = (count: number, radius: (angle: number) => number): Vector[] =>
  Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * i) / count;
    return [radius(angle) * Math.cos(angle), radius(angle) * Math.sin(angle)];
  });

const between = (min: number, max: number) =>
  fc.noBias(fc.integer({ min: 0, max: 1000 })).map((step) => min + ((max - min) * step) / 1000);
const mostlyZero = (values: fc.Arbitrary<number>) => fc.oneof(fc.constant(0), values);

const circles = (least: number, most: number) => between(least, most).map(circle);
const rectangles = (least: number, most: number) =>
  fc
    .tuple(between(least, most), between(least, most), fc.oneof(mostlyZero(between(0, 1)), fc.constant(1)))
    .map(([width, length, share]) => rectangle(width, length, (share * Math.min(width, length)) / 2));

/** Star-shaped polygons, often concave, with sharp or rounded corners. */
function stars(symmetry: Symmetry) {
  const sweep = { none: 2, half: 1, quarter: 0.5 }[symmetry] * Math.PI;
  const spoke = fc.tuple(between(0.15, 0.85), between(12, 30));
  return fc
    .tuple(fc.array(spoke, { minLength: Math.ceil(sweep / 1.5), maxLength: Math.ceil(2 * sweep) }), fc.boolean())
    .chain(([spokes, onAxis]) => {
      const path = spokes.map(([jitter, radius], i): Vector => {
        const angle = (sweep * (i + (onAxis && i === 0 ? 0 : jitter))) / spokes.length;
        return [radius * Math.cos(angle), radius * Math.sin(angle)];
      });
      return mostlyZero(between(0.1, 4)).map((radius) => polygon(mirrored(path, symmetry), radius));
    });
}

/** Smooth curves sampled with hundreds of short edges. */
function splines(symmetry: Symmetry) {
  const order = symmetry === 'quarter' ? 2 : 1;
  return fc.tuple(between(-6, 6), between(-3, 3), between(0, 6)).map(([a, b, phase]) => {
    const shift = symmetry === 'none' ? phase : 0;
    return polygon(polar(240, (angle) => 22 + a * Math.cos(2 * angle) + b * Math.cos(3 * order * angle + shift)));
  });
}

const strips = fc
  .tuple(between(3, 8), between(1, 2.5), between(2, 12), between(1, 12), mostlyZero(between(0.1, 2)), fc.boolean())
  .map(([gauge, ratio, from, taper, radius, alongY]) => {
    const points = mirrored(through(30, gauge * ratio, from + taper, gauge * ratio, from, gauge), 'quarter');
    return polygon(alongY ? points.map(([x, y]) => [y, x]) : points, radius);
  });

export const outlines = (symmetry: Symmetry) =>
  fc
    .oneof(circles(10, 60), rectangles(8, 50), strips, splines(symmetry), { arbitrary: stars(symmetry), weight: 3 })
    .filter((outline) => outlineFault(outline) === null);

/** Adds each hole with its mirror images, provided that they keep 0.5 mm from the edge and from all other holes. */
function punch(outline: Outline, symmetry: Symmetry, wanted: Hole[]): Hole[] {
  const clears = (a: Hole, b: Hole) =>
    outlinePoints(a, 0.5).every(
      ([x, y]) => signedDistance(b, x + a.center[0] - b.center[0], y + a.center[1] - b.center[1]) > 0.5,
    );
  return wanted.reduce<Hole[]>((holes, next) => {
    const centres = new Map(mirrored([next.center], symmetry).map((center) => [String(center), center]));
    const all = [...holes, ...[...centres.values()].map((center) => ({ ...next, center }))];
    const fits = outlinePoints(next, 0.5).every(
      ([x, y]) => signedDistance(outline, x + next.center[0], y + next.center[1]) < -0.5,
    );
    return fits && all.every((a) => all.every((b) => a === b || clears(a, b))) ? all : holes;
  }, []);
}

export const blanks = fc.constantFrom<Symmetry>('none', 'half', 'quarter').chain((symmetry) => {
  const coordinate = mostlyZero(between(-15, 15));
  const holes = fc
    .tuple(fc.oneof(circles(3, 14), rectangles(2, 12)), coordinate, coordinate)
    .map(([outline, x, y]) => hole(outline, x, y));
  return fc
    .tuple(outlines(symmetry), between(1.2, 3), fc.array(holes, { maxLength: 4 }))
    .map(([outline, size, wanted]) => blank(outline, size, symmetry, punch(outline, symmetry, wanted)));
});
