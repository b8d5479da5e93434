import type { Law } from '../material/law.ts';
import type { Model } from '../model/model.ts';
import { connectivity, nodesPerElement } from './connectivity.ts';
import { extraAt, extraFields } from './extraFields.ts';
import { FRAME_CELL, FRAME_FIELD, FRAME_NODE, type Frame } from './frame.ts';
import { placedPoints, placedVectors } from './placed.ts';
import { type InitialMesh, principalStrains } from './strains.ts';
import { stressField } from './stressFields.ts';

/** In the order of a column's record in `Frame.fields`. */
export const MICROMORPHIC_FIELDS = [
  'micromorphicDamage',
  'micromorphicHardening',
  'micromorphicPlasticStrain',
] as const;

/**
 * The modelled sector of the sheet at one time, in the scene's coordinates. Lengths are in mm. The arrays are the
 * receiver's to keep or change.
 */
export interface SheetFields {
  /** Press time, s. */
  readonly time: number;
  /** x, y, z of each node. A shell's nodes lie on the mid-surface. */
  readonly positions: Float32Array;
  /** 4 for shells, 8 for solids. */
  readonly nodesPerElement: 4 | 8;
  /**
   * The nodes of each element, anticlockwise seen from the blank's upper face, and a solid's lower face first. Removed
   * elements are included, so this never changes.
   */
  readonly connectivity: Uint32Array;
  /** That of the whole sheet, for solids too. One value an element, as are the arrays down to `intact`. */
  readonly thickness: Float32Array;
  /** The largest over the element's points. */
  readonly damage: Float32Array;
  /** Accumulated plastic strain, the largest over the element's points. */
  readonly plasticStrain: Float32Array;
  /** The larger principal logarithmic strain in the element's mid-surface. */
  readonly majorStrain: Float32Array;
  /** The smaller one. */
  readonly minorStrain: Float32Array;
  /** Of the true stress, MPa: the largest over the element's points. */
  readonly vonMisesStress: Float32Array;
  /** That of the tool which presses hardest, MPa: the mean over the element's corners, for a whole stack of solids. */
  readonly contactPressure: Float32Array;
  /** 1, or 0 once the element has been removed by the crack or trimmed off. */
  readonly intact: Uint8Array;
  /** x, y, z by which each node has moved since the latest springback stage began. Absent before the first. */
  readonly springback?: Float32Array;
  /** Further values of each element, by name, such as a user law's state variables. Absent if there are none. */
  readonly extra?: Readonly<Record<string, Float32Array>>;
  /** One value a node. Each is present only if the material has that field. */
  readonly micromorphicDamage?: Float32Array;
  readonly micromorphicHardening?: Float32Array;
  readonly micromorphicPlasticStrain?: Float32Array;
}

/** Copies the solver's interleaved records into named arrays. */
export function unpackFrame(
  mesh: InitialMesh & Pick<Model, 'placement'> & { readonly law: Pick<Law, 'fields'> & Partial<Law> },
  frame: Frame,
): SheetFields {
  const nodeCount = frame.nodes.length / FRAME_NODE.stride;
  const cellField = (offset: number): Float32Array =>
    new Float32Array(mesh.elementCount).map((_, element) => frame.cells[FRAME_CELL.stride * element + offset]);
  const nodeField = (offset: number): Float32Array =>
    new Float32Array(nodeCount).map(
      (_, node) => frame.fields[FRAME_FIELD.stride * Math.floor(node / mesh.levels) + offset],
    );
  const extra = extraFields(mesh.law).map(({ name }, field): [string, Float32Array] => [
    name,
    new Float32Array(mesh.elementCount).map((_, element) => frame.cells[extraAt(mesh.elementCount, field, element)]),
  ]);
  const strains = principalStrains(mesh, frame);
  const positionsIn = (nodes: Float32Array): Float32Array =>
    new Float32Array(3 * nodeCount).map(
      (_, i) => nodes[FRAME_NODE.stride * Math.floor(i / 3) + FRAME_NODE.position + (i % 3)],
    );
  const positions = positionsIn(frame.nodes);
  const springback = frame.springbackFrom && positionsIn(frame.springbackFrom).map((from, i) => positions[i] - from);
  return {
    time: frame.time,
    positions: placedPoints(mesh.placement, positions),
    nodesPerElement: nodesPerElement(mesh),
    connectivity: connectivity(mesh),
    thickness: cellField(FRAME_CELL.thickness),
    damage: cellField(FRAME_CELL.damage),
    plasticStrain: cellField(FRAME_CELL.plasticStrain),
    majorStrain: strains.major,
    minorStrain: strains.minor,
    vonMisesStress: stressField(mesh, frame, 'vonMisesStress'),
    contactPressure: stressField(mesh, frame, 'contactPressure'),
    intact: Uint8Array.from(cellField(FRAME_CELL.intact), (state) => Number(state === 1)),
    ...(extra.length > 0 && { extra: Object.fromEntries(extra) }),
    ...(springback && { springback: placedVectors(mesh.placement, springback) }),
    ...Object.fromEntries(mesh.law.fields.map((field) => [MICROMORPHIC_FIELDS[field], nodeField(field)])),
  };
}
