import type { FormedPart } from './formedPart.ts';
import { facesOf } from './reading/faces.ts';
import { cross, minus, unit } from './reading/placement.ts';
import { FACET_BYTES, HEADER_BYTES } from './stl.ts';
import { numbered } from './writing/numbering.ts';

/** Binary STL in mm: the mid-surface of shells, or the closed outer surface of solids. */
export function writeStl(part: FormedPart): Uint8Array<ArrayBuffer> {
  const { points, elements } = numbered(part);
  const shape = part.nodesPerElement === 4 ? 'quad' : 'hexahedron';
  const triangles = facesOf(elements.map(({ nodes }) => ({ shape, nodes }))).flatMap((face) =>
    face.slice(2).map((last, i) => [face[0], face[i + 1], last].map((label) => points[label - 1])),
  );

  const bytes = new Uint8Array(HEADER_BYTES + FACET_BYTES * triangles.length);
  const view = new DataView(bytes.buffer);
  new TextEncoder().encodeInto('Formed part from deepdraw, in mm'.padEnd(HEADER_BYTES - 4), bytes);
  view.setUint32(HEADER_BYTES - 4, triangles.length, true);
  triangles.forEach(([a, b, c], facet) => {
    const normal = unit(cross(minus(b, a), minus(c, a))) ?? [0, 0, 0];
    [...normal, ...a, ...b, ...c].forEach((value, k) =>
      view.setFloat32(HEADER_BYTES + FACET_BYTES * facet + 4 * k, value, true),
    );
  });
  return bytes;
}
