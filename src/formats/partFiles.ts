import type { FormedPart } from './formedPart.ts';
import { writeAbaqus } from './writeAbaqus.ts';
import { writeDyna } from './writeDyna.ts';
import { writeStl } from './writeStl.ts';

/** The files of the formed part that a run writes, by name. `wholePart` gives what they take. */
export const PART_FILES: Readonly<Record<string, (part: FormedPart) => string | Uint8Array<ArrayBuffer>>> = {
  'part.stl': writeStl,
  'part.inp': writeAbaqus,
  'part.k': writeDyna,
};
