import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { estimateElements, meshBlank, type Blank } from '../../src/geometry/blank.ts';
import type { Vector } from '../../src/geometry/plane.ts';
import { InputError } from '../../src/scene/errors.ts';
import { audit, pointsOf } from './audit.ts';
import { blank, blanks, circle, hole, mirrored, polar, polygon, rectangle, through } from './shapes.ts';

const measure = (part: Blank) => audit(part, meshBlank(part));
const nodes = (part: Blank) => pointsOf(meshBlank(part));
const asSet = (points: Vector[]) => new Set(points.map(String));
const distinct = (values: number[]) => new Set(values.map((value) => value.toFixed(9))).size;

const WAISTED = polygon(mirrored(through(15, 5, 10, 5, 0, 4.5), 'quarter'));
const FILLET = Array.from({ length: 13 }, (_, i): Vector => {
  const angle = 0.05 * (12 - i);
  return [25 + 20 * Math.sin(angle), 26.25 - 20 * Math.cos(angle)];
});
const DOG_BONE = polygon(mirrored([[60, FILLET[0][1]], ...FILLET], 'quarter'));
const SPLINE = polygon(polar(400, (angle) => 40 + 8 * Math.cos(3 * angle) + 4 * Math.sin(5 * angle)));
const PLATE = rectangle(60, 40);

it.each([
  ['a quarter cup', blank(circle(119), 1.5, 'quarter')],
  ['a coarse disc', blank(circle(119), 10)],
  ['a disc with a small hole', blank(circle(100), 1.5, 'half', [hole(circle(10))])],
  ['a ring', blank(circle(100), 2, 'none', [hole(circle(60))])],
  ['a rounded rectangle', blank(rectangle(100, 70, 20), 3, 'half')],
  ['a stadium', blank(rectangle(40, 20, 10), 2)],
  ['a dog-bone', blank(DOG_BONE, 1, 'half')],
  ['an octagon', blank(polygon(mirrored(through(50, 30, 30, 50), 'quarter')), 2, 'quarter')],
  ['a rounded L', blank(polygon(through(0, 0, 60, 0, 60, 25, 27, 25, 27, 53, 0, 53), 4), 2)],
  ['a sampled spline', blank(SPLINE, 2.5)],
  ['holes on the cuts', blank(PLATE, 1, 'quarter', [hole(circle(12)), hole(circle(8), 20), hole(circle(8), -20)])],
])('meshes %s with nearly square elements of the size asked for', (_, part) => {
  const mesh = measure(part);
  expect(Math.abs(mesh.elements / estimateElements(part) - 1)).toBeLessThan(0.25);
  expect(mesh.smallestAngle).toBeGreaterThan(44);
  expect(mesh.largestAngle).toBeLessThan(142);
  expect(mesh.meanSkew).toBeLessThan(9);
  expect(mesh.shortestEdge).toBeGreaterThan(0.4);
  expect(mesh.longestEdge).toBeLessThan(2.2);
});

it('meshes random outlines with holes and symmetry', { timeout: 120_000 }, () => {
  fc.assert(
    fc.property(blanks, (part) => {
      const mesh = measure(part);
      const smallest = Math.min(30, 0.7 * mesh.sharpestTip);
      expect(mesh.smallestAngle).toBeGreaterThan(smallest);
      expect(mesh.largestAngle).toBeLessThan(180 - smallest);
      expect(mesh.longestEdge).toBeLessThan(2.6);
      expect(mesh.sag).toBeLessThan(0.25);
    }),
    { seed: 2, numRuns: 60, endOnFailure: true },
  );
});

describe('a round blank', () => {
  const quarter = nodes(blank(circle(119), 1.5, 'quarter'));

  it('is made of whole circles of nodes from 40 % of its radius outwards', () => {
    const outer = quarter.filter((point) => Math.hypot(...point) > 0.399 * 59.5);
    const radii = distinct(outer.map((point) => Math.hypot(...point)));
    expect(radii * distinct(outer.map(([x, y]) => Math.atan2(y, x)))).toBe(outer.length);
    expect(radii).toBeGreaterThan((0.6 * 59.5) / 1.5);
  });

  it('mirrors exactly about the 45° line', () => {
    expect(asSet(quarter.map(([x, y]) => [y, x]))).toEqual(asSet(quarter));
  });

  it('keeps rings round a concentric hole', () => {
    const ring = nodes(blank(circle(100), 2, 'quarter', [hole(circle(60))]));
    expect(distinct(ring.map((point) => Math.hypot(...point)))).toBe(11);
  });
});

describe('grids', () => {
  it('divide a rectangle evenly', () => {
    expect(measure(blank(rectangle(11, 1), 1))).toMatchObject({ elements: 11, shortestEdge: 1, longestEdge: 1 });
  });

  it('halve with the size on a strip, in straight columns', () => {
    const strips = [0.5, 0.25, 0.125].map((size) => blank(WAISTED, size, 'quarter'));
    expect(strips.map((strip) => measure(strip).elements)).toEqual([30 * 9, 60 * 18, 120 * 36]);
    expect(strips.map((strip) => distinct(nodes(strip).map(([x]) => x)))).toEqual([31, 61, 121]);
  });

  it('follow the fillets of a dog-bone', () => {
    const points = nodes(blank(DOG_BONE, 1.25, 'quarter'));
    expect(points).toHaveLength(6 * distinct(points.map(([x]) => x)));
  });
});

it.each([
  ['a disc', circle(60), []],
  ['a plate with a hole', PLATE, [hole(circle(16))]],
])('meshes all of %s as four mirrored quarters', (_, outline, holes) => {
  const quarter = nodes(blank(outline, 2, 'quarter', holes));
  expect(asSet(nodes(blank(outline, 2, 'none', holes)))).toEqual(asSet(mirrored(quarter, 'quarter')));
});

it('repeats an unstructured mesh exactly, with near numbers on near nodes', () => {
  const mesh = meshBlank(blank(SPLINE, 3));
  expect(meshBlank(blank(SPLINE, 3))).toEqual(mesh);
  const jumps = mesh.quads.slice(1).map((node, i) => Math.abs(node - mesh.quads[i]));
  expect(jumps.sort()[jumps.length >> 1]).toBeLessThan(10);
});

describe('small features', () => {
  const slotted = (width: number) =>
    polygon(through(0, 0, 40, 0, 40, 30, 20 + width, 30, 20 + width, 15, 20, 15, 20, 30, 0, 30));

  it.each([
    ['a hole under an element wide', blank(PLATE, 2, 'none', [hole(circle(1), 5, 3)])],
    ['a narrow slot', blank(slotted(0.5), 2)],
    ['a narrow ligament', blank(PLATE, 2, 'none', [hole(circle(16), 3, 11.5)])],
    ['a tip of 6°', blank(polygon(through(0, 0, 100, 0, 100, 10.5)), 2)],
  ])('resolves %s with small elements there alone', (_, part) => {
    const mesh = measure(part);
    expect(mesh.shortestEdge).toBeLessThan(0.3);
    expect(mesh.elements).toBeLessThan(1.6 * estimateElements(part));
  });

  it('keeps a hole under an element wide open', () => {
    const onHole = nodes(blank(PLATE, 2, 'none', [hole(circle(1), 5, 3)])).filter(
      ([x, y]) => Math.abs(Math.hypot(x - 5, y - 3) - 0.5) < 1e-9,
    );
    expect(onHole.length).toBeGreaterThanOrEqual(8);
  });

  it('spends no tiny elements on a tiny corner radius', () => {
    const ell = polygon(through(0, 0, 40, 0, 40, 20, 20, 20, 20, 40, 0, 40), 0.1);
    expect(measure(blank(ell, 2)).shortestEdge).toBeGreaterThan(0.9);
  });

  it.each([
    [blank(PLATE, 2, 'none', [hole(circle(0.1), 5, 3)]), /blank\.mesh\.size is 2 mm.* hole near \(5/],
    [blank(circle(40), 2, 'none', [hole(circle(0.1))]), /blank\.mesh\.size is 2 mm.* hole near/],
    [blank(slotted(0.02), 2), /blank\.mesh\.size.* short edge near \(20\.01, 15\)/],
    [blank(PLATE, 2, 'none', [hole(circle(16), 3, 11.98)]), /blank\.mesh\.size.* narrow ligament/],
    [blank(polygon(through(0, 0, 100, 0, 100, 2)), 2), /tip of 1\.1° at \(0, 0\)/],
  ])('refuses what it cannot resolve (%#)', (part, message) => {
    expect(() => meshBlank(part)).toThrow(InputError);
    expect(() => meshBlank(part)).toThrow(message);
  });
});
