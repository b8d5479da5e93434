import { FRAME_CELL, FRAME_NODE, type Frame } from './frame.ts';
import { type InitialMesh, principalStrains } from './strains.ts';

/** The modelled sector of the sheet at one time. Lengths are in mm. The arrays are the receiver's to keep or change. */
export interface SheetFields {
  /** Press time, s. */
  readonly time: number;
  /** x, y, z of each node of the mid-surface. */
  readonly positions: Float32Array;
  /** Four node numbers an element, removed elements included. This and the numbering never change. */
  readonly connectivity: Uint32Array;
  /** One value an element, as are all the arrays below. */
  readonly thickness: Float32Array;
  /** The largest over the thickness points. */
  readonly damage: Float32Array;
  /** Accumulated plastic strain, the largest over the thickness points. */
  readonly plasticStrain: Float32Array;
  /** The larger principal logarithmic strain in the mid-surface. */
  readonly majorStrain: Float32Array;
  /** The smaller one. */
  readonly minorStrain: Float32Array;
  /** 1, or 0 once the element has been removed. */
  readonly intact: Uint8Array;
}

/** Copies the solver's interleaved records into named arrays. */
export function unpackFrame(mesh: InitialMesh, frame: Frame): SheetFields {
  const cellField = (offset: number): Float32Array =>
    new Float32Array(mesh.quads.length / 4).map((_, element) => frame.cells[FRAME_CELL.stride * element + offset]);
  const strains = principalStrains(mesh, frame);
  return {
    time: frame.time,
    positions: new Float32Array(mesh.positions.length).map(
      (_, i) => frame.nodes[FRAME_NODE.stride * Math.floor(i / 3) + FRAME_NODE.position + (i % 3)],
    ),
    connectivity: mesh.quads.slice(),
    thickness: cellField(FRAME_CELL.thickness),
    damage: cellField(FRAME_CELL.damage),
    plasticStrain: cellField(FRAME_CELL.plasticStrain),
    majorStrain: strains.major,
    minorStrain: strains.minor,
    intact: new Uint8Array(cellField(FRAME_CELL.intact)),
  };
}
