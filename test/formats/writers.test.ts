import { describe, expect, it } from 'vitest';
import type { FormedPart } from '../../src/formats/formedPart.ts';
import { readMesh } from '../../src/formats/readMesh.ts';
import * as abaqus from '../../src/formats/writeAbaqus.ts';
import * as dyna from '../../src/formats/writeDyna.ts';
import { writeStl } from '../../src/formats/writeStl.ts';
import { CUBES, facesIn, read, volumeOf } from './meshes.ts';

const writeAbaqus = (part: FormedPart) => [...abaqus.writeAbaqus(part)].join('');
const writeDyna = (part: FormedPart) => [...dyna.writeDyna(part)].join('');

const state = {
  points: CUBES.points.flat().map((value) => value - 0.125),
  thickness: [0.75, 1.25],
  plasticStrain: [0.5, 0.03125],
};
/** The lower side of the cubes, which leaves half of the nodes unused. */
const SHELLS: FormedPart = { ...state, nodesPerElement: 4, elements: [0, 4, 5, 1, 4, 8, 9, 5] };
const SOLIDS: FormedPart = { ...state, nodesPerElement: 8, elements: CUBES.hexahedra.flat().map((label) => label - 1) };

/** The data lines of a keyword. */
const dataOf = (text: string, keyword: string) =>
  text
    .split(`\n${keyword}\n`)[1]
    .split(/^\*/m)[0]
    .split('\n')
    .filter((line) => line && !line.startsWith('$'));
const byCommas = (line: string) => line.split(',').map(Number);
const byColumns = (width: number) => (line: string) => line.match(new RegExp(`.{${width}}`, 'g'))!.map(Number);

describe('the formed part', () => {
  it.each([
    ['a.inp', writeAbaqus],
    ['a.k', writeDyna],
  ])('reads back from %s', (file, write) => {
    const { parts } = read(file, write(SHELLS));
    expect(parts).toMatchObject([{ name: 'SHEET', points: { length: 18 } }]);
    expect(facesIn(parts)[0]).toBe(
      '-0.125 -0.125 -0.125, 0.875 -0.125 -0.125, 0.875 0.875 -0.125, -0.125 0.875 -0.125',
    );
    expect(volumeOf(read(file, write(SOLIDS)).parts[0])).toBeCloseTo(2, 12);
  });

  it('is an STL of the mid-surface with its normals, or of the closed solid', () => {
    const bytes = writeStl(SHELLS);
    expect(readMesh(bytes, { file: 'a.stl' }).parts).toMatchObject([
      { points: { length: 18 }, triangles: { length: 12 } },
    ]);
    expect([...new Float32Array(bytes.buffer, 84, 3)]).toEqual([0, 0, 1]);
    expect(volumeOf(readMesh(writeStl(SOLIDS), { file: 'a.stl' }).parts[0])).toBeCloseTo(2, 12);
  });

  it('gives Abaqus the thickness at nodes and the plastic strain as hardening', () => {
    const text = writeAbaqus(SHELLS);
    expect(dataOf(text, '*NODAL THICKNESS').map((line) => byCommas(line)[1])).toEqual([0.75, 0.75, 1, 1, 1.25, 1.25]);
    expect(dataOf(text, '*INITIAL CONDITIONS, TYPE=HARDENING').map(byCommas)).toEqual([
      [1, 0.5],
      [2, 0.03125],
    ]);
  });

  it('gives LS-DYNA the thickness and plastic strain in their columns', () => {
    const text = writeDyna(SHELLS);
    expect(byColumns(16)(dataOf(text, '*ELEMENT_SHELL_THICKNESS')[3])).toEqual([1.25, 1.25, 1.25, 1.25]);
    const cards = dataOf(text, '*INITIAL_STRESS_SHELL').map(byColumns(10));
    expect([cards.length, cards[6], cards[7]]).toEqual([12, [2, 1, 5], [-0.90618, 0, 0, 0, 0, 0, 0, 0.03125]]);
    expect(dataOf(writeDyna(SOLIDS), '*INITIAL_STRESS_SOLID').slice(0, 2).map(byColumns(10))).toEqual([
      [1, 1],
      [0, 0, 0, 0, 0, 0, 0.5],
    ]);
  });
});
