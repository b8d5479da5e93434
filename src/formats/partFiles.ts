import type { FormedPart } from './formedPart.ts';
import { writeAbaqus } from './writeAbaqus.ts';
import { writeDyna } from './writeDyna.ts';
import { writeStl } from './writeStl.ts';

/** The files of the formed part that a run writes, by name, each in pieces. `wholePart` gives what they take. */
export const PART_FILES: Readonly<Record<string, (part: FormedPart) => Iterable<string | Uint8Array<ArrayBuffer>>>> = {
  'part.stl': (part) => [writeStl(part)],
  'part.inp': writeAbaqus,
  'part.k': writeDyna,
};
