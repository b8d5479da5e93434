import fc from 'fast-check';
import { expect, it } from 'vitest';
import { meshBlank } from '../../src/geometry/blank.ts';
import { blankFromMesh } from '../../src/geometry/imported.ts';
import type { BlankMesh } from '../../src/geometry/mesh.ts';
import { isMirrored, outlineArea } from '../../src/geometry/outline.ts';
import type { Vector } from '../../src/geometry/plane.ts';
import type { Symmetry } from '../../src/geometry/sector.ts';
import { InputError } from '../../src/scene/errors.ts';
import { audit, pointsOf } from './audit.ts';
import { blank, circle, hole, rectangle, through } from './shapes.ts';

/** Faces with nodes of their own, as in STL, after one stray node. */
function soup(faces: Vector[][], height: (point: Vector) => number = () => 7) {
  let next = 1;
  const numbered = faces.map((face) => face.map(() => next++));
  return {
    points: Float64Array.from([900, 900, 900, ...faces.flat().flatMap((point) => [...point, height(point)])]),
    triangles: Uint32Array.from(numbered.filter((face) => face.length === 3).flat()),
    quads: Uint32Array.from(numbered.filter((face) => face.length === 4).flat()),
  };
}

function facesOf(mesh: BlankMesh): Vector[][] {
  const points = pointsOf(mesh);
  const corners = Array.from(mesh.quads, (node) => points[node]);
  return Array.from({ length: corners.length / 4 }, (_, i) => corners.slice(4 * i, 4 * i + 4));
}

function imported(faces: Vector[][], symmetry: Symmetry) {
  const made = blankFromMesh(soup(faces), symmetry);
  return { ...made, ...audit(blank(made.outline, made.size, symmetry, made.holes), made.mesh) };
}

const HOLES = [hole(circle(12)), hole(circle(8), 20), hole(circle(8), -20)];
const plate = (symmetry: Symmetry) => facesOf(meshBlank(blank(rectangle(60, 40, 8), 4, symmetry, HOLES)));
const square = (x: number, y: number, side = 1) => through(x, y, x + side, y, x + side, y + side, x, y + side);

it.each([
  ['none', 'none'],
  ['none', 'half'],
  ['none', 'quarter'],
  ['half', 'half'],
  ['half', 'quarter'],
  ['quarter', 'quarter'],
] as const)('takes a mesh made for symmetry %s as one for %s, with the whole outline', (given, wanted) => {
  const { elements, outline, holes, size } = imported(plate(given), wanted);
  expect(elements).toBe(plate(wanted).length);
  expect(holes).toHaveLength(3);
  expect(outlineArea(outline) / outlineArea(rectangle(60, 40, 8))).toBeCloseTo(1, 2);
  expect(isMirrored(outline, 'x') && isMirrored(outline, 'y')).toBe(true);
  expect(size / Math.sqrt(2130 / plate('none').length)).toBeCloseTo(1, 1);
});

it('mends order, orientation, rounding and triangles', () => {
  const faces = facesOf(meshBlank(blank(circle(40), 4, 'quarter')));
  const change = fc.record({
    flip: fc.boolean(),
    cut: fc.boolean(),
    rank: fc.nat(),
    noise: fc.integer({ min: -9, max: 9 }),
  });
  const changes = fc.array(change, { minLength: faces.length, maxLength: faces.length });
  const property = fc.property(changes, fc.boolean(), (all, hasTriangles) => {
    const changed = all
      .map((entry, i) => ({ ...entry, face: faces[i].map(([x, y]): Vector => [x + 1e-6 * entry.noise, y]) }))
      .sort((a, b) => a.rank - b.rank)
      .flatMap(({ face, flip, cut }) => {
        const [a, b, c, d] = flip ? face.toReversed() : face;
        return cut && hasTriangles
          ? [
              [a, b, c],
              [a, c, d, d],
            ]
          : [[a, b, c, d]];
      });
    const cuts = changed.length - faces.length;
    const { elements, mesh } = imported(changed, 'quarter');
    expect(elements).toBe(cuts === 0 ? faces.length : 4 * faces.length + 2 * cuts);
    const jumps = mesh.quads.slice(1).map((node, i) => Math.abs(node - mesh.quads[i]));
    expect(jumps.sort()[jumps.length >> 1]).toBeLessThan(10);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

it.each([
  [soup([square(0, 0)], ([x]) => x / 10), 'none', /not flat: z runs from 0 to 0\.1 mm/],
  [soup([through(0, 0, 2, 0, 0.5, 0.5, 0, 2)]), 'none', /an inverted face, with the corners \(0, 0\), \(2, 0\)/],
  [soup([square(0, 0), through(0, 0, 1, 0, 2, 0)]), 'none', /a degenerate face/],
  [soup([square(0, 0), through(1, 0, 0.5, 0, 0.5, 1, 1, 1)]), 'none', /overlap at the edge from \(1, 0\) to \(1, 1\)/],
  [soup([square(0, 0), square(3, 0)]), 'none', /several pieces/],
  [soup([square(0, 0, 2), square(2, 0), square(2, 1)]), 'none', /without sharing an edge/],
  [soup([square(0, 0, 2), square(1, 1, 2)]), 'none', /touch or overlap/],
  [soup([square(0, -0.5)]), 'half', /a face across y = 0, at \(0\.5, 0\)/],
  [soup([square(1, 0)]), 'quarter', /no face on the side x > 0 with an edge on x = 0/],
  [soup([square(0, 0), square(0, -1), square(0, -2)]), 'half', /not its own mirror image about y = 0/],
  [soup([]), 'none', /has no faces/],
] as const)('refuses a mesh that makes no blank (%#)', (shell, symmetry, message) => {
  expect(() => blankFromMesh(shell, symmetry)).toThrow(InputError);
  expect(() => blankFromMesh(shell, symmetry)).toThrow(message);
});
