import type { Point } from '../geometry/plane.ts';
import { InputError } from '../scene/errors.ts';

/** Reads the closed loops of a drawing, in mm, largest first. */
export function readDxf(
  bytes: Uint8Array,
  options: { file: string; layer?: string; tolerance?: number },
): { loops: Point[][]; warnings: string[] } {
  throw new InputError(`${options.file} (${bytes.length} bytes): DXF cannot be read yet`);
}
