import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { estimateElements, meshBlank, smallestSize, type Blank } from '../../src/geometry/blank.ts';
import { signedDistance } from '../../src/geometry/outline.ts';
import { minus, polygonArea } from '../../src/geometry/plane.ts';
import type { Hole } from '../../src/geometry/sector.ts';
import { audit, pointsOf } from './audit.ts';
import { blank, blanks, circle, hole, mirrored, polygon, rectangle, through } from './shapes.ts';

const refined = (part: Blank, outline: Hole, size: number): Blank => ({
  ...part,
  mesh: { ...part.mesh, refine: [{ outline, size }] },
});

describe('refinement', () => {
  it.each([
    ['the middle of a disc', blank(circle(100), 4, 'quarter'), hole(circle(30)), 1],
    ['a spot off the axes', blank(rectangle(80, 50), 4), hole(circle(14), 15, 8), 1],
    ['a band wider than the blank', blank(rectangle(100, 20), 3), hole(rectangle(12, 500)), 0.75],
    ['the edge of a hole', blank(circle(100), 4, 'quarter', [hole(circle(10))]), hole(circle(20)), 0.5],
  ])('gives %s its size, and the rest the usual one', (_, coarse, region, size) => {
    const part = refined(coarse, region, size);
    const mesh = meshBlank(part);
    const measures = audit(part, mesh);
    expect(measures.smallestAngle).toBeGreaterThan(45);
    expect(measures.longestEdge).toBeGreaterThan(0.95);
    expect(Math.abs(measures.elements / estimateElements(part) - 1)).toBeLessThan(0.15);
    expect(smallestSize(part)).toBe(size);

    const points = pointsOf(mesh);
    const areas = Array.from({ length: measures.elements }, (_, i) => [...mesh.quads.subarray(4 * i, 4 * i + 4)])
      .filter((quad) => quad.every((node) => signedDistance(region, ...minus(points[node], region.center)) < 0))
      .map((quad) => polygonArea(quad.map((node) => points[node])) / size ** 2);
    expect(Math.abs(areas.reduce((a, b) => a + b) / areas.length - 1)).toBeLessThan(0.2);
  });

  it('keeps random blanks sound', { timeout: 60_000 }, () => {
    const offset = fc.integer({ min: -3, max: 3 });
    const property = fc.property(blanks, offset, offset, (coarse, x, y) => {
      const part = refined(coarse, hole(circle(9), x, y), coarse.mesh.size / 2);
      const mesh = audit(part, meshBlank(part));
      expect(mesh.smallestAngle).toBeGreaterThan(Math.min(30, 0.7 * mesh.sharpestTip));
    });
    fc.assert(property, { seed: 5, numRuns: 8, endOnFailure: true });
  });

  it('is mirrored into the modelled sector', () => {
    const meshAt = (x: number) => meshBlank(refined(blank(circle(40), 3, 'quarter'), hole(circle(4), x, x), 1));
    expect(meshAt(-8).quads).toEqual(meshAt(8).quads);
  });

  it('resolves a hole too small for the blank’s size', () => {
    const part = blank(rectangle(20, 20), 2, 'quarter', [hole(circle(0.1))]);
    expect(() => meshBlank(part)).toThrow(/too coarse/);
    const finer = refined(part, hole(circle(0.5)), 0.1);
    expect(audit(finer, meshBlank(finer)).smallestAngle).toBeGreaterThan(30);
  });

  it('is estimated without meshing, however fine', () => {
    const part = refined(blank(circle(100), 2), hole(rectangle(20, 10), 7, 3), 0.001);
    expect(estimateElements(part) / 200e6).toBeCloseTo(1, 1);
  });

  it('is refused outside the blank', () => {
    expect(() => meshBlank(refined(blank(circle(40), 3), hole(circle(4), 50), 1))).toThrow(/refine\[0\] lies outside/);
  });
});

describe('plane strain', () => {
  it.each([
    ['none', 50],
    ['half', 50],
    ['quarter', 25],
  ] as const)('has one row across y with symmetry %s', (symmetry, elements) => {
    const part = { ...blank(rectangle(100, 30), 2, symmetry), planeStrain: true };
    expect(audit(part, meshBlank(part))).toMatchObject({ elements, meanSkew: 0 });
    expect(estimateElements(part)).toBe(elements);
  });

  it('grades its columns towards a refined region', () => {
    const part = { ...refined(blank(rectangle(100, 10), 4, 'half'), hole(circle(10), 20), 0.5), planeStrain: true };
    const xs = pointsOf(meshBlank(part)).flatMap(([x, y]) => (y === 0 ? [x] : []));
    expect(xs).toHaveLength(estimateElements(part) + 1);
    expect(xs.filter((x) => x > 15 && x < 25)).toHaveLength(20);
    expect(xs[1] - xs[0]).toBeCloseTo(4, 1);
  });
});

it('does not take a slightly waisted strip for a rectangle', () => {
  const strip = polygon(mirrored(through(50, 5, 0, 4.99), 'quarter'));
  expect(pointsOf(meshBlank(blank(strip, 2.5, 'quarter')))).toContainEqual([0, expect.closeTo(4.99, 9)]);
});
