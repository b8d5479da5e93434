import type { Shape } from '../reading/faces.ts';

export interface ElementType {
  shape: Shape;
  nodes: number;
}

/** Shells, rigid facets, membranes, surface elements, and plane elements, as which Gmsh writes every surface. */
const SURFACE = /^(?:D?S|STRI|R3D|M3D|SFM3D|CPS|CPE)(\d)/;
/** Solids and continuum shells. */
const SOLID = /^(?:D?C3D|SC|CSS)(\d+)/;

type ByNodes = Partial<Record<string, Shape>>;
const SURFACES: ByNodes = { 3: 'triangle', 6: 'triangle', 4: 'quad', 8: 'quad', 9: 'quad' };
const SOLIDS: ByNodes = {
  4: 'tetrahedron',
  10: 'tetrahedron',
  5: 'pyramid',
  13: 'pyramid',
  6: 'wedge',
  15: 'wedge',
  8: 'hexahedron',
  20: 'hexahedron',
  27: 'hexahedron',
};

/** Undefined for a type that gives no faces. */
export function elementType(name: string): ElementType | undefined {
  const [surface, solid] = [SURFACE.exec(name)?.[1], SOLID.exec(name)?.[1]];
  const shape = surface ? SURFACES[surface] : SOLIDS[solid ?? ''];
  return shape && { shape, nodes: Number(surface ?? solid) };
}

export const describeType = (name: string): string => `${/AX/.test(name) ? 'axisymmetric ' : ''}${name} elements`;
