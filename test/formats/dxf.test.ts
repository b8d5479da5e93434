import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readDxf, type DxfOptions } from '../../src/formats/dxf.ts';
import { meshBlank } from '../../src/geometry/blank.ts';
import { boundsOf, isMirrored, signedDistance } from '../../src/geometry/outline.ts';
import { angleBetween, lerp, minus, polygonArea, type Vector } from '../../src/geometry/plane.ts';
import { InputError } from '../../src/scene/errors.ts';
import { audit } from '../geometry/audit.ts';
import { blank, circle, hole, polar, polygon, rectangle, through } from '../geometry/shapes.ts';
import { arc, at, block, bulgy, drawing, line, record, ring, section } from './dxfText.ts';

const read = (text: string | Uint8Array, options: Partial<DxfOptions> = {}) =>
  readDxf(typeof text === 'string' ? Buffer.from(text) : text, { file: 'part.dxf', ...options });
const loopOf = (...entities: string[]) => read(drawing(entities)).loops[0];
const box = (loop: Vector[]) => Object.values(boundsOf(loop)).flat() as number[];
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 1.5) as number);
const withMiddles = (loop: Vector[]) => loop.flatMap((p, i) => [p, lerp(p, loop[(i + 1) % loop.length], 0.5)]);

const QUARTER = Math.tan(Math.PI / 8);
// prettier-ignore
const ROUNDED = bulgy([[50, -20], [50, 20, QUARTER], [35, 35], [-35, 35, QUARTER], [-50, 20], [-50, -20, QUARTER], [-35, -35], [35, -35, QUARTER]]);
// prettier-ignore
const DEE = [[10, 0, 1], [10, 20]];
const NURBS_CIRCLE = record(
  'SPLINE',
  ...[71, 2, ...[0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4].flatMap((knot) => [40, knot])],
  ...through(20, 0, 20, 20, 0, 20, -20, 20, -20, 0, -20, -20, 0, -20, 20, -20, 20, 0).flatMap((point, i) => [
    ...at(10, point),
    ...[41, i % 2 ? Math.SQRT1_2 : 1],
  ]),
);
const BELOW = [230, -1];

describe('curves', () => {
  it.each([
    ['a circle', [ring([0, 0], 20)], circle(40)],
    ['two unequal arcs', [arc([0, 0], 20, 17, 140), arc([0, 0], 20, 140, 17)], circle(40)],
    ['a rational spline', [NURBS_CIRCLE], circle(40)],
    ['a bulged polyline', [ROUNDED], rectangle(100, 70, 15)],
  ])('samples %s within the tolerance, and meshes it as the exact shape', (_, entities, exact) => {
    const loop = loopOf(...entities);
    const sag = Math.max(...withMiddles(loop).map((point) => Math.abs(signedDistance(exact, ...point))));
    expect(sag).toBeLessThan(0.01);
    expect(sag).toBeGreaterThan(0.005);
    const [mesh, wanted] = [polygon(loop), exact].map((outline) => meshBlank(blank(outline, 3.1, 'quarter')));
    expect(mesh.quads).toEqual(wanted.quads);
    expect([...mesh.points]).toEqual([...wanted.points].map((value) => expect.closeTo(value, 2) as number));
  });

  it('turns by 10° at most, however small the curve', () => {
    const loop = read(drawing([ROUNDED, ring([3, 4], 0.5)])).loops[1];
    const steps = loop.map((point, i) => minus(loop[(i + 1) % loop.length], point));
    expect(Math.max(...steps.slice(1).map((step, i) => angleBetween(steps[i], step)))).toBeLessThan(0.175);
  });

  it('passes a spline through its fit points, smoothly', () => {
    const points = polar(12, () => 30);
    const loop = loopOf(record('SPLINE', 70, 1, ...at(11, ...points)));
    for (const point of points) expect(signedDistance(polygon(loop), ...point)).toBeCloseTo(0, 6);
    for (const point of loop) expect(Math.hypot(...point)).toBeCloseTo(30, 1);
  });

  it('follows the end tangents of a fitted spline', () => {
    const hump = record('SPLINE', ...at(12, [0, 2]), ...at(13, [0, -1]), ...at(11, [0, 0], [40, 0]));
    // Hermite's cubic rises to a quarter of the chord.
    expect(box(loopOf(hump, line([0, 0], [40, 0])))).toEqual(near([0, 0, 40, 10]));
  });

  it('reads a periodic spline over its valid knots only', () => {
    const controls = through(30, 0, 0, 30, -30, 0, 0, -30, 30, 0, 0, 30, -30, 0);
    const knots = Array.from({ length: 11 }, (_, i) => [40, i]).flat();
    expect(box(loopOf(record('SPLINE', 71, 3, ...knots, ...at(10, ...controls))))).toEqual(near([-20, -20, 20, 20]));
  });

  const vertices = DEE.map(([x, y, bulge = 0]) => record('VERTEX', 10, x, 20, y, 42, bulge)).join('');
  const halfEllipse = record('ELLIPSE', ...at(10, [5, 0]), ...at(11, [20, 0]), 40, 0.5, 41, 0, 42, Math.PI, ...BELOW);
  it.each([
    ['a polyline', [bulgy(DEE, ...BELOW)], [-20, 0, -10, 20]],
    ['an old polyline', [record('POLYLINE', 70, 1, ...BELOW), vertices, record('SEQEND')], [-20, 0, -10, 20]],
    ['an arc', [arc([10, 10], 10, -90, 90, ...BELOW), line([-10, 0], [-10, 20], ...BELOW)], [-20, 0, -10, 20]],
    ['an ellipse', [halfEllipse, line([-15, 0], [25, 0])], [-15, -10, 25, 0]],
  ])('mirrors %s whose extrusion is −z', (_, entities, bounds) => {
    expect(box(loopOf(...entities))).toEqual(near(bounds));
  });
});

describe('the drawing', () => {
  it('places nested blocks and arrays', () => {
    const blocks = section('BLOCKS', [
      block('Dee', [10, 0], bulgy(DEE)),
      block('turned', [0, 0], record('INSERT', 2, 'DEE', ...at(10, [1, 2]), 41, 0.5, 50, 90)),
    ]);
    const array = record('INSERT', 2, 'turned', ...at(10, [30, 0]), 70, 2, 44, 25, ...BELOW);
    const holes = read(drawing([ring([0, 0], 100), array], blocks)).loops.slice(1);
    expect(holes.map(box).sort((a, b) => a[0] - b[0])).toEqual([near([-56, 2, -36, 7]), near([-31, 2, -11, 7])]);
  });

  it('converts its unit, and lists once what it skips', () => {
    const entities = [ring([0, 0], 1), record('TEXT'), record('HATCH'), record('TEXT'), ring([0, 0], 9, 67, 1)];
    const { loops, warnings } = read(drawing(entities, section('HEADER', [], 9, '$INSUNITS', 70, 1)));
    expect(loops.map(box)).toEqual([near([-25.4, -25.4, 25.4, 25.4])]);
    expect(warnings).toEqual([
      expect.stringContaining('inches'),
      'part.dxf: skipped 2 TEXT, 1 HATCH, 1 in paper space',
    ]);
  });

  it('reads one layer, or all that are shown', () => {
    const entities = [ring([0, 0], 10, 8, 'Außen'), line([-20, 0], [20, 0], 8, 'axes')];
    expect(read(Buffer.from(drawing(entities), 'latin1'), { layer: 'außen' }).loops).toHaveLength(1);
    expect(read(drawing(entities, section('TABLES', [record('LAYER', 2, 'AXES', 62, -7)]))).loops).toHaveLength(1);
    expect(() => read(drawing(entities))).toThrow(/open.*set "layer" to one of "Außen", "axes"/);
    expect(() => read(drawing(entities), { layer: 'cut' })).toThrow(/layer "cut" has no outline.*"Außen", "axes"/);
  });

  it('is exactly symmetric however its curves were cut, and meshes up to exact cuts', () => {
    const ellipse = (start: number, end: number) =>
      record('ELLIPSE', ...at(10, [0, 0]), ...at(11, [40, 0]), 40, 0.6, 41, start, 42, end);
    const entities = [ellipse(0.3, 2), ellipse(2, 0.3), ring([20.0001, 0], 6), arc([-20, 0], 6, 33, 393)];
    const [outline, ...holes] = read(drawing(entities)).loops.map((loop) => polygon(loop));
    expect([isMirrored(outline, 'x'), isMirrored(outline, 'y')]).toEqual([true, true]);
    const part = blank(outline, 2, 'quarter');
    expect(audit(part, meshBlank(part)).smallestAngle).toBeGreaterThan(50);
    const { points } = meshBlank({ ...part, holes: holes.map((shape) => hole(shape)) });
    expect(points.filter((value) => value !== 0 && value < 0.5)).toHaveLength(0);
  });

  it('keeps a real asymmetry', () => {
    // prettier-ignore
    const loop = loopOf(bulgy([[-30, -10], [30, -10], [30, 10.05], [-30, 10]]));
    expect(loop).toEqual(through(-30, -10, 30, -10, 30, 10.05, -30, 10));
  });
});

describe('properties', () => {
  const edge = fc.record({
    radius: fc.integer({ min: 30, max: 45 }),
    bulge: fc.constantFrom(0, 0, -0.1, 0.05, 0.15),
    reversed: fc.boolean(),
    copies: fc.constantFrom(1, 1, 2),
    miss: fc.integer({ min: -4, max: 4 }),
    rank: fc.nat(),
  });

  it('chains pieces in any order and direction, with gaps and repeats, to the area drawn', () => {
    const property = fc.property(fc.array(edge, { minLength: 4, maxLength: 9 }), (edges) => {
      const corners = polar(edges.length, (angle) => edges[Math.round((angle * edges.length) / 2 / Math.PI)].radius);
      let area = polygonArea(corners);
      const pieces = edges.flatMap(({ bulge, reversed, copies, miss, rank }, i) => {
        const [from, to] = [corners[i], corners[(i + 1) % corners.length]];
        const [turn, chord] = [4 * Math.atan(bulge), Math.hypot(...minus(to, from))];
        if (bulge !== 0) area += ((chord / 2 / Math.sin(turn / 2)) ** 2 * (turn - Math.sin(turn))) / 2;
        return Array.from({ length: copies }, (_, copy) => {
          const ends: Vector[] = [from, [to[0] + miss / 1000, to[1]]];
          const sign = reversed === (copy === 0) ? -1 : 1;
          const [a, b] = sign < 0 ? ends.reverse() : ends;
          const text = bulge ? record('LWPOLYLINE', ...at(10, a), 42, sign * bulge, ...at(10, b)) : line(a, b);
          return { rank: rank * (copy + 1), text };
        });
      });
      const { loops } = read(drawing(pieces.sort((a, b) => a.rank - b.rank).map((piece) => piece.text)));
      expect(loops).toHaveLength(1);
      // No chord strays more than 0.01 mm, along less than 300 mm.
      expect(Math.abs(polygonArea(loops[0]) - area)).toBeLessThan(3);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  const SAMPLE = drawing([ROUNDED, NURBS_CIRCLE, arc([35, 0], 5, 0, 180), line([30, 0], [40, 0])]);

  it('names the line at which any truncated file ends', () => {
    const property = fc.property(fc.integer({ min: 1, max: SAMPLE.length - 2 }), (length) => {
      expect(() => read(SAMPLE.slice(0, length))).toThrow(/^part\.dxf, line \d+: .*cut short/);
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });

  it('gives finite loops or an InputError whatever line is damaged', () => {
    const lines = SAMPLE.split('\n');
    const damage = fc.constantFrom([], [''], ['x'], ['0'], ['-1'], ['1e8'], ['1e300'], ['1e-300'], ['10', '10']);
    const property = fc.property(fc.nat(lines.length - 1), damage, (index, replacement) => {
      try {
        return read(lines.toSpliced(index, 1, ...replacement).join('\n'))
          .loops.flat(2)
          .every(Number.isFinite);
      } catch (error) {
        return error instanceof InputError && error.message.startsWith('part.dxf');
      }
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });
});

const insert = (...groups: number[]) => record('INSERT', 2, 'a', ...groups);
const blockOf = (entity: string) => section('BLOCKS', [block('a', [0, 0], entity)]);
it.each([
  [drawing([arc([0, 0], 10, 0, 359)]), /line 6: the outline is open: this ARC ends at \(10, 0\).* 0\.1745 mm away/],
  [drawing([ring([0, 0], 10), ring([30, 0], 5)]), /line 14: .*several separate outlines.*\(35, 0\).*line 6/],
  [drawing([ring([0, 0], 10), ring([0, 0], 5), ring([0, 0], 2)]), /line 22: .*several separate outlines/],
  [drawing([ring([0, 0], 10), ring([9, 1], 5)]), /line 14: the loop of this CIRCLE meets that of line 6/],
  [drawing([ring([0, 0], 10), line([10, 0], [20, 0])]), /line 14: the outline branches at \(10, 0\)/],
  [drawing([ring([0, 0], 10, 210, 1, 230, 0)]), /line 6: this CIRCLE is not parallel to the xy plane/],
  [drawing([record('CIRCLE', 10, 0, 20, 0, 40, '1,5')]), /line 12: group 40 of this CIRCLE is "1,5"/],
  [drawing([record('CIRCLE', 10, 0, 20, 0)]), /line 6: this CIRCLE lacks its group 40/],
  [drawing([record('SPLINE', 71, 1, ...at(10, [0, 0], [1, 1]))]), /line 6: .*needs 4 knots but has 0/],
  [drawing([record('TEXT')]), /has no outline.*1 TEXT/],
  [drawing([insert()]), /line 6: .*block "a", which the file does not define/],
  [drawing([insert()], blockOf(insert())), /contains itself/],
  [drawing([insert(70, 30000, 71, 30000)], blockOf(ring([0, 0], 1))), /more pieces than the limit/],
  [drawing([ring([0, 0], 1e8)]), /line 6: .*more points than the limit/],
  ['AutoCAD Binary DXF\r\n\x1a\0', /line 1: this is a binary DXF/],
  ['solid part\nfacet', /line 1: .*not a DXF file/],
  [new Uint8Array(33e6), /33 MB is over/],
])('refuses a faulty file (%#)', (text, message) => {
  expect(() => read(text)).toThrow(InputError);
  expect(() => read(text)).toThrow(message);
});
