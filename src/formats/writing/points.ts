import { TENSOR_SIZE } from '../../material/tensor.ts';
import type { FormedPart } from '../formedPart.ts';

export const NO_STRESS_NOTE = 'The stresses could not be read from the solver, so the part starts free of stress.';

export interface PointState {
  /** xx, yy, zz, xy, yz, zx in the global axes, MPa. */
  readonly stress: readonly number[];
  readonly plasticStrain: number;
}

/** The points of each element. Without stresses a shell is given the usual five. */
export const pointCount = ({ stresses, nodesPerElement }: FormedPart): number =>
  stresses?.count ?? (nodesPerElement === 4 ? 5 : 1);

/** The points of the element with this label, from its lower face up. */
export function pointsOf(part: FormedPart, label: number): PointState[] {
  const { stresses } = part;
  return Array.from({ length: pointCount(part) }, (_, k) => {
    if (!stresses) return { stress: Array<number>(TENSOR_SIZE).fill(0), plasticStrain: part.plasticStrain[label - 1] };
    const point = (label - 1) * stresses.count + k;
    const stress = [...stresses.stress.subarray(TENSOR_SIZE * point, TENSOR_SIZE * (point + 1))];
    return { stress, plasticStrain: stresses.plasticStrain[point] };
  });
}
