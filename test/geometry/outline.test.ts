import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  isMirrored,
  outlineArea,
  outlineBounds,
  outlineCorners,
  outlineFault,
  outlinePoints,
  signedDistance,
} from '../../src/geometry/outline.ts';
import { angleBetween, distance, minus, polygonArea, segmentDistance, type Vector } from '../../src/geometry/plane.ts';
import { circle, outlines, polygon, rectangle, through } from './shapes.ts';

const ELL = through(0, 0, 20, 0, 20, 10, 10, 10, 10, 20, 0, 20);

describe('outlineCorners', () => {
  it('centres all of a circle on the origin', () => {
    for (const { center, radius, turn } of outlineCorners(circle(119))) {
      expect([Math.hypot(...center), radius, turn]).toEqual([0, 59.5, Math.PI / 2]);
    }
  });

  it('gives a concave corner a negative turn and a centre outside', () => {
    const concave = outlineCorners(polygon(ELL, 2)).filter(({ turn }) => turn < 0);
    expect(concave).toMatchObject([{ center: [12, 12], start: [12, 10], end: [10, 12], turn: -Math.PI / 2 }]);
  });

  it('reads a clockwise polygon with repeated and collinear points as the clean one', () => {
    const untidy = through(0, 20, 10, 20, 10, 10, 10, 10, 20, 10, 20, 0, 7, 0, 0, 0, 0, 20);
    const centres = (points: Vector[]) => outlineCorners(polygon(points, 1)).map(({ center }) => String(center));
    expect(centres(untidy).sort()).toEqual(centres(ELL).sort());
    expect(outlineArea(polygon(untidy))).toBe(300);
  });
});

describe('measures', () => {
  it('match closed forms', () => {
    expect(outlineArea(circle(10))).toBeCloseTo(25 * Math.PI, 12);
    expect(outlineArea(rectangle(30, 20, 4))).toBeCloseTo(600 - (4 - Math.PI) * 16, 11);
    expect(signedDistance(circle(10), 0, 0)).toBe(-5);
    expect(signedDistance(rectangle(4, 2), 5, 5)).toBe(5);
    expect(signedDistance(polygon(ELL), 7, 6)).toBe(-5);
    expect(outlineBounds(polygon(through(10, 0, 0, 10, -10, 0, 0, -10), 2)).max[0]).toBeCloseTo(
      12 - 2 * Math.SQRT2,
      12,
    );
  });

  it('agree with a finely sampled outline', { timeout: 60_000 }, () => {
    const coordinate = fc.integer({ min: -350, max: 350 }).map((tenths) => tenths / 10);
    const probes = fc.array(fc.tuple(coordinate, coordinate), { minLength: 10 });
    fc.assert(
      fc.property(outlines('none'), probes, (outline, points) => {
        const loop = outlinePoints(outline, 0.1);
        const chords = loop.map((point, i) => [point, loop[(i + 1) % loop.length]]);
        expect(Math.max(...chords.map(([a, b]) => distance(a, b)))).toBeLessThan(0.1 + 1e-12);
        expect(polygonArea(loop) / outlineArea(outline)).toBeCloseTo(1, 3);
        expect(outlineBounds(outline).min[1]).toBeCloseTo(Math.min(...loop.map(([, y]) => y)), 2);
        for (const point of points) {
          const gap = Math.min(...chords.map(([a, b]) => segmentDistance(point, a, b)));
          const winding = chords.reduce((sum, [a, b]) => sum + angleBetween(minus(a, point), minus(b, point)), 0);
          expect(signedDistance(outline, ...point)).toBeCloseTo(winding > Math.PI ? -gap : gap, 2);
        }
      }),
      { seed: 1, numRuns: 30 },
    );
  });
});

describe('outlineFault', () => {
  it.each([
    [polygon(through(0, 0, 10, 10, 10, 0, 0, 10)), 'crosses itself at (5, 5)'],
    [polygon(through(0, 0, 10, 0, 10, 10, 5, 0, 0, 10)), 'crosses itself at (5, 0)'],
    [polygon(through(0, 0, 10, 0, 15, 0, 10, 0, 10, 10)), 'crosses itself at (10, 0)'],
    [polygon(through(0, 0, 1, 1, 3, 3)), 'has no area'],
    [rectangle(10, 0), 'has no area'],
    [rectangle(10, 6, 3.5), 'the largest that fits is 3 mm'],
  ])('names the fault of %j', (outline, message) => {
    expect(outlineFault(outline)).toContain(message);
  });

  it('accepts radii that just fit', () => {
    expect([circle(3), rectangle(10, 6, 3), polygon(ELL, 5)].map(outlineFault)).toEqual([null, null, null]);
  });
});

it('isMirrored tells the two axes apart, whatever the points along an edge', () => {
  const roof = polygon(through(-5, 0, 2, 0, 5, 0, 0, 8), 1);
  expect([isMirrored(roof, 'x'), isMirrored(roof, 'y'), isMirrored(polygon(ELL), 'x')]).toEqual([true, false, false]);
});
