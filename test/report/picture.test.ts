import { crc32, inflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { pictureOf, placeInPicture, type PictureOptions } from '../../src/report/picture.ts';
import { FRAME_CELL, FRAME_NODE } from '../../src/results/frame.ts';
import { createCpuBackend } from '../../src/solver/cpu/backend.ts';
import { modelOf } from '../support/scenes.ts';

/** Reads the PNG with Node's zlib, and checks its sums. */
function decode(png: Uint8Array) {
  const file = Buffer.from(png);
  expect(file.toString('latin1', 0, 8)).toBe('\x89PNG\r\n\x1a\n');
  const chunks = new Map<string, Buffer>();
  for (let at = 8, end; at < file.length; at = end + 4) {
    end = at + 8 + file.readUInt32BE(at);
    expect(file.readUInt32BE(end)).toBe(crc32(file.subarray(at + 4, end)));
    chunks.set(file.toString('latin1', at + 4, at + 8), file.subarray(at + 8, end));
  }
  const [width, height] = [0, 4].map((at) => chunks.get('IHDR')!.readUInt32BE(at));
  const rows = inflateSync(chunks.get('IDAT')!);
  const stride = 4 * width + 1;
  for (let i = 0; i < rows.length; i++) if (i % stride > 4) rows[i] += rows[i - 4];
  const pixel = (x: number, y: number) => {
    const at = Math.floor(y) * stride + 1 + 4 * Math.floor(x);
    return [...rows.subarray(at, at + 4)];
  };
  const pixels = Array.from({ length: width * height }, (_, i) => pixel(i % width, i / width));
  return { width, height, pixel, pixels, area: pixels.reduce((sum, [, , , alpha]) => sum + alpha / 255, 0) };
}

describe.each(['cup', 'cup-solid'])('a picture of the blank of %s', async (name) => {
  const part = modelOf(name, 'blank.mesh.size=5');
  const frame = await createCpuBackend(part).frame();
  const radius = Math.max(...part.positions);
  const above: PictureOptions = {
    ...{ width: 120, height: 100, from: [0, 0, 1] },
    values: new Float32Array(part.elementCount),
    colours: ['#c80000', '#00c800', '#0000c8'],
    scale: { low: 0, middle: 1, high: 2 },
  };
  const radii = Array.from({ length: part.elementCount }, (_, element) => {
    const corners = [...part.quads.subarray(4 * Math.floor(element / part.layers)).subarray(0, 4)];
    return Math.max(...corners.map((column) => Math.hypot(part.positions[3 * column], part.positions[3 * column + 1])));
  });
  const without = (flag: number) => {
    const cells = frame.cells.slice();
    radii.forEach((r, element) => r < radius / 2 && (cells[FRAME_CELL.stride * element + FRAME_CELL.intact] = flag));
    return { ...frame, cells };
  };

  it('is the whole disc, fitted to the image, with a smooth edge on a clear ground', () => {
    const { width, height, area, pixel, pixels } = decode(pictureOf(part, frame, above));
    expect([width, height]).toEqual([120, 100]);
    expect(area / (Math.PI * 47 ** 2)).toBeCloseTo(1, 2);
    expect(pixel(0, 0)[3]).toBe(0);
    expect(pixel(60, 50)).toEqual([expect.closeTo(200, -1), 0, 0, 255]);
    expect(pixels.filter(([, , , alpha]) => alpha % 255 > 0).length).toBeGreaterThan(150);
  });

  it('is foreshortened from the side, and shows its thickness', () => {
    const { area } = decode(pictureOf(part, frame, { ...above, from: [0, -Math.sqrt(3), 1] }));
    const [across, wall] = [57, (57 / radius) * part.thickness * Math.cos(Math.PI / 6)];
    expect(area / ((Math.PI * across ** 2) / 2 + 2 * across * wall)).toBeCloseTo(1, 2);
  });

  it('blends values at the nodes, but not categories', () => {
    const values = radii.map((r) => (r < radius / 2 ? 0 : 2));
    const green = (flat: boolean) =>
      decode(pictureOf(part, frame, { ...above, values, flat })).pixels.filter((colour) => colour[1] > 0).length;
    expect(green(true)).toBe(0);
    expect(green(false)).toBeGreaterThan(100);
  });

  it('leaves out removed elements, and colours a crack but not a trimmed edge', () => {
    const [cracked, trimmed] = [0, -1].map((flag) =>
      decode(pictureOf(part, without(flag), { ...above, from: [0, -1, 1] })),
    );
    const cyan = ({ pixels }: typeof cracked) => pixels.filter(([r, , b]) => b > r + 100).length;
    expect([cracked.pixel(60, 50)[3], trimmed.pixel(60, 50)[3]]).toEqual([0, 0]);
    expect(cyan(cracked)).toBeGreaterThan(10);
    expect(cyan(trimmed)).toBe(0);
  });

  it('draws what is nearer over what is farther, and places a point on the image that is in sight', () => {
    // A cone, point down, seen so low that its near side hides the far one.
    const nodes = frame.nodes.map((value, i, all) =>
      i % FRAME_NODE.stride === 2 ? value + Math.hypot(all[i - 2], all[i - 1]) : value,
    );
    const options = { ...above, from: [0, -1, 0] as const };
    const place = placeInPicture(part, { ...frame, nodes }, options, [0, radius / 2, radius / 2]);
    expect(place.hidden).toBe(false);
    expect(place.x).toBeCloseTo(60);
    expect(place.y).toBeCloseTo(50, 0);
    expect(placeInPicture(part, { ...frame, nodes }, options, [0, 0, radius / 2]).hidden).toBe(true);
  });

  it('survives a node that is not a number, and a part of which nothing is left', () => {
    const nodes = frame.nodes.slice().fill(NaN, 0, FRAME_NODE.stride * part.levels);
    expect(decode(pictureOf(part, { ...frame, nodes }, above)).area).toBeGreaterThan(6000);
    expect(decode(pictureOf(part, { ...frame, cells: frame.cells.map(() => 0) }, above)).area).toBe(0);
  });
});
