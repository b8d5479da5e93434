import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readMeshOrCad } from '../../src/formats/readMesh.ts';
import { bytesOf, SEEDED, volumeOf } from './meshes.ts';

/** Written by Gmsh, in mm: a cylinder of radius 2 and height 3 on the z axis, and a box of 4 × 5 × 6. */
const STEP = readFileSync(new URL('fixtures/pinAndBlock.step', import.meta.url), 'utf8');
const read = (text: string) => readMeshOrCad(bytesOf(text), { file: 'a.stp' });

describe('STEP files', () => {
  it.each([
    ['.MILLI.', 1],
    ['.CENTI.', 10],
  ])('give each body in mm from %s metres, finely enough for contact', async (prefix, scale) => {
    const { parts, warnings } = await read(STEP.replaceAll('.MILLI.', prefix));
    const [pin, block] = parts;
    expect([parts.map(({ name }) => name), warnings]).toEqual([['a', 'a-2'], []]);
    expect(volumeOf(block) / scale ** 3).toBeCloseTo(120, 9);
    expect(block.points).toHaveLength(3 * 8);

    const angles = [];
    for (let at = 0; at < pin.points.length; at += 3)
      if (pin.points[at + 2] === 0) angles.push(Math.atan2(pin.points[at + 1], pin.points[at]));
    const widest = Math.max(...angles.sort((a, b) => a - b).map((angle, i, all) => angle - all[Math.max(i - 1, 0)]));
    expect(widest).toBeLessThan(Math.PI / 2 / 11.99);
    expect(2 * scale * (1 - Math.cos(widest / 2))).toBeLessThan(0.01);
    expect(volumeOf(pin) / scale ** 3 / (Math.PI * 12)).toBeCloseTo(1, 2);
  });

  it('show every cut', async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 12, max: STEP.trimEnd().length - 2 }), async (length) => {
        await expect(read(STEP.slice(0, length))).rejects.toThrow(/^a\.stp, line \d+: the file is cut short/);
      }),
      SEEDED,
    );
  });

  it.each([
    [/#\d+ = CYLINDRICAL_SURFACE.*/, '', /line \d+: the entity #\d+ is not defined/],
    ['CYLINDRICAL_SURFACE(', 'CYLINDRICAL_SURFACE((', /line \d+: the brackets of this entity do not match/],
    ["CARTESIAN_POINT('',(0.", "CARTESIAN_POINT('',(abc", /a\.stp: this STEP file is malformed/],
  ])('are refused with %s damaged', async (from, to, message) => {
    await expect(read(STEP.replace(from, to))).rejects.toThrow(message);
  });

  it('do not lose a face in silence', async () => {
    const { warnings } = await read(STEP.replace('CYLINDRICAL_SURFACE', 'UNHEARD_OF_SURFACE'));
    expect(warnings).toEqual(['a.stp: 1 of its faces could not be read, so the surface has holes']);
  });
});
