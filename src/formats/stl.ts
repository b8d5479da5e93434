import { InputError } from '../scene/errors.ts';
import { shown } from '../scene/faults.ts';
import type { MeshFile, Part } from './part.ts';
import { requireCount } from './reading/limits.ts';
import { faultAt, Lines, real, words } from './reading/lines.ts';
import { weldedPart } from './reading/surface.ts';

/** A binary file is 80 bytes of title and a count, then a normal, three corners and two spare bytes a facet. */
export const HEADER_BYTES = 84;
export const FACET_BYTES = 50;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Only the length tells: many binary files begin with "solid" too. */
export function isBinaryStl(bytes: Uint8Array): boolean {
  return (
    bytes.length >= HEADER_BYTES &&
    bytes.length === HEADER_BYTES + FACET_BYTES * viewOf(bytes).getUint32(HEADER_BYTES - 4, true)
  );
}

export function readBinaryStl(bytes: Uint8Array, file: string): MeshFile {
  if (bytes.length < HEADER_BYTES)
    throw new InputError(`${file}: the file is cut short within the header of a binary STL`);
  const view = viewOf(bytes);
  const count = view.getUint32(HEADER_BYTES - 4, true);
  const held = Math.floor((bytes.length - HEADER_BYTES) / FACET_BYTES);
  if (held !== count) {
    const cause = held < count ? `is cut short at byte ${bytes.length}` : 'is damaged';
    throw new InputError(`${file}: this binary STL ${cause}: its header counts ${count} facets, but it holds ${held}`);
  }
  requireCount(file, 'elements', count);
  const corners = new Float32Array(9 * count);
  for (let facet = 0; facet < count; facet++) {
    for (let k = 0; k < 9; k++) {
      const byte = HEADER_BYTES + FACET_BYTES * facet + 12 + 4 * k;
      const value = view.getFloat32(byte, true);
      if (!Number.isFinite(value))
        throw new InputError(`${file}, byte ${byte}: facet ${facet + 1} has a corner at ${value}`);
      corners[9 * facet + k] = value;
    }
  }
  return { parts: [weldedPart('', corners)], warnings: [] };
}

const FACET_LINES = ['facet', 'outer', 'vertex', 'vertex', 'vertex', 'endloop', 'endfacet'];

/** Each solid is a part. Normals are not read. */
export function readTextStl(bytes: Uint8Array, file: string): MeshFile {
  const lines = new Lines(bytes, file);
  const parts: Part[] = [];
  let solid: { name: string; corners: number[] } | undefined;
  let step = 0;
  let facets = 0;

  for (let text = lines.next(); text !== undefined; text = lines.next()) {
    const [first, ...rest] = words(text);
    const keyword = first.toLowerCase();
    if (!keyword) continue;
    const expected = solid ? FACET_LINES[step] : 'solid';
    if (solid && step === 0 && keyword === 'endsolid') {
      requireCount(file, 'parts', parts.push(weldedPart(solid.name, solid.corners)));
      solid = undefined;
    } else if (solid && lines.unfinished) {
      break;
    } else if (keyword !== expected) {
      throw faultAt(lines, `expected "${expected}", but found ${shown(text.trim())}`);
    } else if (!solid) {
      solid = { name: rest.join(' '), corners: [] };
    } else {
      if (keyword === 'facet') requireCount(file, 'elements', ++facets);
      if (keyword === 'vertex') {
        if (rest.length !== 3) throw faultAt(lines, `a vertex has 3 coordinates, but this one has ${rest.length}`);
        for (const field of rest) solid.corners.push(real(field, 'a coordinate', lines));
      }
      step = (step + 1) % FACET_LINES.length;
    }
  }
  if (solid) throw faultAt(lines, 'the file is cut short: it ends before "endsolid"');
  return { parts, warnings: [] };
}
