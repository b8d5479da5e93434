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

/** A width of 0 stands for commas. */
const writer =
  (option: string, mark: string, whole: number, real: number) =>
  ({ nodes, faces }: Sample) => {
    const card = (wholes: number[], reals: number[] = []) =>
      whole ? columns(whole, ...wholes) + columns(real, ...reals) : [...wholes, ...reals].join();
    const shells = faces.map(labelsOf).map(([a, b, c, d = c], i) => card([i + 1, 7, a, b, c, d]));
    return textOf(
      `*KEYWORD ${option}`,
      `*ELEMENT_SHELL${mark}`,
      '$ a comment',
      shells,
      `*node${mark}`,
      nodes.map(({ label, point }) => card([label], point)),
      '*END',
    );
  };
const WRITERS = Object.entries({
  fixed: writer('', '', 8, 16),
  comma: writer('', '', 0, 0),
  long: writer('LONG=Y', '', 20, 20),
  'long by keyword': writer('', ' +', 20, 20),
  'standard by keyword': writer('LONG=Y', '-', 8, 16),
  I10: writer('I10=Y', '', 10, 16),
});

const NODES = ['*NODE', ...CUBES.points.map((point, i) => [i + 1, ...point].join())];
const deck = (...lines: (string | string[])[]) => textOf('*KEYWORD', ...lines, NODES, '*END');

describe('LS-DYNA files', () => {
  it.each(WRITERS)('read as they were written in %s fields', (_, write) => expectRoundTrip('a.k', write));

  it.each(WRITERS.slice(0, 2))('show every cut in %s fields', (_, write) => expectCutsNoticed('a.k', write));

  it('name parts by their titles, or else by their numbers', () => {
    const titles = [
      '*PART',
      'Punch, upper',
      columns(10, 1, 1, 1),
      '',
      '2,1,1',
      '*PART_CONTACT',
      '$ title',
      'Die',
      '3',
      '0.1',
    ];
    const { parts } = read(
      'a.k',
      deck(
        titles,
        '*ELEMENT_SHELL',
        [1, 2, 3, 4].map((part) => `${part},${part},1,2,3,4`),
      ),
    );
    expect(parts.map(({ name }) => name)).toEqual(['Punch, upper', '2', 'Die', '4']);
  });

  it('pass over the thickness and offset cards of shells, even blank ones', () => {
    const { parts } = read(
      'a.k',
      deck('*ELEMENT_SHELL_THICKNESS_OFFSET', '1,1,1,2,3,4', '1,1,1,1', '0.5', '2,1,5,6,7,7', '', ''),
    );
    expect(facesIn(parts)).toEqual(['0 0 0, 0 1 0, 0 1 1, 0 0 1', '1 0 0, 1 1 0, 1 1 1']);
  });

  it.each([
    ['hexahedra', CUBES.hexahedra.map((nodes, i) => columns(8, i + 1, 1, ...nodes)), 10, 2],
    [
      'hexahedra on two cards',
      CUBES.hexahedra.flatMap((nodes, i) => [columns(8, i + 1, 1), columns(8, ...nodes)]),
      10,
      2,
    ],
    ['a wedge', ['1,1,1,2,3,4,5,5,8,8'], 5, 1 / 2],
    ['a tetrahedron', ['1,1,1,2,3,5,5,5,5,5'], 4, 1 / 6],
    ['ten nodes', ['1,1', '1,2,3,5,6,7,8,9,10,11'], 4, 1 / 6],
    ['ten wrapped nodes', ['1,1,1,2,3,5,6,7,8,9,10,', '11'], 4, 1 / 6],
  ])('give the outer faces of %s', (_, cards, faces, volume) => {
    const { parts } = read('a.k', deck('*ELEMENT_SOLID', cards));
    expect(facesIn(parts)).toHaveLength(faces);
    expect(volumeOf(parts[0])).toBeCloseTo(volume, 12);
  });

  it('follow includes along their path, and read on after an included *END', () => {
    const shell = (label: number) => textOf('*KEYWORD', '*ELEMENT_SHELL', `${label},${label},1,2,3,4`, '*END');
    const main = deck('*INCLUDE_PATH', 'tools', '*INCLUDE', 'pun +', 'ch.k', 'die.k');
    expect(read('a.k', main, { 'tools/punch.k': shell(1), 'die.k': shell(2) }).parts.map(({ name }) => name)).toEqual([
      '1',
      '2',
    ]);
  });

  it('list what was skipped once, and name the elements left out', () => {
    const text = deck('*MAT_RIGID', '1', '*MAT_RIGID', '*ELEMENT_BEAM', '1,1,1,2', '*ELEMENT_SHELL', '1,1,1,2,3,4');
    expect(read('a.k', text).warnings).toEqual([
      'a.k: left out, since they give no faces: *ELEMENT_BEAM (line 5)',
      'a.k: skipped *MAT_RIGID',
    ]);
  });

  it.each([
    [['*NODE', '99 0.0 1.0 2.0'], 'line 3: columns 1 to 8 hold more than one value'],
    [['*ELEMENT_SHELL', '1,1,1,2'], 'line 3: node 3 of element 1 is missing'],
    [['*INCLUDE_TRANSFORM', 'die.k'], 'line 2: *INCLUDE_TRANSFORM is not supported'],
    [['*PART_MOVE', '1,0,0,5'], 'line 2: *PART_MOVE is not supported'],
    [['*INCLUDE', 'a.k'], 'line 3: the includes form a loop'],
  ])('name the line and the cause of fault %#', (lines, message) =>
    expect(() => read('a.k', deck(lines))).toThrow(message),
  );
});
