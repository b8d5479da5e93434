import type { PointStresses } from '../results/pointStresses.ts';

/** The sheet as it stands at the end of a run, without its removed elements. Nodes that no element uses are ignored. */
export interface FormedPart {
  /** x, y, z of each node, mm. For shells, on the mid-surface. */
  points: ArrayLike<number>;
  /** 4 for shell quadrilaterals; 8 for hexahedra, the lower face first, counter-clockwise seen from the upper face. */
  nodesPerElement: 4 | 8;
  /** `nodesPerElement` indices into `points` an element. */
  elements: ArrayLike<number>;
  /** Of each element, mm. Hexahedra hold theirs in their geometry, so for them it is not read. */
  thickness: ArrayLike<number>;
  /** Accumulated plastic strain of each element, the largest over its points. */
  plasticStrain: ArrayLike<number>;
  /** Of these elements, in the axes of `points`. Absent if the solver's state could not be read. */
  stresses?: PointStresses;
}
