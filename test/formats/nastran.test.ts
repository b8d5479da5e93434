import { describe, expect, it } from 'vitest';
import {
  columns,
  CUBES,
  expectCutsNoticed,
  expectRoundTrip,
  facesIn,
  labelsOf,
  read,
  type Sample,
  textOf,
  volumeOf,
} from './meshes.ts';

type Field = string | number;
type Style = (name: string, fields: Field[]) => string;

const chunks = (fields: Field[], size: number) =>
  Array.from({ length: Math.ceil(fields.length / size) }, (_, i) => fields.slice(size * i, size * (i + 1)));
const small: Style = (name, fields) =>
  chunks(fields, 8)
    .map((row, i) => (i ? '' : name).padEnd(8) + columns(8, ...row))
    .join('\n');
const large: Style = (name, fields) =>
  chunks(fields, 4)
    .map((row, i) => `${(i ? `*L${i}` : `${name}*`).padEnd(8)}${columns(16, ...row).padEnd(64)}*L${i + 1}`)
    .join('\n');
const free: Style = (name, fields) =>
  chunks(fields, 8)
    .map((row, i) => [i ? '+' : name, ...row].join())
    .join(',+\n');
const largeFree: Style = (name, fields) =>
  chunks(fields, 4)
    .map((row, i) => [i ? '*' : `${name}*`, ...row].join())
    .join('\n');
const STYLES = Object.entries({ small, large, free, largeFree });

const writer =
  (card: Style) =>
  ({ nodes, faces }: Sample) =>
    textOf(
      'SOL 101',
      'CEND',
      'TITLE = Tools, upper',
      'BEGIN BULK',
      nodes.map(({ label, point }) => card('GRID', [label, '', ...point])),
      faces.map((face, i) => card(face.length === 3 ? 'CTRIA3' : 'CQUAD4', [i + 1, 1, ...labelsOf(face)])),
      'ENDDATA',
    );

const deck = (...lines: (string | string[])[]) =>
  textOf(...lines, 'GRID,2,0,0.,0.,0.', 'GRID,3,0,0.,1.,0.', 'CTRIA3,1,1,1,2,3', 'ENDDATA');
const firstPoint = (...lines: string[]) => facesIn(read('a.bdf', deck(lines)).parts)[0].split(',')[0];
/** At (10, 0, 0), with its x along the global y. */
const TURNED = [10, 0, 0, 10, 0, 1, 10, 1, 0];

describe('Nastran files', () => {
  it.each(STYLES)('read as they were written in %s fields', (_, card) => expectRoundTrip('a.bdf', writer(card)));

  it.each(STYLES)('show every cut in %s fields', (_, card) => expectCutsNoticed('a.bdf', writer(card)));

  it.each(STYLES)('give the outer faces of solids continued in %s fields', (_, card) => {
    const grids = CUBES.points.map((point, i) => card('GRID', [i + 1, '', ...point]));
    const { parts } = read(
      'a.bdf',
      textOf(
        grids,
        CUBES.hexahedra.map((nodes, i) => card('CHEXA', [i + 1, 4, ...nodes])),
        'ENDDATA',
      ),
    );
    expect(parts).toMatchObject([{ name: '4', quads: { length: 40 } }]);
    expect(volumeOf(parts[0])).toBeCloseTo(2, 12);
  });

  it('may shorten exponents, use tabs and end lines with comments', () => {
    expect(firstPoint('GRID           1         1.519-1-2.5D+01    .7+1')).toBe('0.1519 -25 7');
    expect(firstPoint('GRID\t1\t\t1.\t\t3. $ left, upper')).toBe('1 0 3');
  });

  it.each([
    ['CORD2R', '1.,2.,3.', '8 1 3'],
    ['CORD2C', '2.,90.,3.', '8 0 3'],
    ['CORD2S', '2.,90.,180.', '10 -2 0'],
  ])('place a grid by %s', (name, local, global) => {
    expect(firstPoint(`GRID,1,5,${local}`, small(name, [5, '', ...TURNED]))).toBe(global);
  });

  it('chain coordinate systems, and take the default from GRDSET', () => {
    expect(
      firstPoint('GRID,1,,1.', 'GRDSET,,6', free('CORD2R', [6, 5, ...TURNED]), free('CORD2R', [5, 0, ...TURNED])),
    ).toBe('9 10 0');
  });

  it('follow an include whose path takes two lines', () => {
    const { parts } = read('a.bdf', deck("include 'mesh/", "  grid.nas'"), { 'mesh/grid.nas': textOf('GRID,1,,4.') });
    expect(facesIn(parts)).toEqual(['4 0 0, 0 0 0, 0 1 0']);
  });

  it('list what was skipped once, and name the elements left out', () => {
    expect(read('a.bdf', deck('GRID,1,,1.', 'MAT1,1', 'MAT1,2', 'CBAR,5,1,1,2')).warnings).toEqual([
      'a.bdf: left out, since they give no faces: CBAR elements (line 4)',
      'a.bdf: skipped MAT1',
    ]);
  });

  it.each([
    [['GRID,1,5,1.'], 'line 1: coordinate system 5 is not defined'],
    [['GRID,1,5,1.', 'CORD1R,5,2,3,4'], 'line 2: CORD1R is not supported'],
    [['GRID,1,5,1.', free('CORD2R', [5, 5, ...TURNED])], 'line 2: coordinate system 5 refers to itself'],
    [['GRID 1 0 1. 2. 3.'], 'line 1: "GRID 1 0" is not a card\'s name'],
    [['GRID,1,,1.', '=,*1,=,*1.'], 'line 2: replication with = is not supported'],
    [['CHEXA,2,1,1,2,3,4,5,6,+A', '+B,7,8'], 'line 2: the continuation +B does not follow'],
    [['CQUAD4,2,1,1,2,3'], 'line 1: node 4 of this CQUAD4 is missing'],
  ])('name the line and the cause of fault %#', (lines, message) =>
    expect(() => read('a.bdf', deck(lines))).toThrow(message),
  );
});
