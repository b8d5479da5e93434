import type { Sheet } from '../model/model.ts';
import { FRAME_CELL, type Frame } from './frame.ts';

type Mesh = Pick<Sheet, 'quads' | 'layers' | 'elementCount'>;

/** The names of the stresses that a frame holds for each element. */
export const STRESS_FIELDS = ['vonMisesStress', 'contactPressure'] as const;
export type StressField = (typeof STRESS_FIELDS)[number];

/** An element's value, MPa, or 0 once it has been removed. The pressure is the mean of its four columns'. */
export function stressAt({ quads, layers }: Mesh, frame: Frame, field: StressField, element: number): number {
  if (frame.cells[FRAME_CELL.stride * element + FRAME_CELL.intact] !== 1) return 0;
  if (field === 'vonMisesStress') return frame.vonMises[element];
  let sum = 0;
  for (let corner = 0; corner < 4; corner++) sum += frame.pressures[quads[4 * Math.floor(element / layers) + corner]];
  return sum / 4;
}

/** Every element's value. */
export const stressField = (mesh: Mesh, frame: Frame, field: StressField): Float32Array =>
  new Float32Array(mesh.elementCount).map((_, element) => stressAt(mesh, frame, field, element));
