import { expect, test } from 'vitest';
import type { CalibrationOptions } from '../../../src/lab/calibration/index.ts';
import { InputError } from '../../../src/scene/errors.ts';
import { csv, engineering, fit, tension, trueCsv, voce } from './curves.ts';

const truth = tension(voce, { count: 20 });
const rows = engineering(truth);
const HEADING = 'Engineering strain,Engineering stress (MPa)';
const clean = csv(HEADING, rows);
const percent = rows.map(([x, y]) => [100 * x, y]);
const commas = (table: readonly (readonly number[])[]) =>
  table.map((row) => row.map((x) => String(x).replace('.', ',')));
const german = csv('Zugversuch Nr. 7\nProbenlänge;80;mm\n\nDehnung;Spannung\n%;N/mm²', commas(percent), ';');
const forces = csv(
  'Zeit\tWeg\tKraft\ns\tmm\tkN',
  rows.map(([x, y], i) => [i, 80 * x, 0.024 * y]),
  '\t',
);
const SIZE = { width: 20, thickness: 1.2, gaugeLength: 80 };
const withRows = (...extra: unknown[][]) => csv(HEADING, [...rows.slice(0, 50), ...extra, ...rows.slice(50)]);
const toe = [0, 1, 2, 3, 4].map((i) => [0.001 * i, 0.4 * i * i]);

type Case = [name: string, contents: string | Uint8Array, options?: CalibrationOptions];

test.each<Case>([
  ['a clean file', clean],
  ['true values', trueCsv(truth)],
  ['true values by flag', csv('strain,stress', truth), { measure: 'true' }],
  [
    'both measures',
    csv(
      '"Tstrain","Tstress","Estrain","Estress"',
      truth.map((row, i) => [...row, ...rows[i]]),
    ),
  ],
  ['German in UTF-8 with a mark', `\uFEFF${german}`],
  ['Latin-1 and CRLF', Buffer.from(german.replaceAll('\n', '\r\n'), 'latin1')],
  ['UTF-16', Buffer.from(`\uFEFF${german}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(german, 'utf16le').swap16()],
  [
    'quoted decimal commas',
    csv(
      'strain (%),stress',
      commas(percent).map((row) => row.map((cell) => `"${cell}"`)),
    ),
  ],
  ['spaces', csv('strain [%]  stress [MPa]', percent, '   ')],
  ['no headings', csv('', rows)],
  ['per cent without a unit', csv('strain,stress', percent)],
  [
    'per cent in the cells',
    csv(
      'stress,strain',
      percent.map(([x, y]) => [y, `${x}%`]),
    ),
  ],
  [
    'ksi',
    csv(
      'strain_pct,stress_ksi',
      percent.map(([x, y]) => [x, y / 6.894757]),
    ),
  ],
  ['force and extension', forces, SIZE],
  [
    'thousands',
    csv(
      'Weg [mm];Kraft [N]',
      rows.map(([x, y]) => [80 * x, 24 * y].map((v) => v.toLocaleString('de', { maximumFractionDigits: 7 }))),
      ';',
    ),
    SIZE,
  ],
  [
    'columns by flag',
    csv(
      'a,b,c',
      percent.map(([x, y], i) => [y, i, x]),
    ),
    { columns: ['c', '1'], units: ['%', 'MPa'] },
  ],
  [
    'fillers',
    withRows([], ['', ''], ['NaN', 'N/A'], [0.02, '#NV'], [-9999, -9999], [-9999, -9999], [0.02, 9.9e37], [0, 0]),
  ],
  ['a gap in the first row', csv('strain,stress', [['NaN', 0], ...rows])],
  [
    'a space after each comma',
    csv(
      't, strain, stress',
      rows.map((row, i) => [i, ...row]),
      ', ',
    ),
  ],
  ['a spike', withRows([rows[50][0], 2000])],
  ['headings on every page, and a footer', `${withRows([HEADING])}\n0,0\n0,0\nMaximum,280`],
  ['a slack start', csv(HEADING, [...toe, ...rows.slice(2).map(([x, y]) => [x + 0.0045, y])])],
])('%s gives the constants', (_, contents, options) => {
  const { constants } = fit(contents, { law: 'voce', ...options });
  [70000, 150, 210, 12].forEach((value, i) => expect(constants[i].value / value).toBeCloseTo(1, 3));
});

test('values without a label are engineering values, with a warning', () => {
  expect(fit(csv('strain,stress', rows)).warnings.join()).toMatch(/engineering.*--measure true/);
  expect(fit(clean).warnings).toEqual([]);
});

test('a time column gives the rate', () => {
  const timed = csv(
    'Time (min),True strain,True stress',
    truth.map(([x, y]) => [x / 0.02 / 60, x, y]),
  );
  expect(fit(timed).curves[0].notes).toContain('The strain rate is 0.020/s.');
});

test.each<[string, string, RegExp, CalibrationOptions?]>([
  ['force without a section', forces, /--width and --thickness/],
  ['extension without a length', forces, /--gauge-length/, { width: 20, thickness: 1.2 }],
  ['force without a unit', forces.replace('kN', ''), /--units/, SIZE],
  ['an unknown unit', clean.replace('MPa', 'bar'), /"bar".*--units/],
  [
    'Pa as MPa',
    csv(
      HEADING,
      rows.map(([x, y]) => [x, 1e6 * y]),
    ),
    /--units/,
  ],
  ['a short curve in unstated per cent', csv(HEADING, percent.slice(0, 40)), /--units/],
  [
    'two stresses',
    csv(
      'strain,stress A,stress B',
      rows.map(([x, y]) => [x, y, y]),
    ),
    /--columns/,
  ],
  [
    'three nameless columns',
    csv(
      '',
      rows.map(([x, y], i) => [i, x, y]),
    ),
    /--columns/,
  ],
  ['a label on one column', csv('strain,true stress', truth), /--measure/],
  ['a label in the title', csv('True stress-strain curve\nstrain,stress', truth), /--measure/],
  ['a flag against the labels', clean, /--measure is true/, { measure: 'true' }],
  ['commas in both roles', csv(HEADING, commas(rows)), /semicolons/],
  ['two decimal marks', `${german}\n30.5;200`, /one decimal mark/],
  ['an open decimal mark', 'Weg;Kraft\n1;1.200\n2;2.400\n3;2.500', /--decimal/],
  ['a mistyped number', withRows([0.02, '2O1']), /line 52 has "2O1"/],
  ['a mistyped first row', csv(HEADING, [['ca. 0', 0], ...rows]), /line 2 mixes/],
  ['two units', csv(`${HEADING}\n-,ksi`, rows), /ksi or MPa/],
  ['two tests in a file', csv(HEADING, [...rows, ...rows]), /one test a file/],
  ['rows in reverse', csv(HEADING, rows.toReversed()), /order of time/],
  ['a flow curve', csv('plastic strain,stress', rows), /total strain/],
  ['an elastic curve', csv(HEADING, rows.slice(0, 20)), /elastic line/],
  ['no numbers', 'hello', /no table/],
])('%s is refused', (_, contents, message, options) => {
  expect(() => fit(contents, options)).toThrow(message);
  expect(() => fit(contents, options)).toThrow(InputError);
});
