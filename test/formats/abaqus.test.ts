import { describe, expect, it } from 'vitest';
import {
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

const mesh = ({ nodes, faces }: Sample) => [
  '*Node',
  ...nodes.map(({ label, point }) => [label, ...point].join(', ')),
  ...faces.flatMap((face, i) => [`*Element, type=R3D${face.length}`, [i + 1, ...labelsOf(face)].join(', ')]),
];
const flat = (sample: Sample) => textOf(mesh(sample));
const assembly = (...instances: string[]) => ['*Assembly, name=A', ...instances, '*End Assembly'];
const assembled = (sample: Sample) =>
  textOf('*Part, name=P', mesh(sample), '*End Part', assembly('*Instance, name=I, part=P', '*End Instance'));

const NODES = ['*NODE', '1, 1., 0., 0.', '2, 2., 0., 0.', '3, 1., 1.'];
const TRIANGLE = [...NODES, '*ELEMENT, TYPE=S3R', '1, 1, 2, 3'];
const PART = ['*Part, name=Punch', ...TRIANGLE, '*End Part'];
const CUBE_NODES = ['*NODE', ...CUBES.points.map((point, i) => [i + 1, ...point].join())];

describe('Abaqus files', () => {
  it.each([flat, assembled])('read as they were written', (write) => expectRoundTrip('a.inp', write));

  it('show every cut of an assembly', () => expectCutsNoticed('a.inp', assembled));

  it('show every cut within a line of a flat file', () => expectCutsNoticed('a.inp', flat, undefined, /\n$/));

  it('translate an instance and then turn it', () => {
    const instances = assembly(
      '*Instance, name=Still, part=PUNCH',
      '*End Instance',
      '*Instance, name="Moved, turned",',
      ' part=Punch',
      '10., 0., 5.',
      '1., 0., 0., 1., 0., 1., 90.',
      '*End Instance',
    );
    const { parts } = read('a.inp', textOf(PART, instances));
    expect(parts.map((part) => [part.name, ...facesIn([part])])).toEqual([
      ['Still', '1 0 0, 2 0 0, 1 1 0'],
      ['Moved, turned', '1 10 5, 1 11 5, 0 10 5'],
    ]);
  });

  it('may hold the mesh in the instance', () => {
    const text = textOf(
      '*Part, name=P',
      '*End Part',
      assembly('*Instance, name=I, part=P', '0, 0, 2', ...TRIANGLE, '*End Instance'),
    );
    expect(facesIn(read('a.inp', text).parts)).toEqual(['1 0 2, 2 0 2, 1 1 2']);
  });

  it.each([
    [[], '1 0 0, 2 0 0, 1 1 0'],
    [['0, 0, 7'], '1 0 7, 2 0 7, 1 1 7'],
    [['0, 0, 7, 0, 3, 9'], '0 1 7, 0 2 7, -1 1 7'],
    [['0, 0, 0, 0, 3, 0', '0, 1, 1'], '0 1 0, 0 2 0, 0 1 1'],
  ])('place nodes by *SYSTEM %j', (data, face) => {
    expect(facesIn(read('a.inp', textOf('*SYSTEM', data, TRIANGLE)).parts)).toEqual([face]);
  });

  it('give a part for each element set of a flat file', () => {
    const text = textOf(
      NODES,
      '*ELEMENT, TYPE=M3D3, ELSET=Die',
      '1, 1, 2, 3',
      '*ELEMENT, TYPE=S3',
      [2, 3, 4, 5, 6].map((label) => `${label}, 1, 2, 3`),
      '*ELSET, ELSET=Odd, GENERATE',
      '3, 5, 2',
      '*ELSET, ELSET=Both',
      'odd, 2,',
      '*ELSET, ELSET=_Picked, INTERNAL',
      '6',
    );
    expect(read('a.inp', text).parts.map(({ name, triangles }) => [name, triangles.length / 3])).toEqual([
      ['Die', 1],
      ['Odd', 2],
      ['Both', 3],
      ['a', 2],
    ]);
  });

  it.each([
    ['C3D8R', CUBES.hexahedra, 10, 2],
    ['C3D20', [[...CUBES.hexahedra[0], ...Array(12).fill(12)]], 6, 1],
    ['C3D6', [[1, 2, 3, 5, 6, 7]], 5, 1 / 2],
    ['C3D5', [[1, 2, 3, 4, 5]], 5, 1 / 3],
    ['C3D10M', [[1, 2, 3, 5, 9, 9, 9, 9, 9, 9]], 4, 1 / 6],
  ])('give the outer faces of %s, over continuation lines', (type, elements, faces, volume) => {
    const lines = elements.map((nodes, i) => `${i + 1}, ${nodes.slice(0, 3).join()},\n${nodes.slice(3).join()}`);
    const { parts } = read('a.inp', textOf(CUBE_NODES, `*ELEMENT, TYPE=${type}`, lines));
    expect(facesIn(parts)).toHaveLength(faces);
    expect(volumeOf(parts[0])).toBeCloseTo(volume, 12);
  });

  it('follow includes, also in the middle of data', () => {
    const main = textOf('*NODE, INPUT=mesh\\first.txt', '*INCLUDE, INPUT="mesh/Rest.inp"');
    const others = {
      'job/mesh/first.txt': textOf(NODES.slice(1, 3)),
      'job/mesh/Rest.inp': textOf(NODES[3], '*INCLUDE, INPUT=last.inp'),
      'job/mesh/last.inp': textOf(TRIANGLE.slice(4)),
    };
    expect(facesIn(read('job/a.inp', main, others).parts)).toEqual(['1 0 0, 2 0 0, 1 1 0']);
  });

  it('may not include without end', () => {
    expect(() => read('a.inp', '*INCLUDE, INPUT=sub/b.inp', { 'sub/b.inp': '*INCLUDE, INPUT=../a.inp' })).toThrow(
      'sub/b.inp, line 1: the includes form a loop: a.inp → sub/b.inp → a.inp',
    );
    const doubling = Array.from({ length: 15 }, (_, i) => [
      `${i}`,
      i < 14 ? `*INCLUDE, INPUT=${i + 1}\n`.repeat(9) : '',
    ]);
    expect(() => read('a.inp', '*INCLUDE, INPUT=0', Object.fromEntries(doubling))).toThrow(
      'more includes than the limit of 1,000',
    );
  });

  it('list what was skipped once, and name the elements left out', () => {
    const text = textOf(
      TRIANGLE,
      '*ELEMENT, TYPE=B31',
      '2, 1, 2',
      '*Material, name=A',
      '*MATERIAL, name=B',
      '*Elastic',
      '1., 0.3',
    );
    expect(read('a.inp', text).warnings).toEqual([
      'a.inp: left out, since they give no faces: B31 elements (line 7)',
      'a.inp: skipped *MATERIAL, *ELASTIC',
    ]);
  });

  it.each([
    [
      [...NODES, '*ELEMENT, TYPE=CAX3', '1, 1, 2, 3', '*SURFACE, TYPE=SEGMENTS'],
      'only axisymmetric CAX3 elements (line 5), analytic rigid surfaces (line 7)',
    ],
    [[...TRIANGLE, '2, 1, 2, 4'], 'line 7: element 2 uses node 4, which is not defined'],
    [[...TRIANGLE, '2, 1, 2', '3, 1, 2, 3'], 'line 7: element 2 has 2 nodes, but S3R takes 3'],
    [[...TRIANGLE, '1, 3, 2, 1'], 'line 7: element 1 is defined a second time'],
    [[...NODES, '3, 0, 0, 0'], 'line 5: node 3 is defined a second time'],
    [[...NODES, '4, <width>'], 'line 5: a coordinate is "<width>"'],
    [[...TRIANGLE, '*NMAP, NSET=A'], 'line 7: *NMAP is not supported'],
    [
      [...TRIANGLE, '*ELSET, ELSET=A, GENERATE', '1, 999999999999'],
      'line 8: the element sets have more members than the limit',
    ],
    [['*INCLUDE, INPUT=gone.inp'], 'line 1: cannot include "gone.inp". There is no gone.inp.'],
    [assembly('*Instance, name=I, part=Q'), 'line 2: this is an instance of the part "Q"'],
  ])('name the line and the cause of fault %#', (lines, message) =>
    expect(() => read('a.inp', textOf(lines))).toThrow(message),
  );
});
