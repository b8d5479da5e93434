import { expect, test } from 'vitest';
import { drawInPlot, earingPlot, hasUprightRim, planPlot } from '../../src/report/edgePlots.ts';
import type { Plot } from '../../src/report/plot.ts';
import { modelOf } from '../support/scenes.ts';
import { DISC, shapedFrame, STRIP } from '../support/shapes.ts';

const pointsOf = ({ series }: Plot, k = 0) => Array.from(series[k].x, (x, i) => [x, series[k].y[i]]);
const RADIANS = Math.PI / 180;

/** A cup of radius 30 mm whose wall is 40 + 2 cos 2θ + cos 4θ high, with θ from `rolling`. */
const cup = (rolling: number) => (x: number, y: number, z: number) => {
  const [r, turn] = [Math.hypot(x, y), Math.atan2(y, x) - rolling * RADIANS];
  if (r < 30) return [x, y, z];
  const height = 40 + 2 * Math.cos(2 * turn) + Math.cos(4 * turn);
  return [((30 - z) * x) / r, ((30 - z) * y) / r, (height * (r - 30)) / 30];
};

test.each([
  ['quarter', 0, 'shell'],
  ['quarter', 90, 'solid'],
  ['half', 90, 'shell'],
  ['none', 20, 'shell'],
])('earing and draw-in go all round a %s model rolled at %d°, of %ss', (symmetry, rolling, element) => {
  const set = [`blank.symmetry="${symmetry}"`, `blank.rollingDirection=${rolling}`, `blank.mesh.element="${element}"`];
  const model = modelOf('cup', ...set, DISC, 'blank.mesh.size=3', 'blank.mesh.layers=2');
  const frame = shapedFrame(model, cup(rolling));
  const earing = earingPlot(model, frame);
  const points = pointsOf(earing);
  expect([points[0][0], points.at(-1)![0]]).toEqual([0, 360]);
  points.forEach(([angle, height], k) => {
    // The base's outer face is half a thickness down.
    expect(height).toBeCloseTo(40.5 + 2 * Math.cos(2 * angle * RADIANS) + Math.cos(4 * angle * RADIANS), 1);
    if (k > 0) expect(angle - points[k - 1][0]).toSatisfy((step: number) => step > 0 && step < 6);
  });
  // From −1.5 to 3 mm about the mean.
  expect(earing.series[0].label).toBe('Earing 11.1 % of a mean 40.5 mm');
  for (const [, drawIn] of pointsOf(drawInPlot(model, frame))) expect(drawIn).toBeCloseTo(30, 2);
  for (const [x, y] of pointsOf(planPlot(model, frame), 1)) expect(Math.hypot(x, y)).toBeCloseTo(30, 4);
  expect(hasUprightRim(model, frame)).toBe(true);
  expect(
    hasUprightRim(
      model,
      shapedFrame(model, (x, y, z) => [x, y, z]),
    ),
  ).toBe(false);
});

test('sliding along the edge is no draw-in', () => {
  const model = modelOf('cup', ...STRIP);
  const corner = Math.atan2(10, 40) / RADIANS;
  for (const [angle, drawIn] of pointsOf(
    drawInPlot(
      model,
      shapedFrame(model, (x, y, z) => [0.9 * x, y, z]),
    ),
  )) {
    const fromX = 90 - Math.abs((angle % 180) - 90);
    if (Math.abs(fromX - corner) > 0.1) expect(drawIn).toBeCloseTo(fromX < corner ? 4 : 0, 4);
  }
});

test("in plane strain the draw-in is that of the strip's end", () => {
  const model = modelOf('u-channel', 'blank.mesh.size=10', 'blank.symmetry="none"');
  const { y } = drawInPlot(
    model,
    shapedFrame(model, (x, y, z) => [0.9 * x, y, z]),
  ).series[0];
  expect(Math.max(...Array.from(y))).toBeCloseTo(15, 4);
});

test('a torn edge has gaps, and a trimmed one no draw-in', () => {
  const model = modelOf('cup', DISC, 'blank.mesh.size=4');
  const torn = shapedFrame(model, cup(0), { intact: (x, y) => Number(x < 50 || y > 15) });
  for (const plot of [earingPlot(model, torn), drawInPlot(model, torn)]) {
    const gaps = pointsOf(plot).filter(([, value]) => Number.isNaN(value));
    expect(new Set(gaps.map(([angle]) => Math.round(angle / 90)))).toEqual(new Set([0, 2, 4]));
  }
  const trimmed = shapedFrame(model, cup(0), { intact: (x, y) => (Math.hypot(x, y) > 50 ? -1 : 1) });
  expect(drawInPlot(model, trimmed).caption).toMatch(/trimmed off/);
  for (const [, height] of pointsOf(earingPlot(model, trimmed))) expect(Math.abs(height - 27)).toBeLessThan(6);
});
