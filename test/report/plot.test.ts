import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawPlot, type Plot, plotCsv, plotFile, plotScales, type Series } from '../../src/report/plot.ts';
import { PAPER } from '../../src/study/files.ts';

const series = (x: ArrayLike<number>, y: ArrayLike<number>, more?: Partial<Series>): Series => {
  return { label: 'a', x, y, colour: 'teal', style: 'line', unlisted: true, ...more };
};
const plotOf = (all: Series[], more?: Partial<Plot>): Plot => {
  return { title: 'T', x: { label: 'X', unit: 'mm' }, y: { label: 'Y', unit: '' }, series: all, ...more };
};
/** The points of each stroke of the teal path. */
function strokes(plot: Plot): number[][][] {
  const path = /<path d="([^"]*)"[^>]*stroke="teal"/.exec(drawPlot(plot, 340, 220, PAPER))![1];
  const pointsOf = (run: string) => run.split('L').map((point) => point.split(' ').map(parseFloat));
  return path.split('M').slice(1).map(pointsOf);
}

test('any data lie within the drawing, where the scales say', () => {
  const value = fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((x) => (Math.abs(x) < 1e-30 ? 0 : x));
  const property = fc.property(
    fc.array(fc.tuple(value, value), { minLength: 1 }),
    fc.boolean(),
    (points, equalScales) => {
      const plot = plotOf(
        [
          series(
            points.map(([x]) => x),
            points.map(([, y]) => y),
            { style: 'dots' },
          ),
        ],
        { equalScales },
      );
      const scales = plotScales(plot, 340, 220);
      const dots = strokes(plot).flat();
      for (const [x, y] of points) {
        expect(dots).toContainEqual([Math.round(scales.x(x)), Math.round(scales.y(y))]);
        expect(scales.x(scales.invertX(200))).toBeCloseTo(200, 3);
        expect(scales.y(scales.invertY(100))).toBeCloseTo(100, 3);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('an axis need not include zero, and has round ticks', () => {
  const svg = drawPlot(
    plotOf([series([0, 360], [0.91, 1.04])], { x: { label: '', unit: '', step: 45 } }),
    340,
    220,
    PAPER,
  );
  const labels = (anchor: string) =>
    [...svg.matchAll(new RegExp(`"${anchor}">([\\d.]+)<`, 'g'))].map(([, text]) => text);
  expect(labels('end')).toEqual(['0.90', '0.95', '1.00', '1.05']);
  expect(labels('middle')).toEqual(['0', '90', '180', '270', '360']);
});

test('equal scales keep a circle round', () => {
  const { x, y } = plotScales(plotOf([series([-50, 70], [3, 9])], { equalScales: true }), 500, 220);
  expect(x(1) - x(0)).toBeCloseTo(y(0) - y(1), 9);
});

test('a line breaks at NaN, and is cut where it leaves the axes', () => {
  const plot = plotOf([series([0, 1, NaN, 2, 4, 6], [0, 1, 0, 0, 4, 0])], { y: { label: '', unit: '', max: 2 } });
  const { invertX, invertY } = plotScales(plot, 340, 220);
  const round = (value: number) => Math.round(100 * value) / 100 + 0;
  expect(strokes(plot).map((run) => run.flatMap(([x, y]) => [round(invertX(x)), round(invertY(y))]))).toEqual([
    [0, 0, 1, 1],
    [2, 0, 3, 2],
    [5, 2, 6, 0],
  ]);
});

test('a million dots become one path with a dot a pixel at most', () => {
  const [x, y] = [1, 1.7].map((pace) => new Float32Array(1e6).map((_, i) => Math.sin(pace * i)));
  const dots = strokes(plotOf([series(x, y, { style: 'dots' })])).map(String);
  expect(dots.length).toBeGreaterThan(100);
  expect(new Set(dots).size).toBe(dots.length);
});

test.each([
  ['nothing', [], []],
  ['only gaps', [NaN, 1], [1, Infinity]],
  ['a constant', [3, 3], [0, 0]],
])('%s still gives axes', (_, x, y) => {
  for (const size of [340, 10]) expect(drawPlot(plotOf([series(x, y)]), size, size, PAPER)).not.toMatch(/NaN|Infinity/);
});

test('text stays text in the drawing, the CSV and the name of its file', () => {
  const text = '="><script>&';
  const [axis, x] = [{ label: text, unit: '' }, [0, 1]];
  const plot = plotOf(
    [series(x, x, { label: text, colour: text, unlisted: false }), series(x, x, { label: text, guide: true })],
    {
      title: '../Größe <b>',
      x: axis,
      y: axis,
      rules: [{ axis: 'x', value: 0.5, label: text, colour: text }],
      marks: [{ x: 0, y: 0, label: text, colour: text }],
    },
  );
  const svg = drawPlot(plot, 340, 220, PAPER);
  expect(svg).not.toMatch(/<script|&(?!#\d+;)/);
  expect(svg.match(/&#60;script&#62;&#38;<\/text>/g)).toHaveLength(6);
  expect(plotCsv(plot)).toBe(`"'=""><script>&","'=""><script>&"\n0,0\n1,1\n`);
  expect(plotFile(plot)).toBe('größe-b.csv');
});

test('the CSV has one column of x if the series share it, and else one each', () => {
  const x = [0, 1];
  expect(plotCsv(plotOf([series(x, [2, NaN]), series(x, [4, 5], { label: 'b' })]))).toBe(
    '"X, mm",a: Y,b: Y\n0,2,4\n1,,5\n',
  );
  expect(plotCsv(plotOf([series(x, [2, 3]), series([7], [8], { label: 'b' })]))).toBe(
    '"a: X, mm",a: Y,"b: X, mm",b: Y\n0,2,7,8\n1,3,,\n',
  );
});
