import { expect, it } from 'vitest';
import { sortOut } from '../../src/app/files/laboratory.ts';
import { drawPlot } from '../../src/app/lab/drawPlot.ts';
import { inPageWords, numberOf } from '../../src/app/lab/form.ts';
import { plotCsv, type Plot } from '../../src/app/lab/report.ts';
import { REPORTS } from '../../src/app/lab/reports.ts';
import { builtInMaterials } from '../../src/scene/library.ts';
import { parseMaterial } from '../../src/scene/parse.ts';

const THEME = { page: 'white', text: 'black', muted: 'grey', rule: 'silver' };
const curve = (label: string, x: number[], y: number[]) => ({
  label,
  x: { name: 'strain', unit: '', values: x },
  y: { name: 'stress', unit: 'MPa', values: y },
});

it("tells the laboratory's files from the simulation's", async () => {
  const texts = { 'a.CSV': '', 'b.txt': '', 'path.json': '{"segments": []}', 'scene.json': '{"blank": {}}' };
  const files = Object.entries(texts).map(([name, text]) => new File([text], name));
  const [own, others] = await sortOut(files, false);
  expect(own.map(({ name, section }) => `${name} ${section}`)).toEqual(['a.CSV calibrate', 'path.json paths']);
  expect(others.map(({ name }) => name)).toEqual(['b.txt', 'scene.json']);
  expect((await sortOut(files, true))[1].map(({ name }) => name)).toEqual(['scene.json']);
});

it('refuses a decimal comma, and names a field by its label', () => {
  expect(() => numberOf({ width: '12,5' }, 'width')).toThrow('--width has "12,5"');
  const field = { key: 'gauge-length', label: 'Gauge length' };
  expect(inPageWords('a--b.csv: give --gauge-length.', [field])).toEqual({
    text: 'a--b.csv: give “Gauge length”.',
    named: [field],
  });
});

it('leaves gaps for missing values, in the drawing and in the CSV', () => {
  const curves = [curve('=a', [1, 2, 3], [10, NaN, 30]), curve('b', [1], [0])];
  const plot: Plot = { title: '', axes: ['<x>', 'y'], curves };
  expect(plotCsv(plot)).toBe("'=a: strain,'=a: stress [MPa],b: strain,b: stress [MPa]\n1,10,1,0\n2,,,\n3,30,,\n");
  for (const scale of [undefined, 'log', 'equal'] as const) {
    const svg = drawPlot({ ...plot, scale }, 400, 300, THEME);
    expect(svg).toMatch(/d="M[\d. ]+M[\d. ]+"/);
    expect(svg).not.toMatch(/NaN|Infinity|<x>/);
  }
});

it('follows a path at the chosen stress rate', () => {
  const material = parseMaterial(builtInMaterials.get('aa5182-o')!);
  const [jaumann, logarithmic] = ['jaumann', 'logarithmic'].map((rate) => {
    const [report] = REPORTS.paths({ material, form: { path: 'simple-shear', 'stress-rate': rate } });
    return plotCsv(report.plots[0]);
  });
  expect(jaumann).not.toBe(logarithmic);
});
