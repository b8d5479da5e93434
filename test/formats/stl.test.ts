import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readMesh } from '../../src/formats/readMesh.ts';
import {
  bytesOf,
  expectCutsNoticed,
  expectRoundTrip,
  facesIn,
  read,
  type Sample,
  samples,
  SEEDED,
  textOf,
} from './meshes.ts';

const facet = (points: number[][]) => [
  'facet normal 0 0 0',
  ' outer loop',
  ...points.map((point) => `  vertex ${point.join(' ')}`),
  ' endloop',
  'endfacet',
];
const text = ({ faces }: Sample) =>
  textOf(
    'solid tool',
    faces.flatMap((face) => facet(face.map(({ point }) => point))),
    'endsolid tool',
  );
const TRIANGLE = facet([
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
]);

function binary({ faces }: Sample, title: string) {
  const bytes = Buffer.alloc(84 + 50 * faces.length);
  bytes.write(title);
  bytes.writeUInt32LE(faces.length, 80);
  faces.forEach((face, i) =>
    face.flatMap(({ point }) => point).forEach((value, k) => bytes.writeFloatLE(value, 96 + 50 * i + 4 * k)),
  );
  return bytes;
}
const titles = fc.constantFrom('', 'solid tool', 'solid tool'.padEnd(80), 'exported');

describe('text STL', () => {
  it('reads what was written', () => expectRoundTrip('a.stl', text, [3]));

  it('notices every cut', () => expectCutsNoticed('a.stl', text, [3]));

  it('makes a part of each solid, each with a name of its own', () => {
    const solids = ['upper die', 'punch', 'punch', ''].flatMap((name) => [`SOLID ${name}`, ...TRIANGLE, 'ENDSOLID']);
    expect(read('dir/tools.stl', textOf(solids)).parts.map(({ name }) => name)).toEqual([
      'upper die',
      'punch',
      'punch-2',
      'tools',
    ]);
  });

  it('joins equal corners, and drops collapsed facets', () => {
    const neighbour = facet([
      [1, 0, 0],
      [1, 1, 0],
      [0, 1, 0],
    ]).map((line) => line.replace('vertex 0', 'vertex -0'));
    const [part] = read(
      'a.stl',
      textOf(
        'solid',
        TRIANGLE,
        neighbour,
        facet([
          [5, 5, 5],
          [5, 5, 5],
          [6, 6, 6],
        ]),
        'endsolid',
      ),
    ).parts;
    expect([...part.triangles]).toEqual([0, 1, 2, 1, 3, 2]);
    expect(part.points).toHaveLength(12);
  });

  it('names a decimal comma', () => {
    expect(() => read('a.stl', textOf('solid', TRIANGLE, 'endsolid').replace('vertex 1', 'vertex 1,5'))).toThrow(
      'a.stl, line 5: a coordinate is "1,5"',
    );
  });
});

describe('binary STL', () => {
  it('reads as the text does, whatever its title and name', () => {
    fc.assert(
      fc.property(samples([3]), titles, (sample, title) => {
        expect(facesIn(readMesh(binary(sample, title), { file: 'a' }).parts)).toEqual(
          facesIn(read('a.stl', text(sample)).parts),
        );
      }),
      SEEDED,
    );
  });

  it('notices every cut', () => {
    fc.assert(
      fc.property(samples([3]), titles, (sample, title) => {
        const bytes = binary(sample, title);
        for (let length = 84; length < bytes.length; length++) {
          expect(() => readMesh(bytes.subarray(0, length), { file: 'a.stl' })).toThrow(
            `a.stl: this binary STL is cut short at byte ${length}`,
          );
        }
      }),
      { ...SEEDED, numRuns: 8 },
    );
  });

  it('refuses a corner that is not a number', () => {
    const bytes = binary({ nodes: [], faces: [[{ label: 1, point: [0, NaN, 0] }]] }, '');
    expect(() => readMesh(bytes, { file: 'a.stl' })).toThrow('a.stl, byte 100: facet 1 has a corner at NaN');
  });
});

describe('any mesh file', () => {
  const stl = textOf('solid Stößel', TRIANGLE, 'endsolid');

  it.each([
    ['UTF-8 with a mark', bytesOf(`\uFEFF${stl}`), 'Stößel'],
    ['UTF-16', Buffer.from(`\uFEFF${stl}`, 'utf16le'), 'Stößel'],
    ['a legacy code page', Buffer.from(stl, 'latin1'), 'St__el'],
  ])('may be in %s', (_, bytes, name) => {
    expect(readMesh(bytes, { file: 'a.stl' }).parts).toMatchObject([{ name, triangles: { length: 3 } }]);
  });

  it.each([
    ['', 'the file is empty'],
    ['Dear colleague', 'this is not a mesh in a known format'],
    ['PK\x03\x04', 'this is a compressed archive'],
    ['version https://git-lfs.github.com/spec/v1', 'this is only a Git LFS pointer'],
    ['ISO-10303-21;', 'this is a STEP file, but a mesh is needed here'],
  ])('says what %j is instead', (content, cause) => expect(() => read('a.dat', content)).toThrow(`a.dat: ${cause}`));

  it('is refused past the limit of size', () => {
    expect(() => readMesh(new Uint8Array(257e6), { file: 'a.stl' })).toThrow('257 MB is more than the limit of 256 MB');
  });
});
