import type { ToolSurface } from '../../src/scene/surface.ts';

function stlOf(facets: number[][][], name: string) {
  const vertex = (xyz: number[]) => `vertex ${xyz.map((mm) => mm.toFixed(9)).join(' ')}\n`;
  const facet = (corners: number[][]) =>
    `facet normal 0 0 0\nouter loop\n${corners.map(vertex).join('')}endloop\nendfacet\n`;
  return `solid ${name}\n${facets.map(facet).join('')}endsolid ${name}\n`;
}

/** A text STL of a surface whose points are taken through `map`. */
export function surfaceStl({ points, triangles }: ToolSurface, map = (point: number[]) => point, name = '') {
  const corner = (slot: number) => map([...points.subarray(3 * triangles[slot], 3 * triangles[slot] + 3)]);
  const facets = Array.from({ length: triangles.length / 3 }, (_, i) => [0, 1, 2].map((k) => corner(3 * i + k)));
  return stlOf(facets, name);
}

/** A text STL of a flat-bottomed punch with rounded edge, whose section is an ellipse of these half-axes. */
export function punchStl({ a = 30, b = 30, radius = 8, around = 32, shift = 0, unit = 1, name = '' } = {}) {
  const fillet = Array.from({ length: 7 }, (_, k) => (k * Math.PI) / 12);
  const section = [...fillet.map((t) => [radius * (1 - Math.sin(t)), radius * (1 - Math.cos(t))]), [0, 30]];
  const point = (i: number, [inset, z]: number[]) => {
    const angle = (2 * Math.PI * (i % around)) / around;
    return [shift + (a - inset) * Math.cos(angle), (b - inset) * Math.sin(angle), z];
  };
  const facets = Array.from({ length: around }, (_, i) => [
    [[shift, 0, 0], point(i + 1, section[0]), point(i, section[0])],
    ...section.slice(1).flatMap((upper, k) => [
      [point(i, section[k]), point(i + 1, section[k]), point(i + 1, upper)],
      [point(i, section[k]), point(i + 1, upper), point(i, upper)],
    ]),
  ]).flat();
  return stlOf(
    facets.map((corners) => corners.map((point) => point.map((mm) => mm / unit))),
    name,
  );
}

/** A DXF of one closed polyline. */
export function polygonDxf(points: number[][]) {
  const corners = points.flatMap(([x, y]) => [10, x, 20, y]);
  const codes = [0, 'SECTION', 2, 'ENTITIES', 0, 'LWPOLYLINE', 8, 0, 90, points.length, 70, 1, ...corners];
  return [...codes, 0, 'ENDSEC', 0, 'EOF', ''].join('\n');
}

/** A square of side 96 mm with its corners cut off. */
// prettier-ignore
export const OCTAGON = [[48, 24], [24, 48], [-24, 48], [-48, 24], [-48, -24], [-24, -48], [24, -48], [48, -24]];
