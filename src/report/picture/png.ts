import { zlibSync } from 'fflate';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
/** Bit depth 8, RGBA, deflate, filters by row, not interlaced. */
const FORMAT = [8, 6, 0, 0, 0];
/** The filter that stores each byte less the one to its left. */
const SUB = 1;

const CRC_OF_BYTE = Uint32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

const crc32 = (bytes: Uint8Array): number =>
  ~bytes.reduce((crc, byte) => CRC_OF_BYTE[(crc ^ byte) & 255] ^ (crc >>> 8), -1);

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

function joined(...parts: ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}

function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const content = joined(new TextEncoder().encode(type), data);
  return joined(bigEndian(data.length), content, bigEndian(crc32(content)));
}

/** `rgba` runs by rows from the top, and is not premultiplied. */
export function encodePng(rgba: Uint8ClampedArray, width: number, height: number): Uint8Array<ArrayBuffer> {
  const stride = 4 * width;
  const rows = new Uint8Array((stride + 1) * height);
  for (let y = 0, at = 0; y < height; y++) {
    rows[at++] = SUB;
    for (let i = 0; i < stride; i++) rows[at++] = rgba[y * stride + i] - (i < 4 ? 0 : rgba[y * stride + i - 4]);
  }
  const header = [...bigEndian(width), ...bigEndian(height), ...FORMAT];
  return joined(SIGNATURE, chunk('IHDR', header), chunk('IDAT', zlibSync(rows)), chunk('IEND', []));
}
