import fc from 'fast-check';
import { expect } from 'vitest';
import type { Part } from '../../src/formats/part.ts';
import { readMesh } from '../../src/formats/readMesh.ts';
import { InputError } from '../../src/scene/errors.ts';

export const SEEDED = { seed: 5, numRuns: 25 };

export const bytesOf = (text: string) => new TextEncoder().encode(text);

export const textOf = (...lines: (string | string[])[]) => `${lines.flat().join('\n')}\n`;

export const columns = (width: number, ...fields: (string | number)[]) =>
  fields.map((field) => String(field).padStart(width)).join('');

/** Reads a text, with the files that it may include. */
export function read(file: string, text: string, others: Record<string, string> = {}) {
  const readFile = (path: string) => {
    const found = { [file]: text, ...others }[path];
    if (found === undefined) throw new Error(`There is no ${path}.`);
    return bytesOf(found);
  };
  return readMesh(bytesOf(text), { file, readFile });
}

/** Each face by its corners' coordinates, in an order that does not depend on the file's. */
export function facesIn(parts: Part[]) {
  return parts
    .flatMap(({ points, triangles, quads }) => {
      const corner = (node: number) =>
        [...points.subarray(3 * node, 3 * node + 3)].map((value) => +value.toFixed(9)).join(' ');
      const faces = (nodes: Uint32Array, size: number) =>
        Array.from({ length: nodes.length / size }, (_, i) =>
          [...nodes.subarray(size * i, size * (i + 1))].map(corner).join(', '),
        );
      return [...faces(triangles, 3), ...faces(quads, 4)];
    })
    .sort();
}

/** By the divergence theorem, so it is right only if the faces close and point outwards. */
export function volumeOf({ points, triangles, quads }: Part) {
  const fans = [...triangles];
  for (let i = 0; i < quads.length; i += 4) fans.push(...[0, 1, 2, 0, 2, 3].map((k) => quads[i + k]));
  let volume = 0;
  for (let i = 0; i < fans.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => points.subarray(3 * fans[i + k]));
    for (let k = 0; k < 3; k++)
      volume += (a[k] * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3])) / 6;
  }
  return volume;
}

export interface Node {
  label: number;
  point: number[];
}

export interface Sample {
  nodes: Node[];
  faces: Node[][];
}

/** Eighths are exact as 32-bit floats, and fit eight columns. */
const coordinate = fc.integer({ min: -7999, max: 7999 }).map((eighths) => eighths / 8);

/** A strip of faces on scattered nodes, whose labels have gaps and may fill their columns. */
export const samples = (sizes = [3, 4]): fc.Arbitrary<Sample> =>
  fc
    .record({
      labels: fc.uniqueArray(fc.integer({ min: 1, max: 99_999_999 }), { minLength: 8, maxLength: 8 }),
      points: fc.uniqueArray(fc.tuple(coordinate, coordinate, coordinate), {
        minLength: 8,
        maxLength: 8,
        selector: String,
      }),
      corners: fc.array(fc.constantFrom(...sizes), { minLength: 1, maxLength: 5 }),
    })
    .map(({ labels, points, corners }) => {
      const nodes = labels.map((label, i) => ({ label, point: points[i] }));
      return { nodes, faces: corners.map((size, i) => nodes.slice(i, i + size)) };
    });

export const labelsOf = (face: Node[]) => face.map(({ label }) => label);

const facesOf = ({ faces }: Sample) => faces.map((face) => face.map(({ point }) => point.join(' ')).join(', ')).sort();

export function expectRoundTrip(file: string, write: (sample: Sample) => string, sizes?: number[]) {
  const lineEnd = fc.constantFrom('\n', '\r\n', '\r');
  const name = fc.constantFrom(file, 'no-extension');
  fc.assert(
    fc.property(samples(sizes), lineEnd, name, (sample, end, as) => {
      const { parts, warnings } = read(as, write(sample).replaceAll('\n', end));
      expect(facesIn(parts)).toEqual(facesOf(sample));
      expect(warnings).toEqual([]);
    }),
    SEEDED,
  );
}

/** Wherever a file is cut, it gives the whole surface, a warning, or an error with its name and a line. */
export function expectCutsNoticed(file: string, write: (sample: Sample) => string, sizes?: number[], exempt = /$^/) {
  fc.assert(
    fc.property(samples(sizes), (sample) => {
      const text = write(sample);
      for (let length = 1; length < text.length; length++) {
        const cut = text.slice(0, length);
        if (exempt.test(cut)) continue;
        let result;
        try {
          result = read(file, cut);
        } catch (error) {
          if (error instanceof InputError && error.message.startsWith(file) && /line \d/.test(error.message)) continue;
          throw error;
        }
        if (!/cut short|without an \*INSTANCE/.test(result.warnings.join()))
          expect(facesIn(result.parts)).toEqual(facesOf(sample));
      }
    }),
    { ...SEEDED, numRuns: 2, endOnFailure: true },
  );
}

/** Two unit cubes side by side along x. */
export const CUBES = {
  points: [0, 1, 2].flatMap((x) => [
    [x, 0, 0],
    [x, 1, 0],
    [x, 1, 1],
    [x, 0, 1],
  ]),
  hexahedra: [
    [1, 2, 3, 4, 5, 6, 7, 8],
    [5, 6, 7, 8, 9, 10, 11, 12],
  ],
};
