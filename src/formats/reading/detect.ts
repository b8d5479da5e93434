import { textOf } from '../../scene/decode.ts';
import { InputError } from '../../scene/errors.ts';
import { isBinaryStl } from '../stl.ts';

export type Format = 'binaryStl' | 'stl' | 'step' | 'abaqus' | 'dyna' | 'nastran' | 'gmsh';

const SAMPLE_BYTES = 1 << 16;

const EXTENSIONS: readonly (readonly [RegExp, Format])[] = [
  [/\.stl$/i, 'stl'],
  [/\.(step|stp)$/i, 'step'],
  [/\.inp$/i, 'abaqus'],
  [/\.(k|key|dyn)$/i, 'dyna'],
  [/\.(bdf|nas)$/i, 'nastran'],
  [/\.msh$/i, 'gmsh'],
];

/** In order of precedence. A bare *NODE is both Abaqus and LS-DYNA, so it tells nothing. */
const SIGNATURES: readonly (readonly [RegExp, Format])[] = [
  [/^\s*ISO-10303-21/, 'step'],
  [/^\s*solid\b/i, 'stl'],
  [/^\$MeshFormat/m, 'gmsh'],
  [/^\*(KEYWORD|ELEMENT_S)/im, 'dyna'],
  [/^\*(HEADING|(PART|NODE|ELEMENT|INCLUDE) *,)/im, 'abaqus'],
  [/^(BEGIN BULK|CEND|GRID[ *,\t])/im, 'nastran'],
];

const FORMATS = 'the formats are STL, STEP, Abaqus .inp, LS-DYNA .k, Nastran .bdf and Gmsh .msh';

/** The content decides; where it does not, the extension. */
export function detectFormat(bytes: Uint8Array, file: string): Format {
  if (isBinaryStl(bytes)) return 'binaryStl';
  const sample = textOf(bytes.subarray(0, SAMPLE_BYTES)).replace(/^\uFEFF+/, '');
  if (bytes.length <= SAMPLE_BYTES && !sample.trim()) throw new InputError(`${file}: the file is empty`);
  const named = EXTENSIONS.find(([pattern]) => pattern.test(file))?.[1];
  const format = SIGNATURES.find(([pattern]) => pattern.test(sample))?.[1] ?? named;

  if (sample.startsWith('version https://git-lfs')) {
    throw new InputError(`${file}: this is only a Git LFS pointer; fetch the file with git lfs pull`);
  }
  if (sample.startsWith('PK\x03\x04') || (bytes[0] === 0x1f && bytes[1] === 0x8b)) {
    throw new InputError(`${file}: this is a compressed archive; unpack it first`);
  }
  if (format === 'gmsh' && /^\$MeshFormat\s+[\d.]+ 1 /m.test(sample)) {
    throw new InputError(`${file}: binary Gmsh files are not supported; save the mesh as text (Mesh.Binary = 0)`);
  }
  // Read as UTF-16, the zero bytes of a binary file may hide; but then no line of it is a facet.
  const binary = sample.includes('\0') || (bytes.subarray(0, 84).includes(0) && !/^\s*(solid|facet)/im.test(sample));
  if (format === 'stl' && binary) return 'binaryStl';
  if (format) return format;
  if (/^\*NODE\s*$/im.test(sample)) return /^\$/m.test(sample) || !sample.includes(',') ? 'dyna' : 'abaqus';
  throw new InputError(`${file}: this is not a mesh in a known format; ${FORMATS}`);
}
