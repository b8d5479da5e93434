import { under, type Fault } from './faults.ts';
import type { Blank } from './schema.ts';
import { solidSurfaceFaults } from './surfaceChecks.ts';

function rowFaults({ outline, holes, mesh, planeStrain }: Blank): Fault[] {
  const obstacle = [
    mesh.file !== undefined && 'comes from a mesh file',
    outline.type !== 'rectangle' && `is a ${outline.type}`,
    outline.type === 'rectangle' && outline.cornerRadius > 0 && 'has rounded corners',
    holes.length > 0 && 'has holes',
  ].find(Boolean);
  if (!obstacle) return [];
  return [
    planeStrain
      ? { path: ['planeStrain'], message: `is true, but the blank ${obstacle}; plane strain needs a plain rectangle` }
      : { path: ['mesh', 'rows'], message: `is given, but the blank ${obstacle}; rows need a plain rectangle` },
  ];
}

function meshFaults({ mesh }: Blank): Fault[] {
  if (mesh.file === undefined) {
    return ['part', 'scale']
      .filter((key) => key in mesh)
      .map((key) => ({ path: ['mesh', key], message: 'needs blank.mesh.file; give the file, or remove this key' }));
  }
  const message = 'cannot change a mesh from a file; refine it where it was made, or give the blank an outline instead';
  return mesh.refine.length > 0 ? [{ path: ['mesh', 'refine'], message }] : [];
}

/** The keys of a blank that do not go together. */
export function blankFaults(blank: Blank): Fault[] {
  const solid = blank.mesh.element === 'solid' ? under(['material'], solidSurfaceFaults(blank.material)) : [];
  return [...solid, ...meshFaults(blank), ...(blank.planeStrain || blank.mesh.rows ? rowFaults(blank) : [])];
}
