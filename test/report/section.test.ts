import { describe, expect, test } from 'vitest';
import { type Section, sectionOf } from '../../src/report/section.ts';
import { sectionPlots } from '../../src/report/sectionPlots.ts';
import { FRAME_CELL } from '../../src/results/frame.ts';
import { modelOf } from '../support/scenes.ts';
import { DISC, rolled, shapedFrame, STRIP } from '../support/shapes.ts';

const ALONG_X = { angle: 0, offset: 0 };
const flat = (x: number, y: number, z: number) => [x, y, z];
const ends = (section: Section) => section.map((piece) => [0, -1].map((at) => Math.round(piece.at(at)!.along) + 0));

/** Lays the blank, of radius 60 mm, on a sphere of that radius without stretching its meridians. */
function dome(x: number, y: number, z: number): number[] {
  const r = Math.hypot(x, y);
  const spread = r && ((60 + z) * Math.sin(r / 60)) / r;
  return [spread * x, spread * y, (60 + z) * Math.cos(r / 60)];
}

describe.each([
  ['quarter', 'shell'],
  ['half', 'shell'],
  ['none', 'shell'],
  ['quarter', 'solid'],
])('%s model of %ss', (symmetry, element) => {
  const set = [`blank.symmetry="${symmetry}"`, `blank.mesh.element="${element}"`, 'blank.mesh.layers=3'];
  const disc = modelOf('cup', ...set, DISC, 'blank.mesh.size=3');
  const strip = modelOf('cup', ...set, ...STRIP);

  test('any plane cuts a dome in one arc of a circle', () => {
    const frame = shapedFrame(disc, dome);
    for (const angle of [0, 30, 45, 90, 135, 180, 270]) {
      for (const offset of [0, 17, -30]) {
        const section = sectionOf(disc, frame, { angle, offset });
        expect(section).toHaveLength(1);
        const radius = Math.sqrt(60 ** 2 - offset ** 2);
        const arc = 2 * radius * Math.acos((60 * Math.cos(1)) / radius);
        expect(section[0].at(-1)!.distance / arc).toBeCloseTo(1, 2);
        const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
        const worst = (error: (point: Section[0][0]) => number) => Math.max(...section[0].map(error).map(Math.abs));
        expect(worst(({ along, z }) => Math.hypot(along, z) - radius)).toBeLessThan(0.1);
        expect(worst(({ x, y }) => y * cos - x * sin - offset)).toBeLessThan(2e-4);
        expect(section[0].every(({ along }, k, all) => k === 0 || along > all[k - 1].along)).toBe(true);
      }
    }
  });

  test('a plane on mesh lines or on a free edge follows an undercut once, with the thickness of its elements', () => {
    const frame = shapedFrame(strip, rolled(15), { thickness: (x) => 1 - Math.abs(x) / 100 });
    for (const offset of [0, 2, -2, 10, -10]) {
      const [piece, ...others] = sectionOf(strip, frame, { angle: 0, offset });
      expect(others).toEqual([]);
      expect(piece).toHaveLength(81);
      piece.forEach(({ distance, thickness, element }, k) => {
        expect(distance).toBeCloseTo(k * 15 * Math.sin(1 / 15), 3);
        if (k % 40 > 0) expect(thickness).toBeCloseTo(1 - Math.abs(k - 40) / 100, 5);
        if (k % 2) expect(frame.cells[FRAME_CELL.stride * element + FRAME_CELL.thickness]).toBe(thickness);
      });
    }
    expect(sectionOf(strip, frame, { angle: 0, offset: 10.01 })).toEqual([]);
  });

  test('cracks and trimming leave gaps, across which the distance runs on', () => {
    const intact = (x: number) => (Math.abs(x) > 30 ? -1 : Number(Math.abs(Math.abs(x) - 11) > 0.5));
    const section = sectionOf(strip, shapedFrame(strip, flat, { intact }), ALONG_X);
    expect(ends(section)).toEqual([
      [-30, -12],
      [-10, 10],
      [12, 30],
    ]);
    for (const { distance, along } of section.flat()) expect(distance).toBeCloseTo(along + 30, 4);
  });
});

test('a hole leaves a gap', () => {
  const model = modelOf('cup', DISC, 'blank.mesh.size=4', 'blank.holes=[{"type":"circle","diameter":20}]');
  expect(ends(sectionOf(model, shapedFrame(model, flat), { angle: 90, offset: 0 }))).toEqual([
    [-60, -10],
    [10, 60],
  ]);
});

test('a stack that has lost its upper solid is cut through what is left', () => {
  const model = modelOf('cup', ...STRIP, 'blank.mesh.element="solid"', 'blank.mesh.layers=2');
  const [piece] = sectionOf(model, shapedFrame(model, flat, { intact: (_, __, layer) => 1 - layer }), ALONG_X);
  expect(new Set(piece.map(({ z, element }) => `${z} ${element % 2}`))).toEqual(new Set(['-0.25 0']));
});

test('the profile has the true thickness, and the thinnest point is ringed', () => {
  const model = modelOf('cup', ...STRIP);
  const even = sectionPlots(model, sectionOf(model, shapedFrame(model, rolled(15)), ALONG_X)).profile.series[0];
  const radii = Array.from(even.x, (x, k) => Math.hypot(x, even.y[k] - 15).toFixed(2));
  expect(new Set(radii)).toEqual(new Set(['14.50', '15.50']));

  const necked = shapedFrame(model, flat, { thickness: (x) => (Math.abs(x - 11) < 0.5 ? 0.75 : 1) });
  const { thickness } = sectionPlots(model, sectionOf(model, necked, ALONG_X));
  expect(thickness.marks).toEqual([{ x: expect.closeTo(29, 4), y: 0.75, label: '0.750 mm' }]);
  expect(sectionPlots(model, []).profile.caption).toBe('The plane misses the part.');
});
