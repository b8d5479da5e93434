import { describe, expect, test } from 'vitest';
import { FRAME_CELL, FRAME_NODE, type Frame } from '../../src/results/frame.ts';
import { watchWrinkles } from '../../src/results/verdict.ts';
import { highestWrinkle } from '../../src/results/wrinkles.ts';
import { modelOf } from '../support/scenes.ts';

type Shape = (x: number, y: number) => number[];

/** A disc of 119 mm whose mid-surface has been mapped by `shape`. */
function shaped(shape: Shape, ...set: string[]) {
  const model = modelOf('cup', 'blank.mesh.size=1', ...set);
  const nodes = new Float32Array(model.nodeCount * FRAME_NODE.stride);
  for (let node = 0; node < model.nodeCount; node++) {
    const [x, y] = model.positions.subarray(3 * Math.floor(node / model.levels));
    const point = shape(x, y);
    const [a, b] = [shape(x + 1e-5, y), shape(x, y + 1e-5)].map((moved) => moved.map((value, i) => value - point[i]));
    const normal = [1, 2, 0].map((i) => a[i] * b[(i + 1) % 3] - a[(i + 1) % 3] * b[i]);
    const director = normal.map((value) => value / Math.hypot(...normal));
    const height = model.levels > 1 ? (node % model.levels) / model.layers - 0.5 : 0;
    nodes.set([...point.map((value, i) => value + height * director[i]), 1, ...director], FRAME_NODE.stride * node);
  }
  return [model, { nodes, cells: new Float32Array(model.elementCount * FRAME_CELL.stride).fill(1) }] as const;
}

const heightOf = (shape: Shape, ...set: string[]) => highestWrinkle(...shaped(shape, ...set), [])?.height ?? 0;

/** Waves 24 mm long and 0.6 mm from crest to trough, along a direction that is scaled by `stretch`. */
const ripple = (along: number) => 0.3 * Math.cos((2 * Math.PI * along) / 24);
const waves =
  (stretch: number, degrees = 0): Shape =>
  (x, y) => {
    const [c, s] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const along = stretch * (c * x + s * y);
    return [along, (c * y - s * x) / stretch, ripple(along)];
  };

describe('the highest wrinkle', () => {
  test.each([
    ['a quarter of shells', waves(0.9)],
    ['solids', waves(0.9), 'blank.mesh.element=solid'],
    ['a whole blank, aslant to the mesh', waves(0.9, 35), 'blank.symmetry=none'],
  ])('is the height of a sine wave in %s', (_, shape, ...set) => {
    expect(Math.abs(heightOf(shape, ...set) / 0.6 - 1)).toBeLessThan(0.06);
  });

  test('is found round a drawn flange', () => {
    const flange: Shape = (x, y) => {
      const [radius, angle] = [Math.hypot(x, y), Math.atan2(y, x)];
      const drawn = radius > 40 ? Math.sqrt(radius ** 2 - 500) / radius : Math.sqrt(1100) / 40;
      return [drawn * x, drawn * y, 1e-7 * radius ** 4 * Math.cos(8 * angle)];
    };
    // At the rim, 2 × 1e-7 × 59⁴. A tapering wave twists at its inflections, which are then left out.
    expect(Math.abs(heightOf(flange) / 2.42 - 1)).toBeLessThan(0.2);
  });

  test('is none where the sheet is stretched across ribs', () => expect(heightOf(waves(1.1))).toBe(0));

  test('is none in a step, which bends only there and back', () => {
    expect(heightOf((x, y) => [0.8 * x, y / 0.8, 2 * Math.tanh((x - 30) / 6)], 'blank.symmetry=none')).toBe(0);
  });

  test('is none on a tool with the same waves, but is one on a flat tool', () => {
    const sheet = shaped(waves(0.9));
    expect(highestWrinkle(...sheet, [([x, , z]) => z - ripple(x) + 0.5])).toBeUndefined();
    expect(highestWrinkle(...sheet, [([, , z]) => z + 0.8])?.height).toBeGreaterThan(0.55);
  });
});

test('a wave that is still elastic counts only once the tools have stopped', () => {
  const [model, yielded] = shaped(waves(0.9));
  const elastic = {
    ...yielded,
    cells: yielded.cells.map((value, i) => (i % FRAME_CELL.stride === FRAME_CELL.plasticStrain ? 0 : value)),
  };
  const seen = (frame: typeof yielded, moving: boolean) => watchWrinkles(model, [], frame as Frame, [], moving).length;
  expect([seen(elastic, true), seen(elastic, false), seen(yielded, true)]).toEqual([0, 1, 1]);
});
