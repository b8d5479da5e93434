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

const section = (name: string, ...lines: (string | string[])[]) => [`$${name}`, ...lines.flat(), `$End${name}`];
const counted = (name: string, lines: string[]) => section(name, `${lines.length}`, lines);
const format = (version: string) => section('MeshFormat', `${version} 0 8`);
const nodeLines = ({ nodes }: Sample) => nodes.map(({ label, point }) => [label, ...point].join(' '));

const version2 = (sample: Sample) =>
  textOf(
    format('2.2'),
    counted('Nodes', nodeLines(sample)),
    counted(
      'Elements',
      sample.faces.map((face, i) => [i + 1, face.length - 1, 2, 0, 1, ...labelsOf(face)].join(' ')),
    ),
  );

const version4 = (minor: number) => (sample: Sample) => {
  const { nodes, faces } = sample;
  const entity = minor ? '2 9' : '9 2';
  const listed = minor
    ? [...nodes.map(({ label }) => `${label}`), ...nodes.map(({ point }) => point.join(' '))]
    : nodeLines(sample);
  const blocks = faces.flatMap((face, i) => [`${entity} ${face.length - 1} 1`, [i + 1, ...labelsOf(face)].join(' ')]);
  return textOf(
    format(`4.${minor}`),
    counted('PhysicalNames', ['2 5 "upper die"']),
    section('Entities', '0 0 1 0', '9 0 0 0 1 1 1 1 5 0'),
    section('Nodes', `1 ${nodes.length}`, `${entity} 0 ${nodes.length}`, listed),
    section('Elements', `${faces.length} ${faces.length}`, blocks),
  );
};
const WRITERS = Object.entries({ '2.2': version2, '4.0': version4(0), '4.1': version4(1) });

const NODES = counted(
  'Nodes',
  CUBES.points.map((point, i) => [i + 1, ...point].join(' ')),
);
const withElements = (...lines: string[]) =>
  textOf(format('2.2'), counted('PhysicalNames', ['2 1 "skin"', '3 1 "body"']), NODES, counted('Elements', lines));
const cubes = (group: number) => CUBES.hexahedra.map((nodes, i) => `${i + 1} 5 2 ${group} 1 ${nodes.join(' ')}`);

describe('Gmsh files', () => {
  it.each(WRITERS)('read as they were written in version %s', (_, write) => expectRoundTrip('a.msh', write));

  it.each(WRITERS)('show every cut in version %s', (_, write) => expectCutsNoticed('a.msh', write));

  it.each([0, 1])("take a part's name from its entity's physical group in version 4.%i", (minor) => {
    const nodes = CUBES.points.map((point, i) => ({ label: i + 1, point }));
    expect(read('a.msh', version4(minor)({ nodes, faces: [nodes.slice(0, 4)] })).parts[0].name).toBe('upper die');
  });

  it('give a part for each physical group and one for the rest, and name the elements left out', () => {
    const { parts, warnings } = read(
      'a.msh',
      withElements(...cubes(1), '3 2 1 1 1 2 3', '4 9 1 8 1 2 3 4 5 6', '5 2 0 1 2 3', '6 1 0 1 2'),
    );
    expect(parts.map((part) => [part.name, facesIn([part]).length])).toEqual([
      ['body', 10],
      ['skin', 1],
      ['8', 1],
      ['a', 1],
    ]);
    expect(warnings).toEqual(['a.msh: left out, since they give no faces: line elements of type 1 (line 31)']);
  });

  it('count a face once that is both a shell and the side of a solid', () => {
    const { parts } = read('a.msh', withElements(...cubes(0), '3 3 0 9 10 11 12'));
    expect(facesIn(parts)).toHaveLength(10);
    expect(volumeOf(parts[0])).toBeCloseTo(2, 12);
  });

  it.each([
    [textOf(section('MeshFormat', '4.1 1 8', '\x01\0\0\0')), 'binary Gmsh files are not supported'],
    [textOf(format('3.0')), 'line 2: Gmsh format "3.0" is not supported'],
    [textOf(format('2.2'), section('Nodes', '999999999999')), 'line 5: more nodes than the limit of 2,000,000'],
    [textOf(format('2.2'), section('Nodes', '2', '1 0 0 0')), 'line 7: $Nodes holds fewer entries than it announces'],
    [textOf(format('2.2'), section('Nodes', '0', '1 0 0 0')), 'line 6: expected $EndNodes'],
    [withElements('1 3 0 1 2 3'), 'line 26: element 1 has 3 nodes, but type 3 takes 4'],
  ])('name the cause of fault %#', (text, message) => expect(() => read('a.msh', text)).toThrow(message));
});
